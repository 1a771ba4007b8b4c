// Where a drive stands in its life: when it was last read, and whether it sleeps, has gone quiet or has left.
import { Cell, Flag, Gap } from "../core/fields.generated.ts";
import type { Absence, Overdue, PresenceEvidence } from "../core/health/rule.ts";
import type { Terms } from "../core/health/terms.ts";
import { DAY } from "../core/text/times.ts";
import type { Drive } from "./drives.ts";
import type { Rounds } from "./rounds.ts";

/** A disk that has slept through its captures for longer is no longer known to be sound. */
const MAX_SLEEP = 30 * DAY;

/** By default a drive may go unread for a week and a day, or miss two rounds if that is longer. */
const USUAL_MAX_AGE = 8 * DAY, USUAL_INTERVALS = 3;
/** A longer time between captures is no rhythm. */
const LONGEST_INTERVAL = 100 * DAY;

/** The times that a drive's presence is judged by. */
export interface Timing {
  rounds: Rounds;
  /** The oldest that a latest reading may be, in milliseconds before `now`; or `auto` to go by the drive's own rhythm. */
  maxAge?: number | "auto";
  now: number;
}

/** A drive's presence. */
export interface Presence extends PresenceEvidence {
  /** When its latest capture was taken, as well as can be told; NaN if it has no date. */
  takenAt: number;
}

function retirementOf(lastSeen: number, day: number, now: number): Absence | undefined {
  return day <= now && !(lastSeen >= day + DAY)
    ? { cause: "retired", lastSeen, since: day, days: 0, hasLeft: true }
    : undefined;
}

function past(limit: number, age: number, isSleeping: boolean): Overdue | undefined {
  return age > limit ? { age, excess: age - limit, isSleeping } : undefined;
}

function overdueOf(drive: Drive, readAt: number, sleep: number, timing: Timing): Overdue | undefined {
  const { maxAge, now, rounds } = timing, { lastSeen, interval } = drive.timeline.sightings;
  if (maxAge === undefined) return past(MAX_SLEEP, sleep, true);
  if (maxAge === "auto") {
    const usual = Math.min(interval || rounds.interval || 0, LONGEST_INTERVAL);
    // A capture without a date that can be believed is taken to be of the present.
    const age = readAt > 0 ? now - (lastSeen || readAt) : 0;
    return past(Math.max(USUAL_MAX_AGE, USUAL_INTERVALS * usual), age, false) ?? past(MAX_SLEEP, sleep, true);
  }
  // A time without a zone is likeliest to be in this machine's.
  const offset = drive.latest[Cell.Flags] & Flag.LocalTime ? new Date(now).getTimezoneOffset() * 60_000 : 0;
  return past(maxAge, readAt > 0 ? now - readAt - offset : Infinity, sleep > 0);
}

/** A drive's presence. It `isSick` if its last news was bad, and nothing has marked its failure. */
export function presenceOf(drive: Drive, isSick: boolean, terms: Terms, timing: Timing): Presence {
  const { latest, summary: { sharesName }, timeline: { wrongClock, readAt, sightings: { firstSeen, lastSeen } } } =
      drive,
    { now } = timing;
  const absence = retirementOf(lastSeen, terms.retired, now) ?? timing.rounds.absenceOf(drive, isSick);
  const takenAt = wrongClock?.isCurrent ? wrongClock.takenAt || now : readAt;
  if (absence?.hasLeft) return { absence, overdue: undefined, wrongClock: undefined, sleep: 0, sharesName, takenAt };

  // A drive that has never been awake is unread since it was first seen.
  const lastRead = wrongClock?.isCurrent ? NaN : latest[Cell.Gaps] & Gap.Asleep ? firstSeen : readAt || lastSeen;
  const sleep = Math.max(lastSeen - lastRead, 0) || 0;
  return {
    absence,
    // Its absence says it already.
    overdue: absence && timing.maxAge === "auto" ? undefined : overdueOf(drive, lastRead, sleep, timing),
    wrongClock,
    sleep,
    sharesName,
    takenAt,
  };
}
