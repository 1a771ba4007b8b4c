// Walks smartctl's text, and decides where each report begins and what becomes of it.
import { Cell, Fault, Flag, Gap, List, Protocol, TestField, Text } from "../../abi";
import { addGap, cell, flags, gaps, knows, raise, setCell } from "../../facts/capture";
import { settleFarm } from "../../facts/farm";
import { dropBlankHealthLog } from "../../facts/health_log";
import { entryAt, fieldOf, lengthOf } from "../../facts/lists";
import { beginStated, rowCount } from "../../facts/stated_rows";
import { setText } from "../../facts/texts";
import { noteFault } from "../../host";
import { ASSESSMENTS, finishStated, OBSTACLES } from "../../normalise/finish";
import { isFailure } from "../../normalise/self_test";
import { readDecimal } from "../decimal";
import { parseRow, repeatsFirstRow, Row } from "./attribute_row";
import {
  afterBlanks,
  afterWord,
  at,
  isDigit,
  lineEnd,
  openLine,
  peek,
  seek,
  skipPast,
  skipPastPhrase,
  takePhrase,
} from "./cursor";
import { clearErrorLog, expectsErrorRow, isInsideError, readErrorRow } from "./error_log";
import { labelTarget, takeLabel } from "./label_index";
import { readLabelled, readOldScsiDevice, readToolWarning, readTrueNasHeading } from "./labelled_line";
import { learnLabels, Line } from "./labels";
import { findLineEnd } from "./lines";
import { clearLogRows, orderTwoSelfTests, readStatisticRow, TestRow, UNNUMBERED } from "./log_rows";
import { bannerInside, find, isFarmOfSameDrive, paragraphEnd } from "./look_ahead";
import { beginsMarkup, isElision, stripMarkup } from "./markup";
import { clearOpenRow, closeRow, joinToRow, takeAttributeRow, takeCounterRow, takeSelfTestRow } from "./rows";
import {
  cannotEndIn,
  clearSections,
  endsPart,
  has,
  lacksLaterPart,
  noteSeen,
  noteVersion,
  offersSelfTests,
  seen,
} from "./sections";
import { hasUnreadAttribute, hasUnreadData } from "./unread_data";

/** The gaps that say why a report ends without health data. */
const REFUSALS = OBSTACLES | Gap.ReadRefused | Gap.NotReady | Gap.HealthLogFailed;
const NAMES_A_DRIVE = 1 << Line.AtaModel | 1 << Line.NvmeModel | 1 << Line.ScsiVendor | 1 << Line.OldScsiDevice;
/** The lines after which rows follow, up to the next part of the report. */
const BEGINS_LIST = 1 << Line.TableHeader | 1 << Line.SelfTestSection | 1 << Line.NvmeSelfTestSection |
  1 << Line.StatisticsHeading;
/** The lines that only smartctl prints. lshw, dmidecode and hdparm name a vendor or a model number too. */
const SHOWS_SMARTCTL = 1 << Line.Banner | 1 << Line.InformationSection | 1 << Line.TableHeader | 1 << Line.AtaModel |
  1 << Line.TrueNasHeading;
/** A longer line among rows may be two of them. */
const LONGEST_ROW: usize = 112;
/** No attribute row is shorter than the first of these, and no two statistics that matter are shorter than the second. */
const SHORTEST_ROW: usize = 60, SHORTEST_PAIR: usize = 72;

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
/** Rows are expected, so no line is passed over unseen. */
let inList = false;
/** The report has a line that smartctl would not have printed there. */
let hasStrayLine = false;
/** It has a line such as `[...]`, where someone has left lines out; and that was its last line but for blank ones. */
let hasElision = false, followsElision = false;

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
  clearOpenRow();
  reportStart = lastStart = lastEnd = start;
  inTable =
    tableEnded =
    endsInBlankLine =
    inList =
    hasStrayLine =
    hasElision =
    followsElision =
      false;
}

/** What is missing of the report's health data, or -1 if nothing is. */
function findFault(isCut: bool): i32 {
  // Only -a and -x print the general values, and they go on past the table.
  const isFull = has(Line.GeneralValues);
  if (rowCount > 0) return isFull && !tableEnded ? Fault.CutInTable : -1;
  if (has(Line.TableHeader) && !tableEnded) return Fault.CutInTable;
  if (knows(Cell.CriticalWarning)) return has(Line.NvmeErrorCount) ? -1 : Fault.CutInHealthLog;
  if (gaps & REFUSALS) return -1;
  if (hasHealth()) return isFull && !has(Line.SelfTestSection) ? Fault.CutBeforeHealth : -1;
  if (!hasContent()) {
    // `-c` prints an NVMe drive's capabilities under this heading, without its name.
    if (has(Line.InformationSection)) return has(Line.PowerStates) ? Fault.NoHealthAsked : Fault.CutBeforeHealth;
    return logsShowTrouble() || lengthOf(List.Statistics) > 0 ? -1 : isCut ? Fault.NoDriveData : Fault.NoHealthAsked;
  }
  // `-i` alone ends in the SMART support of an ATA or SCSI drive, and in the time on an NVMe one.
  const isWholeIdentity = cell(Cell.SmartEnabled) == 1 ||
    (has(Line.NvmeModel) && (endsInBlankLine || knows(Cell.Time)));
  const asksForMore = has(Line.PowerStates) ||
    (has(Line.DataSection) && !has(Line.SelfTestSection) && !has(Line.ErrorSection));
  return isWholeIdentity && !isCut && !asksForMore ? -1 : Fault.CutBeforeHealth;
}

function isReport(): bool {
  return (seen & SHOWS_SMARTCTL) != 0 || hasHealth() || (gaps & REFUSALS) != 0 ||
    ((seen & NAMES_A_DRIVE) != 0 && (knows(Cell.Capacity) || knows(Cell.Time) || has(Line.OldScsiDevice)));
}

function lacksNvmeFigure(): bool {
  return isNaN(cell(Cell.CriticalWarning) + cell(Cell.LogSpare) + cell(Cell.PercentUsed) + cell(Cell.MediaErrors));
}

/** Whether the report has the parts that only `-a` and `-x` print, and so shows all that the drive offers. */
function isWhole(): bool {
  if (rowCount > 0) return has(Line.GeneralValues);
  return (seen & NAMES_A_DRIVE) != 0 &&
    (has(Line.CounterSection) || has(Line.SelfTestSection) || has(Line.NoSelfTests));
}

/** Whether the report is as smartctl printed it, and has all that a verdict rests on. Most are, and are spared a search. */
function isTidy(): bool {
  const hasData = rowCount > 0 || !lacksNvmeFigure();
  return has(Line.Banner) && !hasStrayLine && hasData && (flags & ASSESSMENTS) != 0 && !isInsideError() &&
    knows(Cell.SelfTestByte) == has(Line.GeneralValues);
}

/** Notes any data that the report holds and that was not read. */
function checkForUnread(end: usize): void {
  closeRow();
  if (isTidy() || gaps & Gap.UnreadableRow) return;
  if (rowCount == 0 && (has(Line.TableHeader) || has(Line.TableHeading))) addGap(Gap.UnreadableRow);
  else if (hasUnreadData(reportStart, end)) addGap(Gap.UnreadData);
}

function endReport(end: usize): void {
  if (!isReport()) {
    if (!hasUnreadAttribute(reportStart, end, false)) return;
    addGap(Gap.UnreadableRow);
    return finishStated(reportStart - input, end - input);
  }
  // Reading the last line again must not move the cursor of the line that begins the next report.
  const cursor = at, cursorEnd = lineEnd;
  const isCut = lacksLaterPart(endsInBlankLine || endsPart(lastStart, lastEnd)) ||
    (lastEnd > lastStart && cannotEndIn(lastStart, lastEnd, lastEnd == end, inTable));
  openLine(cursor, cursorEnd);
  let fault = findFault(isCut);
  if ((fault < 0 && !isCut) || fault == Fault.NoHealthAsked) checkForUnread(end);
  if (fault == Fault.NoHealthAsked && gaps & (Gap.UnreadableRow | Gap.UnreadData)) fault = -1;
  if (fault >= 0) noteFault(fault, reportStart - input, end - input);
  // What a cut report does hold still counts: it may say that the drive is failing.
  if (fault >= 0 && !hasHealth()) return;
  if (fault >= 0 || isCut) addGap(Gap.CutShort);
  else if (rowCount > 0 && has(Line.GeneralValues) && !has(Line.SelfTestSection) && offersSelfTests()) {
    addGap(Gap.EndsEarly);
  }
  if (hasScsiFigures() && rowCount == 0) {
    setCell(Cell.Protocol, Protocol.Scsi);
    raise(Flag.HasHealthLog);
  }
  if (hasElision && knows(Cell.CriticalWarning) && lacksNvmeFigure()) addGap(Gap.UnreadData);
  if (isWhole()) raise(Flag.Whole);
  if (has(Line.TrueNasHeading)) orderTwoSelfTests();
  if (has(Line.FarmSection)) settleFarm();
  dropBlankHealthLog();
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
  if (hasContent() || isReport()) restartAt(line);
  else beginReport(reportStart);
  hasStrayLine = line > reportStart;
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
  const value = at, target = labelTarget;
  if (kind == Line.Banner && !readBanner(line)) return false;
  if (kind == Line.OldScsiDevice && !skipPastPhrase(" Version:")) return false;
  if (kind == Line.InformationSection || NAMES_A_DRIVE & 1 << kind) {
    if (seen & NAMES_A_DRIVE || hasHealth()) restartAt(line);
  } else if (kind == Line.TableHeader) {
    if (!takePhrase("ATTRIBUTE_NAME")) return false;
    if (rowCount > 0) restartAt(line);
    // The first row has been joined to the header.
    if (hasDigit(value, lineEnd)) hasStrayLine = true;
  } else if (kind == Line.TrueNasHeading) {
    restartAt(line);
  } else if (kind == Line.DataSection && has(Line.DataSection) && hasHealth()) {
    restartAt(line);
  }
  noteSeen(kind);
  if (kind != Line.Heading) inList = (BEGINS_LIST & 1 << kind) != 0;
  seek(value);
  if (kind == Line.TrueNasHeading) readTrueNasHeading();
  // That line's target is a cell, and any other's a gap.
  if (kind == Line.NvmeErrorCount) readLabelled(kind);
  else addGap(target);
  if (NAMES_A_DRIVE & 1 << kind) readDriveName(kind);
  return kind == Line.TableHeader;
}

/** Reads the line as a self-test's entry, if it is one. */
function takeNumberedTest(first: i32): bool {
  const row = takeSelfTestRow(first);
  if (row != TestRow.Whole) hasStrayLine = true;
  return row != TestRow.None;
}

function readNumberedLine(line: usize): void {
  const start = at;
  const row = inTable || load<u8>(start, 1) != 0x78 ? parseRow() : Row.None;
  if (row != Row.None) {
    if (!inTable && repeatsFirstRow()) restartAt(line);
    if (followsElision) addGap(Gap.UnreadableRow);
    // A full report goes on after its table, so a row without a line end has been cut, perhaps inside its number.
    if (lineEnd < textEnd || !has(Line.GeneralValues)) takeAttributeRow(start, row);
    // The cursor may stand inside the raw value, as in `34244h+11m+07.120s`.
    if (at < lineEnd && afterWord(at) < lineEnd) hasStrayLine = true;
    inTable = inList = true;
    tableEnded = false;
    return;
  }
  seek(start);
  const isNvmeTest = has(Line.NvmeSelfTestSection) && !inTable;
  if (isNvmeTest && takeNumberedTest(0)) return;
  if (joinToRow(start, lineEnd)) return;
  if (inTable && !tableEnded) return addGap(Gap.UnreadableRow);
  if (inTable) hasStrayLine = true;
  inTable = false;
  seek(start);
  if (isNvmeTest) return;
  // Another statistic has been joined to this one.
  if (inList && lineEnd - start > SHORTEST_PAIR && find(" 0x0", start + 12, lineEnd)) hasStrayLine = true;
  readStatisticRow();
}

function hasDigit(start: usize, end: usize): bool {
  while (start < end && !isDigit(load<u8>(start))) start++;
  return start < end;
}

function readUnlabelledLine(start: usize): void {
  if (load<u8>(start) == 0x23) { // # 1  Short offline …
    seek(afterBlanks(start + 1));
    if (beginsMarkup(peek())) seek(stripMarkup(at, lineEnd));
    if (takeNumberedTest(1)) return;
  }
  // Of the lines that smartctl prints among rows, only rows have numbers.
  if (inList && hasDigit(start, lineEnd)) hasStrayLine = true;
  // A row with other words before it may stand anywhere after the table. An attribute's name has an underscore.
  if (rowCount > 0 && lineEnd - start > SHORTEST_ROW && find("_", start, lineEnd)) hasStrayLine = true;
}

function readOtherLine(line: usize): void {
  const start = at;
  if (peek() == 0x2f) skipPast(":"); // /dev/sdc: Unknown USB bridge
  const kind = takeLabel(has(Line.FarmSection));
  if (kind == Line.Other && load<u8>(start) != 0x23 && joinToRow(start, lineEnd)) return;
  closeRow();
  if (kind != Line.Other && beginsMarkup(peek()) && kind != Line.Text && kind > Line.Gap) {
    seek(stripMarkup(at, lineEnd));
  }
  // A line that begins the next report must not make the table of this one look whole.
  inTable = kind != Line.Other && kind <= Line.ScsiVendor && readStructure(kind, line);
  tableEnded = !inTable;
  if (kind == Line.Other) {
    readUnlabelledLine(start);
  } else if (kind == Line.ToolWarning) {
    readToolWarning(paragraphEnd(lineEnd, textEnd));
  } else if (kind == Line.ErrorCounters) {
    takeCounterRow(labelTarget);
    // An ATA drive's recovery time limits are labelled "Read:" and "Write:" too.
    if (!has(Line.CounterSection)) closeRow();
  } else if (kind == Line.UnnumberedTest) {
    seek(start);
    if (has(Line.TrueNasHeading)) takeSelfTestRow(UNNUMBERED);
    else hasStrayLine = true;
  } else if (kind > Line.ScsiVendor) {
    readLabelled(kind);
  }
}

// @inline
function readLine(line: usize, end: usize): void {
  let start = afterBlanks(line);
  while (load<u8>(start) == 0x3e) start = afterBlanks(start + 1); // quoted with >
  if (isElision(start, end)) {
    if (inTable && !tableEnded) addGap(Gap.UnreadableRow);
    hasElision = followsElision = true;
    return;
  }
  if (beginsMarkup(load<u8>(start))) {
    start = stripMarkup(start, end);
    hasStrayLine = true;
  }
  if (start < end) {
    openLine(start, end);
    if (!(expectsErrorRow() && readErrorRow())) {
      if (isDigit(peek())) readNumberedLine(line);
      else readOtherLine(line);
    }
    if (inList && end - start > LONGEST_ROW) hasStrayLine = true;
    followsElision = false;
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
