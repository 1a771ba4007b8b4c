#!/usr/bin/env node
import { SmartlensError } from "../mod.ts";
import { guardCheckLine, printCheckLine } from "./check_line.ts";
import { showReports } from "./show_reports.ts";
import { complain, OutputClosed } from "./terminal.ts";

const args = process.argv.slice(2);
const isCheck = args[0] === "check" && !args.some((arg) => /^(-h|--help|-V|--version)$/.test(arg));
const EXIT_CODES = { input: 1, usage: 2 };

/** For `check`, 1 and 2 are verdicts, and every failure is the monitoring plugins' UNKNOWN. */
function fail(kind: keyof typeof EXIT_CODES, message: string): void {
  if (isCheck) printCheckLine("UNKNOWN", message);
  else process.exitCode = EXIT_CODES[kind];
}

async function run(): Promise<void> {
  const [command, ...inputs] = args;
  // With no flags to parse, loading the parser would be a large part of the whole run.
  if (command === "show" && inputs.length > 0 && !inputs.some((input) => /^-./.test(input))) {
    return await showReports(inputs, {});
  }
  const { runProgram } = await import("./program.ts");
  const mistake = await runProgram(args);
  if (mistake !== undefined) fail("usage", `Wrong call: ${mistake}`);
}

if (isCheck) guardCheckLine();
// Leaving through exit lets a half-written output file be removed.
if (/^(export|acknowledge)$/.test(args[0]) || args.some((arg) => /^--(html|csv)/.test(arg))) {
  for (const [signal, code] of [["SIGINT", 130], ["SIGTERM", 143]] as const) {
    process.once(signal, () => process.exit(code));
  }
}

run().catch((error: unknown) => {
  if (error instanceof OutputClosed) return;
  const isExpected = error instanceof SmartlensError;
  const message = isExpected || (error as Error)?.name === "NotCapable"
    ? (error as Error).message
    : `Unexpected failure, which is a bug: ${error}`;
  if (!isCheck) complain(message);
  fail(isExpected ? error.kind : "input", message);
}).finally(() => {
  // A device that never answers would keep Deno alive. On Linux, where devices are read, all output is written by now.
  if (process.platform === "linux") process.exit();
});
