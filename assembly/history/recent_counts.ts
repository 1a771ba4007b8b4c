// A drive's error counts on each of its last 32 days, however long its history is. A day's slot keeps the latest capture
// that falls in it, so what is kept does not depend on the order of arrival, and a sparse history stays nearly whole.
import { ERROR_COUNT, HistorySize } from "../abi";
import { reserve } from "../reserve";
import { DAY } from "./day";

/** The bytes of one capture's counts of errors, which are in the order of `ERROR_CELLS`. */
export const COUNTS: usize = ERROR_COUNT * 8;

const SLOTS: usize = 32;
// The days are the time of each slot's capture, or 0; the counts, while they have all been the same; and then, once they
// differ, the address of each slot's.
const STEADY = SLOTS * 8, SPREAD = STEADY + COUNTS;

/** What `findChange` found: the count before, the count after, and the days between. */
export const RISE: usize = memory.data(24, 8);

/** Makes the days of a drive whose first counts these are. */
export function beginDays(counts: usize): usize {
  const days = reserve(SPREAD + 4);
  memory.copy(days + STEADY, counts, COUNTS);
  return days;
}

function countsIn(days: usize, slot: usize): usize {
  const spread = load<usize>(days + SPREAD);
  return spread ? spread + slot * COUNTS : days + STEADY;
}

function spreadOut(days: usize): void {
  const spread = reserve(SLOTS * COUNTS);
  for (let slot: usize = 0; slot < SLOTS; slot++) memory.copy(spread + slot * COUNTS, days + STEADY, COUNTS);
  store<usize>(days + SPREAD, spread);
}

/** Adds a capture's counts. */
export function addCounts(days: usize, at: f64, counts: usize): void {
  const slot = <usize> <i64> (at / DAY) % SLOTS, kept = load<f64>(days + slot * 8);
  if (at < kept) return;
  store<f64>(days + slot * 8, at);
  for (let which: usize = 0; which < COUNTS; which += 8) {
    const count = load<f64>(counts + which), before = load<f64>(countsIn(days, slot) + which);
    const isSame = count == before || (isNaN(count) && isNaN(before));
    if (isSame || !(at > kept || count > before || isNaN(before))) continue;
    if (!load<usize>(days + SPREAD)) spreadOut(days);
    store<f64>(countsIn(days, slot) + which, count);
  }
}

/** Adds all that another drive's days have kept. */
export function mergeDays(days: usize, others: usize): void {
  for (let slot: usize = 0; slot < SLOTS; slot++) {
    const at = load<f64>(others + slot * 8);
    if (at > 0) addCounts(days, at, countsIn(others, slot));
  }
}

/** The count of the reading that `readingIn` gave last. */
let countThen: f64 = 0;

/** The time of a count's newest or oldest reading from `from` to `to`; 0 if there is none. */
function readingIn(days: usize, which: usize, zeroAt: f64, from: f64, to: f64, isNewest: bool): f64 {
  let found = zeroAt >= from && zeroAt <= to ? zeroAt : 0;
  countThen = 0;
  for (let slot: usize = 0; slot < SLOTS; slot++) {
    const at = load<f64>(days + slot * 8), count = load<f64>(countsIn(days, slot) + which);
    if (!(at > zeroAt && count > 0 && at >= from && at <= to) || (found > 0 && at > found != isNewest)) continue;
    found = at;
    countThen = count;
  }
  return found;
}

/** Whether a count can have risen. It was last seen to be zero at `zeroAt`, or never if that is 0. */
export function mayHaveRisen(days: usize, which: usize, zeroAt: f64): bool {
  return load<usize>(days + SPREAD) != 0 || (zeroAt > 0 && load<f64>(days + STEADY + which) > 0);
}

/** Compares a count with that of a month before, or with the reading before if that is older. `false` if there is none. */
export function findChange(days: usize, which: usize, zeroAt: f64): bool {
  const last = readingIn(days, which, zeroAt, 0, Infinity, true), countNow = countThen;
  if (countNow == 0) return false;
  const monthAgo = last - <f64> HistorySize.MonthDays * DAY;
  let first = readingIn(days, which, zeroAt, last - <f64> HistorySize.LongMonthDays * DAY, monthAgo, true);
  if (first == 0) first = readingIn(days, which, zeroAt, monthAgo, last - 1, false);
  if (first == 0) first = readingIn(days, which, zeroAt, 0, monthAgo, true);
  store<f64>(RISE, countThen);
  store<f64>(RISE, countNow, 8);
  store<f64>(RISE, (last - first) / DAY, 16);
  return first > 0;
}
