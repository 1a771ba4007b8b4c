// Walks smartctl's text, and decides where each report begins and what becomes of it.
import { Cell, Fault, Flag, Gap, List, Protocol, TestField, Text } from "../../abi";
import { addGap, cell, flags, gaps, knows, raise, setCell } from "../../facts/capture";
import { entryAt, fieldOf, lengthOf } from "../../facts/lists";
import { beginStated, rowCount } from "../../facts/stated_rows";
import { setText } from "../../facts/texts";
import { noteFault } from "../../host";
import { ASSESSMENTS, finishStated, OBSTACLES } from "../../normalise/finish";
import { isFailure } from "../../normalise/self_test";
import { readDecimal } from "../decimal";
import { addParsedRow, parseRow, repeatsFirstRow } from "./attribute_row";
import {
  afterBlanks,
  at,
  isDigit,
  lineEnd,
  openLine,
  peek,
  seek,
  skipBlanks,
  skipPast,
  skipPastPhrase,
  takePhrase,
} from "./cursor";
import { clearErrorLog, expectsErrorRow, readErrorRow } from "./error_log";
import { takeLabel } from "./label_index";
import { readLabelled, readOldScsiDevice } from "./labelled_line";
import { learnLabels, Line } from "./labels";
import { findLineEnd } from "./lines";
import { clearLogRows, readSelfTestRow, readStatisticRow } from "./log_rows";
import { bannerInside, isFarmOfSameDrive, paragraphEnd } from "./look_ahead";
import { cannotEndIn, clearSections, endsPart, has, lacksLaterPart, noteSeen, noteVersion, seen } from "./sections";

/** The gaps that say why a report ends without health data. */
const REFUSALS = OBSTACLES | Gap.ReadRefused | Gap.NotReady;
const NAMES_A_DRIVE = 1 << Line.AtaModel | 1 << Line.NvmeModel | 1 << Line.ScsiVendor | 1 << Line.OldScsiDevice;

let input: usize = 0, textEnd: usize = 0;
let reportStart: usize = 0;
/** The report's last line that was not blank. */
let lastStart: usize = 0, lastEnd: usize = 0;
/** That line was the table's header or one of its rows. */
let inTable = false;
/** A line, even a blank one, has followed the table's last row. */
let tableEnded = false;
/** The last line of all was blank. */
let endsInBlankLine = false;

function hasScsiFigures(): bool {
  return knows(Cell.GrownDefects) || knows(Cell.ReadCounters) ||
    (knows(Cell.PercentUsed) && !knows(Cell.CriticalWarning));
}

function hasHealth(): bool {
  return rowCount > 0 || (flags & ASSESSMENTS) != 0 || knows(Cell.CriticalWarning) || knows(Cell.FarmHours) ||
    hasScsiFigures();
}

/** Whether a run that printed only logs has shown something wrong. */
function logsShowTrouble(): bool {
  for (let index = 0; index < lengthOf(List.SelfTests); index++) {
    if (isFailure(<i32> fieldOf(entryAt(List.SelfTests, index), TestField.Status))) return true;
  }
  return lengthOf(List.Errors) > 0;
}

function hasContent(): bool {
  return (seen & NAMES_A_DRIVE) != 0 || hasHealth() || (gaps & REFUSALS) != 0;
}

function beginReport(start: usize): void {
  beginStated();
  clearErrorLog();
  clearLogRows();
  clearSections();
  reportStart = lastStart = lastEnd = start;
  inTable = tableEnded = endsInBlankLine = false;
}

/** What is missing of the report's health data, or -1 if nothing is. */
function findFault(isCut: bool): i32 {
  // Only -a and -x print the general values, and they go on past the table.
  const isFull = has(Line.GeneralValues);
  if (rowCount > 0) return isFull && !tableEnded ? Fault.CutInTable : -1;
  if (has(Line.TableHeader) && !tableEnded) return Fault.CutInTable;
  if (knows(Cell.CriticalWarning)) return has(Line.NvmeErrorCount) ? -1 : Fault.CutInHealthLog;
  if (gaps & REFUSALS || has(Line.ReadFailed)) return -1;
  if (hasHealth()) return isFull && !has(Line.SelfTestSection) ? Fault.CutBeforeHealth : -1;
  if (!hasContent()) {
    if (has(Line.InformationSection)) return Fault.CutBeforeHealth;
    return logsShowTrouble() || lengthOf(List.Statistics) > 0 ? -1 : isCut ? Fault.NoDriveData : Fault.NoHealthAsked;
  }
  // `-i` alone ends in the SMART support of an ATA or SCSI drive, and in the time on an NVMe one.
  const isWholeIdentity = cell(Cell.SmartEnabled) == 1 ||
    (has(Line.NvmeModel) && (endsInBlankLine || knows(Cell.Time)));
  const asksForMore = has(Line.PowerStates) ||
    (has(Line.DataSection) && !has(Line.SelfTestSection) && !has(Line.ErrorSection));
  return isWholeIdentity && !isCut && !asksForMore ? -1 : Fault.CutBeforeHealth;
}

function endReport(end: usize): void {
  if (!hasContent() && !has(Line.Banner) && !has(Line.InformationSection) && !has(Line.TableHeader)) return;
  // Reading the last line again must not move the cursor of the line that begins the next report.
  const cursor = at, cursorEnd = lineEnd;
  const isCut = lacksLaterPart(endsInBlankLine || endsPart(lastStart, lastEnd)) ||
    (lastEnd > lastStart && cannotEndIn(lastStart, lastEnd, lastEnd == end, inTable));
  openLine(cursor, cursorEnd);
  const fault = findFault(isCut);
  if (fault >= 0) noteFault(fault, reportStart - input, end - input);
  // What a cut report does hold still counts: it may say that the drive is failing.
  if (fault >= 0 && !hasHealth()) return;
  if (fault >= 0 || isCut) addGap(Gap.CutShort);
  else if (rowCount > 0 && has(Line.GeneralValues) && !has(Line.SelfTestSection)) addGap(Gap.EndsEarly);
  if (hasScsiFigures() && rowCount == 0) {
    setCell(Cell.Protocol, Protocol.Scsi);
    raise(Flag.HasHealthLog);
  }
  finishStated(reportStart - input, end - input);
}

function restartAt(line: usize): void {
  endReport(line);
  beginReport(line);
}

/** Reads what follows `smartctl `. Returns false if it is a command line, which has no version. */
function readBanner(line: usize): bool {
  const version = readDecimal(at, false);
  if (isNaN(version) && !takePhrase("pre-") && !takePhrase("version")) return false;
  if (hasContent() && !has(Line.FarmSection) && isFarmOfSameDrive(lineEnd, textEnd)) return true;
  if (hasContent() || has(Line.Banner) || has(Line.InformationSection) || has(Line.TableHeader)) restartAt(line);
  else beginReport(reportStart);
  noteVersion(nearest(version * 10));
  return true;
}

function readDriveName(kind: Line): void {
  if (kind == Line.OldScsiDevice) readOldScsiDevice();
  else setText(Text.Model, at, lineEnd);
  setCell(Cell.Protocol, kind == Line.AtaModel ? Protocol.Ata : kind == Line.NvmeModel ? Protocol.Nvme : Protocol.Scsi);
}

/** Reads a line that shapes the report, and may begin the next. Returns whether it is the table's header. */
function readStructure(kind: Line, line: usize): bool {
  const value = at;
  if (kind == Line.Banner && !readBanner(line)) return false;
  if (kind == Line.OldScsiDevice && !skipPastPhrase(" Version:")) return false;
  if (kind == Line.InformationSection || NAMES_A_DRIVE & 1 << kind) {
    if (seen & NAMES_A_DRIVE || hasHealth()) restartAt(line);
  } else if (kind == Line.TableHeader) {
    if (!takePhrase("ATTRIBUTE_NAME")) return false;
    if (rowCount > 0) restartAt(line);
  } else if (kind == Line.DataSection && has(Line.DataSection) && hasHealth()) {
    restartAt(line);
  }
  noteSeen(kind);
  seek(value);
  if (kind == Line.NvmeErrorCount) readLabelled(kind);
  if (NAMES_A_DRIVE & 1 << kind) readDriveName(kind);
  return kind == Line.TableHeader;
}

function readNumberedLine(line: usize): void {
  const start = at;
  if ((inTable || load<u8>(start, 1) != 0x78) && parseRow()) {
    if (!inTable && repeatsFirstRow()) restartAt(line);
    // A full report goes on after its table, so a row without a line end has been cut, perhaps inside its number.
    if (lineEnd < textEnd || !has(Line.GeneralValues)) addParsedRow();
    inTable = true;
    tableEnded = false;
    return;
  }
  seek(start);
  if (inTable && !tableEnded) return addGap(Gap.UnreadableRow);
  inTable = false;
  if (has(Line.NvmeSelfTestSection)) readSelfTestRow(0);
  else readStatisticRow();
}

function readOtherLine(line: usize): void {
  const start = at, first = peek();
  if (first == 0x2f) skipPast(":"); // /dev/sdc: Unknown USB bridge
  const kind = takeLabel(has(Line.FarmSection));
  // A line that begins the next report must not make the table of this one look whole.
  inTable = kind != Line.Other && kind <= Line.ScsiVendor && readStructure(kind, line);
  tableEnded = !inTable;
  if (kind == Line.ToolWarning) {
    setText(Text.ToolWarning, at, paragraphEnd(lineEnd, textEnd));
  } else if (kind > Line.ScsiVendor) {
    readLabelled(kind);
  } else if (first == 0x23) { // # 1  Short offline …
    seek(start + 1);
    skipBlanks();
    readSelfTestRow(1);
  }
}

// @inline
function readLine(line: usize, end: usize): void {
  let start = afterBlanks(line);
  while (load<u8>(start) == 0x3e) start = afterBlanks(start + 1); // quoted with >
  if (start < end) {
    openLine(start, end);
    if (!(expectsErrorRow() && readErrorRow())) {
      if (isDigit(peek())) readNumberedLine(line);
      else readOtherLine(line);
    }
    lastStart = start;
    lastEnd = end;
  } else if (end < textEnd) tableEnded = true;
  endsInBlankLine = start >= end && end < textEnd;
}

/** Decodes every smartctl report in a part of an input. It may mend the text in place, and overwrites what follows it. */
export function scanText(whole: usize, startOffset: usize, endOffset: usize): void {
  learnLabels();
  input = whole;
  const text = whole + startOffset, end = textEnd = whole + endOffset;
  // The line feed ends the last line, and the zeros keep an earlier input's bytes from matching anything.
  for (let at = end; at < end + 80; at += 16) v128.store(at, i64x2(0, 0));
  store<u8>(end, 10);
  beginReport(text);
  for (let line = text; line < end;) {
    const lineEnd = findLineEnd(line);
    const next = lineEnd + (load<u16>(lineEnd) == 0x0a0d ? 2 : 1);
    const banner = bannerInside(line, lineEnd, next);
    if (banner) {
      // The report is to read the same when it is decoded again by itself, and then it ends here.
      textEnd = banner;
      store<u8>(banner, 10);
      readLine(line, banner);
      endReport(banner);
      store<u8>(banner, 0x73);
      textEnd = end;
      beginReport(line = banner);
    } else {
      readLine(line, lineEnd);
      line = next;
    }
  }
  endReport(end);
}
