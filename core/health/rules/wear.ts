import { Cell } from "../../fields.generated.ts";
import { forecastByAge, type WearForecast } from "../forecast.ts";
import { counted, grouped } from "../../text/numbers.ts";
import { ADVICE } from "../advice.ts";
import { above, atMost } from "../conditions.ts";
import type { CaptureRule, Evidence, Instance } from "../rule.ts";

/** The values of an eMMC's PRE_EOL_INFO. The next is "urgent". */
const PRE_EOL = { normal: 1, warning: 2 } as const;

/** Wear that runs out within this needs planning for. */
const HORIZON_DAYS = 365;
/** With more life left, not even the youngest drive that gets a forecast by age is sure to wear out by then. */
const MOST_LIFE_TO_FORECAST = 87;

function byAge(capture: Evidence): WearForecast | undefined {
  return forecastByAge(capture.figure(Cell.LifeRemaining), capture.figure(Cell.PowerOnHours));
}

/** What to say of a forecast that ends within the horizon. One by age is rough, so its whole range must. */
export function wearingOut(forecast: WearForecast | null | undefined, drive: Evidence): Instance[] {
  if (!forecast) return [];
  const isWornOut = drive.figure(Cell.LifeRemaining) <= drive.terms.limits.minLifeRemainingPercent;
  const { of, basis, days, earliestDays, latestDays } = forecast, isLife = of === "life";
  if (basis === "trend" ? days > HORIZON_DAYS : latestDays > HORIZON_DAYS || isWornOut) return [];
  const summary = days === 0
    ? `At its last rate of wear, ${isLife ? "its rated life has" : "its spare blocks have"} run out by now.`
    : `At its ${basis === "trend" ? "present" : "average"} rate of wear, ${
      isLife ? "its rated life runs" : "its spare blocks run"
    } out in about ${counted(days, "day")} (${grouped(earliestDays)} to ${grouped(latestDays)}).`;
  return [{ summary, advice: ADVICE.plan, metric: isLife ? Cell.LifeRemaining : Cell.SpareRemaining }];
}

/** Flash that is running out. */
export const WEAR_RULES: readonly CaptureRule[] = [
  {
    code: "worn-out",
    severity: "warning",
    metric: Cell.LifeRemaining,
    when: atMost(Cell.LifeRemaining, "minLifeRemainingPercent"),
    says: (capture) =>
      capture.figure(Cell.LifeRemaining) > 0
        ? {
          summary: `Nearly worn out: ${grouped(capture.figure(Cell.LifeRemaining))}% of its rated life is left.`,
          advice: ADVICE.plan,
        }
        : {
          summary: `Worn out: ${grouped(capture.figure(Cell.LifeUsed))}% of its rated life is used.`,
          detail: "It may go on working, but is no longer rated to keep data.",
          advice: ADVICE.plan,
        },
  },
  {
    code: "wearing-out-soon",
    severity: "warning",
    metric: Cell.LifeRemaining,
    when: atMost(
      Cell.LifeRemaining,
      MOST_LIFE_TO_FORECAST,
      (capture) => wearingOut(byAge(capture), capture).length > 0,
    ),
    says: (capture) => wearingOut(byAge(capture), capture),
  },
  {
    code: "low-spares",
    severity: "warning",
    metric: Cell.SpareRemaining,
    when: atMost(Cell.SpareRemaining, "minSpareRemainingPercent"),
    says: (capture) => ({
      summary: `Only ${grouped(capture.figure(Cell.SpareRemaining))}% of its spare blocks are left.`,
      detail: "Without them it cannot retire bad ones, and stops taking writes.",
      advice: ADVICE.plan,
    }),
  },
  {
    code: "low-spares",
    severity: "warning",
    when: above(Cell.PreEndOfLife, PRE_EOL.normal, (capture) => capture.figure(Cell.PreEndOfLife) === PRE_EOL.warning),
    says: () => ({
      summary: "The eMMC has used 80% of its reserved blocks.",
      detail: "Without them it stops taking writes.",
      advice: ADVICE.plan,
    }),
  },
  {
    code: "low-spares",
    severity: "failing",
    when: above(Cell.PreEndOfLife, PRE_EOL.warning),
    says: () => ({
      summary: "The eMMC has nearly no reserved blocks left, and calls that urgent.",
      advice: ADVICE.replace,
    }),
  },
];
