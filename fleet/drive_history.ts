import { Cell, HistorySize } from "../core/fields.generated.ts";
import type { WearForecast } from "../core/forecast.ts";
import type { Change, Growth, HistoryEvidence } from "../core/health/rule.ts";
import { RECENT_DAYS } from "../core/health/rules/history.ts";
import type { Terms } from "../core/health/terms.ts";
import { METRIC_NAMES, type Report } from "../core/report.ts";
import { DAY } from "../core/times.ts";
import type { Samples } from "./samples.ts";
import type { StoredHistory } from "./storage/storage.ts";

/** What a drive's history is drawn from. */
export interface Past
  extends Pick<HistoryEvidence, "forecast" | "sharesName" | "absence" | "overdue" | "wrongClock" | "sleep"> {
  /** The rises and peaks of all its captures, kept or not. */
  history: Omit<StoredHistory, "samples"> | undefined;
  samples: Samples;
  /** Where the latest capture's metrics came from, if a policy needs to know. */
  metricSources: Report["metricSources"] | undefined;
}

/** Two dump formats may take one counter from sources that differ a little. */
function isFall(from: number, to: number): boolean {
  return from - to > Math.max(2, from * 0.02);
}

/** What the rules ask of a drive's history. */
export class DriveHistory implements HistoryEvidence {
  readonly terms: Terms;
  readonly forecast: WearForecast | null;
  readonly sharesName: boolean;
  readonly absence: Past["absence"];
  readonly overdue: Past["overdue"];
  readonly wrongClock: Past["wrongClock"];
  readonly sleep: number;

  readonly #past: Past;

  constructor(past: Past, terms: Terms) {
    this.terms = terms;
    this.forecast = past.forecast;
    this.sharesName = past.sharesName;
    this.absence = past.absence;
    this.overdue = past.overdue;
    this.wrongClock = past.wrongClock;
    this.sleep = past.sleep;
    this.#past = past;
  }

  figure(metric: number): number {
    return this.change(metric, 0)?.to ?? NaN;
  }

  attributeBehind(metric: number): number | null {
    const source = this.#past.metricSources?.[METRIC_NAMES[metric]];
    return source?.startsWith("attribute-") ? Number(source.slice("attribute-".length)) : null;
  }

  change(metric: number, days: number): Change | undefined {
    return this.#past.samples.change(metric, days);
  }

  rise(count: number): Change | undefined {
    return this.#past.history?.rise(count);
  }

  /** The last month's growth, which a long history's few samples would blur; or else what came before. */
  growth(count: number): Growth | undefined {
    const rise = this.rise(count) ?? (count === Cell.Uncorrectable ? this.rise(Cell.ReportedErrors) : undefined);
    if (rise) return { from: rise.from, to: rise.to, days: rise.days, steadyDays: 0, isOneStep: false };
    const { samples } = this.#past, change = samples.change(count, RECENT_DAYS);
    if (!change || !(change.to > change.from)) return undefined;
    const daysAgo = (index: number): number => (samples.at(samples.length - 1) - samples.at(index)) / DAY;
    const steps: number[] = [];
    for (let index = 0, highest = change.from; index < samples.length; index++) {
      if (daysAgo(index) >= change.days || !(samples.value(index, count) > highest)) continue;
      highest = samples.value(index, count);
      steps.push(daysAgo(index));
    }
    // The last month's days are all kept, so they can show more than the few samples do.
    const known = Math.max(steps.at(-1) ?? 0, this.#past.history?.steadyDays(count) ?? 0);
    const steadyDays = known < HistorySize.MonthDays ? 0 : known;
    return { from: change.from, to: change.to, days: change.days, steadyDays, isOneStep: steps.length === 1 };
  }

  fall(metric: number): Change | undefined {
    const { samples, history } = this.#past;
    let previous = NaN, fall: Change | undefined;
    for (let index = 0; index < samples.length; index++) {
      const value = samples.value(index, metric), days = (samples.at(samples.length - 1) - samples.at(index)) / DAY;
      if (isFall(previous, value)) fall = { from: previous, to: value, days };
      if (!Number.isNaN(value)) previous = value;
    }
    const peak = history?.peak(metric) ?? NaN;
    return fall ?? (isFall(peak, previous) ? { from: peak, to: previous, days: 0 } : undefined);
  }
}
