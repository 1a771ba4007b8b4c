// Lays the rows of a table that a dump states as values out as a sector's entries.
import { Entry, Form, Gap, Printed, Size, SlotSet } from "../abi";
import { addGap, clearCapture } from "./capture";
import { addSlots, clearTable, loadTable } from "./table";

/** A note on each stated row, by `Printed`. */
export const PRINTED: usize = memory.data(Size.Slots * Printed.Size, 16);
/** Stands for a number of a row that the dump does not give. */
export const MISSING = -1;
/** The mask of a raw value whose bytes are all known. */
export const ALL_SIX = 0x3f;
/** Past 48 bits, other bytes have been mixed into a raw value, in an order that the number does not give. */
export const RAW_LIMIT: i64 = 1 << 48;

const ENTRIES: usize = memory.data(Size.Slots * Size.Entry, 16);
const THRESHOLD_ENTRIES: usize = memory.data(Size.Slots * Size.Entry, 16);
const MAX_ROWS = 30;

/** How many rows the table has so far. */
export let rowCount: i32 = 0;
let filledSlots = 0;
let hasThresholds = false;

/** Forgets the previous capture, to begin one that is stated as values. */
export function beginStated(): void {
  clearCapture();
  clearTable();
  filledSlots = max(filledSlots, rowCount);
  rowCount = 0;
  hasThresholds = false;
}

/** The id of the table's first row; 0 if it has none. */
export function firstRowId(): i32 {
  return rowCount ? load<u8>(ENTRIES) : 0;
}

/** Whether the table has a row with an id. */
export function hasRowWithId(id: i32): bool {
  let row = 0;
  while (row < rowCount && <i32> load<u8>(ENTRIES + row * Size.Entry) != id) row++;
  return row < rowCount;
}

/** Takes back the row that was added last, so that it can be added again. */
export function dropLastRow(): void {
  filledSlots = max(filledSlots, rowCount--);
}

/** Adds a row whose raw value is not known yet, and returns its note; 0 if the table is full. */
// @inline
export function addRow(id: i32, flags: i32, value: i32, worst: i32, threshold: i32): usize {
  const row = rowCount, entry = ENTRIES + row * Size.Entry, note = PRINTED + row * Printed.Size;
  if (row == MAX_ROWS) {
    addGap(Gap.UnreadableRow);
    return 0;
  }
  if (flags == MISSING) addSlots(SlotSet.LacksFlags, 1 << row);
  if (value == MISSING) addSlots(SlotSet.LacksValue, 1 << row);
  if (worst == MISSING) addSlots(SlotSet.LacksWorst, 1 << row);
  if (threshold != MISSING) hasThresholds = true;
  store<u8>(entry, <u8> id, Entry.Id);
  store<u16>(entry, <u16> max(flags, 0), Entry.Flags);
  // A byte that is missing stands as the highest, which trips nothing.
  store<u8>(entry, <u8> value, Entry.Value);
  store<u8>(entry, <u8> worst, Entry.Worst);
  store<u16>(THRESHOLD_ENTRIES + row * Size.Entry, threshold == MISSING ? 0 : <u16> (threshold << 8 | id));
  v128.store(note, i64x2(0, 0));
  store<u32>(note, 0, Printed.TextEnd);
  rowCount = row + 1;
  return note;
}

/** Sets the raw value of the row that was added last. `known` has a bit for each of its bytes that the dump gives. */
// @inline
export function setRaw(raw: i64, known: i32): void {
  store<i64>(ENTRIES + (rowCount - 1) * Size.Entry, raw & 0xffffffffffff, Entry.Raw);
  store<u8>(PRINTED + (rowCount - 1) * Printed.Size, <u8> known, Printed.KnownBytes);
}

/** A stated number as a byte, or as a word with `limit`: `MISSING` for NaN, and less than that if it does not fit. */
// @inline
export function fitted(number: f64, limit: f64 = 255): i32 {
  if (isNaN(number)) return MISSING;
  return number >= 0 && number <= limit && number == floor(number) ? <i32> number : -2;
}

/** Adds a row from numbers of any size, with NaN for those not given. Returns its note; 0 if it is no possible row. */
export function stateRow(id: f64, flags: f64, value: f64, worst: f64, threshold: f64, raw: f64): usize {
  const idByte = fitted(id), flagsWord = fitted(flags, 0xffff);
  const valueByte = fitted(value), worstByte = fitted(worst), thresholdByte = fitted(threshold);
  if (idByte < 1 || min(min(flagsWord, valueByte), min(worstByte, thresholdByte)) < MISSING || raw < 0) {
    addGap(Gap.UnreadableRow);
    return 0;
  }
  const note = addRow(idByte, flagsWord, valueByte, worstByte, thresholdByte);
  if (note && raw < <f64> RAW_LIMIT) setRaw(<i64> raw, ALL_SIX);
  return note;
}

/** Says what a row's raw value is beyond its bytes. */
export function setForm(note: usize, form: Form, reading: f64): void {
  store<u8>(note, <u8> form, Printed.Form);
  store<f64>(note, reading, Printed.Reading);
}

/** Keeps where the dump has a row's name. */
export function setRowName(note: usize, start: usize, end: usize): void {
  store<usize>(note, start, Printed.NameStart);
  store<usize>(note, end, Printed.NameEnd);
}

/** Hands the rows to the table. */
export function loadRows(): void {
  if (rowCount == 0) return;
  // Only the slots that an earlier table filled need to be emptied.
  for (let slot = rowCount; slot < filledSlots; slot++) {
    store<u8>(ENTRIES + slot * Size.Entry, 0);
    store<u16>(THRESHOLD_ENTRIES + slot * Size.Entry, 0);
  }
  filledSlots = rowCount;
  loadTable(ENTRIES, hasThresholds ? THRESHOLD_ENTRIES : 0, true);
}
