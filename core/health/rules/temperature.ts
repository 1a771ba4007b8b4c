import { Cell, Flag } from "../../fields.generated.ts";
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
  {
    code: "too-hot",
    severity: "warning",
    metric: Cell.Temperature,
    // A policy's limit stands in place of the drive's, and a critical warning has said it already.
    when: above(
      Cell.ExceededCelsius,
      0,
      (capture) => capture.terms.limits.maxTemperatureCelsius === Infinity && !capture.has(Flag.OnlyOldOrHot),
    ),
    says: (capture) =>
      `It is at ${capture.figure(Cell.Temperature)} °C, over its own limit of ${
        capture.figure(Cell.ExceededCelsius)
      } °C. ` +
      "Improve its cooling.",
  },
];
