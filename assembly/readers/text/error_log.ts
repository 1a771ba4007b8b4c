// The entries of a printed ATA error log: a heading, a row of registers, and a row for each command that led up to it.
import { ErrorField, Gap, List } from "../../abi";
import { addGap, detailed } from "../../facts/capture";
import { addCommand, addError, lengthOf, setField } from "../../facts/lists";
import {
  afterBlanks,
  at,
  hexDigit,
  readInteger,
  readNumber,
  seek,
  skipBlanks,
  skipPast,
  take,
  takePhrase,
} from "./cursor";

enum Rows {
  None,
  Registers,
  Commands,
}

/** The bytes of the row being read. */
const BYTES: usize = memory.data(16);

let expected = Rows.None;
let isExtended = false;
let number: f64 = NaN, hours: f64 = NaN;
let entry: usize = 0;

/** Forgets the previous report's log. */
export function clearErrorLog(): void {
  expected = Rows.None;
  hours = NaN;
  entry = 0;
}

/** Reads `21 [0] occurred at disk power-on lifetime: 20455 hours`. Only the extended log has the bracket. */
export function readErrorHeading(): void {
  const heading = readNumber();
  if (isNaN(heading)) return clearErrorLog();
  // The previous error's registers were never read.
  if (isInsideError()) addGap(Gap.UnreadData);
  clearErrorLog();
  number = heading;
  skipBlanks();
  isExtended = take("[") && skipPast("]");
  if (takePhrase("occurred") && skipPast(":")) hours = readNumber();
}

/** Notes the heading of an error's registers. */
export function beginRegisters(): void {
  if (!isNaN(hours)) expected = Rows.Registers;
}

/** Notes the heading of an error's commands, which only a Report shows. */
export function beginCommands(): void {
  if (entry) expected = Rows.Commands;
}

/** Reads `count` bytes in hex, where `--` holds a byte's place. Returns false, and stays put, if they are not there. */
function readBytes(count: usize): bool {
  let from = at;
  for (let index: usize = 0; index < count; index++) {
    const byte = index > 0 && load<u16>(from) == 0x2d2d ? 0 : hexDigit(from) << 4 | hexDigit(from + 1);
    if (byte < 0 || load<u8>(from, 2) > 0x20) return false;
    store<u8>(BYTES + index, <u8> byte);
    from = afterBlanks(from + 2);
  }
  seek(from);
  return true;
}

/** The number in `count` of the row's bytes, most significant first. */
function bytesFrom(first: usize, count: usize): f64 {
  let value: f64 = 0;
  for (let index = first; index < first + count; index++) value = value * 256 + <f64> load<u8>(BYTES + index);
  return value;
}

/** The short logs print the LBA from its lowest byte up, and its top four bits in the device register. */
function shortLba(): f64 {
  return <f64> (load<u32>(BYTES, 3) & 0x0fffffff);
}

/** Reads `1d+02:03:04.567` or `02:03:04.567` as milliseconds; NaN if it is masked. */
function readUptime(): f64 {
  let hour = readInteger();
  if (take("d") && take("+")) hour = hour * 24 + readInteger();
  const minute = take(":") ? readInteger() : -1;
  const second = take(":") ? readInteger() : -1;
  const thousandths = take(".") ? readInteger() : -1;
  return (hour | minute | second | thousandths) < 0
    ? NaN
    : <f64> (((hour * 60 + minute) * 60 + second) * 1000 + thousandths);
}

function addCommandRow(): void {
  const milliseconds = readUptime();
  if (isNaN(milliseconds)) return;
  if (isExtended) addCommand(bytesFrom(0, 1), bytesFrom(1, 2), bytesFrom(3, 2), bytesFrom(5, 6), milliseconds);
  else addCommand(bytesFrom(0, 1), bytesFrom(1, 1), bytesFrom(2, 1), shortLba(), milliseconds);
  setField(entry, ErrorField.CommandsEnd, lengthOf(List.Commands));
}

/** Whether an error has had its heading, and not its registers. */
export function isInsideError(): bool {
  return !isNaN(hours) && !entry;
}

/** Whether a heading has announced rows. */
export function expectsErrorRow(): bool {
  return expected != Rows.None;
}

/** Reads the line at the cursor if it is such a row. */
export function readErrorRow(): bool {
  if (!readBytes(isExtended ? 13 : expected == Rows.Registers ? 7 : 8)) {
    // Rules and blank lines may stand between a heading and its rows.
    if (load<u8>(at) > 0x20 && load<u8>(at) != 0x2d) expected = Rows.None;
    return false;
  }
  if (expected == Rows.Commands) {
    if (detailed) addCommandRow();
    return true;
  }
  const lba = isExtended ? bytesFrom(5, 6) : shortLba();
  entry = addError(isExtended ? 0 : 1, number, hours, bytesFrom(0, 1), bytesFrom(isExtended ? 2 : 1, 1), lba);
  expected = Rows.None;
  return true;
}
