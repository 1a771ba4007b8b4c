import type { WearForecast } from "../core/forecast.ts";
import type { Change, HistoryEvidence } from "../core/health/rule.ts";
import type { Terms } from "../core/health/terms.ts";
import { METRIC_NAMES, type Report } from "../core/report.ts";
import type { Samples } from "./samples.ts";
import type { StoredHistory } from "./storage/storage.ts";

/** What a drive's history is drawn from. */
export interface Past {
  history: StoredHistory | undefined;
  samples: Samples;
  forecast: WearForecast | null;
  sharesName: boolean;
  absence: HistoryEvidence["absence"];
  excessAge: HistoryEvidence["excessAge"];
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
  readonly excessAge: Past["excessAge"];

  readonly #past: Past;

  constructor(past: Past, terms: Terms) {
    this.terms = terms;
    this.forecast = past.forecast;
    this.sharesName = past.sharesName;
    this.absence = past.absence;
    this.excessAge = past.excessAge;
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

  fall(metric: number): Omit<Change, "days"> | undefined {
    const { samples, history } = this.#past;
    let previous = NaN;
    for (let index = 0; index < samples.length; index++) {
      const value = samples.value(index, metric);
      if (isFall(previous, value)) return { from: previous, to: value };
      if (!Number.isNaN(value)) previous = value;
    }
    const peak = history?.peak(metric) ?? NaN;
    return isFall(peak, previous) ? { from: peak, to: previous } : undefined;
  }
}
