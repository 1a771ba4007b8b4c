// Chooses a drive's latest capture where its counters contradict the dates.
import type { WrongClock } from "../core/health/rule.ts";
import { HOUR } from "../core/times.ts";
import { contradicts, hoursAhead, isDateSound, isTakenLater } from "./clock.ts";
import type { Sightings } from "./sightings.ts";
import type { Snapshot } from "./snapshot.ts";

/** The captures that may be a drive's latest. */
export interface Candidates {
  /** The latest by date. */
  dated: Snapshot;
  /** One with an earlier date and more hours. */
  mostHours: Snapshot | undefined;
  /** The last of those whose date is impossible. */
  misdated: Snapshot | undefined;
}

/** What the counters show. */
export interface TrueLatest {
  /** The captures that are later than `dated`, oldest first, with about when each was taken. */
  later: { snapshot: Snapshot; takenAt: number }[];
  wrongClock: WrongClock | undefined;
}

/** Weighs the candidates of a drive that was `seen` so. */
export function trueLatestOf({ dated, mostHours, misdated }: Candidates, seen: Sightings, now: number): TrueLatest {
  const later: TrueLatest["later"] = [], latest = (): Snapshot => later.at(-1)?.snapshot ?? dated;
  const timeOf = (snapshot: Snapshot): number =>
    Math.min(dated.time + (hoursAhead(snapshot, dated) || 0) * HOUR + 1, now);
  const advanceTo = (snapshot: Snapshot): void => {
    // Counters alone never trade a verdict for a better one.
    if (snapshot.verdict >= latest().verdict) later.push({ snapshot, takenAt: timeOf(snapshot) });
  };

  let wrongClock: WrongClock | undefined;
  if (mostHours && contradicts(mostHours, dated, seen.firstSeen, now)) {
    // If its own date is sound, the other was dated ahead, and that day has now come.
    const isCurrent = !isDateSound(mostHours, seen), { time, source } = isCurrent ? mostHours : dated;
    wrongClock = { date: time, path: source.path, isCurrent, takenAt: timeOf(mostHours) };
    advanceTo(mostHours);
  }
  if (misdated) {
    const isCurrent = isTakenLater(misdated, latest());
    if (isCurrent || !wrongClock) {
      wrongClock = { date: misdated.time, path: misdated.source.path, isCurrent, takenAt: timeOf(misdated) };
    }
    if (isCurrent) advanceTo(misdated);
  }
  return { later, wrongClock };
}
