// Sectors laid out from ACS-3 and SFF-8035i. No two fields are equal, so a wrong offset gives a wrong number.
import { describe, expect, test } from "vitest";
import { ata, brief, type Capture, disk, reportOf } from "../support/judging.ts";
import { ataLog, inARow, laidOut, le, statistics } from "../support/pages.ts";
import { identifySector, sealed } from "../support/sectors.ts";

const FILLER = 0xa5;
const withLogs = (...logs: NonNullable<Capture["logs"]>) => reportOf(disk({}, { logs }));

describe("IDENTIFY DEVICE", () => {
  const driveWith = async (identity: Parameters<typeof identifySector>[0]) =>
    (await reportOf({ identify: identifySector(identity) })).drive;
  const spread = (first: number, value: number, count: number) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, word) => [first + word, Math.floor(value / 65_536 ** word) % 65_536]),
    );

  test("its names", async () => {
    const names = {
      serial: "SERIAL-OF-20-LETTERS",
      firmware: "FIRMWARE",
      model: "A MODEL NAME THAT FILLS ALL FORTY BYTES.",
    };
    const neighbours = Object.fromEntries([9, 20, 22, 47, 107, 112].map((word) => [word, 0x5858]));
    const words = { ...neighbours, 87: 0x4100, 108: 0x5001, 109: 0x2345, 110: 0x6789, 111: 0xabcd };
    expect(await driveWith({ ...names, words })).toMatchObject({ ...names, protocol: "ata", wwn: "500123456789abcd" });
    expect((await driveWith({ words: { ...words, 87: 0x4000 } })).wwn).toBeNull();
  });

  const SHORT = 0x0102_0304, LONG = 0x05_0607_0809, EXTENDED = 0x0a_0b0c_0d0e;
  const SIZES = {
    ...spread(60, SHORT, 2),
    ...spread(100, LONG, 4),
    ...spread(230, EXTENDED, 4),
    ...spread(117, 2080, 2),
  };
  test.each([
    ["28 bits", { 83: 0x4000 }, SHORT * 512],
    ["48 bits", { 83: 0x4400 }, LONG * 512],
    ["48 bits in a word that is not valid", { 83: 0xffff }, SHORT * 512],
    ["the extended count", { 83: 0x4400, 69: 0x0008 }, EXTENDED * 512],
    ["long logical sectors", { 106: 0x5000 }, SHORT * 4160],
    ["long physical sectors", { 106: 0x6003 }, SHORT * 512],
  ])("its capacity, by %s", async (_, words, bytes) => {
    expect((await driveWith({ words: { ...SIZES, ...words } })).capacityBytes).toBe(bytes);
  });

  test.each([[0, null], [1, 0], [0x400, null], [0x401, 0x401], [0xfffe, 0xfffe], [0xffff, null]])(
    "a word 217 of %i is a rotation of %s",
    async (word, rpm) => expect((await driveWith({ words: { 217: word } })).rotationRpm).toBe(rpm),
  );

  test.each([["smart", { 82: 1 }], ["smartEnabled", { 85: 1 }], ["generalPurposeLog", { 84: 0x4020 }]])(
    "the bit for %s",
    async (name, words) => {
      const { capabilities } = await driveWith({ words: { 83: 0x4000, 84: 0x4000, 87: 0x4000, ...words } });
      expect(capabilities).toMatchObject({ smart: false, smartEnabled: false, generalPurposeLog: false, [name]: true });
    },
  );
});

describe("SMART data", () => {
  test("all 30 attributes, and their thresholds", async () => {
    const rows = Array.from({ length: 30 }, (_, slot) => ({
      id: 130 + slot,
      flags: 0x0140 + slot,
      value: 200 + slot,
      worst: 160 + slot,
      threshold: 1 + slot,
      raw: 0x0605_0403_0200 + slot,
    }));
    const entries = rows.map((
      { id, flags, value, worst, raw },
    ) => [id, ...le(flags, 2), value, worst, ...le(raw, 6), FILLER]);
    const data = sealed(laidOut(512, inARow(2, 12, entries)));
    const thresholds = sealed(laidOut(512, inARow(2, 12, rows.map(({ id, threshold }) => [id, threshold]))));
    expect((await reportOf(disk({}, { data, thresholds }))).attributes).toMatchObject(rows);
  });

  test("the status bytes", async () => {
    expect(await reportOf(disk({}, { tail: { 362: 0x84, 363: 0x73, 364: 0x12, 365: 0x25 } }))).toMatchObject({
      offlineCollection: { status: "suspended", automatic: true },
      selfTest: { status: "failed-read", remainingPercent: 30 },
    });
  });

  const NONE = { selfTest: false, conveyanceSelfTest: false, selectiveSelfTest: false, errorLog: false };
  test.each([["selfTest", 367, 0x10], ["conveyanceSelfTest", 367, 0x20], ["selectiveSelfTest", 367, 0x40], [
    "errorLog",
    370,
    0x01,
  ]])(
    "the bit for %s",
    async (name, offset, bit) => {
      const { drive } = await reportOf(
        disk({}, { tail: { 366: 0xff, 368: 0xff, 369: 0xff, 371: 0xff, [offset]: bit } }),
      );
      expect(drive.capabilities).toMatchObject({ ...NONE, [name]: true });
    },
  );
});

// A Report's logs and the verdict are read from the same pages by different code, so each test checks both.
describe("error logs", () => {
  const UNREADABLE = { error: 0x40, status: 0x51, causes: ["uncorrectable"], powerOnHours: 9900 };
  const RECENT = ["warning logged-read-error"];
  const commands = (wide: number, lba: number) =>
    [0, 1, 2, 3, 4].map((n) => ({
      command: 0x60 + n,
      feature: wide + 0x10 + n,
      count: wide + 0x20 + n,
      lba: lba + n,
      milliseconds: 0x8182_8380 + n,
    }));

  test.each([0, 4])("the summary log's entry %i", async (slot) => {
    const sent = commands(0, 0x0132_3330);
    // The top four bits of the address share the device register.
    const lba28 = (lba: number) => le(0xe000_0000 + lba, 4);
    const entry = laidOut(90, {
      ...inARow(
        0,
        12,
        sent.map((c) => [FILLER, c.feature, c.count, ...lba28(c.lba), c.command, ...le(c.milliseconds, 4)]),
      ),
      61: [0x40, 0x08, ...lba28(0x0744_4546), 0x51],
      88: le(9900, 2),
    }, FILLER);
    const { logs, health } = await withLogs(
      ataLog(0x01, { 0: [1, slot + 1], [2 + 90 * slot]: entry, 452: le(0x0301, 2) }),
    );
    expect(logs).toEqual({
      errorCount: 0x0301,
      errors: [{ ...UNREADABLE, number: 0x0301, lba: 0x0744_4546, commands: sent.toReversed() }],
    });
    expect(brief(health.findings)).toEqual(RECENT);
  });

  test.each([0, 3])("the extended log's entry %i", async (slot) => {
    const sent = commands(0x0700, 0x3536_3132_3330);
    // The bytes come as bits 7:0, 31:24, 15:8, 39:32, 23:16 and 47:40.
    const lba48 = (lba: number) => [0, 3, 1, 4, 2, 5].map((byte) => le(lba, 6)[byte]);
    const entry = laidOut(124, {
      ...inARow(
        0,
        18,
        sent.map((
          c,
        ) => [
          FILLER,
          ...le(c.feature, 2),
          ...le(c.count, 2),
          ...lba48(c.lba),
          0x40,
          c.command,
          FILLER,
          ...le(c.milliseconds, 4),
        ]),
      ),
      91: [0x40, 0x08, 0x09, ...lba48(0x4142_4344_4546), 0xe0, 0x51],
      122: le(9900, 2),
    }, FILLER);
    const { logs, health } = await withLogs(
      ataLog(0x03, { 0: [1], 2: le(slot + 1, 2), [4 + 124 * slot]: entry, 500: le(0x0301 + slot, 2) }),
    );
    expect(logs).toEqual({
      errorCount: 0x0301 + slot,
      errors: [{ ...UNREADABLE, number: 0x0301 + slot, lba: 0x4142_4344_4546, commands: sent.toReversed() }],
    });
    expect(brief(health.findings)).toEqual(RECENT);
  });
});

describe("self-test logs", () => {
  // The rings are full and have gone round. The oldest test is from beyond the drive's hours, so the verdict must read it.
  const ring = (slots: number, newest: number, size: number, lba: number[]) =>
    Array.from({ length: slots }, (_, slot) => {
      const age = (newest - 1 - slot + slots) % slots, hours = age === slots - 1 ? 20_000 : 9000 - age;
      return laidOut(size, { 0: age === 0 ? [0x81, 0x73] : [0x02, 0x00], 2: le(hours, 2), 4: [0x21], 5: lba }, FILLER);
    });
  const short = ring(21, 3, 24, le(0x8102_0304, 4)), long = ring(38, 21, 26, le(0x8102_0304_0506, 6));

  test.each([
    ["06h", [ataLog(0x06, { 0: [1], ...inARow(2, 24, short), 508: [3] })], 21, 0x8102_0304],
    [
      "07h, of two pages",
      [
        ataLog(0x07, { 0: [1], 2: le(21, 2), ...inARow(4, 26, long.slice(0, 19)) }),
        ataLog(0x07, inARow(4, 26, long.slice(19)), 1),
      ],
      38,
      0x8102_0304_0506,
    ],
  ])("log %s", async (_, pages, count, failingLba) => {
    const { logs, health } = await withLogs(...pages);
    const passed = (powerOnHours: number) => ({
      kind: "extended",
      captive: false,
      status: "passed",
      remainingPercent: 0,
      powerOnHours,
      failingLba: null,
    });
    expect(logs.selfTests).toEqual([
      { kind: "short", captive: true, status: "failed-read", remainingPercent: 30, powerOnHours: 9000, failingLba },
      ...Array.from({ length: count - 2 }, (_, index) => passed(8999 - index)),
      passed(20_000),
    ]);
    expect(brief(health.findings)).toEqual(["warning self-test-failed", "warning hours-disagree 9"]);
  });
});

describe("Device Statistics", () => {
  const ENTRIES: [page: number, offset: number, width: number, value: number][] = [
    [1, 0x08, 4, 70_001], // power-on resets
    [1, 0x10, 4, 70_002], // power-on hours
    [1, 0x18, 6, 0x0100_0000_0003], // sectors written
    [1, 0x20, 6, 0x0200_0000_0004], // write commands
    [1, 0x28, 6, 0x0300_0000_0005], // sectors read
    [1, 0x30, 6, 0x0400_0000_0006], // read commands
    [3, 0x08, 4, 70_007], // spindle hours
    [3, 0x10, 4, 70_008], // head flying hours
    [3, 0x18, 4, 70_009], // head loads
    [3, 0x20, 4, 0x0100_0010], // reallocated sectors
    [3, 0x28, 4, 70_011], // read recovery attempts
    [3, 0x30, 4, 70_012], // mechanical start failures
    [3, 0x38, 4, 0x0200_0013], // reallocation candidates
    [4, 0x08, 4, 0x0300_0014], // reported uncorrectable errors
    [4, 0x10, 4, 70_015], // resets during a command
    [5, 0x08, 1, -16], // the temperature now
    [5, 0x20, 1, 57], // the highest
    [5, 0x28, 1, -18], // the lowest
    [5, 0x50, 4, 70_019], // minutes too hot
    [5, 0x58, 1, 60], // the rated maximum
    [6, 0x18, 4, 70_021], // interface CRC errors
    [7, 0x08, 1, 22], // percentage used
  ];
  const reportWith = (flags: number) => {
    const pageOf = (page: number) =>
      ENTRIES.filter((entry) => entry[0] === page)
        .map(([, offset, width, value]) => [offset, [...laidOut(7, { 0: le(value, width) }, FILLER)]]);
    const logs = [1, 3, 4, 5, 6, 7].map((page) => statistics(page, Object.fromEntries(pageOf(page)), flags));
    return reportOf(ata({ 100: 0 }, { logs }));
  };

  test("each entry, and the metrics that they give", async () => {
    const { logs, metrics } = await reportWith(0xc0);
    expect(logs.statistics).toMatchObject(ENTRIES.map(([page, offset, , value]) => ({ page, offset, value })));
    expect(metrics).toEqual({
      badBlocks: null,
      spareBlocks: null,
      meanEraseCount: null,
      powerCycles: 70_001,
      powerOnHours: 70_002,
      bytesWritten: 0x0100_0000_0003 * 512,
      bytesRead: 0x0300_0000_0005 * 512,
      reallocatedSectors: 0x0100_0010,
      pendingSectors: 0x0200_0013,
      uncorrectableErrors: 0x0300_0014,
      temperatureCelsius: -16,
      lifeRemainingPercent: 78,
      spareRemainingPercent: null,
    });
  });

  test.each([["valid", 0x80], ["supported", 0x40]])("entries that are not %s", async (_, flags) => {
    const { logs, metrics } = await reportWith(flags);
    expect([logs.statistics, new Set(Object.values(metrics))]).toEqual([[], new Set([null])]);
  });
});

test.each([2, 3])("SCT status, in format %i", async (format) => {
  const bytes = laidOut(512, {
    0: le(format, 2),
    10: [4],
    200: [37, 21, 44, 0xfb, 58],
    206: le(0x0100_0006, 4),
    210: le(0x0200_0007, 4),
  }, FILLER);
  const { logs } = await withLogs({ address: 0xe0, page: 0, bytes });
  expect(logs.sctStatus).toEqual({
    state: "offline-collection",
    temperatureCelsius: 37,
    powerCycleMinCelsius: 21,
    powerCycleMaxCelsius: 44,
    lifetimeMinCelsius: -5,
    lifetimeMaxCelsius: 58,
    overLimitCount: 0x0100_0006,
    underLimitCount: 0x0200_0007,
  });
});
