import { Cell } from "../../fields.generated.ts";
import { METRICS } from "../../schema.ts";
import { counted, grouped } from "../../text/numbers.ts";
import { ADVICE, REMEDY } from "../advice.ts";
import type { Change, Growth, HistoryEvidence, HistoryRule, Instance } from "../rule.ts";
import { CABLE_FAULT, MIN_LINK_ERRORS } from "./cable.ts";
import { wearingOut } from "./wear.ts";

/** Growth within this many days is the strongest sign of failure. */
export const MONTH_DAYS = 30;
/** Monthly captures are never exactly a month apart. */
export const LONG_MONTH_DAYS = 45;
/** A change older than this is over, and no reason to act. */
export const RECENT_DAYS = 180;
/** One point may be rounding. */
const MIN_SPARES_FALL = 2;

const ERROR_COUNTS: readonly Cell[] = [Cell.Reallocated, Cell.Pending, Cell.Uncorrectable];

const RISING_COUNTERS: readonly [metric: number, label: string][] = [
  [Cell.PowerOnHours, "power-on hours"],
  [Cell.PowerCycles, "power cycles"],
  [Cell.BytesWritten, "bytes written"],
];

function during({ days }: Change): string {
  return days < 1 ? "in less than a day" : `in ${counted(Math.round(days), "day")}`;
}

/** One step that is over a month old is a scar, which the count's own rule judges. */
function isScar({ steadyDays, isOneStep }: Growth): boolean {
  return steadyDays > 0 && isOneStep;
}

/** What to say of each count that has grown: of the scars, or of the others. */
function growthsOf(history: HistoryEvidence, scars: boolean): Instance[] {
  const instances: Instance[] = [];
  for (const metric of ERROR_COUNTS) {
    const growth = history.growth(metric);
    if (!growth || isScar(growth) !== scars) continue;
    const { rise, steadyDays } = growth, { from, to } = rise ?? growth;
    const grew = `${METRICS[metric].label} grew from ${grouped(from)} to ${grouped(to)}`;
    const inAll = growth.from < from ? `, and by ${grouped(to - growth.from)} ${during(growth)}` : "";
    const steady = `${grew}, and have not grown for at least ${counted(Math.floor(steadyDays), "day")}.`;
    instances.push(
      steadyDays > 0 ? { summary: steady, advice: scars ? null : ADVICE.follow, metric } : {
        summary: `${grew} ${during(rise ?? growth)}${inAll}.`,
        detail: "A count that keeps growing often comes before failure.",
        advice: ADVICE.plan,
        metric,
      },
    );
  }
  return instances;
}

/** What to say of the first counter that went back: lately, or long ago. */
function fallOf(history: HistoryEvidence, lately: boolean): Instance[] {
  for (const [metric, label] of RISING_COUNTERS) {
    const fall = history.fall(metric);
    if (!fall || fall.days <= RECENT_DAYS !== lately) continue;
    return [{
      summary: `Its ${label} went back from ${grouped(fall.from)} to ${grouped(fall.to)}.`,
      detail: "The counter wrapped or was reset, or two drives share this serial number.",
      advice: "Do not trust its age.",
      metric,
    }];
  }
  return [];
}

/** Every rule about a drive's history. */
export const HISTORY_RULES: readonly HistoryRule[] = [
  { code: "errors-growing", severity: "warning", says: (history) => growthsOf(history, false) },
  { code: "errors-grew", severity: "note", says: (history) => growthsOf(history, true) },
  {
    code: "link-errors-growing",
    severity: "warning",
    says(history): Instance[] {
      const rise = history.rise(Cell.LinkErrors);
      if (!rise || rise.days > RECENT_DAYS || rise.to - rise.from < MIN_LINK_ERRORS) return [];
      const summary = `Interface CRC errors grew from ${grouped(rise.from)} to ${grouped(rise.to)} ${during(rise)}.`;
      return [{ summary, ...CABLE_FAULT }];
    },
  },
  {
    code: "spares-falling",
    severity: "warning",
    metric: Cell.SpareRemaining,
    says(history): Instance | Instance[] {
      const change = history.change(Cell.SpareRemaining, RECENT_DAYS);
      if (!change || change.from - change.to < MIN_SPARES_FALL) return [];
      const summary = `Spare blocks fell from ${grouped(change.from)}% to ${grouped(change.to)}% ${during(change)}.`;
      return { summary, detail: "Its flash is going bad.", advice: ADVICE.plan };
    },
  },
  {
    code: "too-hot",
    severity: "warning",
    says(history): Instance[] {
      const rise = history.rise(Cell.OverheatedMinutes);
      if (!rise || rise.days > LONG_MONTH_DAYS || rise.to <= rise.from) return [];
      const summary = `It has spent ${counted(rise.to - rise.from, "more minute")} above its critical temperature ` +
        `${during(rise)}.`;
      return [{ summary, advice: REMEDY.cool, attributeId: 194 }];
    },
  },
  { code: "wearing-out-soon", severity: "warning", says: (history) => wearingOut(history.forecast, history) },
  { code: "counter-went-backwards", severity: "warning", says: (history) => fallOf(history, true) },
  { code: "counter-went-backwards", severity: "note", says: (history) => fallOf(history, false) },
];
