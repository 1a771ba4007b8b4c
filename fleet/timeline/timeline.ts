// One drive's whole timeline. The rules in this folder are plain functions of rows, and read in this order:
//
// 1. sort_captures.ts  which dates could be right
// 2. split_drives.ts   which of the captures under one name are of one drive
// 3. true_order.ts     the order in which its readings were taken
// 4. evidence.ts       which of them still speak for it
// 5. trends.ts         what has grown or fallen
import { Cell, Field, Gap } from "../../core/fields.generated.ts";
import type { WrongClock } from "../../core/health/rule.ts";
import { DAY, HOUR } from "../../core/text/times.ts";
import { hasPlace, isFuture, type Row } from "../row.ts";
import { hoursAhead } from "./counters.ts";
import { dropWeakerCounts, type Witness, witnessesOf } from "./evidence.ts";
import type { Captures, Setting } from "./sort_captures.ts";
import { trueOrderOf } from "./true_order.ts";

/** When and where a drive was captured, asleep too, by the dates that can be believed. Times are NaN if it has none. */
export interface Sightings {
  firstSeen: number;
  lastSeen: number;
  /** When it was last awake. */
  lastRead: number;
  /** The usual time between its captures of late; NaN if it has one. */
  interval: number;
  /** The hashes of the first and the last host and device that it had, and since when it has had the last. */
  firstPlace: number;
  lastPlace: number;
  placedSince: number;
}

/** All that is known of one drive. */
export interface Timeline {
  captures: number;
  /** Its readings, oldest first. For a drive that has never been awake, its last capture. */
  readings: Row[];
  /** Those that still speak for it. */
  witnesses: Witness[];
  /** Those whose numbers can be trusted, each with its time in `Field.At`. */
  history: Row[];
  /** Those times are dates, and not the time that it has run. */
  hasDates: boolean;
  /** When the latest reading was taken; NaN unless it has a date that can be believed. */
  readAt: number;
  wrongClock: WrongClock | undefined;
  sightings: Sightings;
}

/** The usual time between some captures, which are in order, of late. */
function intervalOf(seen: readonly Row[]): number {
  const gaps: number[] = [], dayOf = (row: Row): number => Math.floor(row[Field.At] / DAY);
  let distinct = 0;
  for (let index = seen.length - 2, newer = seen.at(-1)!; index >= 0; index--) {
    const row = seen[index];
    if (row[Field.At] !== seen[index + 1][Field.At]) distinct++;
    if (gaps.length < 3 && dayOf(row) < dayOf(newer)) gaps.push(newer[Field.At] - (newer = row)[Field.At]);
  }
  if (distinct === 0) return NaN;
  // The middle one of three days' gaps, or else the shortest: one outage must not hide the next.
  const recent = gaps.sort((a, b) => a - b)[gaps.length - 1 >> 1];
  const mean = (seen.at(-1)![Field.At] - seen[0][Field.At]) / distinct;
  // Its last days cannot show an interval of less than a day, which only the mean can.
  return recent > 1.5 * DAY || recent < mean ? recent : mean;
}

function sightingsOf(seen: readonly Row[]): Sightings {
  let firstPlace = NaN, lastPlace = NaN, placedSince = NaN;
  for (let index = 0; index < seen.length; index++) {
    const row = seen[index];
    if (!hasPlace(row) || row[Cell.PlaceHash] === lastPlace) continue;
    firstPlace ||= row[Cell.PlaceHash];
    lastPlace = row[Cell.PlaceHash];
    placedSince = row[Field.At];
  }
  const firstSeen = seen[0]?.[Field.At] ?? NaN, lastSeen = seen.at(-1)?.[Field.At] ?? NaN;
  const lastRead = seen.findLast((row) => !(row[Cell.Gaps] & Gap.Asleep))?.[Field.At] ?? NaN;
  return { firstSeen, lastSeen, lastRead, interval: intervalOf(seen), firstPlace, lastPlace, placedSince };
}

/** Gives each reading without a date the one that its hours show, and keeps the dates in order. */
function fillDates(readings: readonly Row[], dated: readonly Row[]): void {
  for (let index = 0, next = 0, previous: Row | undefined; index < readings.length; previous = readings[index++]) {
    const row = readings[index], from = previous ?? dated[0];
    if (row === dated[next]) next++;
    else {row[Field.At] = Math.min(
        from[Field.At] + (hoursAhead(row, from) || 0) * HOUR,
        dated[next]?.[Field.At] ?? Infinity,
      );}
    if (previous && row[Field.At] <= previous[Field.At]) {
      row[Field.At] = previous[Field.At] + Math.max(hoursAhead(row, previous) * HOUR || 0, 1);
    }
  }
}

/** Gives each reading the time that the drive had run: by its hours, or else by how far its lost clock has gone forward. */
function fillRunningTimes(readings: readonly Row[]): void {
  const hasHours = readings.some((row) => row[Cell.PowerOnHours] >= 0);
  let running = 0, previous = NaN;
  for (const row of readings) {
    const time = hasHours ? row[Field.Known] ? row[Cell.PowerOnHours] * HOUR : NaN : row[Cell.Time];
    if (time > previous) running += time - previous;
    row[Field.At] = time >= 0 ? running : NaN;
    if (time >= 0) previous = time;
  }
}

function isTrusted(row: Row): boolean {
  return row[Field.Known] !== 0 && row[Field.At] >= 0;
}

/** The timeline of one drive's captures. */
export function timelineOf(captures: Captures, setting: Setting): Timeline {
  const { dated, undated, asleep } = captures, { now } = setting, awake = dated.length + undated.length;
  const readings = awake > 0 ? trueOrderOf(captures, setting) : asleep.slice(-1), latest = readings.at(-1)!;
  const isDated = (row: Row): boolean => row[Field.At] > 0, readAt = latest[Field.At];
  const isPlain = readings === dated, believed = isPlain ? dated : readings.filter(isDated);
  // A capture that names no drive, from before this one was first read, may be of its forerunner asleep.
  const isOwn = (row: Row): boolean =>
    isDated(row) && (row[Cell.Parts] !== 0 || !(row[Field.At] < believed[0]?.[Field.At]));
  const seen = isPlain && asleep.length === 0
    ? dated
    : (awake > 0 ? believed : []).concat(asleep.filter(isOwn)).sort((a, b) => a[Field.At] - b[Field.At]);
  const sightings = sightingsOf(seen);

  // A unit that never knows the time has no clock to put right.
  const misdated = isPlain
    ? undefined
    : readings.findLast((row) =>
      !isDated(row) && (believed.length > 0 ? row[Cell.Time] >= 0 : isFuture(row[Cell.Time], row[Cell.Flags], now))
    );
  const hasDates = believed.length > 0 && (latest[Cell.Time] >= 0 || !(latest[Cell.PowerOnHours] >= 0));
  if (!hasDates) fillRunningTimes(readings);
  else if (!isPlain) fillDates(readings, believed);
  dropWeakerCounts(readings);
  return {
    captures: awake + asleep.length,
    readings,
    witnesses: witnessesOf(readings),
    history: readings.every(isTrusted) ? readings : readings.filter(isTrusted),
    hasDates,
    readAt,
    wrongClock: misdated && {
      date: misdated[Cell.Time],
      path: setting.pathOf(misdated),
      isCurrent: misdated === latest,
      takenAt: hasDates ? Math.min(misdated[Field.At], now) : NaN,
    },
    sightings,
  };
}
