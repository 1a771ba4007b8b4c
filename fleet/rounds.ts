// Tells whether a fleet is captured in rounds, and which of its drives have stopped appearing in them.
import type { Absence } from "../core/health/rule.ts";
import { DAY } from "../core/times.ts";
import { placeText } from "../core/words/text.ts";
import type { Dossier, Dossiers } from "./dossier.ts";

/** Drives that are captured less often than monthly are an archive, and no fleet. */
const MAX_INTERVAL = 35 * DAY;
/** A drive may miss this many rounds, and a weekend. */
const MISSED_ROUNDS = 3, MIN_ABSENCE = 3 * DAY;
const LEFT_AFTER = 180 * DAY;
/** A few hosts' clocks may be far ahead. */
const WRONG_CLOCKS = 0.02;
const MIN_PRESENT = 0.25;

function lastSeenOf({ series, latest }: Dossier): number {
  return series?.lastSeen ?? latest.time;
}

/** The mean time between a drive's captures; NaN if it has one. */
function intervalOf({ series }: Dossier): number {
  return series && series.lastSeen > series.firstSeen
    ? (series.lastSeen - series.firstSeen) / (series.captures - 1)
    : NaN;
}

/** A fleet's rounds of capture. */
export class Rounds {
  /** The time of the newest round; NaN if there are none. */
  readonly now: number = NaN;

  readonly #patience: number = Infinity;
  /** When the newest drive in each place was first seen. */
  readonly #arrivals = new Map<string, number>();

  constructor(dossiers: Dossiers) {
    const lastSeens: number[] = [], ownIntervals: number[] = [];
    for (const dossier of dossiers.named()) {
      if (!(lastSeenOf(dossier) > 0)) continue;
      lastSeens.push(lastSeenOf(dossier));
      ownIntervals.push(intervalOf(dossier));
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
    for (const { latest: { place }, series } of dossiers.named()) {
      if (series.firstSeen <= times[0] || now - series.lastSeen > patience) continue;
      if (place.host && place.device) this.#arrivals.set(placeText(place), series.firstSeen);
    }
  }

  /** A drive's absence, if it has missed its rounds. */
  absenceOf(dossier: Dossier): Absence | undefined {
    const lastSeen = lastSeenOf(dossier), missed = this.now - lastSeen;
    if (
      !dossier.series || !(lastSeen > 0 && missed > this.#patience) || missed <= MISSED_ROUNDS * intervalOf(dossier)
    ) return undefined;
    // Device names move about when a drive dies, so only a new drive in its place shows that it was replaced.
    const isReplaced = (this.#arrivals.get(placeText(dossier.latest.place)) ?? 0) > lastSeen;
    return { lastSeen, days: missed / DAY, hasLeft: isReplaced || missed > LEFT_AFTER };
  }
}
