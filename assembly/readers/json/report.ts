// Settles the facts of a JSON report that depend on more than one of its keys.
import { Cell, Flag, Gap, Identity, List, Part, Protocol, Text } from "../../abi";
import { addGap, cell, copyIdentity, gaps, knows, openLogs, raise, setCell, state } from "../../facts/capture";
import { settleFarm } from "../../facts/farm";
import { dropBlankHealthLog } from "../../facts/health_log";
import { lengthOf } from "../../facts/lists";
import { stateSctLimit } from "../../facts/sct";
import { beginStated, fitted, rowCount } from "../../facts/stated_rows";
import { setText, setWwnBytes, textLength, textStart } from "../../facts/texts";
import { OBSTACLES } from "../../normalise/finish";
import { clearScratch } from "../scratch";
import { at, lineEnd, openLine, seek, skipBlanks, skipPastPhrase, take } from "../text/cursor";
import { offerFarmText, setNvmeTestProgress, setScsiAssessment } from "../text/labelled_line";
import { clearLogRows, readSelfTestRow } from "../text/log_rows";
import { addWaitingTests, clearEntries } from "./entries";
import { Clue } from "./keys";
import {
  clearSlots,
  clearSpans,
  copyUnescaped,
  hasText,
  openAsLine,
  Slot,
  slot,
  Span,
  spanEnd,
  spanStart,
  textEnd,
  textOf,
} from "./slots";
import { skipSpace, skipString } from "./tokens";
import { clues } from "./values";

const NVME: u32 = 0x656d766e, SCSI: u32 = 0x69736373;
const LAST_SECOND: f64 = 221845392000;
/** The bit of smartctl's exit status that says that the self-test log holds a failure. */
const FAILED_SELF_TEST = 128;

/** Forgets the previous report. */
export function beginReport(): void {
  beginStated();
  openLogs();
  clearSlots(Slot.Major, Slot.Id);
  clearSpans(Span.Model);
  clearScratch();
  clearEntries();
}

function firstOf(span: Span, other: Span): Span {
  return hasText(span) ? span : other;
}

function copyText(which: Text, span: Span): void {
  const start = textOf(span);
  setText(which, start, textEnd);
}

function copyFarmText(which: Text, span: Span): void {
  const start = textOf(span);
  offerFarmText(which, start, textEnd);
}

function protocolOf(): f64 {
  const stated = hasText(Span.Protocol) ? load<u32>(spanStart(Span.Protocol), 1) | 0x20202020 : 0;
  if (clues & Clue.Nvme || stated == NVME) return Protocol.Nvme;
  if (!(clues & Clue.Ata) && (stated == SCSI || clues & Clue.Scsi)) return Protocol.Scsi;
  if (!stated && hasText(Span.FarmInterface)) {
    return load<u8>(spanStart(Span.FarmInterface), 3) == 0x53 ? Protocol.Scsi : Protocol.Ata;
  }
  return stated || hasText(Span.Model) ? Protocol.Ata : NaN;
}

const WWN: usize = memory.data(8, 8);

function settleWwn(): void {
  const naa = slot(Slot.Naa), oui = slot(Slot.Oui), id = slot(Slot.WwnId);
  if (!(min(naa, min(oui, id)) >= 0 && naa < 16 && oui < 0x1000000 && id < 68719476736.0)) {
    return copyText(Text.Wwn, Span.UnitId);
  }
  store<u64>(WWN, bswap(<u64> naa << 60 | <u64> oui << 36 | <u64> id));
  setWwnBytes(WWN);
}

/** Copies what follows a label in smartd's string, up to a comma. */
function copyInfo(which: Text, label: string, start: usize): void {
  seek(start);
  if (!skipPastPhrase(label)) return;
  const value = at, comma = skipPastPhrase(",");
  setText(which, value, comma ? comma : lineEnd);
}

/** Reads `MODEL, S/N:…, WWN:5-0014ee-2b1a2c3d4, FW:…`, or `[VENDOR PRODUCT REVISION], lu id: 0x…, S/N: …` for SCSI. */
function readDeviceInfo(): void {
  openAsLine(Span.DeviceInfo);
  const start = at;
  copyInfo(Text.Serial, "S/N:", start);
  copyInfo(Text.Firmware, "FW:", start);
  copyInfo(Text.Wwn, "WWN:", start);
  copyInfo(Text.Wwn, "lu id:", start);
  seek(start);
  if (!take("[")) return copyInfo(Text.Model, "", start);
  // These are INQUIRY's fields, each padded to its width and followed by a space.
  const bracket = skipPastPhrase("]");
  if (bracket < start + 27) return setText(Text.Model, start + 1, bracket);
  const product = copyIdentity(Identity.Model, Identity.Serial, start + 1, start + 9) + 1;
  copyIdentity(product, Identity.Serial, start + 10, start + 26);
  setText(Text.Firmware, start + 27, bracket);
}

const MAX_NAME: usize = 128;
const TYPED_NAME: usize = memory.data(2 * <i32> MAX_NAME + 8);

/** A RAID controller's drives share a name, so each is told by its type, as in `/dev/bus/0@megaraid,3`. */
function settleDevice(): void {
  copyText(Text.Device, Span.Device);
  const name = textStart(Text.Device), nameLength = textLength(Text.Device);
  const type = textOf(Span.DeviceType), typeLength = textEnd - type;
  let comma = type;
  while (comma < textEnd && load<u8>(comma) != 0x2c) comma++;
  if (comma == textEnd || !name || nameLength > MAX_NAME || typeLength > MAX_NAME) return;
  memory.copy(TYPED_NAME, name, nameLength);
  store<u8>(TYPED_NAME + nameLength, 0x40);
  memory.copy(TYPED_NAME + nameLength + 1, type, typeLength);
  setText(Text.Device, TYPED_NAME, TYPED_NAME + nameLength + 1 + typeLength);
}

function settleIdentity(): void {
  if (hasText(Span.DeviceInfo) && !hasText(Span.Model)) readDeviceInfo();
  copyText(Text.Model, firstOf(Span.ScsiModel, firstOf(Span.Model, Span.Product)));
  copyText(Text.Serial, Span.Serial);
  copyText(Text.Firmware, firstOf(Span.Firmware, Span.Revision));
  settleWwn();
  copyText(Text.Host, Span.Host);
  settleDevice();
  const capacity = slot(Slot.NvmeCapacity) > 0 ? slot(Slot.NvmeCapacity) : slot(Slot.UserCapacity);
  if (capacity > 0) setCell(Cell.Capacity, capacity);
  // A number too large for seconds has been turned into milliseconds on its way.
  const seconds = slot(Slot.Seconds) < LAST_SECOND ? slot(Slot.Seconds) : slot(Slot.Seconds) / 1000;
  if (seconds >= 0 && seconds < LAST_SECOND) setCell(Cell.Time, floor(seconds) * 1000);
  if (!knows(Cell.FarmHours)) return;
  settleFarm();
  copyFarmText(Text.Model, Span.FarmModel);
  copyFarmText(Text.Serial, Span.FarmSerial);
  copyFarmText(Text.Firmware, Span.FarmFirmware);
  copyFarmText(Text.Wwn, Span.FarmWwn);
  if (!knows(Cell.Rotation)) setCell(Cell.Rotation, slot(Slot.FarmRotation));
}

function settleSupport(): void {
  if (slot(Slot.SmartAvailable) == 0) {
    setCell(Cell.SmartSupported, 0);
    addGap(Gap.SmartUnsupported);
  }
  state(Cell.SmartEnabled, slot(Slot.SmartEnabled));
  if (slot(Slot.SmartEnabled) == 0) addGap(Gap.SmartDisabled);
}

function keepIfByte(which: Cell): void {
  if (fitted(cell(which)) < 0) setCell(which, NaN);
}

function settleAta(): void {
  if (slot(Slot.GeneralPurposeLog) == 1) setCell(Cell.GeneralPurposeLog, 1);
  state(Cell.ErrorCount, slot(Slot.SummaryErrorCount));
  state(Cell.ErrorCount, slot(Slot.ExtendedErrorCount));
  stateSctLimit(slot(Slot.SctLimit));
  keepIfByte(Cell.SelfTestByte);
  keepIfByte(Cell.OfflineByte);
  keepIfByte(Cell.OfflineCapabilities);
  keepIfByte(Cell.ErrorLogCapabilities);
}

/** Reads the self-tests among the lines of text that `--json=o` keeps. */
function readPrintedTests(): void {
  clearLogRows();
  for (let line = skipSpace(spanStart(Span.Output) + 1); line < spanEnd(Span.Output) && load<u8>(line) == 0x22;) {
    const end = skipString(line);
    if (!end) return;
    if (load<u8>(line, 1) == 0x23) {
      const row = copyUnescaped(line + 2, end - 1);
      openLine(row, textEnd);
      skipBlanks();
      readSelfTestRow(1);
    }
    line = skipSpace(skipSpace(end) + 1);
  }
}

function settleScsi(): void {
  if (slot(Slot.Passed) >= 0) setScsiAssessment(slot(Slot.Passed) != 0);
  if (slot(Slot.Passed) == 0) copyText(Text.FailureReason, Span.FailureReason);
  state(Cell.LogTemperature, slot(Slot.Temperature) > 0 ? slot(Slot.Temperature) : slot(Slot.EnvironmentTemperature));
  state(Cell.LogHours, slot(Slot.Hours));
  // 7.0 and 7.1 give the list's length in bytes. A defect takes 8 of them, or 4 in the short format.
  const length = cell(Cell.GrownDefects);
  if (slot(Slot.Major) == 7 && slot(Slot.Minor) < 2) state(Cell.GrownDefects, ceil(length / (length % 8 ? 4 : 8)));

  // Up to 7.2 there are no keys for the self-test log.
  addWaitingTests();
  if (lengthOf(List.SelfTests) == 0 && spanStart(Span.Output) && load<u8>(spanStart(Span.Output)) == 0x5b) {
    readPrintedTests();
  }
  const status = fitted(slot(Slot.ExitStatus));
  if (status >= 0 && slot(Slot.Major) == 7 && slot(Slot.Minor) < 3) setCell(Cell.Parts, Part.SelfTestLog);
  if (lengthOf(List.SelfTests) == 0 && status > 0 && status & FAILED_SELF_TEST) raise(Flag.SelfTestFailed);
}

/** Whether the object that was read last says anything of a drive. */
export function hasContent(): bool {
  return rowCount > 0 || slot(Slot.Passed) >= 0 || (gaps & (OBSTACLES | Gap.UnreadableRow | Gap.ReadRefused)) != 0 ||
    (clues & (Clue.Nvme | Clue.Scsi)) != 0 || hasText(Span.Model) || hasText(Span.Product) || knows(Cell.FarmHours) ||
    slot(Slot.SmartAvailable) == 0 || slot(Slot.SmartEnabled) == 0 ||
    (slot(Slot.ExitStatus) >= 8 && (lengthOf(List.SelfTests) | lengthOf(List.Errors)) > 0);
}

/** Whether a run that says nothing of a drive went well, and so was asked for something else. */
export function wentWell(): bool {
  return slot(Slot.ExitStatus) == 0;
}

/** Whether the object that was read last has an error of a collector's in it. */
export function hasError(): bool {
  const first = spanStart(Span.Error) ? load<u8>(spanStart(Span.Error)) : 0;
  return first == 0x22
    ? hasText(Span.Error)
    : first == 0x74 || (first == 0x7b && spanEnd(Span.Error) - spanStart(Span.Error) > 2);
}

/** Settles the report that was read last. */
export function settleReport(): void {
  const protocol = protocolOf();
  setCell(Cell.Protocol, protocol);
  settleIdentity();
  settleSupport();
  // smartd counts only the failures that no later extended test has outdated.
  if (slot(Slot.FailedSelfTests) > 0) raise(Flag.SelfTestFailed);
  // JSON has a table whole or not at all, and a SCSI drive's temperature comes with its log pages.
  const hasData = protocol == Protocol.Scsi
    ? slot(Slot.Temperature) >= 0 || slot(Slot.EnvironmentTemperature) >= 0
    : rowCount > 0;
  if (hasData && slot(Slot.Passed) >= 0 && (hasText(Span.Model) || hasText(Span.Product))) raise(Flag.Whole);
  if (protocol == Protocol.Scsi) return settleScsi();
  if (slot(Slot.Passed) >= 0) raise(slot(Slot.Passed) ? Flag.SaysPassed : Flag.SaysFailed);
  if (protocol == Protocol.Nvme) setNvmeTestProgress(slot(Slot.TestProgress));
  else settleAta();
  dropBlankHealthLog();
}
