// Inputs in which a number is easily taken for another.
import { expect, test } from "vitest";
import { ATA_JSON, SAS_JSON } from "../support/json_samples.ts";
import { attribute, codes, decodeAll, one, textReport } from "../support/reports.ts";
import { joined } from "../support/sectors.ts";
import { TEXT_SAMPLES } from "../support/text_samples.ts";
import { ataReport, sasReport } from "../support/whole_reports.ts";

const BANNER = "smartctl 7.4 2023-08-01 r5530\n\n";
const FARM = `Seagate Field Access Reliability Metrics log (FARM) (GP Log 0xa6)
\tFARM Log Page 1: Drive Information
\t\tSerial Number: ATA1
\t\tDevice Interface: SATA
\t\tPower on Hours: 9002
\t\tModel Number: 
\t\tUnrecoverable Read Errors: 0

`;
const json = (value: object) => one(JSON.stringify(value));

test.each([["in its report", FARM], ["in a second run", BANNER + FARM]])(
  "a FARM log %s adds to the drive, and replaces nothing",
  async (_, farm) => {
    expect(await one(ataReport() + farm)).toMatchObject({
      drive: { model: "EXAMPLE HD4000", serial: "ATA1" },
      metrics: { powerOnHours: 9000 },
      farm: { powerOnHours: 9002 },
    });
  },
);

test("a FARM log alone gives its figures, and says that it is alone", async () => {
  expect(await one(BANNER + FARM)).toMatchObject({
    drive: { serial: "ATA1" },
    metrics: { powerOnHours: 9002 },
    health: { findings: [{ code: "farm-only" }] },
  });
});

test("a SAS drive's temperature from its environmental page, and why it fails", async () => {
  const { temperature: _, ...rest } = SAS_JSON;
  const report = await json({ ...rest, scsi_environmental_reports: { temperature_1: { current: 44 } } });
  expect(report.metrics.temperatureCelsius).toBe(44);
  expect(report.health.findings[0].message).toMatch(/data channel impending failure/i);
});

test("smartctl 7.1 gives the defect list's length in bytes", async () => {
  const report = await json({ ...SAS_JSON, smartctl: { version: [7, 1] }, scsi_grown_defect_list: 40 });
  expect(report.metrics.reallocatedSectors).toBe(5);
});

test("a failed Default test, and a failure in the standard log beside an empty extended one", async () => {
  const row = "# 1  Default           Failed in segment -->       7   43000          98765 [0x3 0x11 0x0]";
  expect(codes(await one(sasReport().replace("No Self-tests have been logged", row)))).toEqual(["self-test-failed"]);
  expect(codes(await json(ATA_JSON))).toContain("self-test-failed");
});

test.each([",", ".", " ", "'", "\u2019", "\u202f", "-", "?"])("digits in groups with %j between", async (mark) => {
  const info = `User Capacity:    ${["240", "057", "409", "536"].join(mark)} bytes [240 GB]`;
  expect((await one(textReport({ info }))).drive.capacityBytes).toBe(240_057_409_536);
});

test("-f hex", async () => {
  const rows = ["0x09 Power_On_Hours          0x0032   0x5a  0x5a  0x00   Old_age   Always       -       9000"];
  expect(attribute(await one(textReport({ rows })), 9)).toMatchObject({ value: 90, threshold: 0, raw: 9000 });
});

test("a drive whose SMART is on, and whose read aborts, is not told to turn it on", async () => {
  const text = ataReport().split("=== START OF READ")[0] + "Read SMART Data failed: scsi error aborted command\n\n";
  expect((await one(text)).health).toMatchObject({
    verdict: "unknown",
    findings: [{ message: expect.stringContaining("SMART is on") }],
  });
});

test("JSON without its header keys", async () => {
  const { json_format_version: _, smartctl: __, ...headless } = ATA_JSON;
  expect((await json(headless)).drive.serial).toBe("A1");
});

test("nvme-cli's text, its JSON and the page itself give the same metrics", async () => {
  const page = Buffer.alloc(512);
  page.writeUInt16LE(314, 1);
  page.set([100, 10, 7], 3);
  page.writeUInt32LE(2000, 48);
  page.writeUInt32LE(8100, 128);
  for (const input of [TEXT_SAMPLES["nvme smart-log"], TEXT_SAMPLES["nvme smart-log -o json"], joined(page)]) {
    expect((await one(input)).metrics).toMatchObject({
      temperatureCelsius: 41,
      lifeRemainingPercent: 93,
      bytesWritten: 1_024_000_000,
      powerOnHours: 8100,
    });
  }
  expect((await one(TEXT_SAMPLES["nvme smart-log"])).drive).toMatchObject({ model: "EXAMPLE NV1000", serial: "N1" });
});

test.each([["skdump", 2208], ["CrystalDiskInfo without hex", 8100]])("the table of %s", async (name, powerOnHours) => {
  expect((await one(TEXT_SAMPLES[name])).metrics).toMatchObject({ powerOnHours, pendingSectors: 3 });
});

test("smartd's log of a SCSI drive", async () => {
  const line =
    "2026-03-01 09:15:00;\twrite-corr-by-ecc-fast;0;\twrite-gb-processed;700.125;\twrite-total-unc-errors;2;\n";
  const { reports } = await decodeAll(line, { path: "attrlog.EXAMPLE-SAS600-Z1.scsi.csv" });
  expect(reports).toMatchObject([{
    drive: { protocol: "scsi", serial: "Z1" },
    metrics: { bytesWritten: 700.125e9, uncorrectableErrors: 2 },
  }]);
});
