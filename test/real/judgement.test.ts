// The verdicts, the risk and the forecast, against what became of real drives.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { measureFlagged } from "../../bench/judgement/last_days.ts";
import { measureRisk, sharesOf } from "../../bench/judgement/risk.ts";
import { coverageOf, measureWear } from "../../bench/judgement/wear.ts";
import { DATA, lacksData } from "../support/shared_data.ts";

const backblaze = (name: string) => join(DATA, `backblaze/${name}.csv.gz`);

describe.skipIf(lacksData)("real drives", () => {
  test("most are flagged on the day that they fail, and few while they work", async () => {
    expect((await measureFlagged(backblaze("failure-day-2020-2025"), true)).flagged).toBeGreaterThanOrEqual(0.715);
    expect((await measureFlagged(backblaze("last-day-2019"), false)).flagged).toBeLessThanOrEqual(0.02);
  });

  test("a high risk is a short list with many of the next month's failures", async () => {
    const { trials, foundByAttention, foundByFormula } = await measureRisk(backblaze("daily-2018"), 1);
    expect(sharesOf(trials, "high").ofFailures).toBeGreaterThanOrEqual(0.25);
    expect(sharesOf(trials, "high").failed).toBeGreaterThanOrEqual(0.09);
    foundByFormula.forEach((found, index) => expect(foundByAttention[index]).toBeGreaterThanOrEqual(found));
  });

  test("the forecast's range holds four times in five", async () => {
    const trials = await measureWear(join(DATA, "drive-histories.tar.gz"));
    for (const [basis, widest] of [["trend", 4], ["age", 12]] as const) {
      const { within, sooner, width } = coverageOf(trials.filter((trial) => trial.basis === basis));
      expect([within >= 0.8, sooner <= 0.1, width <= widest], basis).toEqual([true, true, true]);
    }
  });
});
