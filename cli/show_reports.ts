import { jsonText } from "../core/words/text.ts";
import { readReports } from "../mod.ts";
import { type InputFlags, reading } from "./reading.ts";
import { reportText } from "./render/report.ts";
import { print, write } from "./terminal.ts";

/** The flags of `show`. */
export interface ShowFlags extends InputFlags {
  json?: boolean;
}

/** Prints each capture of the inputs as it is read. */
export function showReports(inputs: string[], flags: ShowFlags): Promise<void> {
  return reading(flags, { showsProgress: false }, async (options) => {
    let count = 0;
    for await (const report of readReports(inputs, options)) {
      if (flags.json) write(`${count === 0 ? "[" : ","}\n${jsonText([report]).slice(2, -2)}`);
      else print(`${count === 0 ? "" : "\n\n"}${reportText(report)}`);
      count++;
    }
    if (flags.json) print(count === 0 ? "[]" : "\n]");
  });
}
