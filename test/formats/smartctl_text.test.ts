import { describe, expect, test } from "vitest";
import { attribute, codes, decodeAll, example, one, row, textReport, withoutSource } from "../support/reports.ts";

// Each expected value is worked out by hand from the rule that lists run from the most significant part down.
test.each([
  ["12345", 12345],
  ["281474976710655", 2 ** 48 - 1],
  ["281474976710656", null],
  ["0x517693943a98", 0x517693943a98],
  ["65 1 64", 0x0041_0001_0040],
  ["1 2 3 4 5 6", 0x010203040506],
  ["47 (3 47 0 39 0)", 0x032f_0027_002f],
  ["17460 (230 8496)", 0x00e6_2130_4434],
  ["16100 (12 76 0)", 0x0c4c00_003ee4],
  ["415 (Average 31345)", null],
  ["26 (Min/Max 11/42)", null],
  ["0/0", 0],
  ["0/117847723", 117847723],
  ["2/18889836", 2 * 2 ** 32 + 18889836],
  ["341/0", null],
  ["22696h+00m+00.000s", 22696],
  ["117h+00m+37.018s", 37018 * 2 ** 32 + 117],
  ["34244h+11m", null],
  ["2h+17m+16s", 8236],
  ["what?", null],
])("the raw value %s", async (text, raw) => {
  expect(attribute(await one(textReport({ rows: [row(222, text)] })), 222)).toMatchObject({ raw, rawText: text });
});

test.each([
  ["26 (Min/Max 11/42)", { current: 26, min: 11, max: 42 }],
  ["-11 (Min/Max -11/44)", { current: -11, min: -11, max: 44 }],
  ["40 (Min/Max 38/41 #16384)", { current: 40, min: 38, max: 41 }],
  ["47 (3 47 0 39 0)", { current: 47 }],
  ["38.5", { current: 38.5 }],
])("the temperature %s", async (text, fields) => {
  const report = await one(textReport({ rows: [row(194, text)] }));
  expect([attribute(report, 194).fields, report.metrics.temperatureCelsius]).toEqual([fields, fields.current]);
});

test.each([["34244h+11m", 34244], ["2h+17m+16s", 2], ["22696h+00m+00.000s", 22696], ["16100 (12 76 0)", 16100]])(
  "the power-on time %s",
  async (text, hours) => expect((await one(textReport({ rows: [row(9, text)] }))).metrics.powerOnHours).toBe(hours),
);

test("--- is null, and trips nothing", async () => {
  const rows = [
    row(1, 0, { flags: "PO----", levels: "---   ---   050" }),
    row(5, 0, { flags: "POSRCK+", levels: "001   001   ---" }),
  ];
  const report = await one(textReport({ rows }));
  expect(report.attributes).toMatchObject([{ flags: 3, value: null, worst: null, threshold: 50 }, {
    flags: 63,
    value: 1,
    threshold: null,
  }]);
  expect(report.health.verdict).toBe("ok");
});

test.each([",", ".", "'", " ", "\u00a0", "\u202f", "\u2019"])("digits grouped by %j", async (mark) => {
  const text = textReport({
    info: `User Capacity:    ${["1", "000", "204", "886", "016"].join(mark)} bytes [1.00 TB]`,
  });
  expect((await one(text)).drive.capacityBytes).toBe(1_000_204_886_016);
  if (mark <= "\u00ff") expect((await one(Buffer.from(text, "latin1"))).drive.capacityBytes).toBe(1_000_204_886_016);
});

test.each([
  ["Thu Feb 29 23:59:58 2024 UTC", "2024-02-29T23:59:58Z"],
  ["Sun Jan  1 00:30:00 2023 CET", "2022-12-31T23:30:00Z"],
  ["Thu May 14 20:23:07 2020 -0330", "2020-05-14T23:53:07Z"],
  ["Thu May 14 20:23:07 2020 ACST", "2020-05-14T10:53:07Z"],
  ["Thu May 14 20:23:07 2020 CST", "2020-05-14T20:23:07"],
  ["Tue Apr ... 2020 UTC", null],
])("the time %s", async (text, capturedAt) => {
  expect((await one(textReport({ info: `Local Time is:    ${text}` }))).capturedAt).toBe(capturedAt);
});

test("the logs, and no attribute from their numbered lines", async () => {
  const after = `ATA Error Count: 7 (device log contains only the most recent five errors)
  40 51 00 ff ff ff 0f  Error: UNC at LBA = 0x0fffffff = 268435455
# 1  Extended captive    Completed: servo/seek failure 40%     39590         2811943520
# 2  Vendor (0xff)       Completed without error       00%         7         -
    1        0        0  Not_testing
  12    2020-05-14 20:00    31  ************
0x01  0x018  6    641378333732  ---  Logical Sectors Written
0x05  0x028  1              -3  ---  Lowest Temperature
0x05  0x050  4               -  ---  Time in Over-Temperature
  7  0x008  1               9~ Percentage Used Endurance Indicator
0x0001  4            0  Command failed due to ICRC error`;
  const report = await one(textReport({ rows: [row(9, 39600)], after }));
  expect(report.attributes).toHaveLength(1);
  expect(report.logs).toMatchObject({
    errorCount: 7,
    selfTests: [
      {
        kind: "extended",
        captive: true,
        status: "failed-servo",
        remainingPercent: 40,
        powerOnHours: 39590,
        failingLba: 2811943520,
      },
      { kind: "other", captive: false, status: "passed", powerOnHours: 7, failingLba: null },
    ],
    statistics: [{ page: 1, offset: 0x18, value: 641378333732 }, { page: 5, value: -3 }, { page: 7, value: 9 }],
  });
  expect(report.metrics).toMatchObject({ bytesWritten: 641378333732 * 512, lifeRemainingPercent: 91 });
});

const NVME = `=== START OF INFORMATION SECTION ===
Model Number:                       EXAMPLE NVME
Namespace 1 Size/Capacity:          512,110,190,592 [512 GB]
=== START OF SMART DATA SECTION ===
SMART overall-health self-assessment test result: FAILED!
Critical Warning:                   0x04
Temperature:                        45 Celsius
Available Spare:                    90%
Available Spare Threshold:          10%
Percentage Used:                    130%
Data Units Read:                    1,000 [512 MB]
Data Units Written:                 2,000 [1.02 GB]
Power Cycles:                       1,297
Power On Hours:                     9,300
Unsafe Shutdowns:                   20
Media and Data Integrity Errors:    0
Error Information Log Entries:      3
Temperature Sensor 1:               61 Celsius
Self-test Log (NVMe Log 0x06)
Self-test status: Short self-test in progress (40% completed)
 0   Extended          Completed: failed segments             2988         1234     1   7 0x2 0x81
`;

test("NVMe", async () => {
  const report = await one(NVME);
  expect(report).toMatchObject({
    drive: { protocol: "nvme", capacityBytes: 512_110_190_592 },
    plugin: { id: "generic-nvme" },
    metrics: {
      temperatureCelsius: 45,
      spareRemainingPercent: 90,
      lifeRemainingPercent: 0,
      bytesRead: 512e6,
      bytesWritten: 1024e6,
      powerCycles: 1297,
      powerOnHours: 9300,
    },
    nvme: {
      criticalWarning: 4,
      spareThresholdPercent: 10,
      unsafeShutdowns: 20,
      usedPercent: 130,
      sensorsCelsius: [61],
    },
    selfTest: { status: "in-progress", remainingPercent: 60 },
    logs: { errorCount: 3, selfTests: [{ kind: "extended", status: "failed", powerOnHours: 2988, failingLba: 1234 }] },
  });
  expect(codes(report)).toEqual(["self-assessment-failed", "worn-out", "self-test-failed"]);
});

test("SCSI", async () => {
  const report = await one(`Vendor:               EXAMPLE
Product:              SAS600
Revision:             A1
Logical Unit id:      0x5000c50012345678
Serial number:        Z1
SMART Health Status: OK
Current Drive Temperature:     38 C
Accumulated power on time, hours:minutes 43210:05
Elements in grown defect list: 12
read:   128691425        0         0  128691425   128691559     157558.954           2
write:         0        0         0         0          0      13782.768           1
# 1  Background long   Failed in segment -->       7   43000          98765 [0x3 0x11 0x0]
`);
  expect(report).toMatchObject({
    drive: { protocol: "scsi", model: "EXAMPLE SAS600", serial: "Z1", firmware: "A1", wwn: "5000c50012345678" },
    metrics: {
      temperatureCelsius: 38,
      powerOnHours: 43210,
      reallocatedSectors: 12,
      uncorrectableErrors: 3,
      bytesRead: 157558.954e9,
      bytesWritten: 13782.768e9,
    },
    logs: { selfTests: [{ kind: "extended", status: "failed", powerOnHours: 43000, failingLba: 98765 }] },
  });
});

test.each([
  ["SMART support is: Disabled", "smart-disabled"],
  ["SMART support is:     Unavailable - device lacks SMART capability.", "smart-unsupported"],
  ["/dev/sdc: Unknown USB bridge [0x1234:0x0001 (0x100)]", "no-pass-through"],
  ["Device is in STANDBY mode, exit(2)", "asleep"],
])("%s is unknown, with that reason", async (line, code) => {
  const report = await one(`smartctl 7.4 2023-08-01\n\n${line}\n`);
  expect([report.health.verdict, codes(report)]).toEqual(["unknown", [code]]);
});

test("several reports in one file, whole or as tables alone", async () => {
  const whole = await decodeAll(textReport({ serial: "A1" }) + NVME + textReport({ serial: "B2" }));
  expect(whole.reports.map(({ drive }) => drive.serial)).toEqual(["A1", null, "B2"]);
  const tables = await decodeAll(`sda\n${row(9, 1)}\n${row(12, 2)}\n\nsdb\n${row(9, 3)}\n${row(12, 4)}`);
  expect(tables.reports.map(({ metrics }) => [metrics.powerOnHours, metrics.powerCycles])).toEqual([[1, 2], [3, 4]]);
});

describe("cut or garbled", () => {
  const full = example("failing-disk.txt").replace("\nID#", "\nGeneral SMART Values:\n\nID#");

  test.each([
    ["in the identity", full.slice(0, full.indexOf("Firmware") + 5), /ends before its health data/],
    ["in the table", full.slice(0, full.indexOf("39604") + 3), /ends inside its attribute table/],
    ["in an NVMe log", NVME.slice(0, NVME.indexOf("9,300") + 3), /ends inside its health log/],
    [
      "with only an error",
      "smartctl 7.4 2023\n\nSmartctl open device: /dev/sda failed: Permission denied\n",
      /Permission denied/,
    ],
  ])("%s is an error that names the file", async (_, text, cause) => {
    const { reports, problems } = await decodeAll(text);
    expect(reports.filter((report) => !codes(report).includes("cut-short"))).toEqual([]);
    expect(problems).toEqual([{ path: "input", kind: "damaged", message: expect.stringMatching(cause) }]);
  });

  test("a cut report does not cost the next", async () => {
    const { reports, problems } = await decodeAll(`${full.slice(0, full.indexOf("Firmware"))}${textReport()}`);
    expect([reports.length, problems.length]).toEqual([1, 1]);
  });

  test.each(["  9 Power", "  5 Real"])(
    "a table cut before %j is not made whole by the next report's banner",
    async (line) => {
      const { reports, problems } = await decodeAll(
        full.slice(0, full.indexOf(line)) + textReport({ rows: [row(5, 0)] }),
      );
      expect([reports.map(({ health }) => health.verdict), problems]).toMatchObject([["failing", "ok"], [{
        message: expect.stringContaining("inside its attribute table"),
      }]]);
    },
  );

  test("a row that cannot be read is never ok", async () => {
    const report = await one(
      textReport({ rows: [row(9, 1), "197 Current_Pending_Sector  -O--CK   100   100", row(12, 1)] }),
    );
    expect([report.health.verdict, report.attributes.length]).toEqual(["unknown", 2]);
  });
});

test("a plain report of any length gives its last byte's value, and nothing of the input before it", async () => {
  await one(textReport({ rows: [row(9, 99999)] }));
  expect(withoutSource(await one(row(9, 7)))).toMatchObject({ drive: { model: null }, metrics: { powerOnHours: 7 } });
});

test.each([
  ["Error 7", "ER ST SC SN CL CH DH", "40 51 00 60 45 23 e1", "CR FR SC SN CL CH DH DC", "c8 00 08 60 45 23 e1 00"],
  [
    "Error 7 [2]",
    "ER -- ST COUNT  LBA_48  LH LM LL DV DC",
    "40 -- 51 00 00 00 00 01 23 45 60 40 00",
    "CR FEATR COUNT  LBA_48  LH LM LL DV DC",
    "c8 00 00 00 08 00 00 01 23 45 60 40 00",
  ],
])("the entries of the error log: %s", async (title, heading, registers, commandHeading, command) => {
  const after = `${title} occurred at disk power-on lifetime: 90 hours (3 days + 18 hours)
  ${heading}\n  -- -- --\n  ${registers}  Error: UNC at LBA = 0x01234560 = 19088736\n
  ${commandHeading}  Powered_Up_Time\n  -- -- --\n  ${command}  1d+00:01:02.003  READ DMA`;
  expect((await one(textReport({ after }))).logs.errors).toEqual([{
    number: 7,
    powerOnHours: 90,
    error: 0x40,
    status: 0x51,
    causes: ["uncorrectable"],
    lba: 19088736,
    commands: [{ command: 0xc8, feature: 0, count: 8, lba: 19088736, milliseconds: 86_462_003 }],
  }]);
});
