// The attribute table of the capture being decoded. One that a dump states as values is laid out as sectors first.
import { Entry, Flag, Size, SlotSet } from "../abi";
import { raise } from "./capture";

/** The table's ids: one byte for each slot. */
export const IDS: usize = memory.data(Size.Slots, 16);
/** The threshold of each slot, once `findTrips` has had to join them. */
export const THRESHOLDS: usize = memory.data(Size.Slots, 16);
/** The sets of slots, by `SlotSet`. */
export const SLOT_SETS: usize = memory.data(32, 16);

/** The address of the first 12-byte entry. */
export let entries: usize = 0;
/** The table was stated as values, so some of its bytes may be unknown. */
export let isPrinted: bool = false;

/** The address of the first threshold; 0 if there are none. */
export let thresholdEntries: usize = 0;
/** As on nearly every drive, the thresholds are in the entries' order and none is reached now. */
export let isUneventful = false;

/** Reads a set of slots. */
export function slots(which: SlotSet): u32 {
  return load<u32>(SLOT_SETS + (<usize> which << 2));
}

/** Adds to a set of slots. */
export function addSlots(which: SlotSet, bits: u32): void {
  store<u32>(SLOT_SETS + (<usize> which << 2), slots(which) | bits);
}

/** Empties the table. */
// @inline
export function clearTable(): void {
  const zero = i64x2(0, 0);
  v128.store(IDS, zero);
  v128.store(IDS, zero, 16);
  v128.store(SLOT_SETS, zero);
  v128.store(SLOT_SETS, zero, 16);
  thresholdEntries = 0;
}

/** The slots that have the id at an address, which a compiled field begins with. */
// @inline
export function slotsWith(id: usize): u32 {
  return slotsWithId(v128.load8_splat(id));
}

// @inline
function slotsWithId(id: v128): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(IDS), id)) | i8x16.bitmask(i8x16.eq(v128.load(IDS, 16), id)) << 16;
}

/** The address of the first entry with an id; 0 if there is none. */
export function entryWithId(id: u8): usize {
  const found = slotsWithId(i8x16.splat(id));
  return found ? entries + ctz(found) * Size.Entry : 0;
}

/** An entry's six raw bytes. */
export function rawOf(entry: usize): i64 {
  return load<i64>(entry, Entry.Raw) & 0xffffffffffff;
}

/** The first four bytes from `at` of four entries in a row, an entry to a lane. */
function gather(at: usize): v128 {
  return i32x4.shuffle(v128.load(at), v128.load(at, 24), 0, 3, 4, 7);
}

function firstBytes(a: v128, b: v128, c: v128, d: v128): v128 {
  const byte = i32x4.splat(0xff);
  return i8x16.narrow_i16x8_u(
    i16x8.narrow_i32x4_u(v128.and(a, byte), v128.and(b, byte)),
    i16x8.narrow_i32x4_u(v128.and(c, byte), v128.and(d, byte)),
  );
}

/** Sets the first byte of each lane whose threshold is for another id, or is reached by its value. */
function suspects(heads: v128, thresholds: v128): v128 {
  const belowValue = i8x16.sub_sat_u(i32x4.shr_u(heads, 24), i8x16.splat(1));
  return v128.or(i8x16.sub_sat_u(i32x4.shr_u(thresholds, 8), belowValue), v128.xor(heads, thresholds));
}

/**
 * Takes the 30 entries at `first`, and the 30 thresholds at `firstThreshold` unless that is 0. For 16 slots at a time:
 *
 * 1. Gather each entry's id, flags and value into a lane, and mask off the two slots past the table's end.
 * 2. Pack the ids into `IDS`, where two vector comparisons find any of them.
 * 3. Compare each lane with its threshold, so that a healthy table never has its slots visited one by one.
 */
export function loadTable(first: usize, firstThreshold: usize, printed: bool): void {
  entries = first;
  thresholdEntries = firstThreshold;
  isPrinted = printed;
  let suspected = i64x2(0, 0), empty: u32 = 0;
  for (let half: usize = 0; half < 2; half++) {
    const entry = first + half * 16 * Size.Entry, threshold = firstThreshold + half * 16 * Size.Entry;
    const inSector = half ? i32x4(-1, -1, 0, 0) : i32x4(-1, -1, -1, -1);
    const a = gather(entry),
      b = gather(entry + 48),
      c = gather(entry + 96),
      d = v128.and(gather(entry + 144), inSector);
    const ids = inline.always(firstBytes(a, b, c, d));
    v128.store(IDS + 16 * half, ids);
    empty |= i8x16.bitmask(i8x16.eq(ids, i64x2(0, 0))) << 16 * <u32> half;
    suspected = v128.or(suspected, inline.always(suspects(a, gather(threshold))));
    suspected = v128.or(suspected, inline.always(suspects(b, gather(threshold + 48))));
    suspected = v128.or(suspected, inline.always(suspects(c, gather(threshold + 96))));
    suspected = v128.or(suspected, inline.always(suspects(d, v128.and(gather(threshold + 144), inSector))));
  }
  isUneventful = !v128.any_true(i32x4.shl(suspected, 24));
  addSlots(SlotSet.Used, ~empty);
  if (~empty) raise(Flag.HasTable);
}
