import { prometheusLines } from "../../output/prometheus/lines.ts";
import type { Gathered } from "../../fleet/end_gathering.ts";
import { newSpill } from "./gather_fleet.ts";
import { choiceOf, type JudgingOptions, type SelectOptions } from "../select_options.ts";

/** Which of a fleet's drives get metrics, and by what names. */
export interface MetricOptions extends Pick<SelectOptions, "verdict">, JudgingOptions {
  exporterNames?: boolean;
}

/** A fleet as Prometheus metrics, a few lines at a time. */
export function fleetMetrics({ fleet, context, entries }: Gathered, options: MetricOptions): Generator<string> {
  const { unreadable, counts: { excluded } } = fleet.problemLog, { exporterNames = false } = options;
  const settings = { choice: choiceOf(options), exporterNames, unreadable, excluded, spill: newSpill() };
  return prometheusLines(entries, context, settings);
}
