// Tries a plugin on dumps, for `plugins check`.
import { grouped } from "../core/text/numbers.ts";
import type { MetricName, Report } from "../mod.ts";

const MOST_SHOWN = 10;
const SECTOR_BYTES = 512;

/** A figure of Device Statistics that a metric must be near: its page and offset, and how to read and compare it. */
type Witness = [
  MetricName,
  page: number,
  offset: number,
  read: (figure: number) => number,
  margin: (figure: number) => number,
];

const bytesOf = (sectors: number): number => sectors * SECTOR_BYTES;
// A drive's two counts may be in coarse units, and be updated at different times.
const bytesMargin = (bytes: number): number => Math.max(bytes / 10, 50e9);
const WITNESSES: readonly Witness[] = [
  ["powerOnHours", 1, 0x10, (hours) => hours, (hours) => Math.max(hours / 10, 48)],
  ["bytesWritten", 1, 0x18, bytesOf, bytesMargin],
  ["bytesRead", 1, 0x28, bytesOf, bytesMargin],
  ["lifeRemainingPercent", 7, 0x08, (used) => Math.max(100 - used, 0), () => 3],
];

function comparisonsOf({ metrics, metricSources, logs }: Report): [text: string, agrees: boolean][] {
  return WITNESSES.flatMap(([metric, page, offset, read, margin]): [string, boolean][] => {
    const figure = logs?.statistics?.find((entry) => entry.page === page && entry.offset === offset)?.value;
    const reading = metrics[metric];
    if (figure === undefined || reading === null || !/^(attribute|plugin)/.test(metricSources[metric] ?? "")) return [];
    const logged = read(figure);
    if (Math.abs(reading - logged) <= margin(logged)) return [[metric, true]];
    const gap = metric === "lifeRemainingPercent" || logged === 0
      ? `is ${reading > logged ? "above" : "below"}`
      : `is ${Number((reading / logged).toPrecision(2))} times`;
    return [[`${metric} ${gap} the log's`, false]];
  });
}

/** What a plugin does to some captures, as counts of each kind of remark. */
export class PluginTrial {
  readonly #counts = new Map<string, Map<string | number, number>>();

  /** Notes a capture that the plugin leaves to others. */
  addOther({ drive }: Report): void {
    this.#count("Not matched", drive.model ?? "no model");
  }

  /** Notes a capture that the plugin serves, with what it is without the plugin, if that is known. */
  add(report: Report, without: Report | undefined): void {
    const { drive, health, metricSources, attributes, warnings } = report;
    this.#count("Matched", drive.model ?? "no model");
    for (const name of Object.keys(metricSources)) this.#count("Metrics given", name);
    for (const { id, fields } of attributes) if (Object.keys(fields).length === 0) this.#count("Ids not decoded", id);
    for (const warning of warnings) this.#count("Warnings", warning.replace(/of -?[\d.]+ /, ""));
    for (const [text, agrees] of comparisonsOf(report)) {
      this.#count(agrees ? "Statistics agree" : "Statistics DIFFER", text);
    }
    if (!without) return;
    if (without.plugin.matchedBy !== "fallback") this.#count("Takes over from", without.plugin.id);
    for (const name of Object.keys(without.metricSources)) {
      if (!(name in metricSources)) this.#count("Metrics lost", name);
    }
    if (without.health.verdict !== health.verdict) {
      this.#count("Verdicts changed", `${without.health.verdict} to ${health.verdict}`);
    }
  }

  /** Each kind of remark, with its commonest texts. */
  rows(): [label: string, text: string][] {
    return [...this.#counts].map(([label, counts]) => {
      const sorted = [...counts].sort(([, a], [, b]) => b - a).map(([key, count]) => `${key} (${grouped(count)})`);
      const more = sorted.length > MOST_SHOWN ? `, and ${sorted.length - MOST_SHOWN} more` : "";
      return [label, sorted.slice(0, MOST_SHOWN).join(", ") + more];
    });
  }

  #count(label: string, key: string | number): void {
    const counts = this.#counts.get(label) ?? new Map<string | number, number>();
    this.#counts.set(label, counts.set(key, (counts.get(key) ?? 0) + 1));
  }
}
