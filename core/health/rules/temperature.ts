import { Cell } from "../../decoder/wasm.generated.ts";
import { above } from "../conditions.ts";
import type { CaptureRule } from "../rule.ts";

/** Drives that run too hot. */
export const TEMPERATURE_RULES: readonly CaptureRule[] = [
  {
    code: "too-hot",
    severity: "warning",
    metric: Cell.Temperature,
    when: above(Cell.Temperature, "maxTemperatureCelsius"),
    says: (capture) =>
      `It is at ${capture.figure(Cell.Temperature)} °C, over your limit of ` +
      `${capture.terms.limits.maxTemperatureCelsius} °C. Improve its cooling.`,
  },
];
