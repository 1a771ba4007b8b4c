// Works back from the many ways that smartctl prints a raw value to the bytes that each determines.
import { Form, Printed } from "../../abi";
import { ALL_SIX, RAW_LIMIT, setForm, setRaw } from "../../facts/stated_rows";
import {
  at,
  isDigit,
  isLetter,
  lineEnd,
  peek,
  readHex,
  readInteger,
  readNumber,
  skipBlanks,
  skipPast,
  take,
  takePhrase,
} from "./cursor";

let note: usize = 0;
let listBits: i64 = 0;
let listUnion: i64 = 0;

function stateTemperature(celsius: f64, lowest: f64, highest: f64): void {
  setForm(note, Form.Temperature, celsius);
  store<f64>(note, lowest, Printed.Min);
  store<f64>(note, highest, Printed.Max);
}

/** Reads up to five numbers and joins them, most significant first: as words if there are two, else as bytes. */
function readList(): i32 {
  let bytes: i64 = 0, words: i64 = 0, count = 0;
  listUnion = 0;
  for (; count < 5 && isDigit(peek()); count++) {
    const part = readInteger();
    bytes = bytes << 8 | part;
    words = words << 16 | part;
    listUnion |= part;
    skipBlanks();
  }
  listBits = count == 2 ? words : bytes;
  return <u64> listUnion >> (count == 2 ? 16 : 8) ? 0 : count;
}

/** Takes a number that stands alone, or before a remark that begins after `end`. */
function readPlain(number: i64, end: usize): bool {
  if (number < RAW_LIMIT) setRaw(number, ALL_SIX);
  store<usize>(note, end, Printed.TextEnd);
  return true;
}

/** `26 (Min/Max 11/42)`, `415 (Average 31345)`, or the lowest part with the higher ones listed. */
function readBracket(lead: i64, end: usize): bool {
  if (takePhrase("Min/Max") || takePhrase("Lifetime Min/Max")) {
    const lowest = readNumber();
    stateTemperature(<f64> lead, lowest, take("/") ? readNumber() : NaN);
    setRaw(lead & 0xff, 0x01);
  } else if (takePhrase("Average")) {
    const average = readInteger();
    if (<u64> (lead | average) <= 0xffff) setRaw(average << 16 | lead, 0x0f);
  } else if (isLetter(peek()) && lead >= 0) {
    // The bracket may be the start of `(Lifetime Min/Max`, wrapped after its first word.
    return skipPast(")") && readPlain(lead, end);
  } else {
    const count = readList();
    const leadBits: i64 = count == 2 ? 16 : count == 3 ? 24 : 8;
    const fits = (count == 2 || count == 3 || count == 5) && <u64> lead >> leadBits == 0;
    if (!fits || !take(")")) return false;
    setRaw(listBits << leadBits | lead, ALL_SIX);
    return true;
  }
  return skipPast(")");
}

/** `34244h+11m` (minutes or half-minutes), `2h+17m+16s` (seconds) or `22696h+00m+00.000s` (hours, then milliseconds). */
function readDuration(hours: i64): void {
  const minutes = readInteger();
  if (minutes < 0 || hours > 0xffffffff || !take("m")) return;
  const seconds = take("+") ? readInteger() : -1;
  setForm(note, Form.Duration, <f64> (hours * 3600 + minutes * 60 + max<i64>(seconds, 0)));
  if (seconds < 0) return;
  if (take(".")) {
    const milliseconds = readInteger();
    if (milliseconds >= 0) setRaw((minutes * 60000 + seconds * 1000 + milliseconds) << 32 | hours, ALL_SIX);
  } else {
    setRaw(hours * 3600 + minutes * 60 + seconds, ALL_SIX);
  }
}

/** `a/b` splits the bytes 24 to 24 or 24 to 32, and the text does not say which. */
function readRatio(id: i32, high: i64): void {
  const low = readInteger();
  if (<u64> low > 0xffffffff) return;
  // For 170 smartctl prints the top and the bottom word, and leaves out the middle one.
  if (id == 170) setRaw(high << 32 | low & 0xffff, (high | low) <= 0xffff ? 0x33 : 0);
  else if (high == 0 || low > 0xffffff) setRaw(high << 32 | low, ALL_SIX);
  else setRaw(low, 0x07);
}

/** Whether what follows a number at the cursor could be part of it, as in `1,234` or `12k`. */
function goesOnWithNumber(): bool {
  return isLetter(peek()) || isDigit(load<u8>(at, 1));
}

function readSpelling(id: i32): bool {
  const start = at, hex = readHex();
  if (hex >= 0) setRaw(hex, ALL_SIX);
  if (at > start) return at > start + 2;
  const negative = take("-");
  const lead = readInteger(), end = at;
  // A number too long to keep is still a number.
  if (lead < 0) return end > start + 1;
  skipBlanks();
  if (take("(")) return readBracket(negative ? -lead : lead, end);
  if (negative) {
    stateTemperature(<f64> -lead, NaN, NaN);
    setRaw(-lead & 0xff, 0x01);
  } else if (at >= lineEnd || (at > end && !isDigit(peek()))) {
    return readPlain(lead, end);
  } else if (at > end) {
    const count = readList();
    const leadBits: i64 = count == 2 ? 16 : 8;
    if ((count != 2 && count != 5) || lead >> leadBits != 0) return false;
    setRaw(lead << (48 - leadBits) | listBits, ALL_SIX);
  } else if (take("/")) {
    if (!isDigit(peek())) return false;
    readRatio(id, lead);
  } else if (takePhrase("h+")) {
    readDuration(lead);
  } else if (peek() == 0x2e && isDigit(load<u8>(at, 1)) && !isDigit(load<u8>(at, 2))) {
    stateTemperature(<f64> lead + <f64> (load<u8>(at, 1) - 0x30) / 10, NaN, NaN);
  } else {
    return !goesOnWithNumber() && readPlain(lead, end);
  }
  return true;
}

/** Reads the raw value at the cursor into the last row, whose note is given. Returns false if it is none of smartctl's. */
export function readRawValue(id: i32, rowNote: usize): bool {
  note = rowNote;
  store<usize>(note, at, Printed.TextStart);
  store<usize>(note, lineEnd, Printed.TextEnd);
  return readSpelling(id);
}
