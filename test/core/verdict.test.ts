import { expect, test } from "vitest";
import { attribute, codes, one, row, textReport } from "../support/reports.ts";
import {
  dataSector,
  HEALTHY,
  identifySector,
  joined,
  rawDump,
  type Row,
  sectorsOf,
  thresholdSector,
} from "../support/sectors.ts";

const changed = (row: Row) => [...HEALTHY.filter(({ id }) => id !== row.id), row];

test.each([
  ["a pre-fail attribute at its threshold", { id: 5, flags: 0x33, value: 10, threshold: 10 }, "failing", [
    "prefail-tripped",
  ]],
  ["one just above it", { id: 5, flags: 0x33, value: 11, threshold: 10 }, "ok", []],
  ["a threshold of zero", { id: 3, flags: 0x33, value: 0, threshold: 0 }, "ok", []],
  ["a threshold that is not valid", { id: 3, flags: 0x33, threshold: 0xfe }, "ok", []],
  ["an advisory attribute at its threshold", { id: 4, value: 1, threshold: 20 }, "warning", ["advisory-tripped"]],
  ["a trip in the past", { id: 3, flags: 0x33, worst: 5, threshold: 20 }, "ok", ["tripped-in-past"]],
  ["pending sectors", { id: 197, raw: 8 }, "warning", ["pending-sectors"]],
  ["uncorrectable sectors", { id: 198, raw: 1 }, "warning", ["uncorrectable-errors"]],
  ["reallocated sectors", { id: 5, raw: 16 }, "ok", ["reallocated-sectors"]],
])("%s", async (_, row, verdict, expected) => {
  const report = await one(rawDump(changed(row), { words: { 217: 7200 } }));
  expect([report.health.verdict, codes(report)]).toEqual([verdict, expected]);
  expect(report.health.findings.every(({ attributeId }) => attributeId === row.id)).toBe(true);
});

test("the drive's SMART status", async () => {
  expect((await one(textReport({ result: "FAILED!" }))).health).toMatchObject({
    verdict: "failing",
    selfAssessment: "failed",
  });
});

test("thresholds are joined by id, not by place", async () => {
  const rows = changed({ id: 3, flags: 0x33, value: 20, threshold: 25 });
  const report = await one(joined(dataSector(rows), thresholdSector(rows.toReversed())));
  expect(report.attributes.map(({ threshold }) => threshold)).toEqual(rows.map(({ threshold = 0 }) => threshold));
  expect(report.health.verdict).toBe("failing");
});

test("an id that occurs twice keeps both rows and both thresholds", async () => {
  const report = await one(rawDump([...HEALTHY, { id: 170, raw: 1, threshold: 3 }, { id: 170, raw: 2, threshold: 4 }]));
  expect(report.attributes.filter(({ id }) => id === 170)).toMatchObject([{ raw: 1, threshold: 3 }, {
    raw: 2,
    threshold: 4,
  }]);
});

test.each(["identify", "data", "thresholds"] as const)(
  "a bad checksum in %s is reported, and is never ok",
  async (part) => {
    const sectors = sectorsOf(HEALTHY);
    sectors[part][400] ^= 1;
    const report = await one(joined(...Object.values(sectors)));
    expect([report.health.verdict, codes(report)]).toEqual(["unknown", ["bad-checksum"]]);
    expect(report.warnings.join()).toMatch(/checksum/);
  },
);

test("a bad checksum does not hide something worse", async () => {
  const data = dataSector(changed({ id: 197, raw: 3 }));
  data[400] ^= 1;
  expect((await one(data)).health.verdict).toBe("warning");
});

test("masking the serial breaks IDENTIFY's checksum, and the rest is still good", async () => {
  const { identify, data } = sectorsOf(HEALTHY);
  const report = await one(joined(identify.fill(0x2a, 20, 40), data));
  expect(report).toMatchObject({
    drive: { serial: null, model: "EXAMPLE DISK" },
    health: { verdict: "ok" },
    warnings: [expect.stringMatching(/IDENTIFY/)],
  });
});

test("IDENTIFY has a checksum only after A5h", async () => {
  const identify = identifySector({ words: { 255: 0 } }).fill(7, 511);
  expect((await one(joined(identify, dataSector(HEALTHY)))).warnings).toEqual([]);
});

test("IDENTIFY gives 48-bit capacity in 4 KiB sectors, the WWN and the capabilities", async () => {
  const words = {
    82: 1,
    83: 0x4400,
    84: 0x4020,
    85: 0,
    87: 0x4100,
    102: 1,
    106: 0x5000,
    117: 2048,
    108: 0x5000,
    109: 0xc500,
    110: 0x1234,
    111: 0xabcd,
    217: 1,
  };
  const { drive, health } = await one(identifySector({ words }));
  expect(drive).toMatchObject({ capacityBytes: 2 ** 32 * 4096, wwn: "5000c5001234abcd", rotationRpm: 0 });
  expect(drive.capabilities).toMatchObject({
    smart: true,
    smartEnabled: false,
    generalPurposeLog: true,
    selfTest: null,
  });
  expect(health.verdict).toBe("unknown");
});

test.each(["--", "REDACTED", "****", "00000000", "[No Information Found]", "WD-XXXXXXXXXX", ""])(
  "the serial %j identifies nothing",
  async (serial) => {
    expect((await one(textReport({ serial }))).drive.serial).toBeNull();
  },
);

test("an impossible value is null with a warning, and Device Statistics then stands in", async () => {
  const rows = [row(9, 1_000_000), row(194, "200 (Min/Max 0/0)")];
  const report = await one(textReport({ rows, after: "0x05  0x008  1              33  ---  Current Temperature" }));
  expect(report.metrics).toMatchObject({ powerOnHours: null, temperatureCelsius: 33 });
  expect(report.metricSources).toEqual({ temperatureCelsius: "device-statistics" });
  expect(report.warnings).toHaveLength(2);
});

test("a normalised entry of Device Statistics is no count of errors", async () => {
  const report = await one(
    textReport({
      rows: [row(5, 0)],
      after: "0x04  0x008  4             100  N--  Number of Reported Uncorrectable Errors",
    }),
  );
  expect([report.metrics.uncorrectableErrors, report.health.verdict]).toEqual([null, "ok"]);
});

test("an attribute that no plugin knows keeps its name and feeds nothing", async () => {
  const report = await one(textReport({ rows: [row(241, 5000, { name: "Their_Own_Name" })] }));
  expect(attribute(report, 241)).toMatchObject({ name: "Their_Own_Name", raw: 5000, fields: {} });
  expect(report.metrics.bytesWritten).toBeNull();
});

test.each([
  [["Completed without error       00%"], "ok"],
  [["Aborted by host               90%"], "ok"],
  [["Completed: read failure       90%"], "warning"],
  [["Aborted by host               90%", "Completed: read failure       90%"], "warning"],
  [["Completed without error       00%", "Completed: read failure       90%"], "warning"],
])("short self-tests %j, newest first, are %s", async (results, verdict) => {
  const after = results.map((result, index) => `# ${index + 1}  Short offline       ${result}       500         -`)
    .join("\n");
  expect((await one(textReport({ rows: [row(5, 0), row(9, 100)], after }))).health.verdict).toBe(verdict);
});

test("a temperature of exactly 0 is a drive without a sensor", async () => {
  expect((await one(textReport({ rows: [row(194, 0)] }))).metrics.temperatureCelsius).toBeNull();
});
