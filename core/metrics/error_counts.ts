import type { MetricName } from "../report.ts";
import { METRICS } from "../schema.ts";

/** One of the counts of errors that say most about failure. */
export interface ErrorCount {
  name: "reallocatedSectors" | "pendingSectors" | "uncorrectableErrors";
  /** Such as "Pending sectors". */
  label: string;
  /** Such as "Pending", where room is short. */
  shortLabel: string;
}

/** The counts of reallocated sectors, pending sectors and uncorrectable errors. */
export const ERROR_COUNTS: readonly ErrorCount[] = METRICS.filter(({ unit }) => unit === "errors")
  .map(({ name, label }) => ({ name: name as ErrorCount["name"], label, shortLabel: label.split(" ")[0] }));

/** Their names alone. */
export const ERROR_COUNT_NAMES: readonly MetricName[] = ERROR_COUNTS.map(({ name }) => name);
