// Tells whether a fleet is captured in rounds, and which of its drives have stopped appearing in them.
import type { Absence } from "../core/health/rule.ts";
import { DAY } from "../core/times.ts";
import { placeText } from "../core/words/text.ts";
import type { DriveRecord, DriveRecords } from "./drive_record.ts";
import type { Sightings } from "./drive_entry.ts";

/** Drives that are captured less often than monthly are an archive, and no fleet. */
const MAX_INTERVAL = 35 * DAY;
/** A drive may miss this many rounds, and a weekend. */
const MISSED_ROUNDS = 3, MIN_ABSENCE = 3 * DAY;
const LEFT_AFTER = 180 * DAY;
/** A few hosts' clocks may be far ahead. */
const WRONG_CLOCKS = 0.02;
const MIN_PRESENT = 0.25;

/** The mean time between a drive's captures; NaN if it has one. */
function intervalOf({ captures, firstSeen, lastSeen }: Sightings): number {
  return lastSeen > firstSeen ? (lastSeen - firstSeen) / (captures - 1) : NaN;
}

/** A fleet's rounds of capture. */
export class Rounds {
  /** The time of the newest round; NaN if there are none. */
  readonly now: number = NaN;

  readonly #patience: number = Infinity;
  /** When the newest drive in each place was first seen. */
  readonly #arrivals = new Map<string, number>();

  constructor(records: DriveRecords) {
    const lastSeens: number[] = [], ownIntervals: number[] = [];
    for (let index = 0; index < records.length; index++) {
      const seen = records.sightingsOf(index);
      if (!seen || !(seen.lastSeen > 0)) continue;
      lastSeens.push(seen.lastSeen);
      ownIntervals.push(intervalOf(seen));
    }
    const times = new Float64Array(lastSeens).sort(),
      now = times.at(-1 - Math.floor(times.length * WRONG_CLOCKS)) ?? NaN;
    const intervals = new Float64Array(ownIntervals.filter((_, index) => now - lastSeens[index] <= MAX_INTERVAL))
      .sort();
    // NaN sorts last, so this is a number only if at least half have been captured twice.
    const interval = intervals[intervals.length - 1 >> 1];
    const patience = Math.max(MISSED_ROUNDS * interval, MIN_ABSENCE);
    const present = times.length - times.findIndex((time) => now - time <= patience);
    if (!(interval <= MAX_INTERVAL) || present < times.length * MIN_PRESENT) return;
    this.now = now;
    this.#patience = patience;
    if (present === times.length) return;
    for (let index = 0; index < records.length; index++) {
      const seen = records.sightingsOf(index);
      if (!seen || seen.firstSeen <= times[0] || now - seen.lastSeen > patience) continue;
      const { place } = records.at(index).latest;
      if (place.host && place.device) this.#arrivals.set(placeText(place), seen.firstSeen);
    }
  }

  /** A drive's absence, if it has missed its rounds. */
  absenceOf({ entry, latest }: DriveRecord): Absence | undefined {
    if (!entry) return undefined;
    const { lastSeen } = entry, missed = this.now - lastSeen;
    if (!(lastSeen > 0 && missed > this.#patience) || missed <= MISSED_ROUNDS * intervalOf(entry)) return undefined;
    // Device names move about when a drive dies, so only a new drive in its place shows that it was replaced.
    const isReplaced = (this.#arrivals.get(placeText(latest.place)) ?? 0) > lastSeen;
    return { lastSeen, days: missed / DAY, hasLeft: isReplaced || missed > LEFT_AFTER };
  }
}
