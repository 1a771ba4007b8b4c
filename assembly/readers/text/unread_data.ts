// Looks through a report for anything that looks like data and was not read. It goes by words and not by lines, and
// knows nothing of how text is repaired, so it holds for forms that no repair knows.
import { Cell, Counter, Flag, List, Printed } from "../../abi";
import { flags, knows } from "../../facts/capture";
import { lengthOf } from "../../facts/lists";
import { hasRowWithId, PRINTED, rowCount } from "../../facts/stated_rows";
import { ASSESSMENTS } from "../../normalise/finish";
import { hexDigit, isDigit, isLetter } from "./cursor";
import { Line } from "./labels";
import { failedTestRows, healthStatisticRows } from "./log_rows";
import { find } from "./look_ahead";
import { has } from "./sections";

/** How far apart two columns may stand. */
const WIDEST_GAP: usize = 48;

function isInWord(byte: u32): bool {
  return isLetter(byte) || isDigit(byte);
}

function isInName(byte: u32): bool {
  return isInWord(byte) || byte == 0x5f || byte == 0x2d || byte == 0x2f || byte == 0x5c;
}

/** Whether `0x0033` or the likes of `PO--CK` stand at `at`. */
function areFlags(at: usize): bool {
  if (isInWord(load<u8>(at, 6))) return false;
  // smartctl prints `ext_status_code 0xffff` of a drive that is busy.
  if (load<u32>(at, 2) == 0x66666666) return false;
  if (load<u16>(at) == 0x7830) return (hexDigit(at + 2) | hexDigit(at + 3) | hexDigit(at + 4) | hexDigit(at + 5)) >= 0;
  for (let index = 0; index < 6; index++) {
    const byte = <i32> load<u8>(at + index);
    if (byte != 0x2d && byte != "POSRCK".charCodeAt(index)) return false;
  }
  // Six dashes are also a rule, or part of one.
  return load<u8>(at, 6) != 0x2d && load<u8>(at - 1) != 0x2d;
}

function precedesFlags(nameEnd: usize, end: usize): bool {
  for (let at = nameEnd; at < min(nameEnd + WIDEST_GAP, end - 5); at++) {
    if (areFlags(at)) return true;
    if (isInWord(load<u8>(at))) break;
  }
  return false;
}

/** The id that stands before a name in its line; 0 if none does. The last of several numbers is no id. */
function idBefore(name: usize, start: usize): i32 {
  const limit = name - min(name - start, WIDEST_GAP);
  let at = name, id = 0;
  while (at > limit && !isInWord(load<u8>(at - 1)) && load<u8>(at - 1) != 10) at--;
  for (let scale = 1; scale <= 100 && at > limit && isDigit(load<u8>(at - 1)); scale *= 10) {
    id += scale * (<i32> load<u8>(--at) - 0x30);
  }
  if (at > start && (isInWord(load<u8>(at - 1)) || load<u8>(at - 1) == 0x2e)) return 0;
  while (at > limit && load<u8>(at - 1) == 0x20) at--;
  return id > 255 || (at > start && isDigit(load<u8>(at - 1))) ? 0 : id;
}

/** Whether a word is written as attributes' names are: a capital first, and some small letter. */
function isCapitalised(name: usize, end: usize): bool {
  if (<u32> load<u8>(name) - 0x41 >= 26) return false;
  while (name < end && <u32> load<u8>(name) - 0x61 >= 26) name++;
  return name < end;
}

function isInNameOfRow(at: usize): bool {
  for (let note = PRINTED; note < PRINTED + rowCount * Printed.Size; note += Printed.Size) {
    if (at >= load<usize>(note, Printed.NameStart) && at < load<usize>(note, Printed.NameEnd)) return true;
  }
  return false;
}

/**
 * Whether an attribute was passed over. In a report, that is a name before its flags, or after an id that the table
 * lacks. In other text it takes both the id and the flags.
 */
export function hasUnreadAttribute(start: usize, end: usize, isReport: bool): bool {
  for (let mark = find("_", start, end), nameEnd = start; mark; mark = find("_", nameEnd, end)) {
    let name = mark;
    while (name > nameEnd && isInName(load<u8>(name - 1))) name--;
    for (nameEnd = mark; nameEnd < end && isInName(load<u8>(nameEnd));) nameEnd++;
    if (isInNameOfRow(mark)) continue;
    while (name < mark && !isLetter(load<u8>(name))) name++;
    const id = isCapitalised(name, nameEnd) ? idBefore(name, start) : 0, hasFlags = precedesFlags(nameEnd, end);
    if (isReport ? hasFlags || (id > 0 && !hasRowWithId(id)) : hasFlags && id > 0) return true;
  }
  return false;
}

function countOf(phrase: string, start: usize, end: usize): i32 {
  let count = 0;
  for (let at = find(phrase, start, end); at; at = find(phrase, at + 1, end)) count++;
  return count;
}

function hasUnreadLogRow(start: usize, end: usize): bool {
  const failedTests = countOf("Completed:", start, end) + countOf("Completed, ", start, end) +
    countOf("Failed in ", start, end) + countOf("Fatal or unknown", start, end);
  const statistics = countOf("Reallocated Logical Sectors", start, end) +
    countOf("Candidate Logical Sectors", start, end) + countOf("Reported Uncorrectable Errors", start, end) +
    countOf("Used Endurance Indicator", start, end);
  return failedTests > failedTestRows || statistics > healthStatisticRows ||
    countOf("Error: UNC", start, end) > lengthOf(List.Errors);
}

function lacksFigure(which: Cell, label: string, start: usize, end: usize): bool {
  return !knows(which) && find(label, start, end) != 0;
}

function hasUnreadFigure(start: usize, end: usize): bool {
  return lacksFigure(Cell.SelfTestByte, "execution status:", start, end) ||
    lacksFigure(Cell.CriticalWarning, "Critical Warning:", start, end) ||
    lacksFigure(Cell.LogSpare, "Available Spare:", start, end) ||
    lacksFigure(Cell.PercentUsed, "Percentage Used:", start, end) ||
    lacksFigure(Cell.MediaErrors, "Integrity Errors:", start, end) ||
    lacksFigure(Cell.PercentUsed, "endurance indicator:", start, end) ||
    lacksFigure(Cell.GrownDefects, "in grown defect list:", start, end) ||
    lacksFigure(Cell.FarmUnrecoverableReads, "Unrecoverable Read Errors:", start, end) ||
    (has(Line.CounterSection) &&
      (lacksFigure(Cell.ReadCounters + Counter.Uncorrected, "read:", start, end) ||
        lacksFigure(Cell.VerifyCounters + Counter.Uncorrected, "verify:", start, end)));
}

function hasUnreadStatus(start: usize, end: usize): bool {
  if (flags & Flag.SaysFailed) return false;
  if (find("FAILED!", start, end) && find("Drive failure expected", start, end)) return true;
  if (find("result: FAILED", start, end)) return true;
  if (flags & ASSESSMENTS || find("result: UNKNOWN!", start, end)) return false;
  return (find("SMART Health Status:", start, end) | find("overall-health", start, end)) != 0;
}

/** Whether the report from `start` to `end` holds data that has not become a fact. */
export function hasUnreadData(start: usize, end: usize): bool {
  return hasUnreadAttribute(start, end, true) || hasUnreadLogRow(start, end) || hasUnreadFigure(start, end) ||
    hasUnreadStatus(start, end);
}
