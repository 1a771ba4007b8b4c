import type { MetricName } from "../report.ts";
import { METRICS, type MetricUnit } from "../schema.ts";
import { bytesText, celsiusText, durationText, grouped, percentText } from "../text/numbers.ts";

const TEXT_IN: Readonly<Record<MetricUnit, (value: number) => string>> = {
  "percent-left": percentText,
  "celsius": celsiusText,
  "hours": (hours) => `${grouped(hours)} h${hours < 48 ? "" : ` (${durationText(hours * 3600)})`}`,
  "count": grouped,
  "bytes": bytesText,
  "errors": grouped,
};

/** A metric's name, its label, and how to write its value. */
type MetricLabel = [name: MetricName, label: string, text: (value: number) => string];

/** Each metric as people read it. What is left of the drive comes first, since they care most about that. */
export const METRIC_LABELS: readonly MetricLabel[] = METRICS
  .toSorted((a, b) => Number(b.unit === "percent-left") - Number(a.unit === "percent-left"))
  .map(({ name, label, unit }) => [name as MetricName, label, TEXT_IN[unit]]);

/** One metric's entry in `METRIC_LABELS`. */
export function metricLabelOf(name: MetricName): MetricLabel {
  return METRIC_LABELS.find(([each]) => each === name)!;
}
