// The rules about when a drive was read: it has gone quiet or left, has slept through its captures, or has a wrong date.
import { DAY, dayOf } from "../../times.ts";
import { RETIRE_DRIVE, RETIRE_HOST } from "../../words/fleet_items.ts";
import { counted, durationText } from "../../words/numbers.ts";
import type { Absence, PresenceEvidence, PresenceRule, WrongClock } from "../rule.ts";

/** A disk that sleeps through one nightly capture is no news. */
const LONG_SLEEP = 1.5 * DAY;

function lastSeen({ lastSeen, days }: Absence): string {
  const span = days < 1 ? durationText(days * DAY / 1000) : counted(Math.round(days), "day");
  return `on ${dayOf(lastSeen)}, ${span} before the rest of the fleet.`;
}

function quietText(absence: Absence): string {
  if (absence.cause === "not-found") {
    return `It was not found in its host's last round, on ${dayOf(absence.since)}. It may have died. ${RETIRE_DRIVE}`;
  }
  return absence.cause === "host-quiet"
    ? `Its host was last heard from ${lastSeen(absence)} ${RETIRE_HOST}`
    : `It was last seen ${lastSeen(absence)} It may have died. ${RETIRE_DRIVE}`;
}

function leftText(absence: Absence): string {
  if (absence.cause === "retired") return `Your policy says that it left on ${dayOf(absence.since)}.`;
  if (absence.cause === "replaced") {
    return `It was last seen on ${dayOf(absence.lastSeen)}, and another drive has its place.`;
  }
  return `It was last seen ${lastSeen(absence)} It is taken to have left the fleet.`;
}

function overdueText({ overdue, sleep, wrongClock }: PresenceEvidence): string | [] {
  if (!overdue) return [];
  const age = durationText(overdue.age / 1000);
  if (sleep > 0) {
    return `It has been asleep, and so unread, for ${age}. Capture it with a --wake-after that is shorter than that.`;
  }
  const how = overdue.age < Infinity
    ? `is ${age} old`
    : wrongClock
    ? "has no date that can be believed"
    : "has no date";
  return `Its latest capture ${how}. See that it is still being collected.`;
}

function misdated({ date, path }: WrongClock): string {
  return `capture is dated ${dayOf(date)}, which cannot be right.${path ? ` It is in ${path}.` : ""}`;
}

/** The rules about a drive's presence. */
export const PRESENCE_RULES: readonly PresenceRule[] = [
  {
    code: "not-seen",
    severity: "unknown",
    says: ({ absence }) => absence && !absence.hasLeft ? quietText(absence) : [],
  },
  { code: "not-seen", severity: "note", says: ({ absence }) => absence?.hasLeft ? leftText(absence) : [] },
  {
    code: "clock-wrong",
    severity: "unknown",
    says: ({ wrongClock }) =>
      wrongClock?.isCurrent ? `Its latest ${misdated(wrongClock)} Set its host's clock, and capture it again.` : [],
  },
  {
    code: "clock-wrong",
    severity: "note",
    says: ({ wrongClock }) => wrongClock && !wrongClock.isCurrent ? `An earlier ${misdated(wrongClock)}` : [],
  },
  { code: "too-old", severity: "unknown", says: overdueText },
  {
    code: "asleep",
    severity: "note",
    says: ({ sleep, overdue }) =>
      sleep > LONG_SLEEP && !overdue ? `It has been asleep at each capture for ${durationText(sleep / 1000)}.` : [],
  },
  {
    code: "shared-identity",
    severity: "note",
    says: ({ sharesName }) =>
      sharesName
        ? "Other drives give the same serial number or WWN, so only its counters tell its captures from theirs."
        : [],
  },
];
