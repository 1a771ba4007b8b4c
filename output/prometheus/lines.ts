// Prometheus' text format, for node_exporter's textfile collector.
import type { Report } from "../../core/report.ts";
import { isLeftOut } from "../../core/health/actions.ts";
import { pooled } from "../../batch/pooled.ts";
import { compareText } from "../../core/text/text.ts";
import { describeDrive } from "../../fleet/describe_drive.ts";
import type { DriveSummary } from "../../fleet/drives.ts";
import { judgeDrive, type JudgingContext } from "../../fleet/judge_drive.ts";
import type { Spill } from "../../fleet/storage/spill.ts";
import { type DriveChoice, isChosen } from "../../fleet/sum_up.ts";
import type { Entry } from "../../fleet/urgency.ts";
import { deviceLabelOf, smartctlNameOf } from "./exporter_names.ts";
import { attributeLabels, ATTRIBUTES, EXPORTER_FAMILIES, FAMILIES, type Family, type Labels } from "./families.ts";

const VALUE_TYPES: readonly string[] = ["value", "worst", "thresh", "raw"];
/** Lines that wait in memory for long are moved to the old heap, and pile up there. */
const RUN_LENGTH = 1 << 12;

/** What to export. */
export interface MetricSettings {
  choice: DriveChoice;
  exporterNames: boolean;
  /** How many inputs could not be read. */
  unreadable: number;
  /** How many were left unread on purpose. */
  excluded: number;
  /** Where lines wait for their turn. */
  spill: Spill;
}

function escaped(value: string): string {
  return /[\p{Cc}\\"]/u.test(value) ? value.replace(/\p{Cc}/gu, "\ufffd").replace(/[\\"]/g, "\\$&") : value;
}

function labelText(labels: Labels = {}): string {
  let text = "";
  for (const name in labels) {
    const value = labels[name];
    if (value) text += `,${name}="${escaped(value)}"`;
  }
  return text;
}

function heading({ name, help }: Omit<Family, "samples">): string {
  return `# HELP ${name} ${help}\n# TYPE ${name} ${name.startsWith("smartctl_") ? "untyped" : "gauge"}\n`;
}

/** The exporter has one `device` for each drive of a scrape. A file's name is the last resort, since it may hold a date. */
function exporterDeviceOf(
  { summary: { place: { host, device }, name }, path }: Entry,
  hasManyHosts: boolean,
): string {
  const label = device ? deviceLabelOf(device) : name.serial ?? name.wwn ?? path ?? "unknown";
  return hasManyHosts && host ? `${host}_${label}` : label;
}

function deviceOf({ summary: { place: { device } }, path }: Entry): string {
  return device?.includes("@") ? deviceLabelOf(device) : (device ?? path ?? "unknown").replace(/^\/dev\//, "");
}

/** Each of some drives, in order, with the labels that tell it from all others. */
function* labelled(entries: readonly Entry[], exporterNames: boolean): Generator<[DriveSummary, string]> {
  const hasManyHosts = entries.some(({ summary }) => summary.place.host !== entries[0].summary.place.host);
  // Every host has an sda, and one string will do for them all.
  const devices = new Map<string, string>();
  const drives = entries.map((entry) => ({
    summary: entry.summary,
    device: exporterNames ? exporterDeviceOf(entry, hasManyHosts) : pooled(devices, deviceOf(entry)),
  }));
  devices.clear();
  drives.sort(({ summary: one, device }, { summary: other, device: otherDevice }) =>
    compareText(device, otherDevice) || compareText(one.place.host, other.place.host) ||
    (exporterNames && other.sightings?.lastRead! - one.sightings?.lastRead!) ||
    compareText(one.name.serial, other.name.serial)
  );
  let previous = "", count = 0;
  for (const { device, summary, summary: { name, place: { host } } } of drives) {
    const own = labelText({ device, host });
    count = own === previous ? count + 1 : 1;
    previous = own;
    const distinct = exporterNames
      ? labelText({ device: `${device}_${name.serial && name.serial !== device ? name.serial : count}`, host })
      : own + labelText({ duplicate: String(count) });
    yield [summary, (count > 1 ? distinct : own).slice(1)];
  }
}

/** The lines of a drive's attributes. `known` keeps the labels that it has worked out, which most drives share. */
function attributeLines(own: string, report: Report, exporterNames: boolean, known: Map<string, string>): string {
  const seen = new Set<number>();
  let text = "";
  for (const attribute of report.attributes) {
    const { id, flags, value, worst, threshold, raw } = attribute;
    if (seen.size === seen.add(id).size) continue;
    const name = (exporterNames ? smartctlNameOf(attribute, report) : undefined) ?? attribute.name;
    const key = `${id} ${flags} ${name}`;
    if (!known.has(key)) known.set(key, labelText(attributeLabels(id, flags ?? 0, name)));
    const start = `${ATTRIBUTES.name}{${own}${known.get(key)},attribute_value_type="`;
    [value, worst, threshold, raw].forEach((number, index) => {
      if (number !== null) text += `${start}${VALUE_TYPES[index]}"} ${number}\n`;
    });
  }
  return text;
}

/** A family's samples of one drive. A drive may have two findings of a kind. */
function distinctSamples(family: Family, ...of: Parameters<Family["samples"]>): Map<string, number> {
  const byLabels = new Map<string, number>();
  for (const [value, labels] of family.samples(...of)) {
    const text = typeof value === "number" ? labelText(labels) : undefined;
    if (text !== undefined && !byLabels.has(text)) byLabels.set(text, value!);
  }
  return byLabels;
}

/** The lines of one family, which wait for their turn in a spill file. */
class Waiting {
  readonly #spill: Spill;
  /** Where each run of lines is, and then its length. */
  readonly #runs: number[] = [];
  #open = "";

  constructor(spill: Spill) {
    this.#spill = spill;
  }

  add(line: string): void {
    if ((this.#open += line).length < RUN_LENGTH) return;
    const bytes = new TextEncoder().encode(this.#open), at = this.#spill.reserve(bytes.length);
    this.#spill.write(at, bytes);
    this.#runs.push(at, bytes.length);
    this.#open = "";
  }

  *lines(family: Family): Generator<string> {
    if (this.#open || this.#runs.length > 0) yield heading(family);
    for (let index = 0; index < this.#runs.length; index += 2) {
      yield new TextDecoder().decode(this.#spill.readInto(this.#runs[index], new Uint8Array(this.#runs[index + 1])));
    }
    yield this.#open;
  }
}

/** The metrics of the drives that are still in a fleet. No series appears twice, whatever the drives are called. */
export function* prometheusLines(
  entries: readonly Entry[],
  context: JudgingContext,
  settings: MetricSettings,
): Generator<string> {
  const { choice, exporterNames, unreadable, excluded } = settings;
  const drives = entries.filter((each) => !isLeftOut(each.state) && isChosen(each, choice));
  const ignored = entries.filter(({ state }) => state === "ignored").length;
  // A family's lines must stand together. The attributes are most of them, so they go first and need not wait.
  const families = exporterNames ? [...FAMILIES, ...EXPORTER_FAMILIES] : FAMILIES;
  const waiting = families.map(() => new Waiting(settings.spill)), knownLabels = new Map<string, string>();
  let lead = heading(ATTRIBUTES);
  for (const [summary, own] of labelled(drives, exporterNames)) {
    const record = context.drives.read(summary),
      judgement = judgeDrive(record, context, true),
      drive = describeDrive(record, judgement, context, false);
    const attributes = attributeLines(own, judgement.report!, exporterNames, knownLabels);
    if (attributes) {
      yield lead + attributes;
      lead = "";
    }
    families.forEach((family, place) => {
      for (const [labels, value] of distinctSamples(family, judgement.report!, drive, exporterNames)) {
        waiting[place].add(`${family.name}{${own}${labels}} ${value}\n`);
      }
    });
  }
  for (const [place, family] of families.entries()) yield* waiting[place].lines(family);

  const single = (name: string, help: string, rest: string): string => `${heading({ name, help })}${name}${rest}\n`;
  if (exporterNames) {
    yield single("smartctl_version", "What wrote these metrics.", '{smartctl_version="smartlens"} 1');
    yield single("smartctl_devices", "How many drives there are.", ` ${drives.length}`);
  }
  yield single("smartlens_unreadable_inputs", "Inputs that could not be read.", ` ${unreadable}`);
  yield single("smartlens_excluded_inputs", "Inputs that were left unread on purpose.", ` ${excluded}`);
  yield single("smartlens_ignored_drives", "Drives that the policy says to ignore.", ` ${ignored}`);
}
