import type { Command } from "commander";
import { readTimelines } from "../../mod.ts";
import { withExamples, withInputs, withPolicy } from "../options.ts";
import { type InputFlags, reading } from "../reading.ts";
import { historyText } from "../render/history.ts";
import { print } from "../terminal.ts";

function showHistory(inputs: string[], flags: InputFlags): Promise<void> {
  return reading(flags, { showsProgress: false }, async (options) => {
    let gap = "";
    for await (const timeline of readTimelines(inputs, options)) {
      print(gap + historyText(timeline));
      gap = "\n";
    }
  });
}

/** Adds `history`. */
export function registerHistory(program: Command): void {
  const command = program.command("history").description("follow a drive over time: what changed, and when");
  withExamples(withInputs(withPolicy(command)), "smartlens history dumps/ --serial WD-123").action(showHistory);
}
