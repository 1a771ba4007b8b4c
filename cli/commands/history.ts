import type { Command } from "commander";
import { lettersAndDigits } from "../../core/words/text.ts";
import { readReports, SmartlensError } from "../../mod.ts";
import { withExamples, withInputs, withPolicy } from "../options.ts";
import { type InputFlags, reading } from "../reading.ts";
import { historyText, type Moment } from "../render/history.ts";
import { print } from "../terminal.ts";

/** Every capture of a drive is held, so that no change is missed. */
const MAX_DRIVES = 50;

function showHistory(inputs: string[], flags: InputFlags): Promise<void> {
  return reading(flags, { showsProgress: false }, async (options) => {
    const drives = new Map<string, Moment[]>();
    for await (const { capturedAt, drive, health, metrics, source } of readReports(inputs, options)) {
      if (health.findings[0]?.code === "asleep") continue;
      const name = drive.serial ? `${drive.model} ${drive.serial}` : drive.wwn ?? `${source.path} ${drives.size}`;
      const key = lettersAndDigits(name);
      (drives.get(key) ?? drives.set(key, []).get(key)!).push({ capturedAt, drive, health, metrics, source });
      if (drives.size > MAX_DRIVES) {
        throw new SmartlensError(
          `Will not tell the history of over ${MAX_DRIVES} drives: choose with --serial or --host`,
          { kind: "usage" },
        );
      }
    }
    if (drives.size > 0) print([...drives.values()].map(historyText).join("\n\n"));
  });
}

/** Adds `history`. */
export function registerHistory(program: Command): void {
  const command = program.command("history").description("follow a drive over time: what changed, and when");
  withExamples(withInputs(withPolicy(command)), "smartlens history dumps/ --serial WD-123").action(showHistory);
}
