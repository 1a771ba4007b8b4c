// Reads the rows of a printed attribute table.
import { addRow, firstRowId, MISSING, setRowName } from "../../facts/stated_rows";
import { at, hexDigit, isLetter, lineEnd, readHex, seek } from "./cursor";
import { beginsMarkup } from "./markup";
import { readRawValue } from "./raw_value";
import { nextWord, splitWords, wordLength } from "./words";

const FLAG_LETTERS: usize = memory.data<u8>([0x50, 0x4f, 0x53, 0x52, 0x43, 0x4b], 16); // POSRCK
const MALFORMED = -2;

/** How much of an attribute row a line is. */
export enum Row {
  None,
  // It has an id, a name and flags, and does not reach its raw value.
  Start,
  Whole,
}

// The row that was parsed last, before it is added.
let id = 0, flags = 0, value = 0, worst = 0, threshold = 0;
let nameStart: usize = 0, nameEnd: usize = 0;

/** Reads `0x0033`, or `PO--CK` with a letter for each of the six low bits. */
function flagsIn(start: usize, length: usize): i32 {
  if (length != 6 && length != 7) return MALFORMED;
  if (load<u8>(start) == 0x30) {
    seek(start);
    const hex = readHex();
    return hex < 0 ? MALFORMED : <i32> hex & 0xffff;
  }
  const text = v128.load(start);
  const set = i8x16.bitmask(i8x16.eq(text, v128.load(FLAG_LETTERS)));
  const clear = i8x16.bitmask(i8x16.eq(text, i8x16.splat(0x2d)));
  return ((set | clear) & 0x3f) == 0x3f ? set & 0x3f : MALFORMED;
}

function hexByteIn(start: usize): i32 {
  const byte = hexDigit(start) << 4 | hexDigit(start + 1);
  return byte < 0 ? MALFORMED : byte;
}

/** Reads a word of up to three digits, or `---`, or the `0x64` of `-f hex`. */
// @inline
function byteIn(start: usize, length: usize): i32 {
  const text = load<u32>(start);
  if (length > 3) return length == 4 && <u16> text == 0x7830 ? hexByteIn(start + 2) : MALFORMED;
  if ((text & 0xffffff) == 0x2d2d2d) return MISSING;
  // Shifting pads it with zeros to three digits.
  const digits = (text ^ 0x30303030) << (32 - 8 * <u32> length) >> 8;
  const number = (digits & 0xff) * 100 + (digits >> 8 & 0xff) * 10 + (digits >> 16);
  return (digits | digits + 0x060606) & 0xf0f0f0 || number > 255 ? MALFORMED : <i32> number;
}

// @inline
function nextByte(): i32 {
  const start = nextWord();
  return byteIn(start, wordLength);
}

/** Parses the line up to its raw value, in either of smartctl's layouts. */
export function parseRow(): Row {
  splitWords();
  id = nextByte();
  if (id < 1) return Row.None;
  nameStart = nextWord();
  nameEnd = nameStart + wordLength;
  let flagsStart = nextWord();
  flags = flagsIn(flagsStart, wordLength);
  if (flags == MALFORMED && isLetter(load<u8>(nameStart)) && isLetter(load<u8>(flagsStart))) {
    // A name that was edited by hand may have two words.
    nameEnd = flagsStart + wordLength;
    flags = flagsIn(flagsStart = nextWord(), wordLength);
  }
  if (flags == MALFORMED) return Row.None;
  value = nextByte();
  worst = nextByte();
  threshold = nextByte();
  if (value == MALFORMED || worst == MALFORMED || threshold == MALFORMED) return Row.Start;
  // The layout with hex flags has TYPE and UPDATED before the column that both have, WHEN_FAILED.
  if (load<u8>(flagsStart) == 0x30) {
    nextWord();
    nextWord();
  }
  nextWord();
  seek(nextWord());
  return at < lineEnd ? Row.Whole : Row.Start;
}

/** Whether the parsed row's name is in bold or the like, or has Markdown's backslashes before its underscores. */
export function hasMarkupInName(): bool {
  return beginsMarkup(load<u8>(nameStart)) || v128.any_true(i8x16.eq(v128.load(nameStart), i8x16.splat(0x5c)));
}

/** Whether the parsed row has the id that the table began with. */
export function repeatsFirstRow(): bool {
  return id == firstRowId();
}

/** Adds the parsed row, reading its raw value from the cursor. Returns false if that cannot be read. */
export function addParsedRow(): bool {
  const note = addRow(id, flags, value, worst, threshold);
  if (!note) return true;
  setRowName(note, nameStart, nameEnd);
  return readRawValue(id, note);
}
