import { Cell } from "../../fields.generated.ts";
import { dayOf } from "../../times.ts";
import { counted, durationText, grouped } from "../../words/numbers.ts";
import type { Absence, Change, HistoryEvidence, HistoryRule, Instance } from "../rule.ts";

/** A change older than this is over, and no reason to act. */
const RECENT_DAYS = 180;
/** Wear that runs out within this needs planning for. */
const HORIZON_DAYS = 365;
/** One point may be rounding. */
const MIN_SPARES_FALL = 2;

/** Plugging a drive in can make one. */
const MIN_LINK_ERRORS = 2;

const ERROR_COUNTS: readonly [metric: number, label: string][] = [
  [Cell.Reallocated, "Reallocated sectors"],
  [Cell.Pending, "Pending sectors"],
  [Cell.Uncorrectable, "Uncorrectable errors"],
];

const RISING_COUNTERS: readonly [metric: number, label: string][] = [
  [Cell.PowerOnHours, "power-on hours"],
  [Cell.PowerCycles, "power cycles"],
  [Cell.BytesWritten, "bytes written"],
];

function during({ days }: Change): string {
  return days < 1 ? "in less than a day" : `in ${counted(Math.round(days), "day")}`;
}

/** The last month's growth, which a long history's few samples would blur; or else that of the last half year. */
function growthOf(history: HistoryEvidence, metric: number): Change | undefined {
  const hidden = metric === Cell.Uncorrectable ? history.rise(Cell.ReportedErrors) : undefined;
  const change = history.rise(metric) ?? hidden ?? history.change(metric, RECENT_DAYS);
  return change && change.to > change.from ? change : undefined;
}

function lastSeen({ lastSeen, days }: Absence): string {
  return `It was last seen on ${dayOf(lastSeen)}, ${counted(Math.round(days), "day")} before the rest of the fleet.`;
}

/** Every rule about a drive's history. */
export const HISTORY_RULES: readonly HistoryRule[] = [
  {
    code: "errors-growing",
    severity: "warning",
    says: (history) =>
      ERROR_COUNTS.flatMap(([metric, label]) => {
        const change = growthOf(history, metric);
        if (!change) return [];
        const message = `${label} grew from ${grouped(change.from)} to ${grouped(change.to)} ${during(change)}. A ` +
          "count that keeps growing often comes before failure. Back up, and plan to replace the drive.";
        return { message, metric };
      }),
  },
  {
    code: "link-errors-growing",
    severity: "warning",
    says(history): Instance[] {
      const rise = history.rise(Cell.LinkErrors);
      if (!rise || rise.days > RECENT_DAYS || rise.to - rise.from < MIN_LINK_ERRORS) return [];
      const message = `Interface CRC errors grew from ${grouped(rise.from)} to ${grouped(rise.to)} ${during(rise)}. ` +
        "They come from the cable or the backplane, not the drive. Reseat or replace the cable.";
      return [{ message, attributeId: 199 }];
    },
  },
  {
    code: "spares-falling",
    severity: "warning",
    metric: Cell.SpareRemaining,
    says(history): string | Instance[] {
      const change = history.change(Cell.SpareRemaining, RECENT_DAYS);
      if (!change || change.from - change.to < MIN_SPARES_FALL) return [];
      return `Spare blocks fell from ${grouped(change.from)}% to ${grouped(change.to)}% ${during(change)}. Its flash ` +
        "is going bad. Back up, and plan to replace the drive.";
    },
  },
  {
    code: "wearing-out-soon",
    severity: "warning",
    says({ forecast }): Instance[] {
      if (forecast?.basis !== "trend" || forecast.days > HORIZON_DAYS) return [];
      const isLife = forecast.of === "life";
      const message = forecast.days === 0
        ? `At its last rate of wear, ${isLife ? "its rated life has" : "its spare blocks have"} run out by now.`
        : `At its present rate of wear, ${isLife ? "its rated life runs" : "its spare blocks run"} out in ` +
          `about ${counted(forecast.days, "day")} (${grouped(forecast.earliestDays)} to ` +
          `${grouped(forecast.latestDays)}). Plan to replace it by then.`;
      return [{ message, metric: isLife ? Cell.LifeRemaining : Cell.SpareRemaining }];
    },
  },
  {
    code: "counter-went-backwards",
    severity: "warning",
    says(history): Instance[] {
      for (const [metric, label] of RISING_COUNTERS) {
        const fall = history.fall(metric);
        if (!fall) continue;
        const message = `Its ${label} went back from ${grouped(fall.from)} to ${grouped(fall.to)}. The counter ` +
          "wrapped or was reset, or two drives share this serial number. Do not trust its age.";
        return [{ message, metric }];
      }
      return [];
    },
  },
  {
    code: "not-seen",
    severity: "unknown",
    says: ({ absence }) =>
      absence && !absence.hasLeft
        ? `${lastSeen(absence)} It may have died or been removed, or its host may have stopped reporting.`
        : [],
  },
  {
    code: "not-seen",
    severity: "note",
    says: ({ absence }) => absence?.hasLeft ? `${lastSeen(absence)} It is taken to have left the fleet.` : [],
  },
  {
    code: "too-old",
    severity: "unknown",
    says: ({ excessAge }) =>
      excessAge === undefined
        ? []
        : `Its latest capture ${
          excessAge === Infinity ? "has no date" : `is ${durationText(excessAge / 1000)} old`
        }. ` +
          "See that it is still being collected.",
  },
  {
    code: "shared-identity",
    severity: "note",
    says: ({ sharesName }) =>
      sharesName
        ? "Other drives give the same serial number or WWN, so its captures cannot be joined into a history."
        : [],
  },
];
