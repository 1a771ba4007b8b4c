// The rules about when a drive was read: it has gone quiet or left, has slept through its captures, or has a wrong date.
import { DAY, dayOf } from "../../text/times.ts";
import { counted, durationText } from "../../text/numbers.ts";
import type { Words } from "../advice.ts";
import type { Absence, PresenceEvidence, PresenceRule, WrongClock } from "../rule.ts";

/** A disk that sleeps through one nightly capture is no news. */
const LONG_SLEEP = 1.5 * DAY;

function lastSeen({ lastSeen, days }: Absence): string {
  const span = days < 1 ? durationText(days * DAY / 1000) : counted(Math.round(days), "day");
  return `on ${dayOf(lastSeen)}, ${span} before the rest of the fleet.`;
}

function quietWords(absence: Absence): Words {
  if (absence.cause === "host-quiet") return { summary: `Its host was last heard from ${lastSeen(absence)}` };
  const summary = absence.cause === "not-found"
    ? `It was not found in its host's last round, on ${dayOf(absence.since)}.`
    : `It was last seen ${lastSeen(absence)}`;
  return { summary, detail: "It may have died." };
}

function leftWords(absence: Absence): Words {
  if (absence.cause === "retired") return { summary: `Your policy says that it left on ${dayOf(absence.since)}.` };
  if (absence.cause === "replaced") {
    return { summary: `It was last seen on ${dayOf(absence.lastSeen)}, and another drive has its place.` };
  }
  return { summary: `It was last seen ${lastSeen(absence)}`, detail: "It is taken to have left the fleet." };
}

function overdueWords({ overdue, wrongClock }: PresenceEvidence): Words | [] {
  if (!overdue) return [];
  const age = durationText(overdue.age / 1000);
  if (overdue.isSleeping) {
    const advice = "Capture it with a --wake-after that is shorter than that.";
    return { summary: `It has been asleep, and so unread, for ${age}.`, advice };
  }
  const how = overdue.age < Infinity
    ? `is ${age} old`
    : wrongClock
    ? "has no date that can be believed"
    : "has no date";
  return {
    summary: `Its latest capture ${how}.`,
    advice: "See that it is still being collected. To judge an archive, use --max-age never.",
  };
}

function misdated(which: string, { date, path }: WrongClock): Words {
  const summary = `${which} capture is dated ${dayOf(date)}, which cannot be right.`;
  return { summary, detail: path && `It is in ${path}.` };
}

/** The rules about a drive's presence. */
export const PRESENCE_RULES: readonly PresenceRule[] = [
  {
    code: "not-seen",
    severity: "unknown",
    says: ({ absence }) => absence && !absence.hasLeft ? quietWords(absence) : [],
  },
  { code: "not-seen", severity: "note", says: ({ absence }) => absence?.hasLeft ? leftWords(absence) : [] },
  {
    code: "clock-wrong",
    severity: "unknown",
    says: ({ wrongClock }) =>
      wrongClock?.isCurrent
        ? { ...misdated("Its latest", wrongClock), advice: "Set its host's clock, and capture it again." }
        : [],
  },
  {
    code: "clock-wrong",
    severity: "note",
    says: ({ wrongClock }) => wrongClock && !wrongClock.isCurrent ? misdated("An earlier", wrongClock) : [],
  },
  { code: "too-old", severity: "unknown", says: overdueWords },
  {
    code: "asleep",
    severity: "note",
    says: ({ sleep, overdue }) =>
      sleep > LONG_SLEEP && !overdue
        ? { summary: `It has been asleep at each capture for ${durationText(sleep / 1000)}.` }
        : [],
  },
  {
    code: "shared-identity",
    severity: "note",
    says: ({ sharesName }) =>
      sharesName
        ? {
          summary:
            "Other drives give the same serial number or WWN, so only its counters tell its captures from theirs.",
        }
        : [],
  },
];
