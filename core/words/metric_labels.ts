import type { MetricName } from "../report.ts";
import { METRICS, type MetricUnit } from "../schema.ts";
import { bytesText, celsiusText, durationText, grouped, percentText } from "./numbers.ts";

const TEXT_IN: Readonly<Record<MetricUnit, (value: number) => string>> = {
  "percent-left": percentText,
  "celsius": celsiusText,
  "hours": (hours) => `${grouped(hours)} h${hours < 48 ? "" : ` (${durationText(hours * 3600)})`}`,
  "count": grouped,
  "bytes": bytesText,
  "errors": grouped,
};

/** Each metric as people read it. What is left of the drive comes first, since they care most about that. */
export const METRIC_LABELS: readonly [MetricName, label: string, text: (value: number) => string][] = METRICS
  .toSorted((a, b) => Number(b.unit === "percent-left") - Number(a.unit === "percent-left"))
  .map(({ name, label, unit }) => [name as MetricName, label, TEXT_IN[unit]]);
