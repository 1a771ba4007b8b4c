// The vendors' tables and worked examples, on made-up sectors.
import { describe, expect, test } from "vitest";
import { listPlugins } from "../../mod.ts";
import { attribute, codes, one } from "../support/reports.ts";
import {
  dataSector,
  identifySector,
  joined,
  littleEndian,
  rawDump,
  type Row,
  thresholdSector,
} from "../support/sectors.ts";

const flagsOf = (id: string) =>
  Object.fromEntries(
    listPlugins().find((plugin) => plugin.id === id)!.attributes.flatMap(({ id, flags }) => flags ? [[id, flags]] : []),
  );

describe("XceedLite", () => {
  const rows: Row[] = [
    { id: 232, flags: 2, raw: [0x64] },
    { id: 233, flags: 2, raw: [0x59, 0x47, 0x01, 0x00] },
    { id: 234, flags: 2 },
    { id: 235, flags: 2, value: 0xfd, raw: [0x5e] },
    { id: 9, flags: 2, value: 0x18, raw: [0x17] },
  ];
  const unsealed = (rows: Row[]) => joined(dataSector(rows).fill(0, 511), thresholdSector(rows).fill(0, 511));

  test("the five examples, known by their ids alone and with no checksum", async () => {
    const report = await one(unsealed(rows));
    expect(report.plugin).toEqual({ id: "smart-xceedlite", matchedBy: "signature" });
    expect(report.attributes.map(({ fields }) => fields))
      .toEqual([{ remaining: 100 }, { seconds: 83_801 }, { count: 0 }, { remaining: 94 }, { hours: 23 }]);
    expect(report.metrics).toMatchObject({
      lifeRemainingPercent: 100,
      spareRemainingPercent: 94,
      powerOnHours: 23,
      uncorrectableErrors: 0,
    });
    expect(report).toMatchObject({ health: { verdict: "ok" }, selfTest: null, offlineCollection: null, warnings: [] });
  });

  test("no endurance left is a warning, not a failure", async () => {
    const report = await one(unsealed(rows.with(0, { id: 232, flags: 2, raw: 0 })));
    expect([report.health.verdict, codes(report)]).toEqual(["warning", ["worn-out"]]);
  });

  test("a checksum that is there and wrong is still damage", async () => {
    const data = dataSector(rows);
    data[511] ^= 0x10;
    expect((await one(data)).health.verdict).toBe("unknown");
  });

  test("another drive of the maker is not taken for one", async () => {
    expect((await one(rawDump([...rows, { id: 12 }], { model: "SMART XceedIOPS" }))).plugin.id).not.toBe(
      "smart-xceedlite",
    );
  });
});

describe("eU500", () => {
  const spares = (initial: number, current: number) => [...littleEndian(initial, 3), ...littleEndian(current, 3)];
  const rows: Row[] = [
    { id: 12, flags: 2, raw: [7, 1, 0, 0, 0xff, 0xff] },
    { id: 194, flags: 2, value: 41, worst: 66, raw: [41, 0xfb, 66] },
    { id: 196, flags: 3, value: 75, threshold: 10, raw: spares(80_000, 60_000) },
    { id: 199, flags: 2 },
    { id: 203, flags: 2, raw: 900 },
    { id: 204, flags: 2, raw: 900 },
    { id: 213, flags: 3, value: 50, threshold: 10, raw: spares(40, 20) },
    { id: 214, flags: 2, raw: 3 },
    { id: 229, flags: 3, value: 88, threshold: 10, raw: 2 ** 40 },
    { id: 232, flags: 2, raw: 2 ** 41 },
    { id: 241, flags: 2, raw: 2 ** 15 },
    { id: 242, flags: 2, raw: 1 },
  ];
  const dump = (rows: Row[]) => joined(dataSector(rows), thresholdSector(rows));

  test("every field, without IDENTIFY; 2^15 units are one TiB", async () => {
    const report = await one(dump(rows));
    expect(report.plugin).toEqual({ id: "micron-eu500", matchedBy: "signature" });
    expect(Object.fromEntries(report.attributes.map(({ id, fields }) => [id, fields]))).toEqual({
      12: { count: 263 },
      194: { current: 41, min: -5, max: 66 },
      196: { initial: 80_000, current: 60_000, remaining: 75 },
      199: { count: 0 },
      203: { count: 900 },
      204: { count: 900 },
      213: { initial: 40, current: 20, remaining: 50 },
      214: { count: 3 },
      229: { erases: 2 ** 40, remaining: 88 },
      232: { count: 2 ** 41 },
      241: { bytes: 2 ** 40 },
      242: { bytes: 65_536 * 512 },
    });
    expect(report.metrics).toMatchObject({
      powerCycles: 263,
      temperatureCelsius: 41,
      spareRemainingPercent: 75,
      lifeRemainingPercent: 88,
      bytesWritten: 2 ** 40,
      powerOnHours: null,
    });
    expect(flagsOf("micron-eu500")).toEqual(Object.fromEntries(rows.map(({ id, flags }) => [id, flags])));
  });

  test.each([[11, "ok"], [10, "failing"]])("the worst NAND's spares at %i%% are %s", async (value, verdict) => {
    expect((await one(dump(rows.with(6, { ...rows[6], value })))).health.verdict).toBe(verdict);
  });

  test("a card that shares six of its ids is not one", async () => {
    expect((await one(dump(rows.filter(({ id }) => [12, 196, 199, 203, 229, 232].includes(id))))).plugin.id).not.toBe(
      "micron-eu500",
    );
  });
});

describe("P400e", () => {
  const p400e = (rows: Row[], model = "Micron_P400e-MTFDDAK100MAR", firmware = "0152") =>
    one(rawDump([...rows, { id: 9 }, { id: 12 }, { id: 1 }], { model, firmware }));

  test("the 24 attributes have the note's flags", () => {
    // deno-fmt-ignore
    expect(flagsOf("micron-p400e")).toEqual({
      1: 0x2f, 5: 0x33, 9: 0x32, 12: 0x32, 170: 0x33, 171: 0x32, 172: 0x32, 173: 0x33, 174: 0x32, 181: 0x22, 183: 0x32, 184: 0x33,
      187: 0x32, 188: 0x32, 189: 0x0e, 194: 0x22, 195: 0x3a, 196: 0x32, 197: 0x32, 198: 0x30, 199: 0x32, 202: 0x18, 206: 0x0e, 242: 0x02,
    });
  });

  test("30% used is 70% left, and 242 is no count of reads", async () => {
    const report = await p400e([{ id: 202, value: 70, raw: 30 }, { id: 242, raw: 8741 }]);
    expect(report.metrics).toMatchObject({ lifeRemainingPercent: 70, bytesRead: null });
    expect(attribute(report, 242).fields.free).toBe(8741);
  });

  test("181 is three counters of 60,000, and 194 three temperatures", async () => {
    const report = await p400e([{ id: 181, raw: [1, 0, 2, 0, 0xff, 0xff] }, { id: 194, raw: [24, 0, 17, 0, 36, 0] }]);
    expect(attribute(report, 181).fields).toEqual({ reads: 60_000, writes: 120_000, total: 65_535 * 60_000 });
    expect(attribute(report, 194)).toMatchObject({ raw: 154_619_936_792, fields: { current: 24, min: 17, max: 36 } });
  });

  test.each([["MA44", "ok"], ["MA57", "failing"]])("190 below its threshold on %s is %s", async (firmware, verdict) => {
    const report = await p400e(
      [{ id: 190, flags: 0x23, value: 24, threshold: 69, raw: 24 }],
      "MTFDDAK128MAR-1J1AA",
      firmware,
    );
    expect(report.health.verdict).toBe(verdict);
  });

  test.each(["MTFDDAK128MAM", "MTFDDAK100MAN"])("%s is another drive", async (model) => {
    expect((await p400e([], model)).plugin.id).not.toBe("micron-p400e");
  });

  // deno-fmt-ignore
  test.each([
    [0x00, "passed", 0], [0x10, "aborted", 0], [0x20, "interrupted", 0], [0x30, "fatal-error", 0], [0x40, "failed", 0],
    [0x50, "failed-electrical", 0], [0x60, "failed-servo", 0], [0x73, "failed-read", 30], [0x80, "failed-handling", 0],
    [0x90, "unknown", 0], [0xf9, "in-progress", 90],
  ])("self-test byte %i at offset 363 is %s", async (byte, status, remainingPercent) => {
    const data = dataSector([{ id: 1 }, { id: 9 }, { id: 12 }], { 363: byte, 362: 0x82 });
    const report = await one(joined(identifySector({ model: "Micron_P400e" }), data));
    expect(report.selfTest).toEqual({ status, remainingPercent });
    expect(report.offlineCollection).toEqual({ status: "completed", automatic: true });
    expect(report.health.verdict).toBe(byte >= 0x30 && byte < 0x90 ? "warning" : "ok");
  });
});
