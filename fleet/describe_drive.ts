import { isoTime, orNull } from "../core/decoder/read_drive_info.ts";
import { Cell, Sign } from "../core/decoder/wasm.generated.ts";
import { judgeHistory } from "../core/health/judge.ts";
import type { Policy } from "../core/health/policy.ts";
import { STANDARD_TERMS, termsFor } from "../core/health/terms.ts";
import { healthFrom } from "../core/health/verdict.ts";
import { METRIC_NAMES, type Metrics, type Report } from "../core/report.ts";
import { DriveHistory } from "./drive_history.ts";
import { forecastWear } from "./forecast.ts";
import { assessRisk } from "./risk.ts";
import { Samples } from "./samples.ts";
import type { Explanation, Snapshot } from "./snapshot.ts";
import type { Track } from "./track.ts";
import type { FleetDrive, History } from "./types.ts";
import { needsAttention, type Weighed } from "./urgency.ts";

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

/** The bytes written a day over about the last month; `null` without a day of history. */
function writesPerDay(samples: Samples): number | null {
  const change = samples.change(Cell.BytesWritten, 30);
  return change && change.days >= 0.9 && change.to >= change.from
    ? Math.round((change.to - change.from) / change.days)
    : null;
}

/** A drive as a fleet's summary lists it; `undefined` for one that needs no attention, unless all are wanted. */
export function describeDrive(
  dossier: Dossier,
  plugin: string,
  { policy, details, visit }: FleetSettings,
): Weighed | undefined {
  const { latest: { cells, name, path }, explanation, captures, track, sharesName = false } = dossier;
  const samples = track?.samples() ?? NO_SAMPLES;
  const forecast = cells[Cell.Signs] & Sign.BadDataChecksum ? null : forecastWear(cells, samples);
  let findings = explanation?.health.findings ?? [];
  if (sharesName || samples.length > 1) {
    const past = { track, samples, forecast, sharesName, metricSources: explanation?.metricSources };
    const shown = judgeHistory(new DriveHistory(past, policy ? termsFor(policy, name) : STANDARD_TERMS));
    if (shown.length > 0) findings = healthFrom(null, [...findings, ...shown]).findings;
  }
  if (!details && !visit && !needsAttention(findings)) return undefined;
  const { risk, weight } = assessRisk(cells, findings, track);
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
    risk,
  };
  if (details) drive.attributes = explanation?.attributes;
  if (details && samples.length > 1) drive.history = historyOf(samples, !Number.isNaN(cells[Cell.Time]));
  return { drive, weight };
}
