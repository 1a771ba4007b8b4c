import type { Command } from "commander";
import { captureDrives, SmartlensError } from "../../mod.ts";
import { withDecodeOptions, withDeviceOptions, withExamples, withLocal, withVia } from "../options.ts";
import { complain, isTerminal, write } from "../terminal.ts";
import { type DriveFlags, driveOptionsOf } from "../with_drive.ts";

async function capture(devices: string[], flags: DriveFlags & { output: string }): Promise<void> {
  if (flags.output === "-" && isTerminal(1)) {
    throw new SmartlensError("Will not write captures to a terminal: name a file after -o", { kind: "usage" });
  }
  const outcomes = await captureDrives(
    devices,
    flags.output === "-" ? write : flags.output,
    await driveOptionsOf(flags),
  );
  for (const { problem } of outcomes) if (problem) complain(problem);
  if (outcomes.some(({ error }) => error?.kind === "usage")) process.exitCode = 2;
  else if (outcomes.some(({ problem, obstacle }) => problem && obstacle !== "asleep")) process.exitCode = 1;
}

/** Adds `capture`. */
export function registerCapture(program: Command): void {
  const command = program.command("capture")
    .description("append drives' raw SMART data to an archive")
    .requiredOption("-o, --output <file>", "the archive, or - for standard output")
    .option("--wake-after <time>", "wake a sleeping disk that has not been read for this long, such as 7d")
    .action(capture);
  withExamples(
    withVia(withDeviceOptions(withDecodeOptions(withLocal(command, "device", "the drives")))),
    "sudo smartlens capture --local -o history.cap",
    "smartlens capture sim:p400e sim:eu500 -o - | smartlens show -",
  );
}
