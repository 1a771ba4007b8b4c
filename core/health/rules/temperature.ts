import { Cell, Flag } from "../../fields.generated.ts";
import { above } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule } from "../rule.ts";

function overOwnLimit(capture: CaptureEvidence, limit: Cell): string {
  return `It is at ${capture.figure(Cell.Temperature)} °C, over its own limit of ${capture.figure(limit)} °C. ` +
    "Improve its cooling.";
}

/** Only a hard disk's limit counts, since SATA SSDs state limits that they were not built to. */
function isOverSctLimitAlone(capture: CaptureEvidence): boolean {
  return capture.terms.limits.maxTemperatureCelsius === Infinity && capture.figure(Cell.Rotation) > 0 &&
    capture.figure(Cell.Temperature) > capture.figure(Cell.ExceededSctCelsius) &&
    !(capture.figure(Cell.ExceededCelsius) > 0);
}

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
    says: (capture) => overOwnLimit(capture, Cell.ExceededCelsius),
  },
  {
    code: "too-hot",
    severity: "warning",
    metric: Cell.Temperature,
    when: above(Cell.ExceededSctCelsius, 0, isOverSctLimitAlone),
    says: (capture) => overOwnLimit(capture, Cell.ExceededSctCelsius),
  },
];
