// Real drives that are easy to misjudge, read in place. The verdicts and risks are model-labelled. Each number is that of
// the drive's own log, of its maker's tool, or of an attribute in a unit that its erase count bears out.
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { drivesOf } from "../../bench/judgement/tools.ts";
import type { FleetDrive, Metrics } from "../../mod.ts";
import { GIB, MIB } from "../plugins/made_up.ts";
import { scratchFolder } from "../support/programs.ts";
import { DATA, lacksData, REAL_REPORTS } from "../support/shared_data.ts";

describe.skipIf(lacksData)("real drives", () => {
  const eightOfEach = join(scratchFolder(), "eight-of-each.csv");
  let drives: FleetDrive[];
  beforeAll(async () => {
    writeFileSync(
      eightOfEach,
      "date,serial_number,model,smart_5_raw,smart_187_raw,smart_197_raw\n2026-03-02,A1,DISK,8,8,8\n",
    );
    drives = await drivesOf([REAL_REPORTS, join(DATA, "other-tools/switch-ssds"), eightOfEach], { details: true });
  });
  const placeOf = (name: string) => drives.findIndex(({ path }) => basename(path!) === name);
  const named = (name: string) => drives[placeOf(name)];

  test.each<[string, string, Partial<Metrics>, verdict: string]>([
    ["137E23DD902E", "Silicon Motion without 169, at 147% used", { lifeRemainingPercent: 0 }, "warning"],
    ["9877DD7008CA", "the same at 217%", { lifeRemainingPercent: 0 }, "warning"],
    ["05C8EDA279DE", "an SU800 whose 169 stays at 100", { lifeRemainingPercent: 53 }, "ok"],
    ["094F8FD871A1", "an SP550, whose 169 does count", { lifeRemainingPercent: 96 }, "ok"],
    ["28B60E63C1B5", "a copy of that table, whose log is wrong", { lifeRemainingPercent: null }, "ok"],
    ["0BCA3E143173", "Corsair's Phison", { lifeRemainingPercent: 90, bytesWritten: 13_416 * GIB }, "ok"],
    ["C7933A3FB1EC", "OCZ's Vector", { lifeRemainingPercent: 60, bytesWritten: 34_712 * GIB }, "ok"],
    ["684720D81F10", "OCZ's Intrepid counts no errors in 198", { uncorrectableErrors: 0 }, "ok"],
    ["2F9491DA9308", "ADATA's SP920", { bytesWritten: 1_324_791 * MIB }, "ok"],
    ["0431F456DA14", "Synology's SAT5200", { lifeRemainingPercent: 99, bytesWritten: 11_532_212_317 * 512 }, "ok"],
    ["63DA3644A518", "SK hynix's SC308", { bytesWritten: 27_899_993_838 * 512 }, "ok"],
    ["BF435C5DDF96", "FORESEE's table", { bytesWritten: 15_978 * GIB }, "ok"],
    ["9C750121535B", "Apacer's", { lifeRemainingPercent: 49, bytesWritten: 50_940_930_042 * 512 }, "ok"],
    ["81F82ABB1483", "ATP's", { lifeRemainingPercent: 79, bytesWritten: 32_849_710_427 * 512 }, "ok"],
    ["30BC9B225B19", "an Innodisk whose life left is -108", { lifeRemainingPercent: 0 }, "warning"],
    ["CE65897254EC", "an early Innodisk after 8,103 erases", { lifeRemainingPercent: 0 }, "warning"],
    ["17914DA1F4E7", "one that gives 82% itself", { lifeRemainingPercent: 82.23 }, "ok"],
    ["B02B391932CD", "Lenovo's SanDisk has a score in 5", { reallocatedSectors: 0 }, "ok"],
    ["9EA5FBD42518", "HP's Phison has factory defects in 5", { reallocatedSectors: null }, "ok"],
    ["FD8BB266F159", "a C400 with two bad blocks", { reallocatedSectors: 4096 }, "ok"],
    ["7F7DA873B9A9", "an 870 EVO with 53, and a score of 95", { reallocatedSectors: 53 }, "warning"],
    ["18C2364BAF5C", "a Seagate NS with another count in 5", { reallocatedSectors: 1 }, "ok"],
    ["5D0013EBC75B", "WD's pending count below zero", { pendingSectors: null }, "ok"],
    ["0292C0DD4D62", "Seagate's heads flew 41% of the corrected hours", { powerOnHours: null }, "warning"],
    ["ssd2.txt", "firmware FW1241", { lifeRemainingPercent: 0 }, "warning"],
    ["atp_ssd.txt", "ATP", { lifeRemainingPercent: 98 }, "ok"],
    ["swissbit_vendor.txt", "Swissbit", { lifeRemainingPercent: 100 }, "ok"],
    ["virtium_generic.txt", "StorFly", { lifeRemainingPercent: 88 }, "ok"],
    ["virtium_generic_vsfdm8xc240g_v11_t.txt", "Virtium, after one erase", { lifeRemainingPercent: 100 }, "ok"],
  ])("%s: %s", (name, _, metrics, verdict) => {
    expect(named(name)).toMatchObject({ metrics, verdict });
  });

  test.each([
    ["D008B8ECBD78", "warning", "known-bad-firmware", /5B2QGXA7/],
    ["5427D119476F", "warning", "advisory-tripped", /55 °C.*cooling/],
    ["494B4A67B90D", "ok", "logged-read-error", /extended self-test has passed/],
    ["02CA5BC49396", "ok", "uncorrectable-errors", /9,980 power-on hours ago/],
  ])("%s is %s, with %s", (name, verdict, code, message) => {
    expect(named(name)).toMatchObject({ verdict, findings: [{ code, message: expect.stringMatching(message) }] });
  });

  test.each(["0D515352AA96", "07694E190B49"])("%s is ruined, and comes before a disk with 8 of each count", (name) => {
    expect(named(name).risk).toBe("high");
    expect(placeOf(name)).toBeLessThan(placeOf("eight-of-each.csv"));
  });
});
