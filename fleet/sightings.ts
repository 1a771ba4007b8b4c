// When a name was captured. These are the first numbers of an entry's row, and do not depend on the order of the captures.
import { DAY } from "../core/times.ts";

// From `LAST_SEEN` on come the times of its last capture on each of its last days, the newest first.
const CAPTURES = 0, FIRST_SEEN = 1, FEWEST_HOURS = 2, YOUNGEST_AT = 3, YOUNGEST_PLACE = 4, LAST_SEEN = 5, LAST_DAYS = 4;

/** The numbers of a name that has not been captured. */
export const NO_SIGHTINGS: readonly number[] = [
  0,
  Infinity,
  Infinity,
  -Infinity,
  NaN,
  ...Array(LAST_DAYS).fill(-Infinity),
];

/** How often a name was captured, and when first and last, asleep too. Dates that cannot be believed are left out. */
export interface Sightings {
  captures: number;
  firstSeen: number;
  lastSeen: number;
  /** When it joined the fleet: the date of its capture with the fewest hours, which a later wrong date cannot move. */
  arrivedAt: number;
  /** The power-on hours of that capture. */
  fewestHours: number;
  /** The hash of its host and device. */
  firstPlace: number;
  /** The usual time between its last few days with a capture; NaN if it has one. */
  recentGap: number;
}

function addDay(row: Float64Array, base: number, time: number): void {
  const day = Math.floor(time / DAY), end = base + LAST_SEEN + LAST_DAYS;
  let at = base + LAST_SEEN;
  while (at < end && Math.floor(row[at] / DAY) > day) at++;
  if (at === end || !(time > row[at])) return;
  if (Math.floor(row[at] / DAY) < day) { for (let older = end - 1; older > at; older--) row[older] = row[older - 1]; }
  row[at] = time;
}

function addHours(row: Float64Array, base: number, time: number, hours: number, place: number): void {
  const fewest = row[base + FEWEST_HOURS];
  if (
    !(hours < fewest ||
      (hours === fewest && (time - row[base + YOUNGEST_AT] || place - row[base + YOUNGEST_PLACE]) < 0))
  ) return;
  row[base + FEWEST_HOURS] = hours;
  row[base + YOUNGEST_AT] = time;
  row[base + YOUNGEST_PLACE] = place;
}

/** Adds a capture to the numbers that begin at `base`. Its time and its hours may be NaN. */
export function addSighting(row: Float64Array, base: number, time: number, hours: number, place: number): void {
  row[base + CAPTURES]++;
  if (Number.isNaN(time)) return;
  if (time < row[base + FIRST_SEEN]) row[base + FIRST_SEEN] = time;
  addHours(row, base, time, hours, place);
  addDay(row, base, time);
}

/** Adds the count and the last days of another row. */
export function mergeLastDays(row: Float64Array, other: Float64Array): void {
  row[CAPTURES] += other[CAPTURES];
  for (const time of other.subarray(LAST_SEEN, LAST_SEEN + LAST_DAYS)) addDay(row, 0, time);
}

/** Adds all of another row. */
export function mergeSightings(row: Float64Array, other: Float64Array): void {
  mergeLastDays(row, other);
  row[FIRST_SEEN] = Math.min(row[FIRST_SEEN], other[FIRST_SEEN]);
  addHours(row, 0, other[YOUNGEST_AT], other[FEWEST_HOURS], other[YOUNGEST_PLACE]);
}

/** Forgets that a name was seen before a time, when another drive had it. */
export function setFirstSeen(row: Float64Array, time: number): void {
  row[FIRST_SEEN] = time;
}

/** What the numbers that begin at `base` say. */
export function sightingsIn(row: Float64Array, base: number): Sightings {
  const gap = (index: number): number => row[base + LAST_SEEN + index] - row[base + LAST_SEEN + index + 1];
  const first = gap(0), second = gap(1), third = gap(2);
  // The middle one of three, or else the shortest: one outage must not hide the next.
  const middle = Math.max(Math.min(first, second), Math.min(Math.max(first, second), third));
  const usual = Number.isFinite(third) ? middle : Number.isFinite(second) ? Math.min(first, second) : first;
  return {
    captures: row[base + CAPTURES],
    firstSeen: row[base + FIRST_SEEN],
    lastSeen: row[base + LAST_SEEN],
    arrivedAt: Math.max(row[base + FIRST_SEEN], row[base + YOUNGEST_AT]),
    fewestHours: row[base + FEWEST_HOURS],
    firstPlace: row[base + YOUNGEST_PLACE],
    recentGap: Number.isFinite(usual) ? usual : NaN,
  };
}
