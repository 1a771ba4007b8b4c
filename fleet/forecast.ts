import { Cell } from "../core/decoder/wasm.generated.ts";
import type { WearForecast } from "../core/forecast.ts";
import type { Samples } from "./samples.ts";

// Drives give wear in whole percent, so a smaller fall, or a shorter time, says too little about the rate.
const MIN_FALL = 3;
const MIN_TREND_DAYS = 7;
const MIN_AGE_HOURS = 30 * 24;

/** How far the workload may stray from what was seen, as a factor. Age knows only the average of a whole life. */
const DRIFT = { trend: 1.25, age: 2 };

interface Fall {
  points: number;
  days: number;
}

function forecastOf(of: WearForecast["of"], basis: WearForecast["basis"], left: number, falls: Fall[]): WearForecast {
  const likeliest = falls.at(-1)!;
  let fastest = 0, slowest = Infinity;
  for (const { points, days } of falls) {
    fastest = Math.max(fastest, (points + 1) / days * DRIFT[basis]);
    slowest = Math.min(slowest, (points - 1) / days / DRIFT[basis]);
  }
  return {
    of,
    basis,
    days: Math.round(left * likeliest.days / likeliest.points),
    earliestDays: Math.floor(Math.max(left - 1, 0) / fastest),
    latestDays: Math.ceil(left / slowest),
  };
}

/** How far a metric fell over the whole history, and over its later half. */
function fallsOf(samples: Samples, metric: number): Fall[] {
  const whole = samples.change(metric, Infinity);
  const falls: Fall[] = [];
  for (const { from, to, days } of whole ? [whole, samples.change(metric, whole.days / 2)!] : []) {
    if (days >= MIN_TREND_DAYS) falls.push({ points: from - to, days });
  }
  return falls;
}

/** Whether a later stretch fell much less than an earlier rate predicts, as when a drive's work has been taken away. */
function contradicts(later: Fall | undefined, earlier: Fall): boolean {
  return later !== undefined && earlier.points / earlier.days * later.days > 2 * (later.points + 1);
}

function byTrend(of: WearForecast["of"], left: number, falls: Fall[]): WearForecast | undefined {
  const clear = falls.filter(({ points }) => points >= MIN_FALL);
  if (!(left > 0) || clear.length === 0) return undefined;
  return clear.length < falls.length && contradicts(falls.at(-1), clear[0])
    ? undefined
    : forecastOf(of, "trend", left, clear);
}

function byAge(left: number, hours: number, falls: Fall[]): WearForecast | undefined {
  const lifetime = { points: 100 - left, days: hours / 24 };
  if (!(left > 0 && lifetime.points >= MIN_FALL && hours >= MIN_AGE_HOURS)) return undefined;
  return falls.some((fall) => contradicts(fall, lifetime)) ? undefined : forecastOf("life", "age", left, [lifetime]);
}

/** Forecasts wear from the latest metrics, by `Cell`, and any history before them. */
export function forecastWear(latest: readonly number[], samples: Samples): WearForecast | null {
  const left = latest[Cell.LifeRemaining];
  const falls = fallsOf(samples, Cell.LifeRemaining);
  const life = byTrend("life", left, falls) ?? byAge(left, latest[Cell.PowerOnHours], falls);
  const spares = byTrend("spares", latest[Cell.SpareRemaining], fallsOf(samples, Cell.SpareRemaining));
  return (spares && !(life && life.days <= spares.days) ? spares : life) ?? null;
}
