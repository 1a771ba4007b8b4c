import { orNull } from "../core/decoder/read_drive_info.ts";
import { Cell, Flag } from "../core/fields.generated.ts";
import { METRIC_NAMES, type Metrics } from "../core/report.ts";
import { HOUR } from "../core/text/times.ts";

/** One capture, as a fleet keeps it: its first cells, by `Cell`, and then a few numbers by `Field`. NaN is unknown. */
export type Row = number[];

/** Captures this close together are of one round of collection. */
export const ROUND_MS: number = 15 * 60_000;
/** How far a time without a zone may be from UTC. */
export const MAX_ZONE_OFFSET: number = 14 * HOUR;

/** No tool's dump is older. A clock that has lost its time starts in 1970, 1980, 2000 or 2001. */
export const EARLIEST: number = Date.UTC(2002, 0);
/** The flags of a capture that names both its host and its device. */
export const NAMES_PLACE: number = Flag.NamesHost | Flag.NamesDevice;

/** Whether the time of a capture with these flags lies after `now`. */
export function isFuture(time: number, flags: number, now: number): boolean {
  return time > now + (flags & Flag.LocalTime ? MAX_ZONE_OFFSET : ROUND_MS);
}

/** Whether a capture has a date that could be right. */
export function hasSaneDate(row: Row, now: number): boolean {
  return row[Cell.Time] >= EARLIEST && !isFuture(row[Cell.Time], row[Cell.Flags], now);
}

/** Whether one of two captures is dated without a zone, and the other with one. */
export function isOtherClock(one: Row, other: Row): boolean {
  return ((one[Cell.Flags] ^ other[Cell.Flags]) & Flag.LocalTime) !== 0;
}

/** Whether a capture's place is certain. Every host has a /dev/sda, so that takes both. */
export function hasPlace(row: Row): boolean {
  return (row[Cell.Flags] & NAMES_PLACE) === NAMES_PLACE;
}

/** Whether two captures were taken in different places. One that names only the host may be of the other's place. */
export function isElsewhere(one: Row, other: Row): boolean {
  return Math.abs(one[Cell.PlaceHash] - other[Cell.PlaceHash]) > 0 &&
    !((one[Cell.Flags] ^ other[Cell.Flags]) & NAMES_PLACE);
}

/** A row's metrics, as a Report has them. */
export function metricsOf(row: Row): Metrics {
  const metrics = {} as Metrics;
  for (let cell = 0; cell < METRIC_NAMES.length; cell++) metrics[METRIC_NAMES[cell]] = orNull(row[cell]);
  return metrics;
}
