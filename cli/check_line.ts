// The one line of `check`. A monitoring system takes silence with exit code 0 for OK, so there is no way out without it.
import { plain } from "../core/text/text.ts";
import { print } from "./terminal.ts";

const EXIT_CODES = { OK: 0, WARNING: 1, CRITICAL: 2, UNKNOWN: 3 } as const;

let exitCode: number | undefined;

/** Prints the line and sets the exit code, unless that has been done. */
export function printCheckLine(status: keyof typeof EXIT_CODES, text: string, perfdata: readonly string[] = []): void {
  if (exitCode !== undefined) return;
  process.exitCode = exitCode = EXIT_CODES[status];
  // A bar would begin the perfdata, a semicolon ends a field in Nagios' own files, and its pages may show markup.
  const safe = plain(text).replaceAll("|", "/").replaceAll(";", ",").replace(/[<>]/g, "?");
  print(`SMARTLENS ${status} - ${safe}${perfdata.length > 0 ? ` | ${perfdata.join(" ")}` : ""}`);
}

/** Ends the process as UNKNOWN, unless the line has been printed. */
export function giveUp(why: string): void {
  printCheckLine("UNKNOWN", why);
  process.exit(exitCode);
}

/** Makes sure of the line, whatever ends the process. A plugin is code, and can do so in any way. */
export function guardCheckLine(): void {
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.once(signal, () => giveUp(`Stopped by ${signal}`));
  for (const event of ["uncaughtException", "unhandledRejection"] as const) {
    process.on(event as "uncaughtException", (error) => giveUp(`Unexpected failure: ${error}`));
  }
  process.once("exit", () => {
    printCheckLine("UNKNOWN", "The check ended before it had a result");
    process.exitCode = exitCode;
  });
}
