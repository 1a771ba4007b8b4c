// Reads one cell of a CSV row, as a program or a spreadsheet wrote it.
import { decimalEnd, isRounded, readDecimal } from "../decimal";
import { closeScratch, LONGEST_TEXT, openScratch, scratchEnd } from "../scratch";
import { isDigit } from "../text/cursor";

/** Stands for a cell that holds something, but no whole number. */
export const GARBLED: f64 = -Infinity;

/** The byte between two cells. */
export let separator: u32 = 0;
/** The text of the cell that was read last, without quotes and padding. */
export let cellStart: usize = 0, cellEnd: usize = 0;
/** The number that was read last had lost digits to an exponent. */
export let lostDigits: bool = false;

/** Sets the byte between two cells. */
export function separateBy(byte: u32): void {
  separator = byte;
}

/** Whether a byte ends a row. The input ends in a line feed. */
export function endsRow(byte: u32): bool {
  return byte == 10 || byte == 13;
}

function bitsOf(at: usize, first: v128, second: v128): u64 {
  return i8x16.bitmask(v128.or(i8x16.eq(v128.load(at), first), i8x16.eq(v128.load(at), second)));
}

/** A bit for each of 64 bytes that is one of two. */
// @inline
export function placesOfEither(at: usize, first: v128, second: v128): u64 {
  return inline.always(bitsOf(at, first, second)) | inline.always(bitsOf(at + 16, first, second)) << 16 |
    inline.always(bitsOf(at + 32, first, second)) << 32 | inline.always(bitsOf(at + 48, first, second)) << 48;
}

/** From byte n on, it has 16 bytes of which the last n are set. */
const TAILS: usize = memory.data<i64>([0, 0, -1, -1], 16);
/** Vectors of "0", of 9 and of the weights that join digits. Loading one is quicker than making it. */
// deno-fmt-ignore
const VECTORS: usize = memory.data<u32>([
  0x30303030, 0x30303030, 0x30303030, 0x30303030, 0x09090909, 0x09090909, 0x09090909, 0x09090909,
  0x0a010a01, 0x0a010a01, 0x0a010a01, 0x0a010a01, 0x00010064, 0x00010064, 0x00010064, 0x00010064,
  0x00012710, 0x00012710, 0x00012710, 0x00012710,
], 16);

/** The number in some bytes, if they are 1 to 16 digits; else -1. It takes no branch for each. */
// @inline
export function plainNumber(start: usize, length: usize): i64 {
  const digits = v128.and(i8x16.sub(v128.load(start + length - 16), v128.load(VECTORS)), v128.load(length, TAILS));
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(VECTORS, 32)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(VECTORS, 48));
  const eights = i64x2.extract_lane(i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), v128.load(VECTORS, 64)), 0);
  if (length > 16) return -1;
  return v128.any_true(i8x16.sub_sat_u(digits, v128.load(VECTORS, 16)))
    ? -1
    : (eights & 0xffffffff) * 100000000 + (eights >> 32);
}

function endOfPlain(at: usize): usize {
  while (true) {
    const bytes = v128.load(at);
    const ends = v128.or(i8x16.eq(bytes, i8x16.splat(10)), i8x16.eq(bytes, i8x16.splat(13)));
    const found = i8x16.bitmask(v128.or(ends, i8x16.eq(bytes, i8x16.splat(<i8> separator))));
    if (found) return at + ctz(found);
    at += 16;
  }
}

/** The closing quote of the cell that opens at `at`; 0 if there is none nearby, and so the quote is only a character. */
function closingQuote(at: usize, inputEnd: usize): usize {
  for (let from = at + 1; from < min(at + LONGEST_TEXT, inputEnd); from++) {
    if (load<u8>(from) != 0x22) continue;
    if (load<u8>(from, 1) != 0x22) return from;
    from++;
  }
  return 0;
}

/** Finds the cell at `at`, and returns the address of the separator or line end after it. */
export function findCell(at: usize, inputEnd: usize): usize {
  while (load<u8>(at) == 0x20) at++;
  const quote = load<u8>(at) == 0x22 ? closingQuote(at, inputEnd) : 0;
  const end = endOfPlain(quote ? quote : at);
  cellStart = quote ? at + 1 : at;
  cellEnd = quote ? quote : end;
  while (cellEnd > cellStart && load<u8>(cellEnd - 1) == 0x20) cellEnd--;
  while (cellStart < cellEnd && load<u8>(cellStart) == 0x20) cellStart++;
  return end;
}

/** Replaces the cell by a copy without doubled quotes, controls and odd spaces, if it has any. */
export function mendCell(): void {
  let from = cellStart;
  for (let plain = 16; plain == 16 && from < cellEnd; from += plain) {
    const bytes = v128.load(from);
    plain = ctz(
      i8x16.bitmask(v128.or(i8x16.lt_s(bytes, i8x16.splat(0x20)), i8x16.eq(bytes, i8x16.splat(0x22)))) | 1 << 16,
    );
  }
  if (from >= cellEnd) return;
  const copy = openScratch();
  let to = copy;
  for (from = cellStart; from < cellEnd && to < copy + LONGEST_TEXT; from += load<u16>(from) == 0x2222 ? 2 : 1) {
    store<u8>(to++, endsRow(load<u8>(from)) ? 0x20 : load<u8>(from));
  }
  closeScratch(to);
  for (cellStart = copy, cellEnd = scratchEnd; cellEnd > cellStart && load<u8>(cellEnd - 1) <= 0x20;) cellEnd--;
  while (cellStart < cellEnd && load<u8>(cellStart) <= 0x20) cellStart++;
}

/** Whether the cell is a word, which is given in lower case. */
export function cellIs(word: string): bool {
  if (cellEnd - cellStart != <usize> word.length) return false;
  for (let index = 0; index < word.length; index++) {
    if (<i32> (load<u8>(cellStart + index) | 0x20) != (word.charCodeAt(index) | 0x20)) return false;
  }
  return true;
}

/** Whether the cell is empty, or holds a program's word for that. */
export function isCellEmpty(): bool {
  return cellStart == cellEnd || cellIs("nan") || cellIs("na") || cellIs("n/a") || cellIs("null") || cellIs("none") ||
    cellIs("\\n") || cellIs("-");
}

/** The number in a cell such as `22,461` or `4 000 787`; NaN if it is not one. */
function groupedNumber(): f64 {
  let value: f64 = 0, digits = 0, groups = 0;
  for (let at = cellStart; at < cellEnd; at++) {
    const byte = <u32> load<u8>(at);
    if (isDigit(byte)) {
      value = value * 10 + <f64> (byte - 0x30);
      digits++;
    } else if (byte == 0x2c || byte == 0x2e || byte == 0x27 || byte == 0x20 || byte >= 0x80) {
      if (digits == 0 && groups > 0) continue;
      if (groups++ ? digits != 3 : digits < 1 || digits > 3) return NaN;
      digits = 0;
    } else return NaN;
  }
  return groups > 0 && digits == 3 ? value : NaN;
}

/** The whole number in the cell: NaN if it is empty, or else `GARBLED`. */
export function numberInCell(): f64 {
  lostDigits = false;
  const plain = cellEnd - cellStart - 1 < 16 ? plainNumber(cellStart, cellEnd - cellStart) : -1;
  if (plain >= 0) return <f64> plain;
  mendCell();
  if (isCellEmpty()) return NaN;
  // Outside a comma-separated file, a comma may be the decimal mark.
  const decimal = readDecimal(cellStart, separator != 0x2c);
  const isWhole = decimalEnd == cellEnd && decimal == floor(decimal);
  const grouped = groupedNumber();
  // 12.000 is twelve to a program, but twelve thousand to a spreadsheet that saves with semicolons.
  if (isWhole && grouped > 0 && separator != 0x2c) return GARBLED;
  lostDigits = isWhole && isRounded;
  return isWhole ? decimal : isNaN(grouped) ? GARBLED : grouped;
}
