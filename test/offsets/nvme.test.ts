// Pages laid out from the NVMe Base Specification. No two fields are equal, so a wrong offset gives a wrong number.
import { expect, test } from "vitest";
import { nvme, reportOf } from "../support/judging.ts";
import { type Fields, inARow, kelvin, laidOut, le } from "../support/pages.ts";

const FILLER = 0xa5;

const HEALTH = laidOut(512, {
  0: [0x10],
  1: kelvin(41),
  3: [97],
  4: [12],
  5: [23],
  32: le(5_000_000_001, 16),
  48: le(6_000_000_002, 16),
  64: le(7_000_000_003, 16),
  80: le(8_000_000_004, 16),
  96: le(70_005, 16),
  112: le(70_006, 16),
  128: le(70_007, 16),
  144: le(70_008, 16),
  160: le(70_009, 16),
  176: le(70_010, 16),
  192: le(0x0100_0011, 4),
  196: le(0x0200_0012, 4),
  ...inARow(200, 2, [51, 52, 53, -4, 55, 56, 57, 58].map(kelvin)),
  216: le(0x0300_0013, 4),
  220: le(0x0400_0014, 4),
  224: le(0x0500_0015, 4),
  228: le(0x0600_0016, 4),
}, FILLER);

test("the health log", async () => {
  const report = await reportOf({ nvmeIdentify: nvme().nvmeIdentify, nvmeLogs: { 2: HEALTH } });
  expect(report.metrics).toEqual({
    badBlocks: null,
    spareBlocks: null,
    meanEraseCount: null,
    temperatureCelsius: 41,
    spareRemainingPercent: 97,
    lifeRemainingPercent: 77,
    bytesRead: 5_000_000_001 * 512_000,
    bytesWritten: 6_000_000_002 * 512_000,
    powerCycles: 70_006,
    powerOnHours: 70_007,
    uncorrectableErrors: 70_009,
    reallocatedSectors: null,
    pendingSectors: null,
  });
  expect(report.logs.errorCount).toBe(70_010);
  expect(report.nvme).toMatchObject({
    criticalWarning: 0x10,
    spareThresholdPercent: 12,
    usedPercent: 23,
    readCommands: 7_000_000_003,
    writeCommands: 8_000_000_004,
    busyMinutes: 70_005,
    unsafeShutdowns: 70_008,
    warningMinutes: 0x0100_0011,
    criticalMinutes: 0x0200_0012,
    sensorsCelsius: [51, 52, 53, -4, 55, 56, 57, 58],
    lightThrottles: 0x0300_0013,
    heavyThrottles: 0x0400_0014,
    lightThrottleSeconds: 0x0500_0015,
    heavyThrottleSeconds: 0x0600_0016,
  });
});

test("counters have 128 bits, and an absent sensor reads 0 K", async () => {
  const report = await reportOf(nvme({}, { 64: le(3 * 2 ** 64, 16), 202: kelvin(30) }));
  expect(report.nvme).toMatchObject({ readCommands: 3 * 2 ** 64, sensorsCelsius: [null, 30] });
});

test("Identify Controller", async () => {
  const serial = "SERIAL-OF-20-LETTERS", model = "A MODEL NAME THAT FILLS ALL FORTY BYTES.", firmware = "FIRMWARE";
  const nvmeIdentify = laidOut(512, {
    4: serial,
    24: model,
    64: firmware,
    266: kelvin(81),
    268: kelvin(86),
    280: le(2_000_398_934_016, 16),
  }, 0x58);
  expect(await reportOf({ ...nvme(), nvmeIdentify })).toMatchObject({
    drive: { protocol: "nvme", serial, model, firmware, capacityBytes: 2_000_398_934_016, rotationRpm: 0 },
    nvme: { warningCelsius: 81, criticalCelsius: 86 },
  });
});

const BLOCKS = 5_000_000_001;
// Each format is the size of its metadata, the block size as a power of two, and its speed.
const namespace = (flbas: number) =>
  laidOut(512, {
    0: le(BLOCKS, 8),
    8: le(BLOCKS - 1, 8),
    16: le(BLOCKS - 2, 8),
    25: [15, flbas],
    128: [8, 0, 9, 2],
    132: [16, 0, 12, 1],
    136: [0, 0, 8, 0],
    188: [64, 0, 13, 3],
  });

test.each([[0, 512], [1, 4096], [0x11, 4096], [15, 8192], [2, null]])(
  "Identify Namespace with FLBAS %i has blocks of %s bytes",
  async (flbas, size) => {
    const { drive } = await reportOf({ ...nvme(), nvmeNamespace: namespace(flbas) });
    expect(drive.capacityBytes).toBe(size && BLOCKS * size);
  },
);

test("the controller's capacity comes before a namespace's", async () => {
  const { drive } = await reportOf({ ...nvme({}, {}, { 280: le(1e12, 16) }), nvmeNamespace: namespace(0) });
  expect(drive.capacityBytes).toBe(1e12);
});

const result = (status: number, hours = 1, valid = 0, lba = 0) =>
  laidOut(28, { 0: [status, 0x21, valid], 4: le(hours, 8), 16: le(lba, 8) }, FILLER);

function withTests(results: Uint8Array[], head: Fields = {}) {
  const unused = Array(20 - results.length).fill([0x0f]);
  return reportOf({
    ...nvme(),
    nvmeLogs: { ...nvme().nvmeLogs, 6: laidOut(564, { ...head, ...inARow(4, 28, [...results, ...unused]) }) },
  });
}

test("the self-test log", async () => {
  const { logs, selfTest } = await withTests([
    result(0x27, 70_003, 0b0010, 0x01_0203_0405),
    result(0x16, 70_002, 0b1101, 0x0607),
    result(0xe0, 70_001),
  ]);
  expect(selfTest?.status).toBe("failed");
  expect(logs.selfTests).toMatchObject([
    { kind: "extended", status: "failed", powerOnHours: 70_003, failingLba: 0x01_0203_0405 },
    { kind: "short", status: "failed", powerOnHours: 70_002, failingLba: null },
    { kind: "other", status: "passed", powerOnHours: 70_001, failingLba: null },
  ]);
});

test("all 20 results, and each way to end", async () => {
  const ends = [
    "passed",
    "aborted",
    "aborted",
    "aborted",
    "aborted",
    "fatal-error",
    "failed",
    "failed",
    "aborted",
    "aborted",
    "unknown",
  ];
  const expected = Array.from({ length: 20 }, (_, index) => ({ status: ends[index % 11], powerOnHours: 100 - index }));
  const { logs } = await withTests(expected.map(({ powerOnHours }, index) => result(0x10 + index % 11, powerOnHours)));
  expect(logs.selfTests).toMatchObject(expected);
});

test.each([[0, 100], [30, 70], [39, 70], [99, 10]])(
  "a running test, %i percent done, has %i left",
  async (done, left) => {
    expect((await withTests([], { 0: [2, done] })).selfTest).toEqual({ status: "in-progress", remainingPercent: left });
  },
);

test("the error log", async () => {
  // The status has the phase in bit 0, the code in 8:1, its type in 11:9, and Do Not Retry in 15.
  const entry = (count: number, type: number, code: number, lba: number) =>
    laidOut(64, { 0: le(count, 8), 12: le(0x8001 | type << 9 | code << 1, 2), 16: le(lba, 8) }, FILLER);
  const log = laidOut(256, inARow(0, 64, [entry(0x01_0000_0002, 2, 0x81, 0x03_0405_0607), entry(8, 0, 0x02, 9)]));
  expect((await reportOf({ ...nvme(), nvmeLogs: { ...nvme().nvmeLogs, 1: log } })).nvme?.errors).toEqual([
    { number: 0x01_0000_0002, status: 0x281, lba: 0x03_0405_0607 },
    { number: 8, status: 0x002, lba: null },
  ]);
});
