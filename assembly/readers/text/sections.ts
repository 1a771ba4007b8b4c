// Which parts the present report has had, and what that and its last line say of whether it is whole. smartctl marks no
// end, and prints only the parts that it was asked for.
import { Cell, Counter } from "../../abi";
import { cell, knows } from "../../facts/capture";
import { rowCount } from "../../facts/stated_rows";
import { parseRow, Row } from "./attribute_row";
import { at, atEnd, isDigit, openLine, peek, skipPast, skipPastPhrase, skipWord, take, takePhrase } from "./cursor";
import { isInsideError } from "./error_log";
import { beginsLabel, labelTarget, takeLabel } from "./label_index";
import { Line } from "./labels";

const CAN_SELF_TEST = 0x10;

/** The structural lines that the report has had, a bit for each `Line`. */
export let seen: i32 = 0;
/** From 7.4 on, `-a` and `-x` print an NVMe drive's self-test log. */
let printsNvmeTests = false;

/** Forgets the previous report. */
export function clearSections(): void {
  seen = 0;
  printsNvmeTests = false;
}

/** Notes a structural line. */
export function noteSeen(kind: Line): void {
  seen |= 1 << kind;
}

/** Whether the report has had a structural line. */
export function has(kind: Line): bool {
  return (seen & 1 << kind) != 0;
}

/** Notes smartctl's version, as tenths. */
export function noteVersion(tenths: f64): void {
  printsNvmeTests = tenths >= 74;
}

/** How the last lines of parts end. Trimming a report takes away the blank line that would have shown it. */
const PART_ENDINGS: StaticArray<string> = [
  "normalized value",
  "prefailure warning",
  "seconds)",
  "Disabled",
  "-t]",
  "supported",
  ") ==",
  "delay.",
];

/** Whether the line from `start` to `end` is one that ends a part. */
export function endsPart(start: usize, end: usize): bool {
  while (end > start && load<u8>(end - 1) <= 0x20) end--;
  for (let index = 0; index < PART_ENDINGS.length; index++) {
    const ending = unchecked(PART_ENDINGS[index]);
    openLine(max(start, end - <usize> ending.length), end);
    if (takePhrase(ending)) return true;
  }
  // A log that could not be read is a part of one line.
  openLine(start, end);
  return skipPastPhrase(" failed: ") != 0;
}

/** Whether the drive may have a self-test log. Many industrial modules have none, and some reports do not say so. */
export function offersSelfTests(): bool {
  return !knows(Cell.OfflineCapabilities) || (<i32> cell(Cell.OfflineCapabilities) & CAN_SELF_TEST) != 0;
}

/** Whether a run of `-a` or `-x` lacks a part that those always print. Only they have the parts that it is known by. */
export function lacksLaterPart(endsBetweenParts: bool): bool {
  if (has(Line.PowerStates) && knows(Cell.CriticalWarning)) {
    if (!has(Line.ErrorSection)) return !endsBetweenParts;
    return printsNvmeTests && !has(Line.NvmeSelfTestSection) && !has(Line.NoSelfTests);
  }
  if (has(Line.CounterSection)) return !knows(Cell.WriteCounters + Counter.Uncorrected);
  if (!has(Line.GeneralValues) || rowCount == 0) return false;
  // `-x` prints this part last, so any that are absent before it are ones that the drive does not have.
  if (has(Line.PhySection)) return false;
  if (!has(Line.SelfTestSection) && !has(Line.SelectiveSection)) {
    if (!offersSelfTests() && endsBetweenParts) return false;
    return has(Line.LogDirectory) || has(Line.ErrorSection) || !endsBetweenParts;
  }
  if (has(Line.LogDirectory)) return !endsBetweenParts;
  return has(Line.ErrorSection) && !has(Line.SelectiveSection) && !endsBetweenParts;
}

/** Whether the row at the cursor has its last column: hours, and then a sector or `-`. */
function isWholeTestRow(): bool {
  let columns = 0;
  for (skipWord(); !atEnd(); skipWord()) {
    columns = isDigit(peek()) || (peek() == 0x2d && load<u8>(at, 1) <= 0x20) ? columns + 1 : peek() == 0x5b ? 9 : 0;
  }
  return columns >= 3;
}

function isWholeAttributeRow(): bool {
  return parseRow() == Row.Whole && (!skipPast("(") || skipPast(")"));
}

/** Whether a report cannot end in the line from `start` to `end`. It `isOpen` if it has no line end. */
export function cannotEndIn(start: usize, end: usize, isOpen: bool, inTable: bool): bool {
  openLine(start, end);
  if (isInsideError()) return true;
  if (isDigit(peek())) {
    return isOpen && (inTable ? !isWholeAttributeRow() : has(Line.NvmeSelfTestSection) && !isWholeTestRow());
  }
  // A bare # may be a prompt.
  if (take("#")) return isOpen && has(Line.SelfTestSection) && isDigit(load<u8>(at, 1)) && !isWholeTestRow();
  if (beginsLabel()) return true;
  const kind = takeLabel(has(Line.FarmSection));
  if (kind == Line.Heading || kind == Line.TableHeading || kind == Line.StatisticsHeading) return true;
  if (kind == Line.TableHeader || kind == Line.DataSection || kind == Line.CounterSection) {
    return true;
  }
  if (kind == Line.Code || (kind == Line.Banner && isDigit(peek()))) return true;
  if (kind == Line.InformationSection || kind == Line.NvmeSelfTestSection || kind == Line.FarmSection) return true;
  // An ATA drive's recovery time limits are labelled "Read:" and "Write:" too.
  if (kind == Line.ErrorCounters) return has(Line.CounterSection) && !knows(labelTarget + Counter.Uncorrected);
  if (kind == Line.Celsius || kind == Line.Percent) {
    return !knows(labelTarget) && (atEnd() || isDigit(peek()));
  }
  const hasValue = kind == Line.NvmeErrorCount || (kind > Line.Gap && kind < Line.FarmText) ||
    kind == Line.ScsiAssessment || kind == Line.Assessment;
  return (isOpen || kind != Line.Text) && hasValue &&
    end - at < (kind == Line.Assessment ? 6 : kind == Line.ScsiAssessment ? 2 : 1);
}
