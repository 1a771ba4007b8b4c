// The values' meanings are those of JESD84, as Linux and mmc-utils give them.
import { describe, expect, test } from "vitest";
import { codes, decodeAll, one, row, textReport } from "../support/reports.ts";

const lines = (a: string, b: string, eol: string) =>
  `eMMC Life Time Estimation A [EXT_CSD_DEVICE_LIFE_TIME_EST_TYP_A]: 0x${a}
eMMC Life Time Estimation B [EXT_CSD_DEVICE_LIFE_TIME_EST_TYP_B]: 0x${b}
eMMC Pre EOL information [EXT_CSD_PRE_EOL_INFO]: 0x${eol}
`;
const heading = (revision = 8) =>
  `=============================================
  Extended CSD rev 1.${revision} (MMC 5.1)
=============================================

Sector Count [SEC_COUNT: 0x00e90000]
`;

describe.each([["whole", heading()], ["as grep leaves it", ""]])("mmc extcsd read, %s", (_, start) => {
  test.each([
    ["01", "01", "01", 100, "ok", []],
    ["01", "09", "01", 20, "ok", []],
    ["0a", "00", "01", 10, "warning", ["worn-out"]],
    ["02", "0b", "01", 0, "warning", ["worn-out"]],
    ["03", "03", "02", 80, "warning", ["low-spares"]],
    ["03", "03", "03", 80, "failing", ["low-spares"]],
    ["0c", "00", "01", null, "ok", []],
    ["00", "00", "00", null, "unknown", ["smart-unsupported"]],
  ])("A %s, B %s, pre-EOL %s", async (a, b, eol, life, verdict, found) => {
    const report = await one(start + lines(a, b, eol));
    expect([report.metrics.lifeRemainingPercent, report.health.verdict, codes(report)]).toEqual([life, verdict, found]);
    expect([report.drive.protocol, report.plugin.id]).toEqual(["emmc", "generic-emmc"]);
  });

  test("two chips are two captures, and one is found after another tool's dump", async () => {
    const { reports } = await decodeAll(
      textReport({ rows: [row(5, 0)] }) + start + lines("01", "01", "01") + start + lines("0b", "01", "01"),
    );
    expect(reports.map(({ health }) => health.verdict)).toEqual(["ok", "ok", "warning"]);
  });
});

test("its capacity, a cut one, and one from before there were estimates", async () => {
  expect((await one(heading() + lines("01", "01", "01"))).drive.capacityBytes).toBe(7_818_182_656);
  expect(codes(await one(heading() + lines("01", "01", "01").slice(0, -3)))).toEqual(["cut-short"]);
  expect(codes(await one(heading(6)))).toEqual(["smart-unsupported"]);
});
