import { describe, expect, test } from "vitest";
import { ATA_JSON, SAS_JSON } from "../support/json_samples.ts";
import { attribute, codes, decodeAll, example, one } from "../support/reports.ts";

const nvme = JSON.parse(example("healthy-nvme.json"));
const line = (serial: string) => JSON.stringify({ ...nvme, serial_number: serial });
const serials = async (text: string) => (await decodeAll(text)).reports.map(({ drive }) => drive.serial);

test("one a line, in an array, run together or wrapped", async () => {
  for (
    const text of [
      `${line("A1")}\n${line("B2")}\n`,
      `[${line("A1")},${line("B2")}]`,
      line("A1") + line("B2"),
      `{"sda":${line("A1")},"sdb":${line("B2")}}`,
    ]
  ) {
    expect(await serials(text)).toEqual(["A1", "B2"]);
  }
});

test("numbers that were turned into text read the same", async () => {
  const table = [{
    id: 5,
    name: "A",
    value: 1,
    worst: 1,
    thresh: 9,
    flags: { value: 51 },
    raw: { value: 7, string: "7" },
  }];
  const ata = {
    json_format_version: [1, 0],
    model_name: "A",
    rotation_rate: 0,
    wwn: { naa: 5, oui: 1, id: 2 },
    smart_status: { passed: false },
    ata_smart_attributes: { table },
  };
  for (const report of [nvme, ata]) {
    const asText = JSON.stringify(report, (_, value) => typeof value === "object" ? value : String(value));
    expect(await one(asText)).toEqual(await one(JSON.stringify(report)));
  }
});

test("a cut line costs that line only", async () => {
  const { reports, problems } = await decodeAll([line("A1"), line("B2").slice(0, 200), line("C3")].join("\n"));
  expect([reports.map(({ drive }) => drive.serial), problems.length]).toEqual([["A1", "C3"], 1]);
});

test("a raw value past 2^53 keeps its low bits, and text cannot add a line", async () => {
  const table =
    '[{"id":9,"name":"Hours","value":1,"flags":{"value":50},"raw":{"value":12361916605305023,"string":"37055h+47m+58.233s"}}]';
  const report = await one(
    `{"json_format_version":[1,0],"model_name":"A\\nSerial Number: B","ata_smart_attributes":{"table":${table}}}`,
  );
  expect(attribute(report, 9)).toMatchObject({
    raw: Number(12361916605305023n % 2n ** 48n),
    rawText: "37055h+47m+58.233s",
    worst: null,
  });
  expect(report.drive).toMatchObject({ model: "A Serial Number: B", serial: null });
});

test("a report of an unknown bridge says so", async () => {
  const report = await one(
    '{"json_format_version":[1,0],"smartctl":{"messages":[{"string":"/dev/sdc: Unknown USB bridge [0x1:0x2]"}],"exit_status":1}}',
  );
  expect(report.health).toMatchObject({ verdict: "unknown", findings: [{ code: "no-pass-through" }] });
});

type Order = (entries: [string, unknown][]) => [string, unknown][];
const reordered = (order: Order, report: object, indent?: number) =>
  JSON.stringify(
    report,
    (_, value) => value?.constructor === Object ? Object.fromEntries(order(Object.entries(value))) : value,
    indent,
  );
const sorted: Order = (entries) => entries.sort(([a], [b]) => a < b ? -1 : 1);

test.each([ATA_JSON, SAS_JSON, nvme])("keys in any order, pretty or compact: $model_name", async (report) => {
  const expected = await one(JSON.stringify(report));
  for (const order of [sorted, (entries) => entries.reverse()] satisfies Order[]) {
    for (const indent of [0, 2, 8]) expect(await one(reordered(order, report, indent))).toEqual(expected);
  }
});

test("an ATA report's logs", async () => {
  const report = await one(JSON.stringify(ATA_JSON));
  expect(report.drive.wwn).toBe("5000c50000000fff");
  expect(report.metrics.bytesWritten).toBe(4096_000);
  expect(report.logs).toEqual({
    errorCount: 3,
    errors: [{
      number: 3,
      powerOnHours: 90,
      error: 0x40,
      status: 0x51,
      causes: ["uncorrectable"],
      lba: 0x1234560,
      commands: [{ command: 0xc8, feature: 0, count: 8, lba: 0x1234560, milliseconds: 1500 }],
    }],
    selfTests: [{
      kind: "extended",
      captive: false,
      status: "failed-read",
      remainingPercent: 40,
      powerOnHours: 95,
      failingLba: 77,
    }],
    statistics: [{ page: 1, offset: 24, name: "Sectors written", value: 1000 }],
  });
  // The failure is in the standard log, beside an empty extended one.
  expect(codes(report)).toContain("self-test-failed");
});

test("a SAS report's counters, reason and tests", async () => {
  const report = await one(JSON.stringify(SAS_JSON));
  expect(report.scsi).toMatchObject({
    failureReason: "DATA CHANNEL IMPENDING FAILURE",
    tripCelsius: 60,
    startStops: 70,
    read: { correctedWithDelay: 9, bytes: 1500.25e9, uncorrected: 2 },
    write: null,
  });
  expect(report.health.findings[0].message).toContain("data channel impending failure");
  expect(report.logs.selfTests!.map(({ powerOnHours }) => powerOnHours)).toEqual(
    Array.from({ length: 12 }, (_, age) => 500 - age),
  );
});

test("escapes, and brackets inside strings", async () => {
  const notes = { a: '}{"version":[1,0]', b: "x{", c: ["]"] };
  const text = JSON.stringify({ notes, ...nvme, model_name: 'A "B" \\ é 😀' }).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  expect((await one(text)).drive.model).toBe('A "B" \\ é 😀');
  expect((await one(`{"notes":${JSON.stringify(notes)},"smart":${line("A1")}}`)).drive.serial).toBe("A1");
});

test("a wrapper's host is its reports', whichever comes first", async () => {
  const text = `{"host":"a","drives":[${line("A1")},${line("B2")}]}\n{"smart":${line("C3")},"hostname":"b"}\n${
    line("D4")
  }`;
  expect((await decodeAll(text)).reports.map(({ source }) => source.host)).toEqual(["a", "a", "b", null]);
});

describe("a file longer than one read", () => {
  const reports = Array.from({ length: 4000 }, (_, index) => ({ ...nvme, serial_number: `S${index}` }));
  const hosts = reports.map((smart, index) => ({ smart, host: `h${index}` }));
  test.each([
    ["one a line", reports.map((report) => JSON.stringify(report)).join("\n"), false],
    ["pretty", reports.map((report) => JSON.stringify(report, null, 2)).join("\n"), false],
    ["an array", JSON.stringify(reports), false],
    ["a pretty array with sorted keys", reordered(sorted, reports, 2), false],
    ["one wrapper", JSON.stringify({ version: 1, drives: reports }), false],
    ["an array of wrappers", JSON.stringify(hosts), true],
  ])("%s", async (_, text, hasHosts) => {
    const { reports: found, problems } = await decodeAll(text);
    expect([text.length > 2 ** 21, problems]).toEqual([true, []]);
    expect(found.map(({ drive, source }) => `${drive.serial} ${source.host}`))
      .toEqual(reports.map((_, index) => `S${index} ${hasHosts ? `h${index}` : null}`));
  });
});
