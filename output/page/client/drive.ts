import type { WearForecast } from "../../../core/health/forecast.ts";
import { worded } from "../../../core/health/advice.ts";
import type { Action, Finding, MetricName, Risk, State, Verdict } from "../../../core/report.ts";
import { METRIC_LABELS } from "../../../core/metrics/metric_labels.ts";
import type { PageData, PageExtras, PageRow, PageText } from "../page_data.ts";

const NO_FINDINGS: readonly Finding[] = [];

/** A drive's history, unpacked. */
export interface UnpackedHistory {
  /** Whether `at` is in seconds since 1970. If not, it is in power-on hours. */
  isDated: boolean;
  at: number[];
  /** A value for each of `at`. A metric that was never known is left out. */
  metrics: Partial<Record<MetricName, (number | null)[]>>;
}

/** A drive, unpacked from its row. A text that is unknown is empty. */
export class Drive {
  readonly state: State;
  readonly verdict: Verdict;
  readonly risk: Risk | null;
  /** What became of other drives with its risk. */
  readonly odds: string;
  readonly model: string;
  readonly family: string;
  readonly firmware: string;
  readonly serial: string;
  readonly host: string;
  readonly device: string;
  readonly path: string;
  readonly capturedAt: string;
  readonly capacityBytes: number | null;
  readonly captures: number;
  readonly extras: PageExtras;
  readonly findings: readonly Finding[];
  readonly action: Action;
  /** What its verdict does not rest on, in words. */
  readonly unchecked: string;
  readonly #metrics: (number | null)[];

  /** `rank` is its place in the fleet's order of urgency. */
  constructor(readonly fleet: PageData, readonly rank: number) {
    const row: PageRow = fleet.rows[rank];
    this.state = row[0];
    this.verdict = row[1];
    this.risk = row[2];
    this.odds = this.text(row[3]);
    this.model = this.text(row[4]);
    this.family = this.text(row[5]);
    this.firmware = this.text(row[6]);
    this.serial = row[7];
    this.host = this.text(row[8]);
    this.device = this.text(row[9]);
    this.path = this.text(row[10]);
    this.capturedAt = this.text(row[11]);
    this.capacityBytes = row[12];
    this.captures = row[13];
    this.#metrics = row[14];
    this.action = row[15];
    this.unchecked = this.text(row[16]);
    this.extras = row[17] ?? {};
    this.findings =
      this.extras.findings?.map(([code, severity, summary, detail, advice, attributeId]) =>
        worded({ code: this.text(code), severity, attributeId }, {
          summary: this.text(summary),
          detail: this.text(detail) || null,
          advice: this.text(advice) || null,
        })
      ) ?? NO_FINDINGS;
  }

  /** What to call it. */
  get name(): string {
    return this.model || "Unnamed drive";
  }

  /** What tells it from others of its model. */
  get identifier(): string {
    return this.serial || this.path.split(/[/\\]/).at(-1)!;
  }

  /** The part of a page's address that opens it. It names the drive, so that it also works on tomorrow's page. */
  get address(): string {
    return `#${encodeURIComponent((this.serial ? `${this.model}/${this.serial}` : this.path).toWellFormed())}`;
  }

  /** Names it from one drawing to the next. Drives in one enclosure or one file may share an address. */
  get key(): string {
    return `${this.address} ${this.model} ${this.host} ${this.device}`;
  }

  get forecast(): WearForecast | null {
    if (!this.extras.forecast) return null;
    const [of, basis, days, earliestDays, latestDays] = this.extras.forecast;
    return { of, basis, days, earliestDays, latestDays };
  }

  /** Looks up a text that may be shared. */
  text(text: PageText): string {
    return typeof text === "string" ? text : this.fleet.texts[text];
  }

  metric(name: MetricName): number | null {
    return this.#metrics[this.fleet.metricNames.indexOf(name)];
  }

  /** Each metric that is known, in words. */
  metricTexts(): [label: string, text: string][] {
    return METRIC_LABELS.flatMap(([name, label, text]): [string, string][] => {
      const value = this.metric(name);
      return value === null ? [] : [[label, text(value)]];
    });
  }

  history(): UnpackedHistory | undefined {
    const { history } = this.extras;
    if (!history) return undefined;
    let place = 0;
    const at = history.steps.map((step) => place += step);
    const columns = Object.entries(history.metrics)
      .map(([name, values]) => [name, typeof values === "number" ? at.map(() => values) : values]);
    return { isDated: history.isDated, at, metrics: Object.fromEntries(columns) };
  }
}
