// Lays the rows of a printed attribute table out as a sector's entries.
import { Entry, Printed, Sign, Size, SlotSet } from "../../abi";
import { raise } from "../../facts/capture";
import { addSlots, loadTable } from "../../facts/table";
import { PRINTED } from "../../normalise/field";
import { at, lineEnd, readHex, seek, skipPast } from "./cursor";
import { readRawValue } from "./raw_value";
import { nextWord, splitWords, wordLength } from "./words";

const ENTRIES: usize = memory.data(Size.Slots * Size.Entry, 16);
const THRESHOLD_ENTRIES: usize = memory.data(Size.Slots * Size.Entry, 16);
const FLAG_LETTERS: usize = memory.data<u8>([0x50, 0x4f, 0x53, 0x52, 0x43, 0x4b], 16); // POSRCK
const MISSING = -1;
const MALFORMED = -2;

/** How many rows the table has so far. */
export let rowCount: i32 = 0;

// The row that was parsed last, before it is added.
let id = 0, flags = 0, value = 0, worst = 0, threshold = 0;
let nameStart: usize = 0, nameEnd: usize = 0;

/** Empties the printed table. */
export function clearRows(): void {
  rowCount = 0;
}

/** Reads `0x0033`, or `PO--CK` with a letter for each of the six low bits, or `???` from a dump that has no flags. */
function flagsIn(start: usize, length: usize): i32 {
  if (length == 3 && load<u8>(start) == 0x3f) return MISSING;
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

/** Reads a word of up to three digits, or `---`. */
function byteIn(start: usize, length: usize): i32 {
  const text = load<u32>(start);
  if (length > 3) return MALFORMED;
  if ((text & 0xffffff) == 0x2d2d2d) return MISSING;
  // Shifting pads it with zeros to three digits.
  const digits = (text ^ 0x30303030) << (32 - 8 * <u32> length) >> 8;
  const number = (digits & 0xff) * 100 + (digits >> 8 & 0xff) * 10 + (digits >> 16);
  return (digits | digits + 0x060606) & 0xf0f0f0 || number > 255 ? MALFORMED : <i32> number;
}

function nextByte(): i32 {
  const start = nextWord();
  return byteIn(start, wordLength);
}

/** Parses the line up to its raw value, in either of smartctl's layouts. Returns false if it is no attribute row. */
export function parseRow(): bool {
  splitWords();
  id = nextByte();
  if (id < 1) return false;
  nameStart = nextWord();
  nameEnd = nameStart + wordLength;
  const flagsStart = nextWord();
  flags = flagsIn(flagsStart, wordLength);
  if (flags == MALFORMED) return false;
  value = nextByte();
  worst = nextByte();
  threshold = nextByte();
  if (value == MALFORMED || worst == MALFORMED || threshold == MALFORMED) return false;
  // The layout with hex flags has TYPE and UPDATED before the column that both have, WHEN_FAILED.
  if (load<u8>(flagsStart) == 0x30) {
    nextWord();
    nextWord();
  }
  nextWord();
  seek(nextWord());
  return at < lineEnd;
}

/** Whether the parsed row has the id that the table began with. */
export function repeatsFirstRow(): bool {
  return rowCount > 0 && id == load<u8>(ENTRIES);
}

/** A byte for the entry. One that is missing is marked so, and stands as the highest, which trips nothing. */
function byteOrMark(number: i32, lacking: SlotSet): u8 {
  if (number == MISSING) addSlots(lacking, 1 << rowCount);
  return <u8> number;
}

/** Adds the parsed row, reading its raw value from the cursor. */
export function addRow(): void {
  if (rowCount == 30) return raise(Sign.UnreadableRow);
  const entry = ENTRIES + rowCount * Size.Entry;
  const note = PRINTED + rowCount * Printed.Size;
  store<u8>(entry, <u8> id, Entry.Id);
  if (flags == MISSING) addSlots(SlotSet.LacksFlags, 1 << rowCount);
  store<u16>(entry, <u16> max(flags, 0), Entry.Flags);
  store<u8>(entry, byteOrMark(value, SlotSet.LacksValue), Entry.Value);
  store<u8>(entry, byteOrMark(worst, SlotSet.LacksWorst), Entry.Worst);
  store<u16>(THRESHOLD_ENTRIES + rowCount * Size.Entry, threshold == MISSING ? 0 : <u16> (threshold << 8 | id));
  store<usize>(note, nameStart, Printed.NameStart);
  store<usize>(note, nameEnd, Printed.NameEnd);
  store<usize>(note, at, Printed.TextStart);
  store<usize>(note, lineEnd, Printed.TextEnd);

  let raw = readRawValue(id, note);
  // A transcript of smartctl's JSON has the exact bytes after the printed value: `26 (Min/Max 11/42) = 0x2a000b001a`.
  if (skipPast("=")) {
    const exact = readHex();
    if (exact >= 0) {
      raw = exact;
      store<u8>(note, 0x3f, Printed.KnownBytes);
    }
  }
  store<i64>(entry, raw, Entry.Raw);
  rowCount++;
}

/** Hands the rows to the table. */
export function loadRows(): void {
  if (rowCount == 0) return;
  for (let slot = rowCount; slot < 30; slot++) {
    store<u8>(ENTRIES + slot * Size.Entry, 0);
    store<u16>(THRESHOLD_ENTRIES + slot * Size.Entry, 0);
  }
  loadTable(ENTRIES, THRESHOLD_ENTRIES, true);
}
