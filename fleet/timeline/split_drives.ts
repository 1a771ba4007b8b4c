// Step 2: tells which of the captures under one name are really of one drive. A serial number nearly always is one
// drive's. But an enclosure may give all its drives the same, and some drives have none: those are followed by their counters.
import { Cell, Field, Gap } from "../../core/fields.generated.ts";
import { VERDICTS } from "../../core/health/verdict.ts";
import { DAY, HOUR } from "../../core/text/times.ts";
import { hasPlace, isElsewhere, isOtherClock, ROUND_MS, type Row } from "../row.ts";
import {
  countersOf,
  ERROR_CELLS,
  gainOf,
  hasFallen,
  HOURS_SLACK,
  hoursAhead,
  isBehind,
  leadOf,
  SLIP_HOURS,
} from "./counters.ts";
import { byCounters, type Captures, type Setting, sortCaptures } from "./sort_captures.ts";
import { hasNoClock } from "./true_order.ts";

/** Whether a name has both a serial number and a WWN, one of those, or neither. */
export type Naming = "full" | "partial" | "none";

/** A drive cannot get another device name in less time than a restart takes. */
const RESTART_MS = 60_000;
/** One drive's capacity may be rounded by a tool, or cut by a host protected area. The next size up is about double. */
const NEXT_SIZE = 1.5;
/** A replacement comes sooner than this, and a capture with a wrong date comes sooner after the one before. */
const LONG_GAP = 35 * DAY;
/** A capture is compared with only so many drives, the newest, so that a crowd under one name takes linear time. */
const MAX_CROWD = 1024;
const WARNING = VERDICTS.indexOf("warning");

/** One drive that is being followed, and its capture with the lowest counters and the one with the highest. */
interface Track extends Captures {
  first: Row;
  last: Row;
}

/** Whether two captures, the earlier first, are of one round and cannot be of one drive. */
function areTwoDrives(one: Row, other: Row, naming: Naming): boolean {
  const elapsed = other[Field.At] - one[Field.At];
  if (elapsed > ROUND_MS || (hasPlace(one) && one[Cell.PlaceHash] === other[Cell.PlaceHash])) return false;
  // A clock that was set back puts two of one drive's captures in one round, so they may be some hours apart.
  const lead = leadOf(other, one), [behind, ahead] = lead < 0 ? [other, one] : [one, other];
  const hours = hoursAhead(ahead, behind);
  const wouldHide = ahead[Field.Verdict] < behind[Field.Verdict] || hasFallen(ahead, behind);
  if (hours > SLIP_HOURS || isOtherClock(one, other)) return hours > SLIP_HOURS;
  // One drive can be reached by two paths at once, but then it has a serial number and a WWN of its own.
  if (naming !== "full" && isElsewhere(one, other)) return elapsed < RESTART_MS || wouldHide;
  return wouldHide && (hours > 1 || (elapsed === 0 && lead !== 0));
}

/** Whether several drives gave a name: in one round, or by turns in two places. */
function isShared(dated: readonly Row[], naming: Naming): boolean {
  for (let index = 1, turns = 0; index < dated.length; index++) {
    const before = dated[index - 1], row = dated[index];
    if (isElsewhere(row, before) && hoursAhead(before, row) > SLIP_HOURS) turns++;
    if (turns > 1 || areTwoDrives(before, row, naming)) return true;
  }
  return false;
}

function isOtherSize(one: Row, other: Row): boolean {
  const ratio = one[Cell.Capacity] / other[Cell.Capacity];
  return Math.max(ratio, 1 / ratio) >= NEXT_SIZE;
}

/** How unlike a drive's next capture a dated one is; Infinity if it cannot be that. */
function misfitOf(row: Row, { last }: Track, naming: Naming): number {
  const hours = hoursAhead(row, last), elapsed = (row[Field.At] - last[Field.At]) / HOUR;
  const cycles = gainOf(row, last, Cell.PowerCycles), worse = row[Field.Verdict] - last[Field.Verdict];
  const hasMoved = isElsewhere(row, last);
  const isClockSlip = worse <= 0 && elapsed <= SLIP_HOURS && hours >= -SLIP_HOURS;
  if (!isClockSlip && (hours < -HOURS_SLACK || cycles < 0 || isBehind(row, last))) return Infinity;
  if (hours > elapsed + SLIP_HOURS) return Infinity;
  // Better news from another place may be another drive's, unless the hours are just what this one would have.
  if (hasMoved && (worse < 0 || countersOf(row) === 0) && !(hours >= elapsed - 2 * SLIP_HOURS)) return Infinity;
  if (isOtherSize(row, last) || areTwoDrives(last, row, naming)) return Infinity;
  const differences = [elapsed - hours, cycles, gainOf(row, last, Cell.BytesWritten) / 1e9, 4 * worse];
  for (const cell of ERROR_CELLS) differences.push(4 * gainOf(row, last, cell));
  return differences.reduce((sum, difference) => sum + Math.log1p(Math.abs(difference) || 0), Number(hasMoved));
}

/** The same for a capture without a date to go by. It must follow the drive's last capture, or lie among its others. */
function strayMisfitOf(row: Row, { first, last }: Track, now: number): number {
  if (isOtherSize(row, last) || (isElsewhere(row, last) && isElsewhere(row, first))) return Infinity;
  if (hasFallen(row, last)) return hasFallen(row, first) || hasFallen(last, row) ? Infinity : LONG_GAP / HOUR;
  const hours = hoursAhead(row, last) || 0;
  if (hours > (now - last[Field.At]) / HOUR + HOURS_SLACK) return Infinity;
  // A restart is about as likely as a few days without one.
  return hours + 100 * (gainOf(row, last, Cell.PowerCycles) || 0);
}

/** The drive that something fits best, if it fits any. */
function bestOf(tracks: readonly Track[], misfit: (track: Track) => number): Track | undefined {
  let best: Track | undefined, least = Infinity;
  for (let index = Math.max(tracks.length - MAX_CROWD, 0); index < tracks.length; index++) {
    const own = misfit(tracks[index]);
    if (own < least) [best, least] = [tracks[index], own];
  }
  return best;
}

/** Adds a capture to the drive that it fits best, or begins another. */
function follow(tracks: Track[], row: Row, misfit: (track: Track) => number): void {
  let best = bestOf(tracks, misfit);
  if (!best) tracks.push(best = { dated: [], undated: [], asleep: [], first: row, last: row });
  (row[Field.At] > 0 ? best.dated : best.undated).push(row);
  if (row[Field.At] > 0 || !hasFallen(row, best.last)) best.last = row;
}

/** Whether a capture is dated long after a drive's last. */
function isLongAfter(row: Row, { last }: Track): boolean {
  return row[Field.At] - last[Field.At] > LONG_GAP;
}

/**
 * Joins runs of captures across long gaps. An early run that follows closely on the end of a later one has wrong dates.
 * Any other may be the start of a later one.
 */
function joinRuns(runs: readonly Track[], naming: Naming, now: number): Track[] {
  const tracks: Track[] = [];
  const soundRuns = runs.filter((run) => {
    const owner = bestOf(runs, (later) => {
      const misfit = isLongAfter(later.first, run) ? strayMisfitOf(run.last, later, now) : Infinity;
      return misfit < LONG_GAP / HOUR && strayMisfitOf(run.first, later, now) < Infinity ? misfit : Infinity;
    });
    if (owner) owner.dated = run.dated.concat(owner.dated);
    return !owner;
  });
  for (const run of soundRuns) {
    const start = bestOf(
      tracks,
      (track) => isLongAfter(run.first, track) ? misfitOf(run.first, track, naming) : Infinity,
    );
    if (!start) tracks.push(run);
    else [start.dated, start.last] = [start.dated.concat(run.dated), run.last];
  }
  return tracks;
}

/** Gives each capture without counters to the drive that was read last in its place. That is a guess, so it clears nothing. */
function addByPlace(tracks: readonly Track[], rows: readonly Row[]): void {
  const readings = tracks.flatMap((track) => track.dated.map((row) => ({ row, track })));
  const occupants = new Map<number, Track>(), events = [...readings, ...rows.map((row) => ({ row, track: undefined }))];
  for (const { row, track } of events.sort((a, b) => (a.row[Field.At] || 0) - (b.row[Field.At] || 0))) {
    if (track) {
      occupants.set(row[Cell.PlaceHash], track);
      continue;
    }
    const owner = occupants.get(row[Cell.PlaceHash]) ?? bestOf(tracks, ({ first }) => Number(isElsewhere(first, row)))!;
    if (row[Cell.Gaps] & Gap.Asleep) owner.asleep.push(row);
    else (row[Field.At] > 0 ? owner.dated : owner.undated).push(row);
    if (tracks.length > 1 && row[Field.Verdict] < WARNING) row[Cell.Parts] = row[Field.Known] = 0;
  }
}

/** Follows each drive through the captures, whatever its device name. */
function followDrives(captures: Captures, naming: Naming, setting: Setting): Captures[] {
  const { dated, undated, asleep } = captures, { now } = setting, runs: Track[] = [];
  if (hasNoClock(dated, setting)) { for (const row of dated) row[Field.At] = NaN; }
  // Where no capture in some place has counters, as on a RAID volume, the place is all that there is to follow.
  const readings = dated.concat(undated),
    counted = new Set(readings.filter(countersOf).map((row) => row[Cell.PlaceHash]));
  const canBeFollowed = (row: Row): boolean => countersOf(row) !== 0 || !counted.has(row[Cell.PlaceHash]);
  const followed = readings.filter(canBeFollowed), rest = readings.filter((row) => !canBeFollowed(row)).concat(asleep);
  for (const row of followed.filter((each) => each[Field.At] > 0)) {
    follow(runs, row, (run) => isLongAfter(row, run) ? Infinity : misfitOf(row, run, naming));
  }
  const tracks = joinRuns(runs, naming, now), strays = followed.filter((row) => !(row[Field.At] > 0));
  for (const row of strays.sort(byCounters(setting))) follow(tracks, row, (track) => strayMisfitOf(row, track, now));
  if (rest.length > 0) addByPlace(tracks, rest);
  return tracks.map((track) => sortCaptures(track.dated.concat(track.undated, track.asleep), setting));
}

/** Cheap SSDs of different sizes may share a name. Without dates, nothing else shows that they are several drives. */
function splitBySize(captures: Captures, setting: Setting): Captures[] {
  const sized = captures.undated.filter((row) => row[Cell.Capacity] > 0), sizes: Row[][] = [];
  for (const row of sized.sort((a, b) => a[Cell.Capacity] - b[Cell.Capacity])) {
    if (sizes.length === 0 || isOtherSize(row, sizes.at(-1)![0])) sizes.push([]);
    sizes.at(-1)!.push(row);
  }
  if (sizes.length < 2) return [captures];
  // Nothing tells which of them a capture without a capacity is of. It stands apart if it could matter.
  const oldest = sized.sort(byCounters(setting)).at(-1)!,
    rest = captures.undated.filter((row) => !(row[Cell.Capacity] > 0));
  if (rest.some((row) => row[Field.Verdict] > 0 || !isBehind(row, oldest))) sizes.push(rest);
  else for (const row of rest) sizes.find((rows) => rows.includes(oldest))!.unshift(row);
  return sizes.map((undated, index) => ({ dated: [], undated, asleep: index === 0 ? captures.asleep : [] }));
}

/** The captures of each drive that gave a name. */
export function splitDrives(captures: Captures, naming: Naming, setting: Setting): Captures[] {
  if (captures.dated.length + captures.undated.length < 2) return [captures];
  if (naming === "none" || isShared(captures.dated, naming)) return followDrives(captures, naming, setting);
  return captures.dated.length > 0 ? [captures] : splitBySize(captures, setting);
}
