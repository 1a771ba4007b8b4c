// Walks smartctl's text, and decides where each report begins and whether it is whole.
import { Cell, Fault, Protocol, Sign, Text } from "../../abi";
import { cell, knows, raise, setCell, signs } from "../../facts/capture";
import { beginStated, rowCount } from "../../facts/stated_rows";
import { setText } from "../../facts/texts";
import { noteFault } from "../../host";
import { ASSESSMENTS, finishStated, OBSTACLES } from "../../normalise/finish";
import { addParsedRow, parseRow, repeatsFirstRow } from "./attribute_row";
import { afterBlanks, at, isDigit, lineEnd, openLine, peek, seek, skipBlanks, skipPast, takePhrase } from "./cursor";
import { clearErrorLog, expectsErrorRow, readErrorRow } from "./error_log";
import { takeLabel } from "./label_index";
import { readLabelled } from "./labelled_line";
import { learnLabels, Line } from "./labels";
import { findLineEnd } from "./lines";
import { clearLogRows, readSelfTestRow, readStatisticRow } from "./log_rows";

const NAMES_A_DRIVE = 1 << Line.AtaModel | 1 << Line.NvmeModel | 1 << Line.ScsiVendor;

let input: usize = 0;
let reportStart: usize = 0;
/** The structural lines that the report has had, a bit for each `Line`. */
let seen = 0;
/** The last line that was not blank was the table's header or one of its rows. */
let inTable = false;
/** A line, even a blank one, has followed the table's last row. */
let tableEnded = false;

function has(kind: Line): bool {
  return (seen & 1 << kind) != 0;
}

function hasContent(): bool {
  return (seen & NAMES_A_DRIVE) != 0 || rowCount > 0 || knows(Cell.FarmHours) ||
    (signs & (ASSESSMENTS | OBSTACLES)) != 0;
}

function beginReport(start: usize): void {
  beginStated();
  clearErrorLog();
  clearLogRows();
  reportStart = start;
  seen = 0;
  inTable = tableEnded = false;
}

/** Why the report cannot be used, or -1 if it can. */
function findFault(): i32 {
  // Only -a and -x print the general values, and they go on past the table.
  const isFull = has(Line.GeneralValues);
  if (rowCount > 0) return isFull && !tableEnded ? Fault.CutInTable : -1;
  if (has(Line.TableHeader) && !tableEnded) return Fault.CutInTable;
  if (!isNaN(cell(Cell.CriticalWarning))) return has(Line.NvmeErrorCount) ? -1 : Fault.CutInHealthLog;
  if (signs & OBSTACLES || has(Line.ReadFailed) || knows(Cell.FarmHours)) return -1;
  if (signs & ASSESSMENTS) return isFull && !has(Line.SelfTestSection) ? Fault.CutBeforeHealth : -1;
  if (!hasContent()) return has(Line.InformationSection) ? Fault.CutBeforeHealth : Fault.NoDriveData;
  const isWholeIdentity = cell(Cell.SmartEnabled) == 1 && !has(Line.DataSection);
  return isWholeIdentity ? -1 : Fault.CutBeforeHealth;
}

function endReport(end: usize): void {
  if (!hasContent() && !has(Line.Banner) && !has(Line.InformationSection) && !has(Line.TableHeader)) return;
  const fault = findFault();
  if (fault >= 0) return noteFault(fault, reportStart - input, end - input);

  if (rowCount > 0 && has(Line.GeneralValues) && !has(Line.SelfTestSection)) raise(Sign.EndsEarly);
  finishStated(reportStart - input, end - input);
}

function restartAt(line: usize): void {
  endReport(line);
  beginReport(line);
}

/** Reads a line that shapes the report, and may begin the next. Returns whether it is the table's header. */
function readStructure(kind: Line, line: usize): bool {
  if (kind == Line.Banner) {
    // A command line begins the same way, but has no version.
    if (!isDigit(peek()) && !takePhrase("pre-") && !takePhrase("version")) return false;
    if (hasContent() || seen) restartAt(line);
  } else if (kind == Line.InformationSection || NAMES_A_DRIVE & 1 << kind) {
    if (seen & NAMES_A_DRIVE || rowCount > 0 || signs & ASSESSMENTS) restartAt(line);
  } else if (kind == Line.TableHeader) {
    if (!takePhrase("ATTRIBUTE_NAME")) return false;
    if (rowCount > 0) restartAt(line);
  }
  seen |= 1 << kind;
  if (kind == Line.NvmeErrorCount) readLabelled(kind);
  if (NAMES_A_DRIVE & 1 << kind) {
    setText(Text.Model, at, lineEnd);
    setCell(
      Cell.Protocol,
      kind == Line.AtaModel ? Protocol.Ata : kind == Line.NvmeModel ? Protocol.Nvme : Protocol.Scsi,
    );
  }
  return kind == Line.TableHeader;
}

function readNumberedLine(line: usize): void {
  const start = at;
  if (load<u8>(start, 1) != 0x78 && parseRow()) {
    if (!inTable && repeatsFirstRow()) restartAt(line);
    addParsedRow();
    inTable = true;
    tableEnded = false;
    return;
  }
  seek(start);
  if (inTable && !tableEnded) return raise(Sign.UnreadableRow);
  inTable = false;
  if (has(Line.NvmeSelfTestSection)) readSelfTestRow(0);
  else readStatisticRow();
}

function readLine(line: usize, end: usize): void {
  let start = afterBlanks(line);
  while (load<u8>(start) == 0x3e) start = afterBlanks(start + 1); // quoted with >
  openLine(start, end);
  if (expectsErrorRow() && readErrorRow()) return;
  const first = peek();
  if (isDigit(first)) return readNumberedLine(line);
  if (first == 0x2f) skipPast(":"); // /dev/sdc: Unknown USB bridge
  const kind = start == end ? Line.Other : takeLabel(has(Line.FarmSection));
  // A line that begins the next report must not make the table of this one look whole.
  const isHeader = kind != Line.Other && kind <= Line.ScsiVendor && readStructure(kind, line);
  tableEnded = !isHeader;
  if (start < end) inTable = isHeader;
  if (kind > Line.ScsiVendor) {
    readLabelled(kind);
  } else if (first == 0x23) { // # 1  Short offline …
    seek(start + 1);
    skipBlanks();
    readSelfTestRow(1);
  }
}

/** Decodes every smartctl report in a part of an input. It may mend the text in place, and overwrites what follows it. */
export function scanText(whole: usize, startOffset: usize, endOffset: usize): void {
  learnLabels();
  input = whole;
  const text = whole + startOffset, end = whole + endOffset;
  // The line feed ends the last line, and the zeros keep an earlier input's bytes from matching anything.
  memory.fill(end, 0, 80);
  store<u8>(end, 10);
  beginReport(text);
  for (let line = text; line < end;) {
    const lineEnd = findLineEnd(line);
    readLine(line, lineEnd);
    line = lineEnd + (load<u16>(lineEnd) == 0x0a0d ? 2 : 1);
  }
  endReport(end);
}
