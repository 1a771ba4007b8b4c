import { Argument, type Command, InvalidArgumentError } from "commander";
import { jsonText, plain } from "../../core/text/text.ts";
import {
  type Drive,
  type SelfTest,
  type SelfTestStatus,
  SmartlensError,
  type Span,
  type StartableTest,
} from "../../mod.ts";
import { confirm } from "../confirm.ts";
import { withDecodeOptions, withDeviceOptions, withExamples, withVia } from "../options.ts";
import { ProgressBar } from "../progress_bar.ts";
import { print } from "../terminal.ts";
import { type DriveFlags, withDrive } from "../with_drive.ts";

type Request = StartableTest | "abort" | "status";

interface TestFlags extends DriveFlags {
  captive?: boolean;
  wait?: boolean;
  span?: Span[];
  yes?: boolean;
  json?: boolean;
}

const REQUESTS: readonly Request[] = ["short", "extended", "conveyance", "selective", "offline", "abort", "status"];
const ENDINGS: Readonly<Record<Exclude<SelfTestStatus, "in-progress">, string>> = {
  "passed": "passed",
  "aborted": "was aborted",
  "interrupted": "was interrupted by a reset",
  "fatal-error": "FAILED: the drive could not finish it",
  "failed": "FAILED",
  "failed-electrical": "FAILED in its electrical part",
  "failed-servo": "FAILED in its servo or seek part",
  "failed-read": "FAILED to read a sector",
  "failed-handling": "FAILED, and the drive suspects handling damage",
  "unknown": "ended with a status that ATA does not define",
};

function parseSpan(text: string, earlier: Span[] = []): Span[] {
  const match = /^(\d+)-(\d+)$/.exec(text);
  if (!match) throw new InvalidArgumentError("It must be FIRST-LAST, in sectors, such as 0-999999.");
  return [...earlier, { first: Number(match[1]), last: Number(match[2]) }];
}

function checkFlags(action: Request, { captive, span, wait }: TestFlags): void {
  const refuse = (message: string): never => {
    throw new SmartlensError(message, { kind: "usage" });
  };
  if ((action === "abort" || action === "status") && (captive || span)) {
    refuse("--captive and --span are for starting a test. Name one, such as short");
  }
  if (action === "offline" && wait) refuse("Cannot wait for offline collection: asking a drive about it can stop it");
}

function describe(device: string, action: Request, { status, remainingPercent }: SelfTest): string {
  if (status === "in-progress") return `A self-test is running on ${device}, with ${remainingPercent}% left.`;
  const ours = action !== "status" && action !== "abort";
  if (status === "passed" && !ours) return `The latest self-test on ${device} passed, or none has run.`;
  const advice = ENDINGS[status].startsWith("FAILED")
    ? `\nBack the drive up now. \`smartlens log ${device} self-tests\` has the details.`
    : "";
  return `The ${ours ? action : "latest"} self-test on ${device} ${ENDINGS[status]}.${advice}`;
}

async function waitWithBar(drive: Drive): Promise<SelfTest> {
  const bar = new ProgressBar();
  const text = "testing; Ctrl-C leaves the test running";
  bar.update(null, text);
  try {
    return await drive.waitForSelfTest({
      intervalMs: 1000,
      onProgress: ({ remainingPercent }) => bar.update(1 - remainingPercent / 100, text),
    });
  } finally {
    bar.clear();
  }
}

async function start(drive: Drive, device: string, kind: StartableTest, flags: TestFlags): Promise<void> {
  // Starting would silently throw away hours of another test.
  const before = await drive.selfTestStatus().catch((error: unknown) => {
    if (!(error instanceof SmartlensError)) throw error;
  });
  if (before?.status === "in-progress") {
    throw new SmartlensError(
      `Cannot start a self-test on ${device}: one is running. Wait, or run \`smartlens test ${device} abort\``,
    );
  }
  if (flags.captive) {
    const consequence = "it serves no reads or writes until the test ends, which can fail a mounted file system";
    await confirm(`run a captive test on ${device}`, consequence, flags);
  }
  await drive.startSelfTest(kind, { captive: flags.captive, spans: flags.span });
}

function test(device: string, word: Request | "long", flags: TestFlags): Promise<void> {
  // smartctl calls an extended test long.
  const action = word === "long" ? "extended" : word;
  checkFlags(action, flags);
  const name = plain(device);
  // Only a question leaves a sleeping disk alone.
  return withDrive(device, { ...flags, wake: flags.wake || action !== "status" }, async (drive) => {
    if (action === "abort") await drive.abortSelfTest();
    else if (action !== "status") await start(drive, device, action, flags);

    if (action !== "abort" && action !== "status" && !flags.wait && !flags.captive) {
      const follow = `Started the ${action} self-test on ${name}. Follow it with \`smartlens test ${name} --wait\`.`;
      const text = action === "offline" ? `Started offline data collection on ${name}.` : follow;
      return print(flags.json ? jsonText({ started: action }) : text);
    }
    const result = flags.wait || flags.captive ? await waitWithBar(drive) : await drive.selfTestStatus();
    // A script that waits for a test takes 0 for a pass.
    if ((flags.wait || flags.captive) && action !== "abort" && result.status !== "passed") process.exitCode = 1;
    print(flags.json ? jsonText(result) : describe(name, action, result));
  });
}

/** Adds `test`. */
export function registerTest(program: Command): void {
  const command = program.command("test")
    .description("run, follow or abort a drive's self-test")
    .argument("<device>", "the drive")
    .addArgument(
      new Argument("[action]", "the test to start, or what to do").choices([...REQUESTS, "long"]).default("status"),
    )
    .option("--wait", "show progress until the test ends, then its result")
    .option("--captive", "let the drive serve nothing else during the test")
    .option("--span <first-last>", "sectors for a selective test (up to five times)", parseSpan)
    .option("-y, --yes", "do not ask before a captive test")
    .option("--json", "print JSON")
    .action(test);
  withExamples(
    withVia(withDeviceOptions(withDecodeOptions(command))),
    "sudo smartlens test /dev/sda extended",
    "sudo smartlens test /dev/sda selective --span 0-999999 --wait",
    "smartlens test sim:p400e short --wait",
  );
}
