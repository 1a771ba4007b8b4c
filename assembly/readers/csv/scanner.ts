// Reads the rows of a Drive Stats table: a drive on a day. The host has read the header, and gives each column's role.
import { Cell, Fault, Flag, Gap, Part, Protocol, Role, Size, Text } from "../../abi";
import { addGap, raise, setCell } from "../../facts/capture";
import { beginStated, rowCount } from "../../facts/stated_rows";
import { setText } from "../../facts/texts";
import { noteFault } from "../../host";
import { finishStated } from "../../normalise/finish";
import { decimalEnd, isRounded, readDecimal } from "../decimal";
import { clearScratch } from "../scratch";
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
  placesOfEither,
  plainNumber,
  separateBy,
  separator,
} from "./cells";
import { hasZone, readDate, setDayOrder } from "./date";
import {
  addAttributes,
  CAPACITY_PLACE,
  FAILURE_PLACE,
  keepPlain,
  keepReading,
  placeOfReading,
  takeReading,
} from "./readings";

/** For each column, its `Role` in one byte and its attribute's id, or the dates' `DayOrder`, in the next. */
export const CSV_ROLES: usize = memory.data(Size.CsvColumns * 2, 16);

/** For each column, the place of its reading; 0 if it holds none. One more stands for all that are past the last. */
const PLACES: usize = memory.data((Size.CsvColumns + 1) * 2, 16);

let input: usize = 0, inputEnd: usize = 0;
/** The roles that the row has a cell for, a bit for each. */
let filled = 0;
/** The column being read, and whether the row holds something past the last. */
let column: u32 = 0, overflows = false;
let columnCount: u32 = 0;
/** The kinds of `Fault` that have been reported. Once is enough for each, however many rows have it. */
let reported = 0;

function noteOnce(fault: Fault, start: usize, end: usize): void {
  if (!(reported >> fault & 1)) noteFault(fault, start - input, end - input);
  reported |= 1 << fault;
}

/** A spreadsheet turns a long serial number of digits into 1.23457E+11, which many drives would then share. */
function isRoundedNumber(): bool {
  if (load<u8>(cellEnd - 3) != 0x2b) return false;
  readDecimal(cellStart, true);
  return decimalEnd == cellEnd && isRounded;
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

/** Takes the row's capacity, and whether it marks a failure. */
// @inline
function addOtherReadings(): void {
  const capacity = takeReading(CAPACITY_PLACE), failure = takeReading(FAILURE_PLACE);
  if (capacity >= 0 || failure >= 0) filled |= 1 << Role.Capacity;
  if (capacity > 0) setCell(Cell.Capacity, <f64> capacity);
  if (failure > 1) addGap(Gap.UnreadableRow);
  else if (failure >= 0) raise(failure ? Flag.TellsFailure | Flag.MarkedFailed : Flag.TellsFailure);
}

function readFailure(): void {
  const value = cellIs("false") ? 0 : cellIs("true") ? 1 : numberInCell();
  if (value == 0 || value == 1) keepPlain(FAILURE_PLACE, <i64> value);
  else if (!isNaN(value)) addGap(Gap.UnreadableRow);
}

/** Reads the cell at `at`, whatever it holds, and returns the address of the separator or line end after it. */
function readCell(at: usize): usize {
  const after = findCell(at, inputEnd), start = cellStart, end = cellEnd;
  if (start == end) return after;
  if (column >= columnCount) overflows = true;
  const role = column < columnCount ? <i32> load<u8>(2 * column, CSV_ROLES) : Role.Other;
  if (role == Role.Other) return after;
  filled |= 1 << role;
  if (role >= Role.Normalised) {
    const value = numberInCell();
    if (value == GARBLED) addGap(Gap.UnreadableRow);
    else if (!isNaN(value)) keepReading(load<u16>(2 * column, PLACES), value, lostDigits);
  } else if (role == Role.Date) {
    mendCell();
    const time = readDate(cellStart, cellEnd);
    if (isNaN(time) && !isCellEmpty()) noteOnce(Fault.UnreadableDate, start, end);
    setCell(Cell.Time, time);
  } else if (role == Role.Capacity) {
    // Backblaze writes -1 where it could not read the capacity.
    const bytes = numberInCell();
    setCell(Cell.Capacity, bytes > 0 ? bytes : NaN);
  } else if (role == Role.Failure) readFailure();
  else readText(role);
  return after;
}

/**
 * From a cell's start, passes the empty cells and the numbers of plain digits, which are nearly all of a row. It stops
 * at the row's end or at another kind of cell, and leaves `column` there. For each block of 64 bytes:
 *
 * 1. Make `stops`, a bit for each separator up to the row's end.
 * 2. Visit only the cells that are not empty. A cell's column is the number of stops before it.
 * 3. Read its digits as one vector.
 *
 * It calls nothing, so that it stays in registers.
 */
function readPlainCells(base: usize): usize {
  const separators = i8x16.splat(<i8> separator), last = columnCount;
  let first = column;
  while (true) {
    const lineEnds = placesOfEither(base, i8x16.splat(10), i8x16.splat(13)), inRow = lineEnds ^ lineEnds - 1;
    const stops = (placesOfEither(base, separators, separators) | lineEnds) & inRow;
    let offset: u64 = lineEnds ? ctz(lineEnds) : 64;
    for (let starts = ~stops & (stops << 1 | 1) & inRow; starts; starts &= starts - 1) {
      const start = ctz(starts), length = <usize> ctz(stops >> start);
      const place = <usize> load<u16>(2 * min(first + <u32> popcnt(stops & (starts ^ starts - 1)), last), PLACES);
      const number = plainNumber(base + <usize> start, length);
      if (number < 0 || !place) {
        offset = start;
        break;
      }
      keepPlain(place, number);
    }
    first += <u32> popcnt(offset == 64 ? stops : stops & (<u64> 1 << offset) - 1);
    base += <usize> offset;
    // A cell that runs past the block is tried again at the start of the next.
    if (offset == 0 || (offset < 64 && stops >> offset != 0)) break;
  }
  column = first;
  return base;
}

/** Reads the cells of the row at `at`, and returns the address of the CR or LF that ends it. */
function readCells(at: usize): usize {
  for (column = 0;; column++, at++) {
    if (load<u16>(2 * min(column, columnCount), PLACES) || <u32> load<u8>(at) == separator) at = readPlainCells(at);
    if (!endsRow(load<u8>(at))) at = readCell(at);
    if (endsRow(load<u8>(at))) break;
  }
  return at;
}

/** Decodes the row at `start`, and returns the address of the CR or LF that ends it. */
function readRow(start: usize): usize {
  beginStated();
  clearScratch();

  filled = 0;
  overflows = false;
  const at = readCells(start);
  addAttributes();
  addOtherReadings();
  if (rowCount > 0) filled |= 1 << Role.Raw;
  // A spreadsheet may leave out the empty cells at a row's end, but a cut row has no line end either.
  const isCut = column + 1 < columnCount && (at == inputEnd || filled < 1 << Role.Normalised);
  if (overflows || (isCut && filled)) noteOnce(Fault.BrokenRow, start, at);
  else if (filled) {
    setCell(Cell.Protocol, Protocol.Ata);
    if (rowCount > 0) setCell(Cell.Parts, Part.Attributes);
    if (!(filled & 1 << Role.Date && hasZone)) raise(Flag.LocalTime);
    finishStated(start - input, min(at + 1, inputEnd) - input);
  }
  return at;
}

/** Decodes the rows in `size` bytes, by `CSV_ROLES`. It overwrites what follows them. */
export function scanCsv(start: usize, size: usize, columns: u32, separatorByte: u32): void {
  input = start;
  inputEnd = start + size;
  reported = 0;
  columnCount = columns;
  for (let index: u32 = 0; index <= columns; index++) {
    const role = index < columns ? <i32> load<u8>(2 * index, CSV_ROLES) : Role.Other;
    if (role == Role.Date) setDayOrder(load<u8>(2 * index, CSV_ROLES + 1));
    let place = role == Role.Capacity ? CAPACITY_PLACE : role == Role.Failure ? FAILURE_PLACE : 0;
    if (role >= Role.Normalised) place = placeOfReading(load<u8>(2 * index, CSV_ROLES + 1), role == Role.Raw);
    store<u16>(2 * index, <u16> place, PLACES);
  }
  separateBy(separatorByte);
  memory.fill(inputEnd, 0, 80);
  store<u8>(inputEnd, 10);
  for (let at = start; at < inputEnd; at++) {
    // A Markdown fence is no row.
    if (load<u16>(at) == 0x6060) at = findCell(at, inputEnd);
    else if (!endsRow(load<u8>(at))) at = readRow(at);
  }
}
