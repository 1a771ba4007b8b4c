// Tells when a capture's date cannot be believed. A drive's own counters then say which capture is the later.
import { Cell, Flag } from "../core/fields.generated.ts";
import { DAY, HOUR } from "../core/times.ts";
import { compare, ROUND_MS } from "./candidates.ts";
import type { Sightings } from "./sightings.ts";
import type { Snapshot } from "./snapshot.ts";

/** No tool's dump is older. A clock that has lost its time starts in 1970, 1980, 2000 or 2001. */
const EARLIEST = Date.UTC(2002, 0);
/** How far the clocks of the furthest time zone are ahead of UTC. */
const MAX_ZONE_OFFSET = 14 * HOUR;
/** Two formats may round a drive's hours differently. */
export const HOURS_SLACK = 2;

const COUNTERS: readonly number[] = [Cell.PowerOnHours, Cell.PowerCycles, Cell.BytesWritten];

/** Whether the time of a capture with these flags lies after `now`. */
export function isFuture(time: number, flags: number, now: number): boolean {
  return time > now + (flags & Flag.LocalTime ? MAX_ZONE_OFFSET : ROUND_MS);
}

/** Whether it is wrong on its face. */
export function isMisdated(time: number, flags: number, now: number): boolean {
  return time < EARLIEST || isFuture(time, flags, now);
}

/** Whether any counter that never falls is lower in one capture than in another. */
function isBehind(one: Snapshot, other: Snapshot): boolean {
  return COUNTERS.some((cell) => one.cells[cell] < other.cells[cell]);
}

/** How many more hours the drive had run at one capture than at another; NaN if that is unknown. */
export function hoursAhead(one: Snapshot, other: Snapshot): number {
  return one.cells[Cell.PowerOnHours] - other.cells[Cell.PowerOnHours];
}

/** Puts misdated captures in order: by their hours, and then with bad news last. */
export function compareMisdated(one: Snapshot, other: Snapshot): number {
  return hoursAhead(one, other) || one.verdict - other.verdict || compare(one, other);
}

/** Whether a drive's hours since it arrived fit the time since then, as they do only if it has run all along. */
export function isDateSound({ time, cells }: Snapshot, { arrivedAt, fewestHours }: Sightings): boolean {
  return Math.abs((time - arrivedAt) / HOUR - (cells[Cell.PowerOnHours] - fewestHours)) <=
    HOURS_SLACK + MAX_ZONE_OFFSET / HOUR;
}

/** Whether the hours have begun again, as after a wrap or a reset. */
function hasRestarted(before: Snapshot, after: Snapshot): boolean {
  return hoursAhead(before, after) > Math.max(after.cells[Cell.PowerOnHours], 1000);
}

/** Whether a misdated capture was taken after the latest dated one. If the counters cannot tell, bad news wins. */
export function isTakenLater(misdated: Snapshot, dated: Snapshot): boolean {
  return !isBehind(misdated, dated) && !hasRestarted(misdated, dated) &&
    (isBehind(dated, misdated) || misdated.verdict > dated.verdict);
}

/**
 * Whether an `earlier` capture has more hours than the `latest` because one of their dates is wrong, and not because
 * the counter went back or two drives share a name. The drive was `firstSeen` at some time before.
 */
export function contradicts(earlier: Snapshot, latest: Snapshot, firstSeen: number, now: number): boolean {
  const ahead = hoursAhead(earlier, latest);
  // The extra hours must have had time to pass: since the latest capture, or before the earlier one.
  const fits = (ahead - HOURS_SLACK) * HOUR <= Math.max(now - latest.time, earlier.time - firstSeen);
  const hasMoreEvidence = earlier.verdict > latest.verdict || latest.time - earlier.time > 365 * DAY ||
    COUNTERS.some((cell) => cell !== Cell.PowerOnHours && earlier.cells[cell] > latest.cells[cell]);
  return ahead > HOURS_SLACK && fits && hasMoreEvidence && isTakenLater(earlier, latest) &&
    Object.is(earlier.cells[Cell.PlaceHash], latest.cells[Cell.PlaceHash]);
}
