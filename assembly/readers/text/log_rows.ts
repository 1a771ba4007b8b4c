// The rows of the printed self-test logs and Device Statistics.
import { Cell, Protocol } from "../../abi";
import { cell, detailed } from "../../facts/capture";
import { addSelfTest, addStatistic, DEFAULT_TEST, OTHER_ROUTINE } from "../../facts/lists";
import { metricOfStatistic, RATED_CELSIUS } from "../../normalise/logged";
import {
  afterBlanks,
  at,
  atEnd,
  isDigit,
  peek,
  readCode,
  readHex,
  readInteger,
  readNumber,
  skipBlanks,
  skipWord,
  takePhrase,
} from "./cursor";

/** Stands for a way of ending that ATA has no code for. */
export const UNKNOWN_STATUS = 9;

let nextTestNumber: i64 = 0;

/** Forgets the previous report's self-test log. */
export function clearLogRows(): void {
  nextTestNumber = 0;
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
export function readSelfTestRow(first: i64): void {
  // A report may print both self-test logs. The numbers then start again, and the first log is enough.
  if (readInteger() != nextTestNumber + first) return;
  nextTestNumber++;
  skipBlanks();
  const routine = readRoutine();
  const status = readStatus();
  while (!atEnd() && !isDigit(peek()) && !(peek() == 0x2d && load<u8>(at, 1) <= 0x20)) skipWord();
  const protocol = cell(Cell.Protocol);
  // Before the hours, ATA has the percentage left and SCSI the failed segment.
  const before = protocol == Protocol.Nvme ? NaN : readColumn();
  const hours = readColumn();
  addSelfTest(0, routine, status, protocol == Protocol.Scsi ? NaN : before, hours, readColumn());
}

/** Whether a row that begins with `0x` has a second such word, which the directory and the Phy counters have not. */
// @inline
export function hasOffset(row: usize): bool {
  return load<u16>(inline.always(afterBlanks(row + 4))) == 0x7830;
}

/** Reads `0x01  0x018  6  641378333732  ---  Logical Sectors Written`. Before 6.5, the page was in decimal. */
export function readStatisticRow(): void {
  if (load<u8>(at, 1) == 0x78 && !hasOffset(at)) return;
  const page = readCode();
  skipBlanks();
  const offset = readHex();
  if (!(page >= 1 && page <= 255) || <u64> offset > 0x1f8) return;
  if (
    !detailed && metricOfStatistic(<i32> page, <i32> offset) < 0 && (<i32> page << 12 | <i32> offset) != RATED_CELSIUS
  ) return;
  skipBlanks();
  skipWord();
  const value = readNumber();
  // With nothing after it, the number may have been cut.
  if (isNaN(value) || atEnd()) return;
  skipBlanks();
  addStatistic(page, <f64> offset, value, peek() == 0x4e || peek() == 0x7e); // N, or ~ before 6.5
}
