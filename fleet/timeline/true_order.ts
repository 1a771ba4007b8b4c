// Step 3: puts one drive's readings in the order in which they were taken. It goes by their dates as far as those can be
// trusted, and else by the drive's counters. Where neither decides, the worse capture is taken for the later.
import { Cell, Field } from "../../core/fields.generated.ts";
import { DAY, HOUR } from "../../core/text/times.ts";
import { isElsewhere, isOtherClock, MAX_ZONE_OFFSET, ROUND_MS, type Row } from "../row.ts";
import {
  compareByCounters,
  compareNews,
  countersOf,
  gainOf,
  hasFallen,
  hasRestarted,
  HOURS_SLACK,
  hoursAhead,
  isBehind,
  leadOf,
  SLIP_HOURS,
} from "./counters.ts";
import { byCounters, type Captures, type Setting } from "./sort_captures.ts";

const MONTH = 35 * DAY;
/** Dates this close may be in either order. */
const NEAR = MAX_ZONE_OFFSET + ROUND_MS;
/** A capture is moved back past at most so many others, so that a dense log takes linear time. */
const MAX_MOVES = 1024;

/** Whether there is nothing to doubt: all dates are by one clock, and the counters rise with them. */
function isPlain(dated: readonly Row[]): boolean {
  for (let index = 1, counted = dated[0]; index < dated.length; index++) {
    const row = dated[index];
    if (isOtherClock(row, counted) || leadOf(row, counted) < 0) return false;
    if (countersOf(row) !== 0) counted = row;
  }
  return true;
}

/** Whether the dates are those of a unit without a clock, which begins at its image's build date whenever it starts. */
export function hasNoClock(dated: readonly Row[], setting: Setting): boolean {
  if (dated.length < 2 || setting.now - dated.at(-1)![Cell.Time] < MONTH) return false;
  const rows = dated.filter(countersOf).sort(byCounters(setting));
  const isAtStart = (row: Row): boolean => row[Cell.Time] - dated[0][Cell.Time] < MONTH;
  let restarts = 0;
  for (let index = 1; index < rows.length; index++) {
    const before = rows[index - 1], row = rows[index], cycles = gainOf(row, before, Cell.PowerCycles);
    const wentBack = row[Cell.Time] < before[Cell.Time];
    if (hasFallen(row, before) || ((cycles > 0 || wentBack) && !isAtStart(row))) return false;
    if (wentBack && cycles !== 0 && !hasRestarted(row, before) && !isElsewhere(row, before)) restarts++;
  }
  // One step back is enough only where there are no hours to weigh it by.
  return restarts >= (rows.some((row) => row[Cell.PowerOnHours] >= 0) ? 2 : 1) && isAtStart(rows[0]);
}

/** Whether a capture was taken before one with a slightly earlier date, as a time without a zone or a clock set back allows. */
function isTakenBefore(row: Row, previous: Row): boolean {
  if (hoursAhead(previous, row) > 2 * SLIP_HOURS) return false;
  const isInDoubt = isOtherClock(row, previous) || (hasFallen(row, previous) && !hasFallen(previous, row));
  // Counters that may have been reset do not outweigh bad news.
  return isInDoubt && (hasRestarted(previous, row) ? compareNews : compareByCounters)(row, previous) < 0;
}

function mendNearTies(dated: Row[]): void {
  for (const [index, row] of dated.entries()) {
    let to = index;
    for (let at = index - 1; index - at <= MAX_MOVES && row[Field.At] - dated[at]?.[Field.At] <= NEAR; at--) {
      if (isTakenBefore(row, dated[at])) to = at;
      else if (countersOf(row) & countersOf(dated[at])) break;
    }
    dated.copyWithin(to + 1, to, index)[to] = row;
  }
}

/** Whether the capture with the `highest` counters came after the `last` by date. If not, the counters went back. */
function overrulesDates(highest: Row, last: Row, first: Row, now: number): boolean {
  const hours = hoursAhead(highest, last), worse = highest[Field.Verdict] - last[Field.Verdict];
  const isReset = hasRestarted(highest, last);
  if (Number.isNaN(hours)) return !isReset || (worse >= 0 && now - last[Field.At] > MONTH);
  // The extra hours must have had time to pass: since the last date, or before it if that was ahead.
  const room = Math.max(now - last[Field.At], isReset ? 0 : highest[Field.At] - first[Field.At]);
  if ((hours - HOURS_SLACK) * HOUR > room) return false;
  if (worse !== 0 || isReset) return worse > 0;
  return last[Field.At] - highest[Field.At] > 365 * DAY ||
    [Cell.PowerCycles, Cell.BytesWritten].some((cell) => gainOf(highest, last, cell) > 0);
}

/** The most captures that can be left in their order without the counters going back, by patience sorting. */
function longestRise(rows: readonly Row[]): Row[] {
  const ends: Row[] = [], previous = new Map<Row, Row | undefined>();
  for (const row of rows) {
    let low = 0, high = ends.length;
    while (low < high) {
      const middle = low + high >> 1;
      if (isBehind(row, ends[middle])) high = middle;
      else low = middle + 1;
    }
    previous.set(ends[low] = row, ends[low - 1]);
  }
  const rise: Row[] = [];
  for (let row = ends.at(-1); row; row = previous.get(row)) rise.push(row);
  return rise.reverse();
}

/** The captures whose counters belong elsewhere among the others, and so have a wrong date. */
function misdatedAmong(dated: readonly Row[], now: number): Row[] {
  const rows = dated.filter(countersOf), last = rows.at(-1);
  if (!last) return [];
  const highest = rows.reduce((best, row) => isBehind(last, row) && leadOf(row, best) >= 0 ? row : best, last);
  const isOverruled = highest !== last && overrulesDates(highest, last, rows[0], now);
  const isBeyond = (row: Row, end: Row): boolean => leadOf(row, end) > 0 && !(hoursAhead(row, end) <= HOURS_SLACK);
  const candidates = rows.filter((row) => !isBeyond(row, isOverruled ? highest : last));
  const rise = longestRise(candidates), inRise = new Set(rise), [start] = rise;
  // Two captures are too few to outvote a third. Counters outside the range of the rest are a fault that the rules must see.
  const isOutvoted = (row: Row): boolean =>
    !isBehind(row, start) && (rise.length > 2 || start[Field.At] - row[Field.At] > MONTH);
  return candidates.filter((row) => !inRise.has(row) && (isOverruled || isOutvoted(row)));
}

/** Merges captures without a date, which are in order, into others that are. */
function mergeUndated(ordered: Row[], undated: Row[], now: number): Row[] {
  // Hours that cannot have passed since a dated capture are from before a reset.
  const isLater = (row: Row, other: Row): boolean =>
    hasRestarted(row, other) && hoursAhead(row, other) > (now - other[Field.At]) / HOUR
      ? compareNews(row, other) > 0
      : compareByCounters(row, other) > 0;
  const newestFirst: Row[] = [];
  while (ordered.length > 0 && undated.length > 0) {
    newestFirst.push((isLater(undated.at(-1)!, ordered.at(-1)!) ? undated : ordered).pop()!);
  }
  return ordered.concat(undated, newestFirst.reverse());
}

/** A drive's readings, oldest first. Those whose dates have proved wrong lose their `Field.At`. */
export function trueOrderOf({ dated, undated }: Captures, setting: Setting): Row[] {
  if (dated.length === 0 && undated.length === 1) return undated;
  const isSound = isPlain(dated);
  if (isSound && undated.length === 0) return dated;
  if (!isSound) {
    const isClockless = hasNoClock(dated, setting);
    if (!isClockless) mendNearTies(dated);
    for (const row of isClockless ? dated : misdatedAmong(dated, setting.now)) row[Field.At] = NaN;
  }
  // Only captures that give the same counters can be sorted by them.
  const kinds = new Map<number, Row[]>();
  for (const row of undated.concat(dated.filter((each) => !(each[Field.At] > 0)))) {
    (kinds.get(countersOf(row)) ?? kinds.set(countersOf(row), []).get(countersOf(row))!).push(row);
  }
  return [...kinds].sort(([a], [b]) => b - a).reduce(
    (ordered, [, rows]) => mergeUndated(ordered, rows.sort(byCounters(setting)), setting.now),
    dated.filter((row) => row[Field.At] > 0),
  );
}
