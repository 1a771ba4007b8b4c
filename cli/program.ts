import { Command, CommanderError } from "commander";
import { registerAcknowledge } from "./commands/acknowledge.ts";
import { registerAutosave } from "./commands/autosave.ts";
import { registerCapture } from "./commands/capture.ts";
import { registerCheck } from "./commands/check.ts";
import { registerExport } from "./commands/export.ts";
import { registerFleet } from "./commands/fleet.ts";
import { registerHistory } from "./commands/history.ts";
import { registerLog } from "./commands/log.ts";
import { registerPastePage } from "./commands/paste_page.ts";
import { registerPlugins } from "./commands/plugins.ts";
import { registerRetire } from "./commands/retire.ts";
import { registerScan } from "./commands/scan.ts";
import { registerServe } from "./commands/serve.ts";
import { registerShellHelp } from "./commands/shell_help.ts";
import { registerShow } from "./commands/show.ts";
import { registerSmart } from "./commands/smart.ts";
import { registerTest } from "./commands/test.ts";
import { registerWatch } from "./commands/watch.ts";
import { withExamples } from "./options.ts";
import { write, writeStatus } from "./terminal.ts";

const VERSION = "0.2.0";

/** The whole command line. */
export function createProgram(): Command {
  const program = new Command("smartlens")
    .description("Reads drives' S.M.A.R.T. data and says what it means.")
    .version(VERSION)
    .showHelpAfterError("Add --help for usage and examples.")
    // Left to itself, commander reads settings for colour that Deno would need a permission for.
    .configureOutput({
      writeOut: write,
      writeErr: writeStatus,
      // The value of a mistyped option may be a secret, as that of --notify is.
      outputError: (text) => writeStatus(text.replace(/(unknown option '--[^=']*=).*'/, "$1…'")),
      getOutHasColors: () => false,
      getErrHasColors: () => false,
    })
    .exitOverride();
  program.commandsGroup("For dumps and live drives:");
  registerShow(program);
  registerFleet(program);
  registerHistory(program);
  registerAcknowledge(program);
  registerRetire(program);
  registerExport(program);
  registerCheck(program);
  registerWatch(program);
  registerServe(program);
  program.commandsGroup("For live drives:");
  registerScan(program);
  registerCapture(program);
  registerTest(program);
  registerLog(program);
  registerSmart(program);
  registerAutosave(program);
  program.commandsGroup("Other commands:").helpCommand(true);
  registerPastePage(program);
  registerPlugins(program);
  registerShellHelp(program);
  return withExamples(
    program,
    "smartlens show dumps/sda.txt",
    "sudo smartlens show /dev/sda",
    "smartlens fleet dumps.tar.gz --html fleet.html",
    "smartlens export dumps/ --format parquet -o fleet.parquet",
  );
}

/** Runs the command that the arguments name. If they are a wrong call, it explains that, and returns what is wrong. */
export async function runProgram(args: string[]): Promise<string | undefined> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      return error.exitCode === 0 ? undefined : error.message.replace(/^error: |\n.*/gs, "");
    }
    throw error;
  }
}
