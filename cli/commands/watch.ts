import { type Command, InvalidArgumentError, Option } from "commander";
import { counted } from "../../core/text/numbers.ts";
import { plain } from "../../core/text/text.ts";
import { sendTestMessage, watchDrives, type WatchOptions, type WatchRound } from "../../mod.ts";
import { repeated, withExamples, withInputs, withPolicy } from "../options.ts";
import type { DecodeFlags } from "../reading.ts";
import { complain, print } from "../terminal.ts";

interface WatchFlags extends Omit<WatchOptions, "plugins">, DecodeFlags {
  notifyTest?: boolean;
}

/** These would wake disks at every round, or hide a drive's present state. */
const UNSUITED: readonly string[] = ["--wake", "--latest", "--verdict", "--until"];

function parseSelfTest(text: string, earlier: object = {}): object {
  const [, kind, length] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (!kind) throw new InvalidArgumentError("Write it as short=7d or extended=30d.");
  return { ...earlier, [kind === "long" ? "extended" : kind]: length };
}

function log({ events, selfTests, failures }: WatchRound, heading?: string): void {
  failures.forEach((failure) => complain(failure));
  try {
    if (heading) print(heading);
    for (const { title, text } of events) print(plain(`${title}: ${text}`));
    for (const { device, kind } of selfTests) print(plain(`Started the ${kind} self-test on ${device}`));
  } catch {
    // A log that is full or closed must not end the watching.
  }
}

async function watch(inputs: string[], flags: WatchFlags, command: Command): Promise<void> {
  const notify = flags.notify ?? process.env.SMARTLENS_NOTIFY?.split(/\s+/).filter(Boolean);
  if (flags.notifyTest) {
    const failures = await sendTestMessage({ ...flags, notify });
    failures.forEach((failure) => complain(failure));
    if (failures.length > 0) process.exitCode = 1;
    else print("The test message was delivered.");
    return;
  }
  if (!flags.dir) command.error("error: required option '--dir <folder>' not specified");
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.once(signal, () => stopping.abort());
  // A plugin is code, and can throw from a timer of its own.
  for (const event of ["uncaughtException", "unhandledRejection"] as const) {
    process.on(event as "uncaughtException", (error) => complain(`Unexpected failure: ${error}`));
  }
  let isFirst = true;
  const onRound = (round: WatchRound): void => {
    const heading = `Watching ${counted(round.drives, "drive")}, every ${flags.every ?? "1h"}`;
    log(round, isFirst && !flags.once ? heading : undefined);
    isFirst = false;
  };
  const last = await watchDrives(inputs, { ...flags, notify, plugins: flags.plugin, onRound, signal: stopping.signal });
  if (flags.once && (!last || last.failures.length > 0)) process.exitCode = 1;
}

/** Adds `watch`. */
export function registerWatch(program: Command): void {
  const command = program.command("watch").description("capture drives round after round, and tell of each change")
    .option("--dir <folder>", "where to keep the captures (required)")
    .option("--every <time>", "the time between rounds (default: 1h)")
    .addOption(new Option("--once", "do one round, as from cron").conflicts("every"))
    .option("--notify <url>", "POST each message there as JSON (repeatable; default: $SMARTLENS_NOTIFY)", repeated)
    .option("--notify-command <command>", "run this with each message on standard input (repeatable)", repeated)
    .option("--notify-test", "send a test message, and do nothing else")
    .option(
      "--self-test <kind=time>",
      "start these when due, such as short=7d or extended=30d (repeatable)",
      parseSelfTest,
    )
    .option("--wake-after <time>", "wake a sleeping disk that has not been read for this long, such as 7d")
    .option(
      "--max-age <time>",
      "tell of a drive that was last read longer ago: 2d, never, or auto for 8 days (default)",
    );
  withExamples(
    withInputs(withPolicy(command), UNSUITED),
    "sudo smartlens watch --local --dir /var/lib/smartlens --self-test short=7d",
    "smartlens watch --notify-test --notify-command 'mail -s Drives root'",
    "smartlens watch dumps/ --dir state --once --max-age 2d",
  ).action(watch);
}
