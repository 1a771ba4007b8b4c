import { Cell } from "../../fields.generated.ts";
import { grouped } from "../../words/numbers.ts";
import { atMost } from "../conditions.ts";
import type { CaptureRule } from "../rule.ts";

/** Flash that is running out. */
export const WEAR_RULES: readonly CaptureRule[] = [
  {
    code: "worn-out",
    severity: "warning",
    metric: Cell.LifeRemaining,
    when: atMost(Cell.LifeRemaining, "minLifeRemainingPercent"),
    says: (capture) =>
      capture.figure(Cell.LifeRemaining) > 0
        ? `Nearly worn out: ${
          grouped(capture.figure(Cell.LifeRemaining))
        }% of its rated life is left. Plan to replace it.`
        : `Worn out: ${grouped(capture.figure(Cell.LifeUsed))}% of its rated life is used. It may go on working, but ` +
          "is no longer rated to keep data. Replace it.",
  },
  {
    code: "low-spares",
    severity: "warning",
    metric: Cell.SpareRemaining,
    when: atMost(Cell.SpareRemaining, "minSpareRemainingPercent"),
    says: (capture) =>
      `Only ${grouped(capture.figure(Cell.SpareRemaining))}% of its spare blocks are left. Without them it cannot ` +
      "retire bad ones, and stops taking writes. Replace it soon.",
  },
];
