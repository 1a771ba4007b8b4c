// The verdicts, the risk and the forecast, against what became of real drives.
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { measureFlagged } from "../../bench/judgement/last_days.ts";
import { measureLastMonth } from "../../bench/judgement/last_month.ts";
import { measureRisk, sharesOf } from "../../bench/judgement/risk.ts";
import { measureFailedSsds, measureInService, measureRises } from "../../bench/judgement/ssds.ts";
import { drivesOf, halfOf, shareOf } from "../../bench/judgement/tools.ts";
import { coverageOf, measureWear } from "../../bench/judgement/wear.ts";
import type { Finding } from "../../mod.ts";
import { DATA, lacksData, REAL_REPORTS } from "../support/shared_data.ts";

const backblaze = (name: string) => join(DATA, `backblaze/${name}.csv.gz`);

describe.skipIf(lacksData)("real drives", () => {
  test("most are flagged on the day that they fail, and few while they work", async () => {
    expect((await measureFlagged(backblaze("failure-day-2020-2025"), true)).flagged).toBeGreaterThanOrEqual(0.715);
    expect((await measureFlagged(backblaze("last-day-2019"), false)).flagged).toBeLessThanOrEqual(0.02);
  });

  test("a quarter of the failed SSDs are flagged, and few in service", async () => {
    const failed = await measureFailedSsds(join(DATA, "failed-ssds"));
    const inService = (await measureInService(REAL_REPORTS)).filter(({ group }) => group === "SSD");
    expect([failed.length, inService.length > 16_000]).toEqual([9224, true]);
    const flaggedInB = (trials: typeof failed) =>
      shareOf(trials.filter(({ half }) => half === "B"), ({ flagged }) => flagged);
    expect(shareOf(failed, ({ flagged }) => flagged)).toBeGreaterThanOrEqual(0.25);
    expect(flaggedInB(failed)).toBeGreaterThanOrEqual(0.244);
    expect(flaggedInB(inService)).toBeLessThanOrEqual(0.071);
  });

  test("fewer SSDs in service are flagged for more than their heat, their cable or their rate of wear", async () => {
    const ssds = (await drivesOf([REAL_REPORTS]))
      .filter(({ path }) => /[\\/]SSD[\\/]/.test(path!) && halfOf(basename(path!)) === "B");
    const isFault = ({ code, severity }: Finding) =>
      ["warning", "failing"].includes(severity) &&
      !["too-hot", "link-errors-logged", "wearing-out-soon"].includes(code);
    expect(ssds.length).toBeGreaterThan(8000);
    expect(shareOf(ssds, ({ findings }) => findings.some(isFault))).toBeLessThanOrEqual(0.059);
  });

  test("an SSD in service seldom retires a block between two reports", async () => {
    const pairs = await measureRises(join(DATA, "drive-histories.tar.gz"));
    expect(pairs.length).toBeGreaterThan(1500);
    expect(shareOf(pairs, ({ rose }) => rose)).toBeLessThanOrEqual(0.01);
  });

  test.each([[1, 0.71, 0.59], [7, 0.64, 0.485]])(
    "most disks are flagged %i days ahead",
    async (days, flagged, high) => {
      const disks = await measureLastMonth(join(DATA, "backblaze-last-month-2023.csv.gz"), days);
      expect(shareOf(disks, (disk) => disk.flagged)).toBeGreaterThanOrEqual(flagged);
      expect(shareOf(disks, (disk) => disk.high)).toBeGreaterThanOrEqual(high);
    },
  );

  test("a high risk is a short list with many of the next month's failures", async () => {
    const { trials, foundByAttention, foundByFormula } = await measureRisk(backblaze("daily-2018"), 1);
    expect(sharesOf(trials, "high").ofFailures).toBeGreaterThanOrEqual(0.25);
    expect(sharesOf(trials, "high").failed).toBeGreaterThanOrEqual(0.094);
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
