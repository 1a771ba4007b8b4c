import { clearingOf, type CommandFiles } from "../core/health/clearing.ts";
import { jsonText } from "../core/text/text.ts";
import { type PolicyOptions, type ReadOptions, readReports, readTimelines, type Report } from "../mod.ts";
import { type InputFlags, reading } from "./reading.ts";
import { reportText } from "./render/report.ts";
import { print, write } from "./terminal.ts";

/** The flags of `show`. */
export interface ShowFlags extends InputFlags {
  json?: boolean;
}

/** Each drive's latest capture, with what its whole timeline comes to, as `fleet` and `watch` have it. */
async function* latestTexts(inputs: string[], options: ReadOptions & PolicyOptions): AsyncGenerator<string> {
  for await (const { drive: { action, findings, unchecked }, reports: [report] } of readTimelines(inputs, options)) {
    yield reportText({ ...report, health: { ...report.health, action, findings, unchecked } });
  }
}

function textOf(report: Report, files: CommandFiles): string {
  const { drive: { serial }, source: { host, device, path }, health: { action, findings }, metrics } = report;
  return reportText(report, clearingOf({ serial, host, device, path, action, findings, metrics }, files));
}

/** Prints each capture of the inputs as it is read. */
export function showReports(inputs: string[], flags: ShowFlags): Promise<void> {
  return reading(flags, { showsProgress: false }, async (options) => {
    let count = 0;
    const show = (text: string): void => print(`${count++ === 0 ? "" : "\n\n"}${text}`);
    if (flags.latest && !flags.json) {
      for await (const text of latestTexts(inputs, options)) show(text);
      return;
    }
    for await (const report of readReports(inputs, options)) {
      if (flags.json) write(`${count++ === 0 ? "[" : ","}\n${jsonText([report]).slice(2, -2)}`);
      else show(textOf(report, { inputs: flags.local ? [...inputs, "--local"] : inputs, policyPath: flags.policy }));
    }
    if (flags.json) print(count === 0 ? "[]" : "\n]");
  });
}
