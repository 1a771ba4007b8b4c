// Reads the rows of a Drive Stats table: a drive on a day. The host has read the header, and gives each column's role.
import { Cell, Fault, Form, Protocol, Role, Sign, Size, Text } from "../../abi";
import { raise, setCell } from "../../facts/capture";
import { beginStated, setForm, stateRow } from "../../facts/stated_rows";
import { setText } from "../../facts/texts";
import { noteFault } from "../../host";
import { finishStated } from "../../normalise/finish";
import { decimalEnd, isRounded, readDecimal } from "../decimal";
import { clearScratch } from "../scratch";
import { isDigit } from "../text/cursor";
import {
  cellEnd,
  cellIs,
  cellStart,
  endsRow,
  findCell,
  GARBLED,
  isCellEmpty,
  lostDigits,
  mendCell,
  numberInCell,
  separateBy,
  separator,
} from "./cells";
import { readDate } from "./date";

/** For each column, its `Role` in one byte and its attribute's id in the next. */
export const CSV_ROLES: usize = memory.data(Size.CsvColumns * 2, 16);

/** For each id, the row's normalised value, its raw one, and whether that was rounded. */
const READINGS: usize = memory.data(256 * 32, 16);
/** A bit for each id that the row has a number for. */
const PRESENT: usize = memory.data(32, 16);

let input: usize = 0, inputEnd: usize = 0;
/** The roles that the row has a cell for, a bit for each. */
let filled = 0;
/** The kinds of `Fault` that have been reported. Once is enough for each, however many rows have it. */
let reported = 0;

function noteOnce(fault: Fault, start: usize, end: usize): void {
  if (!(reported >> fault & 1)) noteFault(fault, start - input, end - input);
  reported |= 1 << fault;
}

function keepReading(id: u32, role: i32, value: f64, wasRounded: bool): void {
  const reading = READINGS + id * 32, word = PRESENT + (id >> 6 << 3), bit = <u64> 1 << id;
  if (!(load<u64>(word) & bit)) {
    store<u64>(word, load<u64>(word) | bit);
    v128.store(reading, f64x2.splat(NaN));
    store<bool>(reading, false, 16);
  }
  store<f64>(reading + (role == Role.Raw ? 8 : 0), value);
  if (role == Role.Raw) store<bool>(reading, wasRounded, 16);
}

/** Adds the row's attributes in the order of their ids, whatever that of the columns. */
function addAttributes(): void {
  for (let word: u32 = 0; word < 4; word++) {
    for (let bits = load<u64>(PRESENT + 8 * word); bits; bits &= bits - 1) {
      const id = 64 * word + <u32> ctz(bits), reading = READINGS + id * 32;
      const note = stateRow(id, NaN, load<f64>(reading), NaN, NaN, load<f64>(reading, 8));
      if (note && load<bool>(reading, 16)) setForm(note, Form.Rounded, load<f64>(reading, 8));
    }
  }
}

/** A spreadsheet turns a long serial number of digits into 1.23457E+11, which many drives would then share. */
function isRoundedNumber(): bool {
  readDecimal(cellStart, true);
  return decimalEnd == cellEnd && isRounded && load<u8>(cellEnd - 3) == 0x2b;
}

function readText(role: i32): void {
  mendCell();
  if (role == Role.Serial && isRoundedNumber()) return;
  const text = role == Role.Serial
    ? Text.Serial
    : role == Role.Model
    ? Text.Model
    : role == Role.Host
    ? Text.Host
    : Text.Device;
  setText(text, cellStart, cellEnd);
}

function keepFigure(role: i32, value: f64): void {
  // Backblaze writes -1 where it could not read the capacity.
  if (role == Role.Capacity) return setCell(Cell.Capacity, value > 0 ? value : NaN);
  if (value == 1) raise(Sign.TellsFailure | Sign.MarkedFailed);
  else if (value == 0) raise(Sign.TellsFailure);
  else if (!isNaN(value)) raise(Sign.UnreadableRow);
}

/** Takes the cell that was found last. */
function readCell(role: i32, id: u32): void {
  if (role == Role.Other || cellStart == cellEnd) return;
  filled |= 1 << role;
  if (role >= Role.Normalised) {
    const value = numberInCell();
    if (value == GARBLED) raise(Sign.UnreadableRow);
    else if (!isNaN(value)) keepReading(id, role, value, lostDigits);
  } else if (role == Role.Date) {
    const start = cellStart, end = cellEnd;
    mendCell();
    const time = readDate(cellStart, cellEnd);
    if (isNaN(time) && !isCellEmpty()) noteOnce(Fault.UnreadableDate, start, end);
    setCell(Cell.Time, time);
  } else if (role == Role.Capacity) {
    keepFigure(role, numberInCell());
  } else if (role == Role.Failure) {
    keepFigure(role, cellIs("true") ? 1 : cellIs("false") ? 0 : numberInCell());
  } else readText(role);
}

/** Decodes the row at `start`, and returns the address of the CR or LF that ends it. */
function readRow(start: usize, columnCount: u32): usize {
  beginStated();
  clearScratch();
  v128.store(PRESENT, i64x2(0, 0));
  v128.store(PRESENT, i64x2(0, 0), 16);
  filled = 0;
  const separators = i8x16.splat(<i8> separator);
  let at = start, column: u32 = 0, overflows = false;
  while (true) {
    // Most cells of a wide table are empty.
    for (let run = 16; run == 16 && <u32> load<u8>(at) == separator; at += run, column += run) {
      run = ctz(~i8x16.bitmask(i8x16.eq(v128.load(at), separators)));
    }
    const role = column < columnCount ? <i32> load<u8>(CSV_ROLES + 2 * column) : Role.Other;
    const id = column < columnCount ? <u32> load<u8>(CSV_ROLES + 2 * column, 1) : 0;
    // Nearly all others are plain digits.
    let end = at, digits: i64 = 0;
    if (role >= Role.Normalised || role == Role.Capacity || role == Role.Failure) {
      for (let byte: u32; isDigit(byte = load<u8>(end)); end++) digits = digits * 10 + (byte - 0x30);
    }
    if (end - at - 1 < 18 && (<u32> load<u8>(end) == separator || endsRow(load<u8>(end)))) {
      if (role >= Role.Normalised) inline.always(keepReading(id, role, <f64> digits, false));
      else keepFigure(role, <f64> digits);
      filled |= 1 << role;
    } else {
      end = findCell(at, inputEnd);
      if (column >= columnCount && cellStart < cellEnd) overflows = true;
      readCell(role, id);
    }
    at = end;
    if (endsRow(load<u8>(at))) break;
    at++;
    column++;
  }

  // A spreadsheet may leave out the empty cells at a row's end, but a cut row has no line end either.
  const isCut = column + 1 < columnCount && (at == inputEnd || filled < 1 << Role.Normalised);
  if (overflows || (isCut && filled)) noteOnce(Fault.BrokenRow, start, at);
  else if (filled) {
    setCell(Cell.Protocol, Protocol.Ata);
    raise(Sign.LocalTime);
    addAttributes();
    finishStated(start - input, min(at + 1, inputEnd) - input);
  }
  return at;
}

/** Decodes the rows in `size` bytes, by `CSV_ROLES`. It overwrites what follows them. */
export function scanCsv(start: usize, size: usize, columnCount: u32, separatorByte: u32): void {
  input = start;
  inputEnd = start + size;
  reported = 0;
  separateBy(separatorByte);
  memory.fill(inputEnd, 0, 80);
  store<u8>(inputEnd, 10);
  for (let at = start; at < inputEnd; at++) {
    // A Markdown fence is no row.
    if (load<u16>(at) == 0x6060) at = findCell(at, inputEnd);
    else if (!endsRow(load<u8>(at))) at = readRow(at, columnCount);
  }
}
