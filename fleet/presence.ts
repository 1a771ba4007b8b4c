// Where a drive stands in its life: when it was last read, and whether it sleeps, has gone quiet or has left.
import { Cell, Flag, Gap } from "../core/fields.generated.ts";
import type { Absence, Overdue, PresenceEvidence } from "../core/health/rule.ts";
import type { Terms } from "../core/health/terms.ts";
import { DAY } from "../core/times.ts";
import type { Drive } from "./drives.ts";
import type { Rounds } from "./rounds.ts";

/** A disk that has slept through its captures for longer is no longer known to be sound. */
const MAX_SLEEP = 30 * DAY;

/** The times that a drive's presence is judged by. */
export interface Timing {
  rounds: Rounds;
  /** The oldest that a latest reading may be, in milliseconds before `now`. */
  maxAge?: number;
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

function overdueOf(readAt: number, flags: number, sleep: number, { maxAge, now }: Timing): Overdue | undefined {
  if (maxAge === undefined) return sleep > MAX_SLEEP ? { age: sleep, excess: sleep - MAX_SLEEP } : undefined;
  // A time without a zone is likeliest to be in this machine's.
  const offset = flags & Flag.LocalTime ? new Date(now).getTimezoneOffset() * 60_000 : 0;
  const age = readAt > 0 ? now - readAt - offset : Infinity;
  return age > maxAge ? { age, excess: age - maxAge } : undefined;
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
    overdue: overdueOf(lastRead, latest[Cell.Flags], sleep, timing),
    wrongClock,
    sleep,
    sharesName,
    takenAt,
  };
}
