// The rules are the host's. It says which flags and numbers could set one off, and is asked only about a capture that
// has one of those, which spares it nearly every capture of a healthy fleet.
import { Size } from "../abi";
import { CELLS, flags, hasLogs } from "../facts/capture";

/** For each `Cell`, a value at or below this is watched. */
export const WATCH_FLOORS: usize = memory.data(Size.Cells * 8, 16);
/** For each `Cell`, a value above this is watched. */
export const WATCH_CEILINGS: usize = memory.data(Size.Cells * 8, 16);

let watchedFlags = 0, neededFlags = 0;

/** Watches captures that have any of the `watched` flags, or none of the `needed` ones. */
export function watchFlags(watched: i32, needed: i32): void {
  watchedFlags = watched;
  neededFlags = needed;
}

function outside(offset: usize): v128 {
  const values = v128.load(offset, CELLS);
  return v128.or(
    f64x2.le(values, v128.load(offset, WATCH_FLOORS)),
    f64x2.gt(values, v128.load(offset, WATCH_CEILINGS)),
  );
}

/** Whether a rule could hold of the capture, by its flags, its metrics and the figures of its logs. */
// @inline
export function isWatched(): bool {
  let found = v128.or(inline.always(outside(0)), inline.always(outside(16)));
  found = v128.or(found, v128.or(inline.always(outside(32)), inline.always(outside(48))));
  found = v128.or(found, inline.always(outside(64)));
  if (hasLogs) {
    for (let offset: usize = Size.CommonCells * 8; offset < <usize> Size.Cells * 8; offset += 16) {
      found = v128.or(found, inline.always(outside(offset)));
    }
  }
  return v128.any_true(found) || (flags & watchedFlags) != 0 || (flags & neededFlags) == 0;
}
