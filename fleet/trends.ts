// What a drive's history shows that no one capture can.
import { Cell } from "../core/decoder/wasm.generated.ts";
import type { WearForecast } from "../core/forecast.ts";
import { overruled, type Rules } from "../core/health/apply_policy.ts";
import { attributeBehind } from "../core/health/findings.ts";
import { type Finding, METRIC_NAMES, type Report } from "../core/report.ts";
import { counted, grouped } from "../core/words/numbers.ts";
import type { Change, Samples } from "./samples.ts";
import { RISING_COUNTERS, type Track } from "./track.ts";

/** A change older than this is over, and no reason to act. */
const RECENT_DAYS = 180;
/** Wear that runs out within this needs planning for. */
const HORIZON_DAYS = 365;
/** One point may be rounding. */
const MIN_SPARES_FALL = 2;

const ERROR_COUNTS = [
  { metric: Cell.Reallocated, name: "reallocatedSectors", label: "Reallocated sectors" },
  { metric: Cell.Pending, name: "pendingSectors", label: "Pending sectors" },
  { metric: Cell.Uncorrectable, name: "uncorrectableErrors", label: "Uncorrectable errors" },
] as const;

const RISING_COUNTER_NAMES = ["power-on hours", "power cycles", "bytes written"];

/** What the trend findings are drawn from. */
export interface Trend {
  track: Track;
  samples: Samples;
  forecast: WearForecast | null;
  /** With a policy: its rules for this drive, and where the latest capture's metrics came from. */
  policy?: { rules: Rules; metricSources: Report["metricSources"] };
}

function during({ days }: Change): string {
  return days < 1 ? "in less than a day" : `in ${counted(Math.round(days), "day")}`;
}

function warning(code: string, message: string): Finding {
  return { code, severity: "warning", attributeId: null, message };
}

function unlessIgnored(finding: Finding, metric: number, { policy }: Trend): Finding {
  const id = policy && attributeBehind(METRIC_NAMES[metric], policy);
  return id && policy.rules.ignored.has(id) ? overruled(finding, "Ignored by your policy") : finding;
}

function growingErrors(trend: Trend): Finding[] {
  const findings: Finding[] = [];
  for (const { metric, name, label } of ERROR_COUNTS) {
    const change = trend.samples.change(metric, RECENT_DAYS);
    if (!change || change.to <= change.from) continue;
    const finding = warning(
      "errors-growing",
      `${label} grew from ${grouped(change.from)} to ${grouped(change.to)} ${during(change)}. A count that keeps ` +
        "growing often comes before failure. Back up, and plan to replace the drive.",
    );
    const isKnown = change.to <= (trend.policy?.rules.acknowledged[name] ?? -1);
    findings.push(isKnown ? overruled(finding, "Acknowledged") : unlessIgnored(finding, metric, trend));
  }
  return findings;
}

function fallingSpares(trend: Trend): Finding[] {
  const change = trend.samples.change(Cell.SpareRemaining, RECENT_DAYS);
  if (!change || change.from - change.to < MIN_SPARES_FALL) return [];
  const message = `Spare blocks fell from ${grouped(change.from)}% to ${grouped(change.to)}% ${during(change)}. Its ` +
    "flash is going bad. Back up, and plan to replace the drive.";
  return [unlessIgnored(warning("spares-falling", message), Cell.SpareRemaining, trend)];
}

/** Where one of the rising counters fell, if it did. */
function fallOf({ samples, track }: Trend, counter: number): [from: number, to: number] | undefined {
  // Two dump formats may take one counter from sources that differ a little.
  const isFall = (from: number, to: number): boolean => from - to > Math.max(2, from * 0.02);
  let previous = NaN;
  for (let index = 0; index < samples.length; index++) {
    const value = samples.value(index, RISING_COUNTERS[counter]);
    if (isFall(previous, value)) return [previous, value];
    if (!Number.isNaN(value)) previous = value;
  }
  return isFall(track.peak(counter), previous) ? [track.peak(counter), previous] : undefined;
}

function backwardCounters(trend: Trend): Finding[] {
  for (let counter = 0; counter < RISING_COUNTERS.length; counter++) {
    const fall = fallOf(trend, counter);
    if (!fall) continue;
    const message = `Its ${RISING_COUNTER_NAMES[counter]} went back from ${grouped(fall[0])} to ${grouped(fall[1])}. ` +
      "The counter wrapped or was reset, or two drives share this serial number. Do not trust its age.";
    return [unlessIgnored(warning("counter-went-backwards", message), RISING_COUNTERS[counter], trend)];
  }
  return [];
}

function comingWearOut(trend: Trend): Finding[] {
  const { forecast } = trend;
  if (forecast?.basis !== "trend" || forecast.days > HORIZON_DAYS) return [];
  const isLife = forecast.of === "life";
  const message =
    `At its present rate of wear, ${isLife ? "its rated life runs" : "its spare blocks run"} out in about ` +
    `${counted(forecast.days, "day")} (${grouped(forecast.earliestDays)} to ${grouped(forecast.latestDays)}). ` +
    "Plan to replace it by then.";
  return [
    unlessIgnored(warning("wearing-out-soon", message), isLife ? Cell.LifeRemaining : Cell.SpareRemaining, trend),
  ];
}

/** The findings of a drive's history. */
export function trendFindings(trend: Trend): Finding[] {
  return growingErrors(trend).concat(fallingSpares(trend), comingWearOut(trend), backwardCounters(trend));
}

/** The bytes written a day over about the last month; `null` without a day of history. */
export function writesPerDay(samples: Samples): number | null {
  const change = samples.change(Cell.BytesWritten, 30);
  return change && change.days >= 0.9 && change.to >= change.from
    ? Math.round((change.to - change.from) / change.days)
    : null;
}
