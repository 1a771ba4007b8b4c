import { uncheckedText } from "../../core/health/unchecked.ts";
import type { Plugin } from "../../core/plugin.ts";
import { METRIC_NAMES } from "../../core/report.ts";
import { healthLogRows, vendorRows } from "../../core/logs/health_log_rows.ts";
import { grouped, hex } from "../../core/text/numbers.ts";
import { readingsOf } from "../../core/metrics/readings.ts";
import { DETAILED_ON_PAGE } from "../fleet/json.ts";
import { plain } from "../../core/text/text.ts";
import type { FleetDrive, FleetListing, History } from "../../fleet/types.ts";
import type { PageData, PageExtras, PageHistory, PageRow, PageText } from "./page_data.ts";

/** Texts that repeat are met early. Remembering every later one would cost memory for each drive. */
const MAX_SHARED_TEXTS = 50_000;
const MAX_PROBLEMS = 100;

type Share = (text: string | null) => PageText;

function historyOf(history: History): PageHistory | undefined {
  const places = history.times?.map((time) => Math.floor(time / 1000)) ?? history.powerOnHours;
  if (!places.every((place): place is number => place !== null)) return undefined;
  const metrics: PageHistory["metrics"] = {};
  for (const name of METRIC_NAMES) {
    const values = history[name];
    metrics[name] = values.some((value) => value !== values[0]) ? values : values[0] ?? undefined;
  }
  const steps = places.map((place, index) => place - (places[index - 1] ?? 0));
  return { isDated: history.times !== null, steps, metrics };
}

function detailsOf(drive: FleetDrive, share: Share): PageExtras {
  const { history, attributes, selfTests, errors, errorCount, vendor } = drive;
  const figures = [...healthLogRows(drive), ...vendorRows(vendor, grouped)].filter(([, text]) => text);
  return {
    figures: figures.length > 0 ? figures.map(([label, text]) => [share(label), share(text)]) : undefined,
    history: history && historyOf(history),
    attributes: attributes?.map((attribute) => {
      const { id, name, value, worst, threshold } = attribute;
      return [id, share(name), value, worst, threshold, share(readingsOf(attribute).join(", "))];
    }),
    selfTests: selfTests?.map(({ kind, status, powerOnHours, failingLba }) => [kind, status, powerOnHours, failingLba]),
    errors: errors?.map(({ number, powerOnHours, causes, error, lba }) => [
      number,
      powerOnHours,
      share(causes.join(", ") || `error ${hex(error)}`),
      lba,
    ]),
    errorCount,
  };
}

function rowOf(drive: FleetDrive, family: string | null, isDetailed: boolean, share: Share): PageRow {
  const { findings, forecast, growth, risk } = drive;
  const extras: PageExtras = isDetailed ? detailsOf(drive, share) : {};
  if (findings.length > 0) {
    extras.findings = findings.map((
      each,
    ) => [
      share(each.code),
      each.severity,
      share(each.summary),
      share(each.detail),
      share(each.advice),
      each.attributeId,
    ]);
  }
  if (growth && Object.keys(growth).length > 0) extras.growth = growth;
  if (forecast) {
    extras.forecast = [forecast.of, forecast.basis, forecast.days, forecast.earliestDays, forecast.latestDays];
  }
  if (drive.bytesWrittenPerDay) extras.bytesWrittenPerDay = drive.bytesWrittenPerDay;
  return [
    drive.state,
    drive.verdict,
    risk,
    share(drive.outlook ?? null),
    share(drive.model),
    share(family),
    share(drive.firmware),
    plain(drive.serial ?? ""),
    share(drive.host),
    share(drive.device),
    share(drive.path),
    share(drive.capturedAt),
    drive.capacityBytes,
    drive.captures,
    METRIC_NAMES.map((name) => drive.metrics[name]),
    drive.action,
    share(uncheckedText(drive.unchecked)),
    extras,
  ];
}

/** The JSON of a `PageData`, a drive at a time, from a summary with `details`. */
export function* fleetJson(summary: FleetListing, plugins: readonly Plugin[]): Generator<string> {
  const { attention, others = [], models, problems, quietHosts, ...totals } = summary;
  const indexes = new Map<string, number>();
  const share: Share = (given) => {
    const text = given ?? "";
    if (!indexes.has(text) && indexes.size < MAX_SHARED_TEXTS) indexes.set(text, indexes.size);
    return indexes.get(text) ?? plain(text);
  };
  const families = new Map(plugins.map(({ id, name }) => [id, id.startsWith("generic-") ? null : name]));
  let count = 0;
  yield '{"rows":[';
  for (const drives of [attention, others]) {
    for (const drive of drives) {
      const row = rowOf(drive, families.get(drive.plugin) ?? null, count < DETAILED_ON_PAGE, share);
      yield (count++ > 0 ? "," : "") + JSON.stringify(row);
    }
  }
  const rest: Omit<PageData, "rows"> = {
    ...totals,
    models: models.map((model) => ({ ...model, model: model.model && plain(model.model) })),
    quietHosts: quietHosts.map((each) => ({
      ...each,
      host: plain(each.host),
      summary: plain(each.summary),
      advice: plain(each.advice),
    })),
    problems: problems.slice(0, MAX_PROBLEMS).map(({ message }) => plain(message)),
    texts: [...indexes.keys()].map(plain),
    metricNames: [...METRIC_NAMES],
    detailed: Math.min(count, DETAILED_ON_PAGE),
  };
  yield `],${JSON.stringify(rest).slice(1)}`;
}
