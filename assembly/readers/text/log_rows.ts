// The rows of the printed self-test logs and Device Statistics.
import { Cell, ERROR_BITS, List, Protocol, Size, TestField } from "../../abi";
import { cell, detailed } from "../../facts/capture";
import {
  addSelfTest,
  addStatistic,
  DEFAULT_TEST,
  dropLastEntry,
  entryAt,
  fieldOf,
  lengthOf,
  OTHER_ROUTINE,
} from "../../facts/lists";
import { metricOfStatistic, RATED_CELSIUS } from "../../normalise/logged";
import { isFailure } from "../../normalise/self_test";
import {
  afterBlanks,
  at,
  atEnd,
  isDigit,
  lineEnd,
  peek,
  readCode,
  readHex,
  readInteger,
  readNumber,
  seek,
  skipBlanks,
  skipWord,
  takePhrase,
} from "./cursor";
import { beginsMarkup, stripMarkup } from "./markup";

/** Stands for a way of ending that ATA has no code for. */
export const UNKNOWN_STATUS = 9;

/** How much of a self-test entry a line is. */
export enum TestRow {
  None,
  // It lacks its last columns, or its words are not known.
  Start,
  Whole,
}

/** Stands for the first number of a log whose entries have none. */
export const UNNUMBERED = -1;
const SPARE_ENTRY: usize = memory.data(Size.EntryFields * 8, 16);

/** How many of the rows that were read tell of a failed self-test. */
export let failedTestRows = 0;
/** How many of them are statistics of bad sectors or of wear. */
export let healthStatisticRows = 0;

let lastTestNumber: i64 = -1;
/** A report may print both self-test logs. The numbers then start again, and the first log is enough. */
let isSecondLog = false;
// What reading the last self-test changed.
let numberBefore: i64 = -1, wasAdded = false, wasFailure = false;

/** Forgets the previous report's rows. */
export function clearLogRows(): void {
  lastTestNumber = -1;
  isSecondLog = false;
  failedTestRows = healthStatisticRows = 0;
}

/** Reads the name of a test as the ATA subcommand that starts it. */
export function readRoutine(): i32 {
  const foreground = takePhrase("Foreground");
  if (!foreground) takePhrase("Background");
  let routine = OTHER_ROUTINE;
  if (takePhrase("Short")) routine = 1;
  else if (takePhrase("Extended") || takePhrase("Long")) routine = 2;
  else if (takePhrase("Conveyance")) routine = 3;
  else if (takePhrase("Selective")) routine = 4;
  else if (takePhrase("Offline")) return 0;
  else if (takePhrase("Default")) return DEFAULT_TEST;
  else if (takePhrase("Abort offline test")) return OTHER_ROUTINE;
  else {
    skipWord();
    if (peek() == 0x28) skipWord();
    return OTHER_ROUTINE;
  }
  takePhrase("offline");
  return takePhrase("captive") || foreground ? routine | 0x80 : routine;
}

/** Reads how a test ended as ATA's status code. NVMe's and SCSI's wordings map onto the same codes. */
export function readStatus(): i32 {
  if (takePhrase("Completed:")) {
    if (takePhrase("electrical")) return 5;
    if (takePhrase("servo")) return 6;
    if (takePhrase("read")) return 7;
    return takePhrase("handling") ? 8 : 4;
  }
  if (takePhrase("Completed,") || takePhrase("Failed")) return 4;
  if (takePhrase("Completed")) return 0;
  if (takePhrase("Aborted")) return 1;
  if (takePhrase("Interrupted")) return 2;
  if (takePhrase("Fatal") || takePhrase("Unknown error")) return 3;
  return takePhrase("Self-test routine") || takePhrase("Self test in") ? 15 : UNKNOWN_STATUS;
}

function readColumn(): f64 {
  const value = readCode();
  skipWord();
  return value;
}

/** Reads a self-test entry from its number on. `first` is the newest entry's number. */
export function readSelfTestRow(first: i32): TestRow {
  const number = first == UNNUMBERED ? lastTestNumber + 1 : readInteger();
  if (number < 0) return TestRow.None;
  skipBlanks();
  const routine = readRoutine();
  const status = readStatus();
  // People leave out the dull rows, so a known test need not have the next number. Any other such entry is debris.
  const isDebris = routine == OTHER_ROUTINE && number != max(lastTestNumber + 1, first);
  if (isDebris && status == UNKNOWN_STATUS) return TestRow.None;
  numberBefore = lastTestNumber;
  if (!isDebris) {
    if (number <= lastTestNumber) isSecondLog = true;
    lastTestNumber = number;
  }
  while (!atEnd() && !isDigit(peek()) && !(peek() == 0x2d && load<u8>(at, 1) <= 0x20)) skipWord();
  const protocol = cell(Cell.Protocol);
  // Before the hours, ATA has the percentage left and SCSI the failed segment.
  const before = protocol == Protocol.Nvme ? NaN : readColumn();
  const hours = readColumn(), hasAllColumns = !atEnd();
  wasAdded = !isSecondLog && !isDebris && lengthOf(List.SelfTests) < Size.ListEntries;
  wasFailure = isFailure(status);
  failedTestRows += <i32> wasFailure;
  if (wasAdded) addSelfTest(0, routine, status, protocol == Protocol.Scsi ? NaN : before, hours, readColumn());
  return hasAllColumns && status != UNKNOWN_STATUS ? TestRow.Whole : TestRow.Start;
}

/** Whether the ATA self-test that was just read has a column too many, as when a line's end has split its hours. */
export function hasColumnToSpare(): bool {
  return wasAdded && cell(Cell.Protocol) == Protocol.Ata && !atEnd() && (isDigit(peek()) || peek() == 0x2d);
}

/** Takes back the self-test that was read last, so that it can be read again. */
export function dropLastSelfTest(): void {
  if (wasAdded) dropLastEntry(List.SelfTests);
  failedTestRows -= <i32> wasFailure;
  lastTestNumber = numberBefore;
  wasAdded = wasFailure = false;
}

/** Puts the newer of two self-tests first. TrueNAS's report gives the last extended one, and then the last short one. */
export function orderTwoSelfTests(): void {
  const first = entryAt(List.SelfTests, 0), second = entryAt(List.SelfTests, 1), size = second - first;
  if (lengthOf(List.SelfTests) != 2 || !(fieldOf(second, TestField.Hours) > fieldOf(first, TestField.Hours))) return;
  memory.copy(SPARE_ENTRY, first, size);
  memory.copy(first, second, size);
  memory.copy(second, SPARE_ENTRY, size);
}

/** Whether a row that begins with `0x` has a second such word, which the directory and the Phy counters have not. */
// @inline
function hasOffset(row: usize): bool {
  return load<u16>(inline.always(afterBlanks(row + 4))) == 0x7830;
}

/** Reads `0x01  0x018  6  641378333732  ---  Logical Sectors Written`. Before 6.5, the page was in decimal. */
export function readStatisticRow(): void {
  if (load<u8>(at, 1) == 0x78 && !hasOffset(at)) return;
  const page = readCode();
  skipBlanks();
  const offset = readHex();
  if (!(page >= 1 && page <= 255) || <u64> offset > 0x1f8) return;
  const metric = metricOfStatistic(<i32> page, <i32> offset);
  if (!detailed && metric < 0 && (<i32> page << 12 | <i32> offset) != RATED_CELSIUS) return;
  skipBlanks();
  skipWord();
  if (beginsMarkup(peek())) seek(stripMarkup(at, lineEnd));
  // A dash stands for a value that the drive marks as not valid.
  const isValue = isDigit(peek()) || peek() == 0x2d;
  if (isValue && metric >= 0 && (metric == Cell.LifeRemaining || ERROR_BITS >> metric & 1)) healthStatisticRows++;
  const value = readNumber();
  // With nothing after it, the number may have been cut.
  if (isNaN(value) || atEnd()) return;
  skipBlanks();
  addStatistic(page, <f64> offset, value, peek() == 0x4e || peek() == 0x7e); // N, or ~ before 6.5
}
