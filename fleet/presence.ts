// Where a drive stands in its life: when it was last read, and whether it sleeps, has gone quiet or has left.
import { Cell, Flag, Gap } from "../core/fields.generated.ts";
import type { Absence, HistoryEvidence, Overdue, WrongClock } from "../core/health/rule.ts";
import type { Terms } from "../core/health/terms.ts";
import { DAY } from "../core/times.ts";
import { isFuture } from "./clock.ts";
import type { DriveRecord } from "./drive_record.ts";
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

/** What the rules ask of a drive's presence. */
export interface Presence extends Pick<HistoryEvidence, "absence" | "overdue" | "wrongClock" | "sleep"> {
  /** When its latest capture was taken, as well as can be told; NaN if it has no date. */
  takenAt: number;
}

function wrongClockOf({ entry, latest: { time, cells, source } }: DriveRecord, now: number): WrongClock | undefined {
  if (entry?.wrongClock || !isFuture(time, cells[Cell.Flags], now)) return entry?.wrongClock;
  return { date: time, path: source.path, isCurrent: true, takenAt: NaN };
}

function retirementOf({ entry, latest }: DriveRecord, day: number, now: number): Absence | undefined {
  const lastSeen = entry ? entry.lastSeen : isFuture(latest.time, latest.cells[Cell.Flags], now) ? NaN : latest.time;
  return day <= now && !(lastSeen >= day + DAY)
    ? { cause: "retired", lastSeen, since: day, days: 0, hasLeft: true }
    : undefined;
}

function overdueOf(readAt: number, flags: number, sleep: number, { maxAge, now }: Timing): Overdue | undefined {
  if (maxAge === undefined) return sleep > MAX_SLEEP ? { age: sleep, excess: sleep - MAX_SLEEP } : undefined;
  // A time without a zone is likeliest to be in this machine's.
  const offset = flags & Flag.LocalTime ? new Date(now).getTimezoneOffset() * 60_000 : 0;
  const age = Number.isFinite(readAt) && !isFuture(readAt, flags, now) ? now - readAt - offset : Infinity;
  return age > maxAge ? { age, excess: age - maxAge } : undefined;
}

/** A drive's presence. Its history truly begins at `firstSeen`. */
export function presenceOf(record: DriveRecord, firstSeen: number, terms: Terms, timing: Timing): Presence {
  const { entry, latest: { time, cells } } = record, { rounds, now } = timing;
  const absence = retirementOf(record, terms.retired, now) ?? rounds.absenceOf(record, firstSeen);
  const wrongClock = wrongClockOf(record, now), isCurrent = wrongClock?.isCurrent;
  const takenAt = isCurrent ? wrongClock.takenAt || now : time;
  if (absence?.hasLeft) return { absence, overdue: undefined, wrongClock: undefined, sleep: 0, takenAt };

  // A drive that has never been awake is unread since it was first seen.
  const readAt = !entry || isCurrent ? time : cells[Cell.Gaps] & Gap.Asleep ? entry.firstSeen : time || entry.lastSeen;
  const sleep = entry && !isCurrent ? Math.max(entry.lastSeen - readAt, 0) || 0 : 0;
  return { absence, overdue: overdueOf(readAt, cells[Cell.Flags], sleep, timing), wrongClock, sleep, takenAt };
}
