import { bytesText, counted, forecastText } from "../../../core/words/numbers.ts";
import { STATE_WORDS } from "../../../core/words/states.ts";
import { meaningOf } from "../../../core/words/text.ts";
import { ACTIONS } from "./actions.ts";
import type { Drive } from "./drive.ts";
import { lastSelfTest } from "./logs.ts";
import { reasonsOf } from "./reasons.ts";

const MAX_DRIVES = 12;
/** A shorter serial number would be found in other words and figures. */
const MIN_SERIAL_LENGTH = 4;

function summaryOf(drive: Drive): string {
  const { capacityBytes, firmware, action, state, forecast } = drive, test = lastSelfTest(drive);
  const identity = [drive.name, capacityBytes && bytesText(capacityBytes), firmware && `firmware ${firmware}`];
  const text = [
    identity.filter(Boolean).join(", "),
    `Verdict: ${STATE_WORDS[state]}${action === state ? "" : `. ${ACTIONS[action].label}.`}`,
    ...reasonsOf(drive).map((finding) => `- ${meaningOf(finding)}`),
    drive.metricTexts().map((pair) => pair.join(": ")).join("; "),
    forecast && `Wear forecast: ${forecastText(forecast)}`,
    test && `Last self-test: ${test.text}`,
  ].filter(Boolean).join("\n");
  // Some drives repeat their serial number in their model, and a finding may quote the dump.
  return drive.serial.length < MIN_SERIAL_LENGTH ? text : text.replaceAll(drive.serial, "[serial]");
}

/** A short text on the worst drives, to post in public. It has no serial numbers, hosts or file names. */
export function forumSummary(drives: readonly Drive[]): string {
  const rest = drives.length - MAX_DRIVES, { damaged } = drives[0].fleet;
  return [
    ...drives.slice(0, MAX_DRIVES).map(summaryOf),
    rest > 0 && `And ${counted(rest, "more drive")}, none of them more urgent.`,
    damaged > 0 && `${counted(damaged, "input")} could not be read.`,
    "Read by smartlens.",
  ].filter(Boolean).join("\n\n");
}
