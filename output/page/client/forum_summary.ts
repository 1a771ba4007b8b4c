import { bytesText, counted, forecastText } from "../../../core/text/numbers.ts";
import { ACTIONS, reasonsOf } from "../../../core/health/actions.ts";
import type { Drive } from "./drive.ts";
import { lastSelfTest } from "./logs.ts";

const MAX_DRIVES = 12;
/** A shorter serial number would be found in other words and figures. */
const MIN_SERIAL_LENGTH = 4;

function summaryOf(drive: Drive): string {
  const { capacityBytes, firmware, action, unchecked, forecast } = drive, test = lastSelfTest(drive);
  const identity = [drive.name, capacityBytes && bytesText(capacityBytes), firmware && `firmware ${firmware}`];
  const text = [
    identity.filter(Boolean).join(", "),
    `${ACTIONS[action].label}${action === "ok" && unchecked ? ` (${unchecked})` : ""}`,
    ...reasonsOf(drive).map((finding) => `- ${finding.summary}`),
    drive.metricTexts().map((pair) => pair.join(": ")).join("; "),
    forecast && `Wear forecast: ${forecastText(forecast)}`,
    test && `Last self-test: ${test.text}`,
  ].filter(Boolean).join("\n");
  // Some drives repeat their serial number in their model, and a finding may quote the dump.
  return drive.serial.length < MIN_SERIAL_LENGTH ? text : text.replaceAll(drive.serial, "[serial]");
}

/** A short text on the worst drives, to post in public. It has no serial numbers, hosts or file names. */
export function forumSummary(drives: readonly Drive[]): string {
  const rest = drives.length - MAX_DRIVES, { unreadable } = drives[0].fleet;
  return [
    ...drives.slice(0, MAX_DRIVES).map(summaryOf),
    rest > 0 && `And ${counted(rest, "more drive")}, none of them more urgent.`,
    unreadable > 0 && `${counted(unreadable, "input")} could not be read.`,
    "Read by smartlens.",
  ].filter(Boolean).join("\n\n");
}
