// What a drive's own counters say of two captures. Hours, power cycles, bytes written, bad blocks and erases only rise.
import { Cell, Field } from "../../core/fields.generated.ts";
import { METRICS } from "../../core/schema.ts";
import { HOUR } from "../../core/text/times.ts";
import { MAX_ZONE_OFFSET, type Row } from "../row.ts";

/** Two formats may round a drive's hours differently. */
export const HOURS_SLACK = 2;
/** A clock that is out by no more hours than this may only be in the wrong zone. */
export const SLIP_HOURS: number = HOURS_SLACK + MAX_ZONE_OFFSET / HOUR;

const COUNTERS: readonly number[] = METRICS.flatMap(({ neverFalls }, cell) => neverFalls ? cell : []);
const COUNTER_BITS = COUNTERS.reduce((bits, cell) => bits | 1 << cell, 0);

/** The counts of errors. */
export const ERROR_CELLS: readonly number[] = METRICS.flatMap(({ unit }, cell) => unit === "errors" ? cell : []);

/** A bit for each counter that a capture gives, and that can be trusted. */
export function countersOf(row: Row): number {
  return row[Field.Known] & COUNTER_BITS;
}

/** How much higher a metric is in one capture than in another; NaN if either lacks it. */
export function gainOf(one: Row, other: Row, cell: number): number {
  return (one[Field.Known] & other[Field.Known]) >> cell & 1 ? one[cell] - other[cell] : NaN;
}

/** How many more hours the drive had run at one capture than at another; NaN if that is unknown. */
export function hoursAhead(one: Row, other: Row): number {
  return gainOf(one, other, Cell.PowerOnHours);
}

/** 1 if one capture is ahead of another by the first counter in which they differ, -1 if it is behind, and else 0. */
export function leadOf(one: Row, other: Row): number {
  for (let index = 0; index < COUNTERS.length; index++) {
    const gain = gainOf(one, other, COUNTERS[index]);
    if (gain) return gain > 0 ? 1 : -1;
  }
  return 0;
}

/** Whether any counter is lower in one capture than in another. */
export function hasFallen(one: Row, other: Row): boolean {
  for (let index = 0; index < COUNTERS.length; index++) if (gainOf(one, other, COUNTERS[index]) < 0) return true;
  return false;
}

/** Whether the counters agree that one capture is the earlier. One that wraps round while the others rise says nothing. */
export function isBehind(one: Row, other: Row): boolean {
  return hasFallen(one, other) && !hasFallen(other, one) && !(hoursAhead(other, one) <= HOURS_SLACK);
}

/** Whether the counters are so much lower `after` that they may have been reset. */
export function hasRestarted(before: Row, after: Row): boolean {
  const hours = hoursAhead(before, after);
  return Number.isNaN(hours)
    ? COUNTERS.some((cell) => gainOf(before, after, cell) > after[cell]) && !hasFallen(before, after)
    : hours > Math.max(after[Cell.PowerOnHours], 1000);
}

/** Above 0 if one capture has worse news than another: by its verdict, or else by its counts of errors. */
export function compareNews(one: Row, other: Row): number {
  return one[Field.Verdict] - other[Field.Verdict] ||
    ERROR_CELLS.reduce((sum, cell) => sum + (gainOf(one, other, cell) || 0), 0);
}

/** Orders two captures whose dates cannot. Unless the counters are clear, the worse is taken for the later. */
export function compareByCounters(one: Row, other: Row): number {
  const lead = leadOf(one, other), news = compareNews(one, other);
  const isUnclear = Math.abs(hoursAhead(one, other)) <= HOURS_SLACK || (hasFallen(one, other) && hasFallen(other, one));
  return isUnclear ? news || lead : lead || news;
}
