// Tells whether a fleet is captured in rounds, and which of its drives and hosts have stopped appearing in them.
import type { Absence } from "../core/health/rule.ts";
import { DAY } from "../core/text/times.ts";
import type { Drive, DriveSummary } from "./drives.ts";
import { ROUND_MS } from "./row.ts";
import type { Sightings } from "./timeline/timeline.ts";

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
/** A drive is replaced by one of about its size or larger, but not by one that dwarfs it. */
const SUCCESSOR_SIZES = [0.9, 10] as const;

/** A drive that has been seen on some date. */
type Seen = DriveSummary & { sightings: Sightings };

/** The time of the newest round, from the times when each drive was last seen. */
function newestOf(times: readonly number[]): number {
  return new Float64Array(times).sort().at(-1 - Math.floor(times.length * WRONG_CLOCKS)) ?? NaN;
}

/** The newest round and the time between rounds. That is NaN if there are none. */
function rhythmOf(drives: readonly Sightings[], isRetry = false): { now: number; interval: number } {
  const now = newestOf(drives.map(({ lastSeen }) => lastSeen));
  const recent = drives.filter(({ lastSeen }) => now - lastSeen <= MAX_INTERVAL).map(({ interval }) => interval);
  // NaN sorts last, so this is a number only if at least half have been captured twice.
  const interval = Math.max(new Float64Array(recent).sort()[recent.length - 1 >> 1], ROUND_MS);
  if (isRetry || !Number.isNaN(interval)) return { now, interval };
  // Many newcomers, which have not had their second capture yet, must not hide the rest's silence.
  return rhythmOf(drives.filter((each) => each.interval >= 0 || now - each.lastSeen > MIN_HOST_ABSENCE), true);
}

/** Whether a drive of another model could do the work of an old one. */
function isPlausible(next: DriveSummary, old: DriveSummary): boolean {
  const ratio = next.capacity || old.capacity ? next.capacity! / old.capacity! : 1;
  return next.isSolidState === old.isSolidState && ratio >= SUCCESSOR_SIZES[0] && ratio <= SUCCESSOR_SIZES[1];
}

/** A fleet's rounds of capture. */
export class Rounds {
  /** The time of the newest round; NaN if there are none. */
  readonly now: number = NaN;

  /** The same as it was at the time that changes are told from. */
  readonly before: number;

  /** The usual time between rounds; NaN if there are none. */
  readonly interval: number = NaN;

  /** By the hash of a place: the drives that first came there after some drive had left. */
  readonly #arrivals = new Map<number, Seen[]>();
  /** By the same: until when several drives were there at once, as units that all have one host name are. */
  readonly #sharedUntil = new Map<number, number>();
  /** When each host was last heard from. */
  readonly #hostsSeen = new Map<string | null, number>();

  constructor(summaries: readonly DriveSummary[]) {
    const drives = summaries.filter((each): each is Seen => each.sightings?.lastSeen! > 0);
    for (const { place: { host }, sightings: { lastSeen } } of drives) {
      if (host && !(this.#hostsSeen.get(host)! > lastSeen)) this.#hostsSeen.set(host, lastSeen);
    }
    this.before = newestOf(drives.flatMap(({ baselineAt }) => baselineAt ?? []));
    const { now, interval } = rhythmOf(drives.map(({ sightings }) => sightings));
    const span = Math.max(MISSED_ROUNDS * interval, MIN_HOST_ABSENCE);
    const present = drives.reduce((sum, { sightings }) => sum + Number(now - sightings.lastSeen <= span), 0);
    // A few hosts that go on reporting may be all that is left of a fleet. Drives without hosts are likelier an archive's end.
    if (!(interval <= MAX_INTERVAL) || (this.#hostsSeen.size === 0 && present < drives.length * MIN_PRESENT)) return;
    this.now = now;
    this.interval = interval;
    this.#notePlaces(drives.filter(({ sightings }) => sightings.lastPlace >= 0));
  }

  /** Whether the rounds could change anything about a drive: it may have been missed or replaced, or its forecast aged. */
  mayBearOn({ sightings }: DriveSummary, hasForecast: boolean): boolean {
    if (!sightings) return false;
    const behind = this.now - sightings.lastSeen;
    // A drive that has no rhythm of its own is held to the fleet's.
    return behind > this.interval || (Number.isNaN(sightings.interval) && this.interval > 2 * DAY) ||
      (hasForecast && this.now - sightings.lastRead >= DAY) ||
      (behind > 0 && this.#arrivals.has(sightings.lastPlace));
  }

  /** A drive's absence, if it has missed its rounds or left them. Silence alone never ends one that `isSick`. */
  absenceOf({ summary, timeline: { wrongClock }, missedAt }: Drive, isSick: boolean): Absence | undefined {
    const { sightings, place: { host }, captures } = summary;
    const lastSeen = Math.max(wrongClock?.isCurrent && wrongClock.takenAt || 0, sightings?.lastSeen ?? NaN);
    const absent = (cause: Absence["cause"], since: number): Absence => {
      const hasLeft = cause === "replaced" || (this.now - lastSeen > LEFT_AFTER && !isSick);
      return { cause, lastSeen, since, days: Math.max(this.now - lastSeen, 0) / DAY || 0, hasLeft };
    };
    const due = lastSeen + MISSED_ROUNDS * Math.max(this.interval, sightings?.interval || 0);
    const hostSeen = this.#hostsSeen.get(host) ?? NaN;
    const since = hostSeen > due ? due : Math.max(due, lastSeen + MIN_HOST_ABSENCE);
    if ((captures > 1 || this.now > since) && this.#hasSuccessor(summary, lastSeen, isSick)) {
      return absent("replaced", NaN);
    }
    // Its hours tell only roughly when a drive with a wrong clock was last seen. It is quiet only if its host, whose clock
    // must have been put right, has gone on without it.
    if (this.now > since && (!wrongClock?.isCurrent || hostSeen > due)) {
      return absent(hostSeen <= lastSeen + ROUND_MS && !(missedAt > 0) ? "host-quiet" : "quiet", since);
    }
    return missedAt > 0 ? absent("not-found", missedAt) : undefined;
  }

  #notePlaces(drives: readonly Seen[]): void {
    const firstDeparture = drives.reduce((time, { sightings }) => Math.min(time, sightings.lastSeen), Infinity);
    for (const drive of drives) {
      const { firstSeen, firstPlace } = drive.sightings, arrivals = this.#arrivals;
      if (firstSeen > firstDeparture) {
        (arrivals.get(firstPlace) ?? arrivals.set(firstPlace, []).get(firstPlace)!).push(drive);
      }
    }
    const stays = drives.map(({ sightings }) => sightings).filter(({ lastPlace }) => this.#arrivals.has(lastPlace));
    const occupiedUntil = new Map<number, number>();
    for (const { lastPlace, placedSince, lastSeen } of stays.sort((a, b) => a.placedSince - b.placedSince)) {
      const until = occupiedUntil.get(lastPlace) ?? 0, shared = this.#sharedUntil.get(lastPlace) ?? 0;
      if (placedSince <= until) this.#sharedUntil.set(lastPlace, Math.max(shared, Math.min(until, lastSeen)));
      occupiedUntil.set(lastPlace, Math.max(until, lastSeen));
    }
  }

  /**
   * Device names move about when a drive dies, so only a new drive in its place shows that it was replaced. One of another
   * model may be a portable disk: it counts once it has stayed, and before that only beside a drive that was sound.
   */
  #hasSuccessor(old: DriveSummary, lastSeen: number, isSick: boolean): boolean {
    const { lastPlace = NaN, placedSince = NaN } = old.sightings ?? {};
    if (!(this.now > lastSeen) || this.#sharedUntil.get(lastPlace)! >= placedSince) return false;
    return (this.#arrivals.get(lastPlace) ?? []).some((next) => {
      const { firstSeen: came, lastSeen: went } = next.sightings;
      const hasStayed = went - came > MIN_HOST_ABSENCE || (!isSick && this.now - went < MISSED_ROUNDS * this.interval);
      return came > lastSeen + ROUND_MS &&
        (next.name.model === old.name.model || (hasStayed && isPlausible(next, old)));
    });
  }
}
