// Tells whether a fleet is captured in rounds, and which of its drives and hosts have stopped appearing in them.
import { Cell } from "../core/fields.generated.ts";
import type { Absence } from "../core/health/rule.ts";
import { DAY } from "../core/times.ts";
import { ROUND_MS } from "./candidates.ts";
import type { Sightings } from "./sightings.ts";
import type { Snapshot } from "./snapshot.ts";
import type { DriveRecord, DriveRecords } from "./drive_record.ts";

/** Drives that are captured less often than monthly are an archive, and no fleet. */
const MAX_INTERVAL = 35 * DAY;
/** A drive is missed at its third round, even if that comes a little early. */
const MISSED_ROUNDS = 2.5;
/** A whole host may be switched off for a weekend. */
const MIN_HOST_ABSENCE = 2.5 * DAY;
const LEFT_AFTER = 180 * DAY;
/** A few hosts' clocks may be ahead. */
const WRONG_CLOCKS = 0.02;
const MIN_PRESENT = 0.25;

/** A newcomer in some place. */
interface Arrival extends Pick<Sightings, "arrivedAt" | "lastSeen"> {
  model: string | null;
}

/** The usual time between a drive's captures of late; NaN if it has one. */
function intervalOf({ captures, lastSeen, recentGap }: Sightings, firstSeen: number): number {
  const mean = lastSeen > firstSeen ? (lastSeen - firstSeen) / (captures - 1) : NaN;
  // Its last days cannot show an interval of less than a day, which only the mean can.
  return recentGap > 1.5 * DAY || recentGap < mean ? recentGap : mean;
}

/** The time of the newest round, from the times when each drive was last seen. */
function newestOf(times: readonly number[]): number {
  return new Float64Array(times).sort().at(-1 - Math.floor(times.length * WRONG_CLOCKS)) ?? NaN;
}

/** The newest round and the time between rounds, from each drive's last capture and own interval. That is NaN if there are none. */
function rhythmOf(
  lastSeens: readonly number[],
  intervals: readonly number[],
  isRetry = false,
): { now: number; interval: number } {
  const now = newestOf(lastSeens);
  const recent = new Float64Array(intervals.filter((_, index) => now - lastSeens[index] <= MAX_INTERVAL)).sort();
  // NaN sorts last, so this is a number only if at least half have been captured twice.
  const interval = Math.max(recent[recent.length - 1 >> 1], ROUND_MS);
  if (isRetry || !Number.isNaN(interval)) return { now, interval };
  // Many newcomers, which have not had their second capture yet, must not hide the rest's silence.
  const isOlder = (_: number, index: number): boolean =>
    intervals[index] >= 0 || now - lastSeens[index] > MIN_HOST_ABSENCE;
  return rhythmOf(lastSeens.filter(isOlder), intervals.filter(isOlder), true);
}

/** A fleet's rounds of capture. */
export class Rounds {
  /** The time of the newest round; NaN if there are none. */
  readonly now: number = NaN;

  /** The same as it was at the time that changes are told from. */
  readonly before: number;

  readonly #interval: number = NaN;
  /** By the hash of a place, the drives that came after some drive had left. */
  readonly #arrivals = new Map<number, Arrival[]>();
  /** When each host was last heard from. */
  readonly #hostsSeen = new Map<string | null, number>();

  constructor(records: DriveRecords) {
    const lastSeens: number[] = [], ownIntervals: number[] = [], baselines: number[] = [];
    for (let index = 0; index < records.length; index++) {
      const seen = records.sightingsOf(index), { host } = records.placeOf(index);
      if (!seen || !(seen.lastSeen > 0)) continue;
      lastSeens.push(seen.lastSeen);
      if (records.baselineTimeOf(index) > 0) baselines.push(records.baselineTimeOf(index));
      ownIntervals.push(intervalOf(seen, seen.firstSeen));
      if (host && !(this.#hostsSeen.get(host)! > seen.lastSeen)) this.#hostsSeen.set(host, seen.lastSeen);
    }
    this.before = newestOf(baselines);
    const { now, interval } = rhythmOf(lastSeens, ownIntervals);
    const seenWithin = (span: number): number => lastSeens.reduce((sum, time) => sum + Number(now - time <= span), 0);
    const present = seenWithin(Math.max(MISSED_ROUNDS * interval, MIN_HOST_ABSENCE));
    // A few hosts that go on reporting may be all that is left of a fleet. Drives without hosts are likelier an archive's end.
    if (!(interval <= MAX_INTERVAL) || (this.#hostsSeen.size === 0 && present < lastSeens.length * MIN_PRESENT)) return;
    this.now = now;
    this.#interval = interval;
    const firstDeparture = lastSeens.reduce((a, b) => Math.min(a, b));
    for (let index = 0; index < records.length; index++) {
      const { arrivedAt = NaN, lastSeen = NaN, firstPlace = NaN } = records.sightingsOf(index) ?? {};
      if (!(arrivedAt > firstDeparture && arrivedAt < Infinity && records.placeOf(index).host)) continue;
      const arrival = { arrivedAt, lastSeen, model: records.modelOf(index) };
      // It may have had another name since a reboot, or have moved on.
      for (const place of new Set([firstPlace, records.placeHashOf(index)])) {
        (this.#arrivals.get(place) ?? this.#arrivals.set(place, []).get(place)!).push(arrival);
      }
    }
  }

  /** A drive's absence, if it has missed its rounds or left them. Its history truly begins at `firstSeen`. */
  absenceOf({ entry, latest, isReplaced }: DriveRecord, firstSeen: number): Absence | undefined {
    const absent = (cause: Absence["cause"], lastSeen: number, since: number = NaN): Absence => {
      const hasLeft = cause === "replaced" || this.now - lastSeen > LEFT_AFTER;
      return { cause, lastSeen, since, days: (this.now - lastSeen) / DAY || 0, hasLeft };
    };
    if (isReplaced) return absent("replaced", latest.time);
    if (!entry || !(this.now > entry.lastSeen && entry.lastSeen > 0)) return undefined;
    const { captures, wrongClock } = entry, { host } = latest.place;
    const lastSeen = Math.max(wrongClock?.isCurrent && wrongClock.takenAt || 0, entry.lastSeen);
    const interval = Math.max(this.#interval, intervalOf(entry, firstSeen) || 0);
    const due = lastSeen + MISSED_ROUNDS * interval, hostSeen = this.#hostsSeen.get(host) ?? NaN;
    // Its hours tell only roughly when a drive with a wrong clock was last seen. It is quiet only if its host, whose clock
    // must have been put right, has gone on without it.
    if (wrongClock?.isCurrent && !(hostSeen > due)) {
      return this.#hasSuccessor(latest, lastSeen) ? absent("replaced", lastSeen) : undefined;
    }
    const since = hostSeen > due ? due : Math.max(due, lastSeen + MIN_HOST_ABSENCE);
    if (this.#hasSuccessor(latest, lastSeen) && (captures > 1 || this.now > since)) return absent("replaced", lastSeen);
    if (!(this.now > since)) return undefined;
    return absent(hostSeen <= lastSeen + ROUND_MS ? "host-quiet" : "quiet", lastSeen, since);
  }

  /**
   * Device names move about when a drive dies, so only a new drive in its place shows that it was replaced. One of another
   * model may be a portable disk: it counts once it has stayed, and before that only beside a drive that was sound.
   */
  #hasSuccessor({ place, name, cells, verdict }: Snapshot, lastSeen: number): boolean {
    const arrivals = place.host && place.device ? this.#arrivals.get(cells[Cell.PlaceHash]) ?? [] : [];
    return arrivals.some((next) =>
      next.arrivedAt > lastSeen + ROUND_MS && (next.model === name.model ||
        next.lastSeen - next.arrivedAt > MIN_HOST_ABSENCE ||
        (verdict === 0 && this.now - next.lastSeen < MISSED_ROUNDS * this.#interval))
    );
  }
}
