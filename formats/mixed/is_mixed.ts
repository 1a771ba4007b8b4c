import { addMark, hasStrayMark } from "../../core/decoder/byte_tools.ts";
import type { DumpFormat } from "../format.ts";
import { FORMATS } from "../format_of.ts";
import { smartctlText } from "../smartctl_text.ts";
import { EMBEDDED_MARKS } from "./embedded.ts";
import { FAILURE_MARKS } from "./failed_runs.ts";

/** Not -1, which is the place among the formats of text that has none. */
const NO_FORMAT = -2;
/** Ansible's, and the rules around a host's name in the output of `dshbak` and `clush -b`. */
const HOST_MARKS: readonly string[] = [
  " | CHANGED |",
  " | SUCCESS |",
  " | FAILED |",
  "---------------\nsmartctl",
];
/** In smartctl's text, which is full of dashes, the JSON after such a rule is found by its own marks. */
const RULE_BEFORE_JSON = "---------------\n{";

let hasMarks = false;

function addMarks(): void {
  hasMarks = true;
  FORMATS.forEach((format, owner) => format.marks?.forEach((mark) => addMark(mark, owner, format === smartctlText)));
  for (const mark of [...EMBEDDED_MARKS, ...FAILURE_MARKS, ...HOST_MARKS]) addMark(mark, NO_FORMAT, false);
  addMark(RULE_BEFORE_JSON, FORMATS.indexOf(smartctlText), false);
}

/** For each range of a bulk format's bytes: whether it may hold something that the format's scanner would pass over. */
export function areMixed(format: DumpFormat, bytes: Uint8Array, ranges: readonly number[]): boolean[] {
  if (!hasMarks) addMarks();
  return hasStrayMark(bytes, ranges, FORMATS.indexOf(format), format.lastHeading !== undefined);
}

/** The same of all the bytes. */
export function isMixed(format: DumpFormat, bytes: Uint8Array): boolean {
  return areMixed(format, bytes, [0, bytes.length])[0];
}
