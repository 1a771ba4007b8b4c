// Prometheus' text format, for node_exporter's textfile collector.
import type { Verdict } from "../../core/report.ts";
import type { Dossier } from "../../fleet/dossier.ts";
import { type Court, judgeDrive } from "../../fleet/judge_drive.ts";
import { listedDrive } from "../../fleet/sum_up.ts";
import { compareText } from "../../fleet/urgency.ts";
import { deviceLabelOf } from "./exporter_names.ts";
import { ATTRIBUTES, EXPORTER_FAMILIES, FAMILIES, type Family, type Labels } from "./families.ts";

/** What to export. */
export interface MetricSettings {
  verdict: readonly Verdict[] | undefined;
  exporterNames: boolean;
  /** How many inputs could not be read. */
  unreadable: number;
}

function labelText(labels: Labels = {}): string {
  let text = "";
  for (const name in labels) {
    const value = labels[name];
    if (value) {
      text += `,${name}="${
        /[\p{Cc}\\"]/u.test(value) ? value.replace(/\p{Cc}/gu, "\ufffd").replace(/[\\"]/g, "\\$&") : value
      }"`;
    }
  }
  return text;
}

function heading({ name, help }: Omit<Family, "samples">): string {
  return `# HELP ${name} ${help}\n# TYPE ${name} ${name.startsWith("smartctl_") ? "untyped" : "gauge"}\n`;
}

/** The exporter has one `device` for each drive of a scrape. A file's name is the last resort, since it may hold a date. */
function exporterDeviceOf({ latest: { place: { host, device }, name, path } }: Dossier, hasManyHosts: boolean): string {
  return `${hasManyHosts && host ? `${host}_` : ""}${
    device ? deviceLabelOf(device) : name.serial ?? name.wwn ?? path ?? "unknown"
  }`;
}

function deviceOf({ latest: { place: { device }, path } }: Dossier): string {
  return device?.includes("@") ? deviceLabelOf(device) : (device ?? path ?? "unknown").replace(/^\/dev\//, "");
}

/** Each drive, in order, with the labels that tell it from all others. */
function labelled(dossiers: readonly Dossier[], exporterNames: boolean): [Dossier, string][] {
  const hasManyHosts = new Set(dossiers.map(({ latest }) => latest.place.host)).size > 1;
  const named = dossiers.map((
    each,
  ): [Dossier, string] => [each, exporterNames ? exporterDeviceOf(each, hasManyHosts) : deviceOf(each)])
    .sort(([{ latest: a }, first], [{ latest: b }, second]) =>
      compareText(first, second) || compareText(a.place.host, b.place.host) || (exporterNames && b.time - a.time) ||
      compareText(a.name.serial, b.name.serial)
    );
  let previous = "", count = 0;
  for (const entry of named) {
    const [{ latest: { place: { host }, name } }, device] = entry;
    const own = labelText({ device, host });
    count = own === previous ? count + 1 : 1;
    previous = own;
    const distinct = exporterNames
      ? labelText({ device: `${device}_${name.serial && name.serial !== device ? name.serial : count}`, host })
      : own + labelText({ duplicate: String(count) });
    entry[1] = (count > 1 ? distinct : own).slice(1);
  }
  return named;
}

/** A family's samples of one drive. A drive may list an attribute twice, or have two findings of a kind. */
function distinctSamples(family: Family, ...of: Parameters<Family["samples"]>): Map<string, number> {
  const byLabels = new Map<string, number>();
  for (const [value, labels] of family.samples(...of)) {
    const text = typeof value === "number" ? labelText(labels) : undefined;
    if (text !== undefined && !byLabels.has(text)) byLabels.set(text, value!);
  }
  return byLabels;
}

/** The samples of one family, while they wait for their turn: for each, its drive, its further labels and its value. */
class Waiting {
  readonly #labels = new Map<string, number>();
  readonly #pages: Float64Array[] = [];
  #length = 0;

  add(drive: number, labels: string, value: number): void {
    if (this.#length % 4096 === 0) this.#pages.push(new Float64Array(2 * 4096));
    const index = this.#labels.get(labels) ?? this.#labels.set(labels, this.#labels.size).size - 1;
    this.#pages.at(-1)!.set([drive * 2 ** 26 + index, value], 2 * (this.#length++ % 4096));
  }

  *lines(family: Family, drives: readonly [Dossier, string][]): Generator<string> {
    const labels = [...this.#labels.keys()];
    if (this.#length > 0) yield heading(family);
    for (let sample = 0; sample < this.#length; sample++) {
      const page = this.#pages[sample >> 12], key = page[2 * (sample % 4096)];
      yield `${family.name}{${drives[Math.floor(key / 2 ** 26)][1]}${labels[key % 2 ** 26]}} ${
        page[2 * (sample % 4096) + 1]
      }\n`;
    }
  }
}

/** The metrics of the drives that are still in a fleet. No series appears twice, whatever the drives are called. */
export function* prometheusLines(
  dossiers: readonly Dossier[],
  court: Court,
  settings: MetricSettings,
): Generator<string> {
  const { verdict, exporterNames, unreadable } = settings;
  const drives = labelled(
    dossiers.filter((each) =>
      !court.rounds.absenceOf(each)?.hasLeft && (verdict?.includes(judgeDrive(each, court, false).verdict) ?? true)
    ),
    exporterNames,
  );
  // A family's lines must stand together. The attributes are too many to wait, so they go first.
  const families = exporterNames ? [...FAMILIES, ...EXPORTER_FAMILIES] : FAMILIES;
  const waiting = families.map(() => new Waiting());
  let lead = heading(ATTRIBUTES);
  for (const [index, [dossier, own]] of drives.entries()) {
    const judgement = judgeDrive(dossier, court, true);
    const of = [judgement.report!, listedDrive(dossier, judgement, court, false), exporterNames] as const;
    for (const [labels, value] of distinctSamples(ATTRIBUTES, ...of)) {
      yield `${lead}${ATTRIBUTES.name}{${own}${labels}} ${value}\n`;
      lead = "";
    }
    families.forEach((family, place) =>
      distinctSamples(family, ...of).forEach((value, labels) => waiting[place].add(index, labels, value))
    );
  }
  for (const [place, family] of families.entries()) yield* waiting[place].lines(family, drives);

  const single = (name: string, help: string, rest: string): string => `${heading({ name, help })}${name}${rest}\n`;
  if (exporterNames) {
    yield single("smartctl_version", "What wrote these metrics.", '{smartctl_version="smartlens"} 1');
    yield single("smartctl_devices", "How many drives there are.", ` ${drives.length}`);
  }
  yield single("smartlens_unreadable_inputs", "Inputs that could not be read.", ` ${unreadable}`);
}
