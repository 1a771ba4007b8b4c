import { Cell, Field } from "../core/fields.generated.ts";
import { forecastByAge, forecastByTrend, MIN_FALL, type WearForecast } from "../core/health/forecast.ts";
import { DAY } from "../core/text/times.ts";
import type { Drive } from "./drives.ts";
import type { Row } from "./row.ts";
import { changeOf } from "./timeline/trends.ts";

const WEAR = 1 << Cell.LifeRemaining | 1 << Cell.SpareRemaining;
/** A shorter time says too little about the rate. */
const MIN_TREND_DAYS = 7;
/** A drive that is written to at less than this share of its lifetime rate is idle, and has no rate to go by. */
const MIN_WORKLOAD = 0.01;

interface Fall {
  points: number;
  days: number;
}

/** How far a metric fell over the whole history, and over its later half. */
function fallsOf(history: readonly Row[], metric: number): Fall[] {
  const whole = changeOf(history, metric, Infinity);
  const falls: Fall[] = [];
  for (const { from, to, days } of whole ? [whole, changeOf(history, metric, whole.days / 2)!] : []) {
    if (days >= MIN_TREND_DAYS) falls.push({ points: from - to, days });
  }
  return falls;
}

/** Whether a later period fell much less than an earlier rate predicts, as when a drive's work has been taken away. */
function contradicts(later: Fall | undefined, earlier: Fall): boolean {
  return later !== undefined && earlier.points / earlier.days * later.days > 2 * (later.points + 1);
}

function byTrend(of: WearForecast["of"], left: number, falls: Fall[]): WearForecast | undefined {
  const clear = falls.filter(({ points }) => points >= MIN_FALL);
  if (!(left > 0) || clear.length === 0) return undefined;
  if (clear.length < falls.length && contradicts(falls.at(-1), clear[0])) return undefined;
  const { points, days } = clear.at(-1)!;
  return forecastByTrend(of, left * days / points);
}

/** How fast the drive has been written to in its history, against the average of its life; NaN if unknown. */
function workloadOf(latest: Row, history: readonly Row[]): number {
  const bytes = changeOf(history, Cell.BytesWritten, Infinity), hours = changeOf(history, Cell.PowerOnHours, Infinity);
  if (!bytes || !hours || bytes.days !== hours.days || hours.to - hours.from < MIN_TREND_DAYS * 24) return NaN;
  // A counter that fell was reset, or has wrapped round.
  if (bytes.to < bytes.from) return NaN;
  return (bytes.to - bytes.from) / (hours.to - hours.from) / (latest[Cell.BytesWritten] / latest[Cell.PowerOnHours]);
}

function byAge(latest: Row, history: readonly Row[], falls: Fall[]): WearForecast | undefined {
  const left = latest[Cell.LifeRemaining], hours = latest[Cell.PowerOnHours];
  if (falls.some((fall) => contradicts(fall, { points: 100 - left, days: hours / 24 }))) return undefined;
  // Bytes move long before a whole percent does.
  const workload = workloadOf(latest, history);
  return workload < MIN_WORKLOAD ? undefined : forecastByAge(left, hours, workload);
}

function aged({ of, basis, days, earliestDays, latestDays }: WearForecast, elapsed: number): WearForecast {
  const left = (before: number): number => Math.max(before - Math.floor(elapsed / DAY), 0);
  return { of, basis, days: left(days), earliestDays: left(earliestDays), latestDays: left(latestDays) };
}

/** Forecasts a drive's wear from the last reading that gives it. The days count from the fleet's `newestRound`, if it has rounds. */
export function forecastOf({ summary, latest, timeline }: Drive, newestRound: number): WearForecast | null {
  const { witnesses, history, hasDates } = timeline, worn = witnesses.find(({ metrics }) => metrics & WEAR)?.row;
  if (!worn) return null;
  const falls = fallsOf(history, Cell.LifeRemaining);
  const life = byTrend("life", worn[Cell.LifeRemaining], falls) ?? byAge(worn, history, falls);
  const spares = byTrend("spares", worn[Cell.SpareRemaining], fallsOf(history, Cell.SpareRemaining));
  const first = spares && !(life && life.days <= spares.days) ? spares : life;
  const now = Math.max(summary.sightings && hasDates && newestRound || 0, latest[Field.At]);
  return first ? aged(first, Math.max(now - worn[Field.At], 0) || 0) : null;
}
