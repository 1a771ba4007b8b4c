import type { MetricName } from "../report.ts";
import { bytesText, celsiusText, durationText, grouped, percentText } from "./numbers.ts";

/** Each metric as people read it, in the order that they care. */
export const METRIC_LABELS: readonly [MetricName, label: string, text: (value: number) => string][] = [
  ["lifeRemainingPercent", "Life left", percentText],
  ["spareRemainingPercent", "Spare blocks left", percentText],
  ["temperatureCelsius", "Temperature", celsiusText],
  [
    "powerOnHours",
    "Powered on",
    (hours) => `${grouped(hours)} h${hours < 48 ? "" : ` (${durationText(hours * 3600)})`}`,
  ],
  ["powerCycles", "Power cycles", grouped],
  ["bytesWritten", "Written", bytesText],
  ["bytesRead", "Read", bytesText],
  ["reallocatedSectors", "Reallocated sectors", grouped],
  ["pendingSectors", "Pending sectors", grouped],
  ["uncorrectableErrors", "Uncorrectable errors", grouped],
];
