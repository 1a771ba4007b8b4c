import type { Plugin } from "../../core/plugin.ts";
import { METRIC_NAMES } from "../../core/report.ts";
import { forecastText } from "../../core/words/numbers.ts";
import { readingsOf } from "../../core/words/readings.ts";
import { stateOf } from "../../core/words/states.ts";
import { plain } from "../../core/words/text.ts";
import type { FleetDrive, FleetSummary } from "../../fleet/types.ts";
import { PAGE } from "./page.generated.ts";
import type { PageAttribute, PageData, PageFinding, PageRow, Text } from "./page_data.ts";

/** Attributes are most of a drive's bytes, so only the worst drives of a large fleet keep theirs. */
const MAX_DETAILED = 6000;

function rowOf(drive: FleetDrive, family: string, isDetailed: boolean, shared: (text: string) => Text): PageRow {
  const { captures, bytesWrittenPerDay, forecast, history } = drive;
  const attributes = (isDetailed ? drive.attributes ?? [] : []).map((attribute): PageAttribute => {
    const { id, name, value, worst, threshold } = attribute;
    return [id, shared(name), value, worst, threshold, shared(readingsOf(attribute).join(", "))];
  });
  return [
    stateOf(drive),
    shared(drive.model ?? ""),
    shared(family),
    shared(drive.firmware ?? ""),
    plain(drive.serial ?? ""),
    plain(drive.path ?? ""),
    drive.capturedAt,
    drive.capacityBytes,
    Object.values(drive.metrics),
    drive.findings.map((
      { code, severity, message, attributeId },
    ): PageFinding => [shared(code), severity, shared(message), attributeId]),
    forecast && [forecast.days, shared(forecastText(forecast))],
    captures > 1 ? { captures, bytesWrittenPerDay, history: isDetailed ? history : undefined } : null,
    attributes,
    drive.risk,
  ];
}

/** One self-contained HTML page of a fleet, from a summary with `details`. */
export function fleetPage(
  { attention, others = [], models, problems: _, ...totals }: FleetSummary,
  plugins: readonly Plugin[],
): string {
  const indexes = new Map<string, Text>();
  const shared = (text: string): Text => indexes.get(text) ?? indexes.set(text, indexes.size).size - 1;
  const families = new Map(plugins.map(({ id, name }) => [id, id.startsWith("generic-") ? "" : name]));
  const drives = [...attention, ...others];
  const rows = drives.map((drive, index) =>
    rowOf(drive, families.get(drive.plugin) ?? "", index < MAX_DETAILED, shared)
  );
  const data: PageData = {
    ...totals,
    models: models.map((summary) => ({ ...summary, model: summary.model && plain(summary.model) })),
    texts: [...indexes.keys()].map(plain),
    metricNames: [...METRIC_NAMES],
    rows,
    detailed: Math.min(drives.length, MAX_DETAILED),
  };
  // With no < in it, no text from a drive can close the script element.
  return PAGE.replace(/"\{\{data\}\}"/, () => JSON.stringify(data).replaceAll("<", "\\u003c"));
}
