import type { Plugin } from "../../core/plugin.ts";
import { METRIC_NAMES } from "../../core/report.ts";
import { forecastText } from "../../core/words/numbers.ts";
import { readingsOf } from "../../core/words/readings.ts";
import { stateOf } from "../../core/words/states.ts";
import { plain } from "../../core/words/text.ts";
import type { FleetDrive, FleetListing } from "../../fleet/types.ts";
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
    drive.verdict,
    shared(drive.host ?? ""),
    shared(drive.device ?? ""),
  ];
}

/** One self-contained HTML page of a fleet, in parts, from a summary with `details`. */
export function* fleetPage(summary: FleetListing, plugins: readonly Plugin[]): Generator<string> {
  const { attention, others = [], models, problems: _, ...totals } = summary;
  const indexes = new Map<string, Text>();
  const shared = (text: string): Text => indexes.get(text) ?? indexes.set(text, indexes.size).size - 1;
  const families = new Map(plugins.map(({ id, name }) => [id, id.startsWith("generic-") ? "" : name]));
  // With no < in it, no text from a drive can close the script element.
  const json = (value: unknown): string => JSON.stringify(value).replaceAll("<", "\\u003c");
  const [before, after] = PAGE.split('"{{data}}"');
  let count = 0;
  yield `${before}{"rows":[`;
  for (const drives of [attention, others]) {
    for (const drive of drives) {
      yield (count > 0 ? "," : "") +
        json(rowOf(drive, families.get(drive.plugin) ?? "", count++ < MAX_DETAILED, shared));
    }
  }
  const rest: Omit<PageData, "rows"> = {
    ...totals,
    models: models.map((model) => ({ ...model, model: model.model && plain(model.model) })),
    texts: [...indexes.keys()].map(plain),
    metricNames: [...METRIC_NAMES],
    detailed: Math.min(count, MAX_DETAILED),
  };
  yield `],${json(rest).slice(1)}${after}`;
}
