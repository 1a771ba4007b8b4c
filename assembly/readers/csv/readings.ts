// A row's attributes, which are gathered by id and so come out in one order, whatever that of the columns.
import { Form, Gap, SlotSet } from "../../abi";
import { addGap } from "../../facts/capture";
import { addRow, ALL_SIX, MISSING, RAW_LIMIT, rowCount, setForm, setRaw } from "../../facts/stated_rows";
import { addSlots } from "../../facts/table";
import { placesOfEither } from "./cells";

/** For each id, its normalised value and its raw one, each plus one so that 0 is none. */
const READINGS: usize = memory.data(257 * 16, 16);
/** A byte for each id: 0 if the row has no number for it. */
const STATES: usize = memory.data(257, 16);
const PLAIN: u8 = 1, ROUNDED: u8 = 2, IMPOSSIBLE: u8 = 4;

/** Where one of an id's two numbers goes. It is never 0. */
export function placeOfReading(id: usize, isRaw: bool): usize {
  return id * 16 + (isRaw ? 8 : 0);
}

/** The places of the row's two other numbers, which follow the last id's. */
export const FAILURE_PLACE: usize = 256 * 16, CAPACITY_PLACE: usize = FAILURE_PLACE + 8;

/** Takes the number out of a place; -1 if it has none. */
// @inline
export function takeReading(place: usize): i64 {
  const number = load<i64>(place, READINGS) - 1;
  store<i64>(place, 0, READINGS);
  return number;
}

/** Keeps a whole number that is not negative. */
// @inline
export function keepPlain(place: usize, number: i64): void {
  store<i64>(place, number + 1, READINGS);
  store<u8>(place >> 4, load<u8>(place >> 4, STATES) | PLAIN, STATES);
}

/** Keeps any whole number. */
export function keepReading(place: usize, number: f64, wasRounded: bool): void {
  keepPlain(place, <i64> min(max(number, 0), 1e18));
  const state: u8 = number < 0 ? IMPOSSIBLE : wasRounded && (place & 8) != 0 ? ROUNDED : 0;
  store<u8>(place >> 4, load<u8>(place >> 4, STATES) | state, STATES);
}

// @inline
function addAttribute(id: usize): void {
  const value = load<i64>(id * 16, READINGS) - 1, raw = load<i64>(id * 16, READINGS + 8) - 1;
  const state = load<u8>(id, STATES);
  v128.store(id * 16, i64x2(0, 0), READINGS);
  store<u8>(id, 0, STATES);
  if (value > 255 || state >= IMPOSSIBLE) addGap(Gap.UnreadableRow);
  else {
    // That there are no flags and no worst value is said once, for all rows.
    const note = addRow(<i32> id, 0, <i32> value, 0xff, MISSING);
    if (note) {
      if (<u64> raw < <u64> RAW_LIMIT) setRaw(raw, ALL_SIX);
      else if (raw > 0 && (id == 5 || id == 187 || id == 197 || id == 198)) addGap(Gap.ImpossibleCount);
      if (state & ROUNDED) setForm(note, Form.Rounded, <f64> raw);
    }
  }
}

/** Moves the row's attributes into the capture's table. */
export function addAttributes(): void {
  for (let first: usize = 0; first < 256; first += 64) {
    let present = ~placesOfEither(STATES + first, i64x2(0, 0), i64x2(0, 0));
    for (; present; present &= present - 1) addAttribute(first + <usize> ctz(present));
  }
  addSlots(SlotSet.LacksFlags, (1 << rowCount) - 1);
  addSlots(SlotSet.LacksWorst, (1 << rowCount) - 1);
}
