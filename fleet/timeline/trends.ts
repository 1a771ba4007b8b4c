// Step 5: how a drive's figures have changed. Each function takes its history: its trusted readings, oldest first.
import { Cell, Field } from "../../core/fields.generated.ts";
import type { Change, Growth } from "../../core/health/rule.ts";
import { LONG_MONTH_DAYS, MONTH_DAYS, RECENT_DAYS } from "../../core/health/rules/history.ts";
import { DAY } from "../../core/text/times.ts";
import type { Row } from "../row.ts";
import { ERROR_CELLS } from "./counters.ts";

/** The counts whose every step is kept for the charts. */
const COUNTS: readonly number[] = [...ERROR_CELLS, Cell.BadBlocks, Cell.SpareBlocks];
/** A large fleet's charts have the first reading, and the last in each of about so many spans of time. */
const SPANS = 15;

/** The index of the newest reading before `end` that has a metric; -1 if none has. */
function lastWith(history: readonly Row[], metric: number, end: number = history.length): number {
  while (--end >= 0 && !(history[end][Field.Known] >> metric & 1));
  return end;
}

function daysBetween(earlier: Row, later: Row): number {
  return (later[Field.At] - earlier[Field.At]) / DAY;
}

function between(earlier: Row | undefined, later: Row, metric: number): Change | undefined {
  return earlier && { from: earlier[metric], to: later[metric], days: daysBetween(earlier, later) };
}

/** How a metric changed since the newest reading that is at least `days` before its last, or else since its first. */
export function changeOf(history: readonly Row[], metric: number, days: number): Change | undefined {
  const end = lastWith(history, metric), last = history[end];
  let first: Row | undefined;
  for (let index = end; (index = lastWith(history, metric, index)) >= 0;) {
    if (history[index][Field.At] < last[Field.At]) first = history[index];
    if (first && daysBetween(first, last) >= days) break;
  }
  return between(first, last, metric);
}

/** How a count of errors rose over the last month, or since the reading before if that is older. It begins anew at a zero. */
export function riseOf(history: readonly Row[], count: number): Change | undefined {
  const end = lastWith(history, count), last = history[end];
  let first: Row | undefined;
  for (let index = last?.[count] > 0 ? end : 0; (index = lastWith(history, count, index)) >= 0;) {
    const row = history[index], days = daysBetween(row, last);
    if (first && days > LONG_MONTH_DAYS) break;
    if (days > 0) first = row;
    if (days >= MONTH_DAYS || row[count] === 0) break;
  }
  return first && first[count] < last[count] ? between(first, last, count) : undefined;
}

/** How a count of errors has grown in the last half year. */
export function growthOf(history: readonly Row[], count: number): Growth | undefined {
  const end = lastWith(history, count), last = history[end];
  if (!(last?.[count] > 0)) return undefined;
  const whole = changeOf(history, count, RECENT_DAYS), rise = riseOf(history, count);
  // A count that fell and is rising again has grown from where it fell to.
  const change = rise && !(whole && whole.from <= rise.from) ? rise : whole;
  if (!change || !(change.to > change.from)) return undefined;
  let steps = 0, lastStep = last;
  for (let index = 0, highest = change.from; index <= end; index++) {
    const row = history[index];
    if (!(row[count] > highest && row[Field.Known] >> count & 1) || daysBetween(row, last) >= change.days) continue;
    highest = row[count];
    lastStep = row;
    steps++;
  }
  const steadyDays = daysBetween(lastStep, last), { from, to, days } = change;
  return { from, to, days, steadyDays: rise || steadyDays < MONTH_DAYS ? 0 : steadyDays, isOneStep: steps === 1, rise };
}

/** Where a counter that never falls last did, and how many `days` before the latest reading. */
export function fallOf(history: readonly Row[], counter: number): Change | undefined {
  for (
    let index = lastWith(history, counter), before;
    (before = lastWith(history, counter, index)) >= 0;
    index = before
  ) {
    const from = history[before][counter], to = history[index][counter];
    // Two dump formats may take one counter from sources that differ a little.
    if (from - to > 2 && from - to > from * 0.02) {
      return { from, to, days: daysBetween(history[index], history.at(-1)!) };
    }
  }
}

/** The readings to chart: both sides of every step of a count, and the last of each day or else of each of a few spans. */
export function pointsOf(history: readonly Row[], isDaily: boolean): Row[] {
  let span = DAY;
  while (!isDaily && SPANS * span < history.at(-1)![Field.At] - history[0][Field.At]) span *= 2;
  const spanOf = (row?: Row): number => Math.floor((row?.[Field.At] ?? NaN) / span);
  const kept = new Set(history.filter((row, index) => index === 0 || spanOf(row) !== spanOf(history[index + 1])));
  for (const count of COUNTS) {
    for (
      let index = lastWith(history, count), before;
      (before = lastWith(history, count, index)) >= 0;
      index = before
    ) {
      if (history[before][count] !== history[index][count]) kept.add(history[before]).add(history[index]);
    }
  }
  return history.filter((row) => kept.has(row));
}
