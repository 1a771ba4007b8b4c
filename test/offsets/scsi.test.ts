// Replies laid out from SPC and SBC. No two fields are equal, so a wrong offset gives a wrong number.
import { expect, test } from "vitest";
import { reportOf, sas } from "../support/judging.ts";
import { be, laidOut, logPage, vitalPage } from "../support/pages.ts";

const FILLER = 0xa5;

test("INQUIRY and the vital product data", async () => {
  // The byte after the code set has what is named in bits 5:4, and the kind of name in 3:0.
  const designator = (kind: number, last: number) => [0x01, kind, 0, 8, 0x50, 0x00, 0xc5, 0x01, 0x23, 0x45, 0x67, last];
  const vitalData = [
    vitalPage(0x80, laidOut(12, { 0: "SERIAL-OF-12" })),
    vitalPage(0x83, [...designator(0x02, 0x01), ...designator(0x03, 0x89), ...designator(0x13, 0x02)]),
    vitalPage(0xb1, laidOut(60, { 0: be(10_500, 2) }, FILLER)),
  ];
  const inquiry = laidOut(36, { 8: "VENDOR-8", 16: "PRODUCT-OF-16-CH", 32: "REV4" });
  expect((await reportOf({ ...sas([], { vitalData }), inquiry })).drive).toMatchObject({
    protocol: "scsi",
    model: "VENDOR-8 PRODUCT-OF-16-CH",
    firmware: "REV4",
    serial: "SERIAL-OF-12",
    wwn: "5000c50123456789",
    rotationRpm: 10_500,
  });
});

test("the write, read and verify error counters", async () => {
  // A drive chooses each counter's width.
  const page = (code: number, base: number) =>
    logPage(code, {
      0: be(base + 2 ** 32, 8),
      1: be(base + 1, 4),
      2: be(base + 2, 2),
      3: be(base + 3, 4),
      4: be(base + 4, 8),
      5: be(base * 1e9, 10),
      6: be(base + 6, 4),
      0x8000: be(99, 4),
    });
  const counters = (base: number) => ({
    correctedAtOnce: base + 2 ** 32,
    correctedWithDelay: base + 1,
    retries: base + 2,
    corrected: base + 3,
    corrections: base + 4,
    bytes: base * 1e9,
    uncorrected: base + 6,
  });
  expect(await reportOf(sas([page(0x02, 1000), page(0x03, 2000), page(0x05, 4000)]))).toMatchObject({
    scsi: { write: counters(1000), read: counters(2000), verify: counters(4000) },
    metrics: { bytesWritten: 1000e9, bytesRead: 2000e9, uncorrectableErrors: 1006 + 2006 + 4006 },
  });
});

test.each<[string, Uint8Array, object]>([
  ["non-medium errors", logPage(0x06, { 0: be(70_001, 4), 0x8000: be(2, 4) }), { scsi: { nonMediumErrors: 70_001 } }],
  ["temperature", logPage(0x0d, { 0: [FILLER, 38], 1: [FILLER, 65] }), {
    metrics: { temperatureCelsius: 38 },
    scsi: { tripCelsius: 65 },
  }],
  ["no temperature", logPage(0x0d, { 0: [0, 0xff], 1: [0, 0xff] }), {
    metrics: { temperatureCelsius: null },
    scsi: { tripCelsius: null },
    warnings: [],
  }],
  [
    "environmental reporting",
    logPage(0x0d, { 0: [1, 0xfb, 61, 11, 52, 22, 0, 0], 0x100: [0, 44, 0, 0, 0, 0, 0, 0] }, 1),
    { metrics: { temperatureCelsius: -5 } },
  ],
  [
    "start-stop cycles",
    logPage(0x0e, {
      1: laidOut(6, { 0: "202407" }),
      2: laidOut(6, { 0: "202508" }),
      3: be(0x0100_0003, 4),
      4: be(0x0200_0004, 4),
      5: be(0x0300_0005, 4),
      6: be(0x0400_0006, 4),
    }),
    {
      scsi: {
        ratedStartStops: 0x0100_0003,
        startStops: 0x0200_0004,
        ratedLoadUnloads: 0x0300_0005,
        loadUnloads: 0x0400_0006,
      },
    },
  ],
  ["solid state media", logPage(0x11, { 1: [1, 2, 3, 27] }), { metrics: { lifeRemainingPercent: 73 } }],
  // After the status comes a scan result, which begins with minutes too.
  [
    "background scan",
    logPage(0x15, {
      0: laidOut(12, { 0: be(300_000 * 60 + 59, 4), 5: [8], 6: be(301, 2), 8: be(302, 2), 10: be(303, 2) }),
      1: laidOut(20, { 0: be(600, 4) }),
    }),
    { metrics: { powerOnHours: 300_000, pendingSectors: null }, scsi: { mediumScans: 303 } },
  ],
  ["pending defects", logPage(0x15, { 0: be(70_002, 4), 1: laidOut(12, {}, FILLER) }, 1), {
    metrics: { pendingSectors: 70_002, powerOnHours: null },
  }],
  ["no informational exception", logPage(0x2f, { 0: [0, 0, 39, 66] }), {
    metrics: { temperatureCelsius: 39 },
    health: { selfAssessment: "passed" },
  }],
  ["an informational exception", logPage(0x2f, { 0: [0x5d, 0x9c, 39, 66] }), {
    health: { selfAssessment: "failed" },
    scsi: { failureReason: expect.stringMatching(/5D.*9C/) },
  }],
])("the log page of %s", async (_, page, expected) => {
  expect(await reportOf(sas([page]))).toMatchObject(expected);
});

test("the self-test results", async () => {
  const result = (code: number, outcome: number, hours: number, lba = Array(8).fill(0xff)) =>
    laidOut(16, { 0: [code << 5 | outcome, 0x21], 2: be(hours, 2), 4: lba }, FILLER);
  const { logs, selfTest } = await reportOf(sas([logPage(0x10, {
    1: result(2, 7, 0x0907, be(0x01_0203_0405, 8)),
    2: result(1, 4, 0x0906),
    3: result(5, 0, 0x0905, be(7, 8)),
    4: result(6, 1, 0x0904),
    5: result(1, 2, 0x0903),
    6: result(1, 3, 0x0902),
    7: result(1, 8, 0x0901),
    8: new Uint8Array(16),
  })]));
  expect(selfTest?.status).toBe("failed");
  expect(logs.selfTests).toMatchObject([
    { kind: "extended", captive: false, status: "failed", powerOnHours: 0x0907, failingLba: 0x01_0203_0405 },
    { kind: "short", captive: false, status: "failed", powerOnHours: 0x0906, failingLba: null },
    { kind: "short", captive: true, status: "passed", powerOnHours: 0x0905, failingLba: null },
    { kind: "extended", captive: true, status: "aborted", powerOnHours: 0x0904 },
    { status: "aborted", powerOnHours: 0x0903 },
    { status: "fatal-error", powerOnHours: 0x0902 },
    { status: "unknown", powerOnHours: 0x0901 },
  ]);
});

// Both give the last block's address, which is one less than the count.
test.each([
  [10, laidOut(8, { 0: be(0x8102_0304, 4), 4: be(520, 4) }), 0x8102_0305 * 520],
  [16, laidOut(32, { 0: be(0x01_0203_0405, 8), 8: be(4096, 4) }, FILLER), 0x01_0203_0406 * 4096],
])("READ CAPACITY (%i)", async (_, capacity, bytes) => {
  expect((await reportOf(sas([], { capacity }))).drive.capacityBytes).toBe(bytes);
});

// Byte 1 has the primary list in bit 4, the grown list in bit 3, and the format below them.
test.each([
  ["10 bytes, short blocks", [0, 0x08, ...be(1200, 2)], 300],
  ["10 bytes, long blocks", [0, 0x0b, ...be(1200, 2)], 150],
  ["12 bytes, bytes from index", [0, 0x0c, ...be(77, 2), ...be(80_000, 4)], 10_000],
  ["12 bytes, physical sectors", [0, 0x0d, ...be(77, 2), ...be(80_000, 4)], 10_000],
  ["a vendor's format", [0, 0x0e, ...be(1200, 2)], null],
  ["the primary list", [0, 0x15, ...be(1200, 2)], null],
  ["both lists", [0, 0x1d, ...be(1200, 2)], null],
])("the defect header of %s", async (_, header, count) => {
  expect((await reportOf(sas([], { defects: Uint8Array.from(header) }))).metrics.reallocatedSectors).toBe(count);
});

const PREDICTS = { health: { selfAssessment: "failed" }, scsi: { failureReason: expect.stringMatching(/5D.*9C/) } };

test.each([
  ["fixed format", { 0: [0x70], 7: [10], 12: [0x5d, 0x9c] }, PREDICTS],
  ["descriptor format", { 0: [0x72, 0, 0x5d, 0x9c] }, PREDICTS],
  ["a running self-test", { 0: [0x70, 0, 2], 7: [10], 12: [0x04, 0x09], 15: [0x80, ...be(0xc000, 2)] }, {
    selfTest: { status: "in-progress", remainingPercent: 30 },
  }],
])("sense data of %s", async (_, fields, expected) => {
  expect(await reportOf(sas([], { sense: laidOut(18, fields) }))).toMatchObject(expected);
});
