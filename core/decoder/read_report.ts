// Makes objects of the capture that the core decoded last.
import { Concern, concernsOf } from "../health/concerns.ts";
import { findingsFrom } from "../health/findings.ts";
import { healthFrom } from "../health/health.ts";
import { decodeLogs } from "../logs/decode_logs.ts";
import { selfTestStatusOf } from "../logs/self_test_codes.ts";
import type { Interpretation } from "../plugin.ts";
import { interpret } from "../plugin/interpret.ts";
import {
  type Health,
  METRIC_NAMES,
  type Metrics,
  type OfflineCollection,
  type Report,
  type SelfTest,
} from "../report.ts";
import type { CompiledLayout } from "./compiled_layout.ts";
import { type Details, metricSourceOf } from "./details.ts";
import { serialIn } from "./identity.ts";
import type { Piece } from "./piece.ts";
import { readAttributes, readTrips } from "./read_attributes.ts";
import { isoTime, orNull, readDriveInfo } from "./read_drive_info.ts";
import { Cell, Sign } from "./wasm.generated.ts";
import type { WasmCore } from "./wasm_core.ts";

type Measured = Pick<Report, "metrics" | "metricSources">;

const OFFLINE_STATUSES: readonly OfflineCollection["status"][] = [
  "never-started",
  "unknown",
  "completed",
  "in-progress",
  "suspended",
  "aborted",
  "failed",
];

const SIGN_WARNINGS: readonly [number, string][] = [
  [Sign.BadDataChecksum, "The SMART data sector fails its checksum."],
  [Sign.BadThresholdChecksum, "The thresholds sector fails its checksum."],
  [Sign.BadIdentifyChecksum, "The IDENTIFY sector fails its checksum. Masking the serial number has that effect."],
  [Sign.UnreadableRow, "A line of the attribute table could not be read."],
  [Sign.EndsEarly, "The report ends before its self-test log, so it may have been cut short."],
];

function readMetrics(core: WasmCore): Measured {
  const metrics = {} as Metrics;
  const metricSources: Report["metricSources"] = {};
  METRIC_NAMES.forEach((name, index) => {
    metrics[name] = orNull(core.cell(index));
    if (metrics[name] !== null) {
      metricSources[name] = metricSourceOf(core.view.getUint16(core.at.ORIGINS + index * 2, true));
    }
  });
  return { metrics, metricSources };
}

function readSelfTest(core: WasmCore): SelfTest | null {
  const byte = core.cell(Cell.SelfTestByte);
  if (Number.isNaN(byte)) return null;
  return { status: selfTestStatusOf(byte >> 4), remainingPercent: Math.min(byte & 15, 10) * 10 };
}

function readOfflineCollection(core: WasmCore): OfflineCollection | null {
  const byte = core.cell(Cell.OfflineByte);
  return Number.isNaN(byte) ? null : { status: OFFLINE_STATUSES[byte & 0x7f] ?? "unknown", automatic: byte >= 0x80 };
}

/** Takes a plugin's metrics, within the same bounds as those that come from its table. */
function adoptMetrics(core: WasmCore, measured: Measured, offered: Partial<Metrics>, warnings: string[]): void {
  METRIC_NAMES.forEach((name, index) => {
    const value = offered[name];
    const bounds = (core.at.BOUNDS >> 3) + 2 * index;
    if (value === undefined) return;
    if (value === null) {
      measured.metrics[name] = null;
      delete measured.metricSources[name];
    } else if (value >= core.numbers[bounds] && value <= core.numbers[bounds + 1]) {
      measured.metrics[name] = name === "lifeRemainingPercent" ? Math.max(value, 0) : value;
      measured.metricSources[name] = "plugin";
    } else {
      warnings.push(`Ignored an impossible ${name} of ${value} from plugin.`);
    }
  });
}

function judge(
  core: WasmCore,
  layout: CompiledLayout,
  { metrics, metricSources }: Measured,
  added: Interpretation,
): Health {
  const signs = core.cell(Cell.Signs);
  const life = metrics.lifeRemainingPercent ?? NaN;
  const spares = metrics.spareRemainingPercent ?? NaN;
  const concerns = concernsOf(signs, life, spares, metrics.pendingSectors ?? NaN, metrics.uncorrectableErrors ?? NaN);
  const findings = findingsFrom({
    concerns: added.assessed ? concerns & ~Concern.NoHealthData : concerns,
    metrics,
    metricSources,
    lifeUsed: metricSources.lifeRemainingPercent === "plugin" ? 100 - life : core.cell(Cell.LifeUsed),
    criticalWarning: core.cell(Cell.CriticalWarning),
    serialIsMasked: (signs & Sign.BadIdentifyChecksum) !== 0 && serialIn(core.bytes, core.at.IDENTITY) === null,
    trips: readTrips(core, layout),
  });
  for (const { code, severity, attributeId = null, message } of added.findings ?? []) {
    findings.push({ code, severity, attributeId, message });
  }
  return healthFrom(signs & Sign.SaysFailed ? "failed" : signs & Sign.SaysPassed ? "passed" : null, findings);
}

/** The capture's health alone, for a plugin that has no `interpret` step. It costs a fraction of a Report. */
export function readHealth(core: WasmCore, layout: CompiledLayout): Health {
  return judge(core, layout, readMetrics(core), {});
}

/** The capture's Report. */
export function readReport(core: WasmCore, layout: CompiledLayout, details: Details, piece: Piece): Report {
  const signs = core.cell(Cell.Signs);
  const drive = readDriveInfo(core);
  const attributes = readAttributes(core, layout);
  const measured = readMetrics(core);
  const { plugin, matchedBy } = layout;
  const added = plugin.interpret
    ? interpret(plugin, { drive, attributes, metrics: measured.metrics, replies: details.replies })
    : {};

  const { logs, warnings: logWarnings } = details.logPages.length
    ? decodeLogs(details.logPages)
    : { logs: details.printedLogs, warnings: [] };
  if (!Number.isNaN(core.cell(Cell.ErrorCount))) logs.errorCount = core.cell(Cell.ErrorCount);
  const signWarnings = SIGN_WARNINGS.filter(([sign]) => signs & sign).map(([, warning]) => warning);
  const warnings = [...signWarnings, ...details.warnings, ...logWarnings, ...added.warnings ?? []];
  if (added.metrics) adoptMetrics(core, measured, added.metrics, warnings);

  const criticalWarning = core.cell(Cell.CriticalWarning);
  return {
    schemaVersion: 1,
    source: {
      path: piece.path,
      format: piece.format,
      host: details.host,
      device: details.device ?? piece.device ?? null,
    },
    capturedAt: isoTime(core.cell(Cell.Time), signs),
    drive,
    plugin: { id: plugin.id, matchedBy },
    health: judge(core, layout, measured, added),
    metrics: measured.metrics,
    metricSources: measured.metricSources,
    attributes,
    nvme: Number.isNaN(criticalWarning) ? null : {
      criticalWarning,
      spareThresholdPercent: orNull(core.cell(Cell.SpareThreshold)),
      unsafeShutdowns: orNull(core.cell(Cell.UnsafeShutdowns)),
    },
    selfTest: readSelfTest(core),
    offlineCollection: readOfflineCollection(core),
    logs,
    vendor: added.vendor ?? null,
    warnings,
  };
}
