// The lines of a report that each state one fact.
import { Cell, Counter, FieldCount, Flag, Gap, Identity, Protocol, Text } from "../../abi";
import { addGap, copyIdentity, IDENTITY, knows, raise, setCell, state } from "../../facts/capture";
import { addToSum } from "../../facts/farm";
import { stateSctLimit } from "../../facts/sct";
import { setText } from "../../facts/texts";
import { decimalEnd, readDecimal } from "../decimal";
import {
  afterBlanks,
  afterWord,
  at,
  atEnd,
  isDigit,
  lineEnd,
  openLine,
  peek,
  readCode,
  readGrouped,
  readNumber,
  seek,
  skipBlanks,
  skipPast,
  skipPastPhrase,
  take,
  takePhrase,
} from "./cursor";
import { beginCommands, beginRegisters, readErrorHeading } from "./error_log";
import { labelTarget, takeLabel } from "./label_index";
import { Line } from "./labels";
import { readLocalTime } from "./local_time";
import { find } from "./look_ahead";

const TEST_RUNNING = 0xf0;

/** Reads the code in `(0x82)` or `(   0)`. */
function readBracketed(): f64 {
  if (!take("(")) return NaN;
  skipBlanks();
  const code = readCode();
  return take(")") && code >= 0 && code <= 255 ? code : NaN;
}

function readProduct(): void {
  let start = <i32> Identity.Serial;
  while (start > 0 && load<u8>(IDENTITY + start - 1) == 0x20) start--;
  copyIdentity(min(start ? start + 1 : 0, Identity.Serial), Identity.Serial, at, lineEnd);
}

/** Reads `SEAGATE  ST3146707LC  Version: D111`, which is how smartctl 5.40 and earlier name a SCSI drive. */
export function readOldScsiDevice(): void {
  const vendor = at, end = lineEnd;
  const version = skipPastPhrase("Version:");
  setText(Text.Firmware, at, end);
  setText(Text.Model, vendor, afterWord(vendor));
  openLine(afterBlanks(afterWord(vendor)), version);
  if (at < version) readProduct();
}

/** Reads `ada0 drive (Western Digital Red: WD-1234) ##########`, which heads each drive in TrueNAS's report mails. */
export function readTrueNasHeading(): void {
  setText(Text.Device, at, afterWord(at));
  let serial: usize = 0;
  while (skipPast(":")) serial = at;
  let end = lineEnd;
  while (end > serial && serial && load<u8>(end) != 0x29) end--;
  if (serial) setText(Text.Serial, serial, end);
}

/** Takes smartctl's warning about a model, which runs from the cursor to `end`. */
export function readToolWarning(end: usize): void {
  // Its other warnings are of a whole family, or say that a drive may be affected.
  const isAffected = find("VERSION IS AFFECTED", at, end) != 0;
  if (isAffected) raise(Flag.FirmwareAffected);
  setText(isAffected ? Text.ToolAlarm : Text.ToolWarning, at, end);
}

function readCapacity(): void {
  const bytes = readGrouped();
  if (bytes > 0) setCell(Cell.Capacity, bytes);
}

function readSmartSupport(): void {
  if (takePhrase("Available")) {
    setCell(Cell.SmartSupported, 1);
  } else if (takePhrase("Enabled")) {
    setCell(Cell.SmartEnabled, 1);
  } else if (takePhrase("Disabled")) {
    setCell(Cell.SmartEnabled, 0);
    addGap(Gap.SmartDisabled);
  } else if (takePhrase("Unavailable")) {
    setCell(Cell.SmartSupported, 0);
    addGap(Gap.SmartUnsupported);
  }
}

/** Takes how much of an NVMe self-test is done, in the form of ATA's status byte. */
export function setNvmeTestProgress(done: f64): void {
  if (done >= 0 && done <= 100) setCell(Cell.SelfTestByte, TEST_RUNNING + min<f64>(9, ceil((100 - done) / 10)));
}

/** Takes a SCSI drive's SMART status. */
export function setScsiAssessment(isGood: bool): void {
  setCell(Cell.Protocol, Protocol.Scsi);
  raise(Flag.HasHealthLog | (isGood ? Flag.SaysPassed : Flag.SaysFailed));
}

function readScsiAssessment(): void {
  if (takePhrase("OK")) return setScsiAssessment(true);
  // Anything but OK is the name of a predicted failure, and none of those is a single letter.
  if (lineEnd - at <= 1) return;
  setScsiAssessment(false);
  const start = at;
  setText(Text.FailureReason, start, skipPast("[") ? at - 1 : lineEnd);
}

/** With no unit after it, the number may have been cut. */
function readCelsius(target: Cell): void {
  const celsius = readNumber();
  if (!atEnd()) state(target, celsius);
}

function readSensor(): void {
  const sensor = readNumber();
  if (sensor >= 1 && sensor <= FieldCount.Sensors && skipPast(":")) readCelsius(Cell.Sensors + <i32> sensor - 1);
}

/** Reads a row of SCSI's error counter log, if it has all of its columns. */
export function readErrorCounters(first: Cell): void {
  for (let column = 0; column <= Counter.Uncorrected; column++) {
    state(first + column, readDecimal(at, true));
    seek(decimalEnd);
    skipBlanks();
  }
  if (knows(first + Counter.Uncorrected)) return;
  for (let column = 0; column < Counter.Uncorrected; column++) setCell(first + column, NaN);
}

/** FARM names the drive too, less exactly. That stands only where nothing else does. */
export function offerFarmText(which: Text, start: usize, end: usize): void {
  const offset = which == Text.Model
    ? Identity.Model
    : which == Text.Serial
    ? Identity.Serial
    : which == Text.Firmware
    ? Identity.Firmware
    : Identity.Wwn;
  if (load<u8>(IDENTITY + offset) == 0x20) setText(which, start, end);
}

function readTargeted(kind: Line, target: i32): void {
  switch (kind) {
    case Line.Gap:
      return addGap(target);
    case Line.Text:
      return setText(target, at, lineEnd);
    case Line.Number:
      return state(target, readNumber());
    case Line.FirstNumber:
      return state(target, knows(target) ? NaN : readNumber());
    case Line.Count:
    case Line.NvmeErrorCount:
      return state(target, readGrouped());
    case Line.Celsius:
      return readCelsius(target);
    case Line.Percent: {
      const percent = readNumber();
      return state(target, take("%") ? percent : NaN);
    }
    case Line.Code:
      return state(target, readCode());
    case Line.BracketedCode:
      return state(target, readBracketed());
    case Line.FarmSum:
      return addToSum(target, readNumber());
    case Line.FarmHeadSum:
      if (isDigit(peek()) && skipPast(":")) addToSum(target, readNumber());
      return;
    case Line.FarmText:
      return offerFarmText(target, at, lineEnd);
  }
}

/** Reads the rest of a line whose label, of the given kind, has just been taken. */
export function readLabelled(kind: Line): void {
  switch (kind) {
    case Line.ScsiProduct:
      return readProduct();
    case Line.Capacity:
      return readCapacity();
    case Line.NamespaceSize:
      if (!knows(Cell.Capacity)) readCapacity();
      return;
    case Line.Rotation:
      return setCell(Cell.Rotation, takePhrase("Solid") ? 0 : readNumber());
    case Line.LocalTime:
      return readLocalTime();
    case Line.SmartSupport:
    case Line.OldScsiSupport:
      return readSmartSupport();
    case Line.Asleep:
      // smartctl says SLEEP of any drive that fails to tell its power mode.
      if (takePhrase("SLEEP")) addGap(Gap.PowerModeFailed);
      else if (takePhrase("STANDBY") || takePhrase("IDLE") || takePhrase("LOW POWER")) addGap(Gap.Asleep);
      return;
    case Line.Assessment:
      return raise(takePhrase("PASSED") ? Flag.SaysPassed : takePhrase("FAILED") ? Flag.SaysFailed : 0);
    case Line.ScsiAssessment:
      return readScsiAssessment();
    case Line.GeneralPurposeLog:
      return setCell(Cell.GeneralPurposeLog, 1);
    case Line.NoErrors:
      if (!knows(Cell.ErrorCount)) state(Cell.ErrorCount, 0);
      return;
    case Line.Sensor:
      return readSensor();
    case Line.NvmeSelfTestStatus:
      if (!takePhrase("No self-test") && skipPast("(")) setNvmeTestProgress(readNumber());
      return;
    case Line.FarmInterface:
      if (!knows(Cell.Protocol)) setCell(Cell.Protocol, takePhrase("SAS") ? Protocol.Scsi : Protocol.Ata);
      return;
    case Line.FarmTemperature:
      return state(Cell.FarmTemperature, readDecimal(at, false));
    case Line.SctLimit:
      return stateSctLimit(readNumber());
    case Line.ErrorHeading:
      return readErrorHeading();
    case Line.ErrorRegisters:
      return beginRegisters();
    case Line.ErrorCommands:
      return beginCommands();
    default:
      return readTargeted(kind, labelTarget);
  }
}

/** Reads one of smartctl's complaints, which its JSON holds in the same words as its text. It must end in a line feed. */
export function readComplaint(start: usize, end: usize): void {
  openLine(start, end);
  if (peek() == 0x2f) skipPast(":"); // /dev/sdc: Unknown USB bridge
  const kind = takeLabel(false);
  if (kind == Line.Gap || kind == Line.Asleep) readLabelled(kind);
}
