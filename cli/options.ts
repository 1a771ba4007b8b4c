// The options that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";

const LIVE_DRIVES = "Live drives:";

/** Gathers the values of an option that can be repeated. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Adds `--plugin` and `--as`. */
export function withDecodeOptions(command: Command): Command {
  return command.optionsGroup("Decoding:")
    .option("--plugin <module>", "load a plugin from a path or a package (repeatable)", repeated)
    .option("--as <id>", "decode with this plugin, whatever the drive says it is")
    .optionsGroup("");
}

function parsePassThrough(text: string): 12 | 16 {
  if (text === "12" || text === "16") return Number(text) as 12 | 16;
  throw new InvalidArgumentError("It must be 12 or 16.");
}

/** Adds the options for talking to a live drive. */
export function withDeviceOptions(command: Command): Command {
  return command.optionsGroup(LIVE_DRIVES)
    .option("--wake", "read a sleeping drive, and so wake it")
    .option("--pass-through <length>", "send 12- or 16-byte ATA commands (default: try both)", parsePassThrough)
    .option("--skip-idle", "leave a disk with parked heads alone, like a sleeping one")
    .option("--device-type <type>", "what lies behind the device, such as megaraid,3")
    .optionsGroup("");
}

/** Adds `--via`. */
export function withVia(command: Command): Command {
  return command.addOption(
    new Option("--via <program>", "read live drives by running smartctl").choices(["smartctl"]).helpGroup(LIVE_DRIVES),
  );
}

/** Adds an argument for which `--local` can stand. */
export function withLocal(command: Command, name: string, description: string): Command {
  return command.argument(`[${name}...]`, description).option("--local", "read every drive of this machine")
    .hook("preAction", () => {
      if (command.args.length > 0 || command.opts().local || command.opts().notifyTest) return;
      command.error(`error: missing required argument '${name}', or --local`);
    });
}

function parseJobs(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number above 0.");
}

/** Adds `--jobs`. */
export function withJobs(command: Command): Command {
  return command.option("-j, --jobs <count>", "threads for a large job (default: one a core, up to 4)", parseJobs);
}

/** Adds the inputs, and every option for reading them but the `unsuited` ones. */
export function withInputs(command: Command, unsuited: readonly string[] = []): Command {
  withLocal(command, "input", "a device, a file, a folder, an archive, or - for standard input");
  withJobs(withVia(withDeviceOptions(withDecodeOptions(command))));
  for (const option of withSelection(command).options.filter(({ long }) => unsuited.includes(long!))) {
    option.hideHelp().argParser(() => command.error(`error: ${command.name()} does not take ${option.long}`));
  }
  return command;
}

/** Adds the options that choose drives and captures. */
export function withSelection(command: Command): Command {
  return command.optionsGroup("Choosing drives and captures:")
    .option("--serial <pattern>", "only these drives; * stands for any part (repeatable)", repeated)
    .option("--model <pattern>", "only these models (repeatable)", repeated)
    .option("--host <pattern>", "only these hosts (repeatable)", repeated)
    .option("--verdict <verdict>", "only ok, unknown, warning or failing (repeatable)", repeated)
    .option("--since <date>", "only captures from this day on, such as 2026-03-02 or 7d")
    .option("--until <date>", "only captures up to the end of this day")
    .option("--latest", "only the latest capture of each drive")
    .option("--host-from <regex>", "take the host from the first group that matches in a dump's path")
    .option("--device-from <regex>", "take the device from a dump's path in the same way")
    .option("--exclude <glob>", "leave these files, folders or devices unread (repeatable)", repeated)
    .optionsGroup("");
}

/** Adds the options of a command that judges whole drives. */
export function withJudging(command: Command, maxAge: "auto" | "never"): Command {
  return command
    .option("--action <action>", "only drives that call for this, such as replace or missing (repeatable)", repeated)
    .option("--max-age <time>", `how long a drive may go unread: 2d, never, or auto for 8 days (default: ${maxAge})`);
}

/** Adds `--policy`. */
export function withPolicy(command: Command): Command {
  return command.option("--policy <file>", "judge by your own limits and exceptions, from a JSON file");
}

const examplesByCommand = new WeakMap<Command, string[]>();

/** The examples that a command was given. */
export function examplesOf(command: Command): string[] {
  return examplesByCommand.get(command) ?? [];
}

/** Adds examples to a command's help. */
export function withExamples(command: Command, ...examples: string[]): Command {
  examplesByCommand.set(command, examples);
  return command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`);
}
