import { describe, expect, test } from "vitest";
import { attribute, codes, decodeAll, one } from "../support/reports.ts";

const HEADER =
  "date,serial_number,model,capacity_bytes,failure,smart_5_normalized,smart_5_raw,smart_9_raw,smart_194_raw";
const ROW = "2026-03-25,AB12,EXAMPLE HD4000,4000787030016,0,99,16,22461,31";
const table = (...rows: string[]) => `${[HEADER, ...rows].join("\n")}\n`;
const withCell = (column: number, text: string) => ROW.split(",").with(column, text).join(",");
const clean = await one(table(ROW));

test("a row is a capture, of a day in no zone and without thresholds", () => {
  expect(clean).toMatchObject({
    source: { format: "drive-stats" },
    capturedAt: "2026-03-25T00:00:00",
    drive: { protocol: "ata", model: "EXAMPLE HD4000", serial: "AB12", capacityBytes: 4000787030016 },
    metrics: { reallocatedSectors: 16, powerOnHours: 22461, temperatureCelsius: 31 },
    attributes: [{ id: 5, value: 99, worst: null, threshold: null, raw: 16 }, { id: 9, value: null }, { id: 194 }],
    health: { verdict: "ok", selfAssessment: null },
  });
  expect(codes(clean)).toContain("no-thresholds");
});

test.each(["1", "1.0", "TRUE"])("a failure of %s is failing, on the operator's word", async (text) => {
  const { health } = await one(table(withCell(4, text)));
  expect(health).toMatchObject({ verdict: "failing", selfAssessment: null });
  expect(health.findings[0]).toMatchObject({ code: "marked-failed", message: expect.stringContaining("operator") });
});

const cells = (change: (cells: string[]) => string) => table(ROW).replace(/^.+$/gm, (line) => change(line.split(",")));

test.each([
  ["columns in another order", cells((row) => row.reverse().join(","))],
  ["other columns", cells((row) => [row[0] === "date" ? "vault_id" : '"a, ""b""\nc"', ...row].join(","))],
  ["every cell quoted", cells((row) => row.map((cell) => `"${cell}"`).join(","))],
  ["semicolons and decimal commas", `sep=;\r\n${cells((row) => row.join(";")).replace(";16;", ";16,0;")}`],
  ["tabs", cells((row) => row.join("\t"))],
  ["spaces after commas", cells((row) => row.join(", "))],
  ["a title and empty rows", `Our drives,,,\n\n${table(",,,,,,,,", ROW, "", ",,,,,,,,")}`],
  ["a header in capitals", table(ROW).replace(HEADER, HEADER.toUpperCase())],
  ["a byte-order mark and no last line end", `\ufeff${HEADER}\r\n${ROW}`],
  ["UTF-16", Buffer.from(`\ufeff${table(ROW)}`, "utf16le")],
  ["12.0", table(withCell(6, "16.0"))],
  ["an exponent", table(withCell(3, "4.000787030016e+12"))],
  ["grouped digits", table(withCell(7, '"22,461"'))],
  ...["3/25/26", "25/03/2026", "25.03.2026", "2026/03/25", "2026-03-25 00:00:00"].map((
    date,
  ) => [date, table(withCell(0, date))]),
])("%s", async (_, text) => expect(await one(text)).toEqual(clean));

test("what a row does not give is null", async () => {
  expect((await one(table(withCell(3, "-1")))).drive.capacityBytes).toBeNull();
  expect(attribute(await one(table(withCell(6, ""))), 5)).toMatchObject({ value: 99, raw: null });
  expect((await one(table(withCell(8, "NULL")))).attributes).toHaveLength(2);
  expect(codes(await one(table("2026-03-25,AB12,X,-1,0,,,,")))).toEqual(["no-health-data"]);
});

test("a rounded number is kept, but gives nothing that was packed in its low bytes, and names no drive", async () => {
  const report = await one(table(withCell(8, "1.2e+13")));
  expect([attribute(report, 194).raw, report.metrics.temperatureCelsius]).toEqual([12e12, null]);
  expect((await one(table(withCell(1, "1.23457E+11")))).drive.serial).toBeNull();
  expect((await one(table(withCell(1, "12345E67")))).drive.serial).toBe("12345E67");
});

describe("what cannot be read is never ok", () => {
  test.each([[6, "many"], [6, "1.5"], [6, "-3"], [5, "300"], [4, "yes"]])("column %i: %s", async (column, text) => {
    expect(codes(await one(table(withCell(column, text))))).toContain("unreadable-row");
  });

  test.each([
    [`${table(ROW)}${ROW.slice(0, -6)}`, /is cut short/],
    [table(`${ROW},7`, ROW), /more cells than the header/],
    [table(withCell(0, "3/2/2026")), /"3\/2\/2026".*ambiguous/],
    [table(ROW).replace("smart_9_raw", "smart_5_raw"), /smart_5_raw twice/],
  ])("%j", async (text, message) => {
    expect((await decodeAll(text)).problems).toMatchObject([{
      kind: "damaged",
      message: expect.stringMatching(message),
    }]);
  });
});

test.each(["\n", ""])(
  "files joined by cat each go by their own header, however long (ending in %j)",
  async (ending) => {
    // A column of padding makes each file longer than a parcel, with fewer Reports to make.
    const days = (text: string) => {
      const [header, row] = text.split("\n");
      return header.replace(",", ",note,") + `\n${row.replace(",", `,${"x".repeat(200)},`)}`.repeat(5000) + ending;
    };
    const swapped = cells((row) => row.with(6, row[7]).with(7, row[6]).join(","));
    const { reports, problems } = await decodeAll(days(table(ROW)) + days(swapped) + days(table(ROW)));
    expect([reports.length, problems]).toEqual([15_000, []]);
    expect(new Set(reports.map(({ metrics }) => `${metrics.reallocatedSectors} ${metrics.powerOnHours}`))).toEqual(
      new Set(["16 22461"]),
    );
  },
);

test("a cell reads the same wherever it falls in a long row, and whatever its length", async () => {
  const raws = Array.from({ length: 14 }, (_, digits) => Number("98765432101234".slice(0, digits + 1)));
  const rows = Array.from(
    { length: 140 },
    (_, width) =>
      `2026-03-25,S1,${"M".repeat(width % 60 + 1)},${width < 70 ? "" : `"a,${"b".repeat(width)}"`},${
        raws.map((raw, index) => (index + width) % 5 ? raw : "").join(",,")
      }`,
  );
  const header = `date,serial_number,model,note,${raws.map((_, index) => `smart_${20 + index}_raw`).join(",x,")}`;
  const { reports, problems } = await decodeAll([header, ...rows, ""].join("\n"));
  expect(problems).toEqual([]);
  expect(reports.map(({ attributes }) => attributes.map(({ id, raw }) => [id, raw]))).toEqual(
    rows.map((_, width) => raws.map((raw, index) => [20 + index, raw]).filter((_, index) => (index + width) % 5)),
  );
});
