// The rules are the host's. It says which flags and numbers could set one off, and is asked only about a capture that
// has one of those, which spares it nearly every capture of a healthy fleet.
import { FieldCount } from "../abi";
import { CELLS, flags, gaps, hasLogs } from "../facts/capture";

/** For each `Cell`, a value at or below this is suspect. */
export const SCREEN_FLOORS: usize = memory.data(FieldCount.Cells * 8, 16);
/** For each `Cell`, a value above this is suspect. */
export const SCREEN_CEILINGS: usize = memory.data(FieldCount.Cells * 8, 16);

let suspectFlags = 0, neededFlags = 0;

/** Suspects captures that have any of the `suspect` flags, or none of the `needed` ones. */
export function screenFlags(suspect: i32, needed: i32): void {
  suspectFlags = suspect;
  neededFlags = needed;
}

/** Whether any of the cells from `first` up to `end` is outside its limits. It takes them two at a time. */
// @inline
function isAnyOutside(first: usize, end: usize): bool {
  let found = i64x2(0, 0);
  for (let offset = first * 8; offset < end * 8; offset += 16) {
    const values = v128.load(offset, CELLS);
    found = v128.or(found, f64x2.le(values, v128.load(offset, SCREEN_FLOORS)));
    found = v128.or(found, f64x2.gt(values, v128.load(offset, SCREEN_CEILINGS)));
  }
  return v128.any_true(found);
}

/** Whether a rule could hold of the capture, by its gaps, its flags, its metrics and the figures of its logs. */
// @inline
export function isSuspect(): bool {
  return gaps != 0 || (flags & suspectFlags) != 0 || (flags & neededFlags) == 0 || isAnyOutside(0, FieldCount.Fed) ||
    (hasLogs && isAnyOutside(FieldCount.Common, FieldCount.Cells));
}
