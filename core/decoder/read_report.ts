// Makes objects of the capture that the core decoded last.
import { Cell, Flag, Gap, Text } from "../fields.generated.ts";
import { judgeCapture } from "../health/judge.ts";
import type { Terms, TermsOf } from "../health/terms.ts";
import { ERROR_CELLS, WEAR_CELLS } from "../health/unchecked.ts";
import { decodeLogs } from "../logs/decode_logs.ts";
import { selfTestStatusOf } from "../logs/self_test_codes.ts";
import type { Interpretation, Plugin } from "../plugin.ts";
import { applyRules } from "../plugin/apply_rules.ts";
import { interpret, type Interpreted } from "../plugin/interpret.ts";
import {
  type Health,
  METRIC_NAMES,
  type Metrics,
  type OfflineCollection,
  type Report,
  type SelfTest,
} from "../report.ts";
import { METRICS } from "../schema.ts";
import type { CompiledLayout } from "./compiled_layout.ts";
import { CoreEvidence } from "./core_evidence.ts";
import { type Details, metricSourceOf } from "./details.ts";
import { modelIn, serialIn } from "./identity.ts";
import type { Piece } from "./piece.ts";
import { readAttributes } from "./read_attributes.ts";
import { isoTime, orNull, readDriveInfo } from "./read_drive_info.ts";
import { readFarmLog, readNvmeHealth, readScsiHealth } from "./read_health_logs.ts";
import { readStatedLogs } from "./read_stated_logs.ts";
import { MetricOrigin } from "./wasm.generated.ts";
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

const GAP_WARNINGS: readonly [number, string][] = [
  [Gap.BadDataChecksum, "The SMART data sector fails its checksum."],
  [Gap.BadThresholdChecksum, "The thresholds sector fails its checksum."],
  [Gap.BadIdentifyChecksum, "The IDENTIFY sector fails its checksum. Masking the serial number has that effect."],
  [Gap.BadSelfTestChecksum, "A self-test log fails its checksum, so the logged tests are not judged."],
  [Gap.LogRefused, "smartctl could not read a self-test or error log, so that is not judged."],
  [Gap.UnreadableRow, "A line of the attribute table could not be read."],
  [Gap.EndsEarly, "The report ends before its self-test log, so it may have been cut short."],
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

/** Only flash has these. */
const FLASH_METRICS: readonly Cell[] = [
  Cell.LifeRemaining,
  Cell.SpareRemaining,
  Cell.BadBlocks,
  Cell.SpareBlocks,
  Cell.MeanErases,
];

/** Puts what a plugin has found among the capture's facts, within the same bounds as what comes from its table. */
function adopt(core: WasmCore, { metrics = {}, assessed, failure }: Interpreted, warnings: string[]): void {
  const cells = core.at.CELLS >> 3;
  if (assessed) core.numbers[cells + Cell.Flags] |= Flag.AssessedByPlugin;
  if (failure) {
    core.numbers[cells + Cell.Gaps] |= Gap.PluginFailed;
    core.setText(Text.PluginFailure, failure);
  }
  METRIC_NAMES.forEach((name, cell) => {
    const value = metrics[name];
    const [lowest, highest] = METRICS[cell].bounds;
    if (value === undefined) return;
    if (value !== null && !(value >= lowest && value <= highest)) {
      return void warnings.push(`Ignored an impossible ${name} of ${value} from plugin.`);
    }
    const figure = cell === Cell.PowerOnHours ? Math.floor(value ?? NaN) : value ?? NaN;
    core.numbers[cells + cell] = cell === Cell.LifeRemaining ? Math.max(figure, 0) : figure;
    if (cell === Cell.LifeRemaining) core.numbers[cells + Cell.LifeUsed] = 100 - figure;
    core.view.setUint16(core.at.ORIGINS + 2 * cell, MetricOrigin.Plugin, true);
  });
  const isKnown = (cell: Cell): boolean => core.cell(cell) >= 0;
  if (FLASH_METRICS.some(isKnown)) {
    core.numbers[cells + Cell.Flags] = core.cell(Cell.Flags) & ~Flag.Spinning | Flag.SolidState;
  }
  if (assessed || ERROR_CELLS.some(isKnown) || WEAR_CELLS.some(isKnown)) {
    core.numbers[cells + Cell.Gaps] &= ~Gap.TooLittle;
  }
}

function termsIn(core: WasmCore, termsOf?: TermsOf): Terms | undefined {
  const { bytes, at: { IDENTITY } } = core;
  return termsOf?.({
    model: modelIn(bytes, IDENTITY, core),
    serial: serialIn(bytes, IDENTITY, core),
    host: core.text(Text.Host),
    device: core.text(Text.Device),
  });
}

/** The capture's health, with any findings that its plugin has `added`. It costs a fraction of a Report. */
export function readHealth(
  core: WasmCore,
  layout: CompiledLayout,
  termsOf?: TermsOf,
  added?: Interpretation["findings"],
): Health {
  return judgeCapture(new CoreEvidence(core, () => layout, termsIn(core, termsOf)), added);
}

/** The capture's Report, with the findings of the plugins `withRules` of their own. */
export function readReport(
  core: WasmCore,
  layout: CompiledLayout,
  details: Details,
  piece: Pick<Piece, "path" | "format">,
  withRules: readonly Plugin[],
  termsOf?: TermsOf,
): Report {
  const flags = core.cell(Cell.Flags);
  const drive = readDriveInfo(core), attributes = readAttributes(core, layout);
  const { plugin, matchedBy } = layout;
  const { logs, warnings: logWarnings } = details.logPages.length
    ? decodeLogs(details.logPages)
    : { logs: readStatedLogs(core), warnings: [] };
  if (!Number.isNaN(core.cell(Cell.ErrorCount))) logs.errorCount = core.cell(Cell.ErrorCount);
  const nvme = readNvmeHealth(core, details.nvmeErrorLog), scsi = readScsiHealth(core), { replies } = details;
  const added = plugin.interpret &&
    interpret(plugin, { drive, attributes, metrics: readMetrics(core).metrics, replies, nvme, scsi, logs });
  const gapWarnings = GAP_WARNINGS.filter(([gap]) => core.cell(Cell.Gaps) & gap).map(([, warning]) => warning);
  const warnings = [...gapWarnings, ...details.warnings, ...logWarnings, ...added?.warnings ?? []];
  if (added) adopt(core, added, warnings);

  const { metrics, metricSources } = readMetrics(core);
  const report: Report = {
    schemaVersion: 1,
    source: { path: piece.path, format: piece.format, host: core.text(Text.Host), device: core.text(Text.Device) },
    capturedAt: isoTime(core.cell(Cell.Time), flags),
    drive,
    plugin: { id: plugin.id, matchedBy },
    health: readHealth(core, layout, termsOf, added?.findings),
    metrics,
    metricSources,
    attributes,
    nvme,
    selfTest: readSelfTest(core),
    offlineCollection: readOfflineCollection(core),
    logs,
    vendor: added?.vendor ?? null,
    warnings,
    scsi,
    farm: readFarmLog(core),
  };
  if (withRules.length === 0) return report;
  const ruled = applyRules(withRules, report);
  warnings.push(...ruled.warnings!);
  adopt(core, ruled, warnings);
  report.health = readHealth(core, layout, termsOf, [...added?.findings ?? [], ...ruled.findings!]);
  return report;
}
