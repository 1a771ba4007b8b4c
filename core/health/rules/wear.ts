import { Cell } from "../../fields.generated.ts";
import { grouped } from "../../words/numbers.ts";
import { ADVICE } from "../advice.ts";
import { above, atMost } from "../conditions.ts";
import type { CaptureRule } from "../rule.ts";

/** The values of an eMMC's PRE_EOL_INFO. The next is "urgent". */
const PRE_EOL = { normal: 1, warning: 2 } as const;

/** Flash that is running out. */
export const WEAR_RULES: readonly CaptureRule[] = [
  {
    code: "worn-out",
    severity: "warning",
    metric: Cell.LifeRemaining,
    when: atMost(Cell.LifeRemaining, "minLifeRemainingPercent"),
    says: (capture) =>
      capture.figure(Cell.LifeRemaining) > 0
        ? `Nearly worn out: ${grouped(capture.figure(Cell.LifeRemaining))}% of its rated life is left. ${ADVICE.plan}`
        : `Worn out: ${grouped(capture.figure(Cell.LifeUsed))}% of its rated life is used. It may go on working, but ` +
          `is no longer rated to keep data. ${ADVICE.plan}`,
  },
  {
    code: "low-spares",
    severity: "warning",
    metric: Cell.SpareRemaining,
    when: atMost(Cell.SpareRemaining, "minSpareRemainingPercent"),
    says: (capture) =>
      `Only ${grouped(capture.figure(Cell.SpareRemaining))}% of its spare blocks are left. Without them it cannot ` +
      `retire bad ones, and stops taking writes. ${ADVICE.plan}`,
  },
  {
    code: "low-spares",
    severity: "warning",
    when: above(Cell.PreEndOfLife, PRE_EOL.normal, (capture) => capture.figure(Cell.PreEndOfLife) === PRE_EOL.warning),
    says: () => `The eMMC has used 80% of its reserved blocks. Without them it stops taking writes. ${ADVICE.plan}`,
  },
  {
    code: "low-spares",
    severity: "failing",
    when: above(Cell.PreEndOfLife, PRE_EOL.warning),
    says: () => `The eMMC has nearly no reserved blocks left, and calls that urgent. ${ADVICE.replace}`,
  },
];
