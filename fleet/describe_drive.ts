import { isoTime, orNull } from "../core/decoder/read_drive_info.ts";
import { Cell, Sign } from "../core/decoder/wasm.generated.ts";
import { rulesFor } from "../core/health/apply_policy.ts";
import { healthFrom } from "../core/health/health.ts";
import type { Policy } from "../core/health/policy.ts";
import { type Finding, METRIC_NAMES, type Metrics, type Report } from "../core/report.ts";
import { forecastWear } from "./forecast.ts";
import { Samples } from "./samples.ts";
import type { Explanation, Snapshot } from "./snapshot.ts";
import type { Track } from "./track.ts";
import { trendFindings, writesPerDay } from "./trends.ts";
import type { FleetDrive, History } from "./types.ts";
import { needsAttention } from "./urgency.ts";

/** All that is known of one drive. */
export interface Dossier {
  latest: Snapshot;
  explanation: Explanation | undefined;
  captures: number;
  track?: Track;
  /** Other drives gave the same name. */
  sharesName?: boolean;
}

/** The settings of one run. */
export interface FleetSettings {
  policy?: Policy;
  details: boolean;
  /** Is given each drive with the whole Report of its latest capture. */
  visit?: (drive: FleetDrive, report: Report) => void;
}

const SHARED_NAME: Finding = {
  code: "shared-identity",
  severity: "note",
  attributeId: null,
  message: "Other drives give the same serial number or WWN, so its captures cannot be joined into a history.",
};

const NO_SAMPLES = new Samples();

function metricsOf(cells: readonly number[]): Metrics {
  const metrics = {} as Metrics;
  for (let cell = 0; cell < METRIC_NAMES.length; cell++) metrics[METRIC_NAMES[cell]] = orNull(cells[cell]);
  return metrics;
}

function historyOf(samples: Samples, isDated: boolean): History {
  const each = <T>(read: (index: number) => T): T[] =>
    Array.from({ length: samples.length }, (_, index) => read(index));
  const columns = METRIC_NAMES.map((name, cell) => [name, each((index) => orNull(samples.value(index, cell)))]);
  return { times: isDated ? each((index) => samples.at(index)) : null, ...Object.fromEntries(columns) };
}

/** A drive as a fleet's summary lists it; `undefined` for one that needs no attention, unless all are wanted. */
export function describeDrive(
  dossier: Dossier,
  plugin: string,
  { policy, details, visit }: FleetSettings,
): FleetDrive | undefined {
  const { latest: { cells, name, path }, explanation, captures, track } = dossier;
  const samples = track?.samples() ?? NO_SAMPLES;
  const forecast = cells[Cell.Signs] & Sign.BadDataChecksum ? null : forecastWear(cells, samples);
  let findings = explanation?.health.findings ?? [];
  if (dossier.sharesName) findings = [...findings, SHARED_NAME];
  if (track && samples.length > 1) {
    const rules = policy && { rules: rulesFor(policy, name), metricSources: explanation?.metricSources ?? {} };
    findings = healthFrom(null, [...findings, ...trendFindings({ track, samples, forecast, policy: rules })]).findings;
  }
  if (!details && !visit && !needsAttention(findings)) return undefined;
  const drive: FleetDrive = {
    model: name.model,
    serial: name.serial,
    firmware: name.firmware,
    wwn: name.wwn,
    capacityBytes: orNull(cells[Cell.Capacity]),
    plugin,
    path,
    capturedAt: isoTime(cells[Cell.Time], cells[Cell.Signs]),
    captures,
    verdict: explanation?.health.verdict ?? "ok",
    findings,
    metrics: metricsOf(cells),
    bytesWrittenPerDay: writesPerDay(samples),
    forecast,
  };
  if (details) drive.attributes = explanation?.attributes;
  if (details && samples.length > 1) drive.history = historyOf(samples, !Number.isNaN(cells[Cell.Time]));
  return drive;
}
