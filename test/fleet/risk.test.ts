import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { type FleetOptions, summarizeFleet } from "../../mod.ts";
import { NODE_CLI, run, scratchFolder } from "../support/programs.ts";
import { example, row, textReport } from "../support/reports.ts";
import { nvmeReport } from "../support/whole_reports.ts";
import fc from "fast-check";

const path = join(scratchFolder(), "days.csv");
const HEADER =
  "date,serial_number,model,smart_3_raw,smart_5_raw,smart_187_raw,smart_197_raw,smart_198_raw,smart_199_raw";

type Counts = { reallocated?: number; errors?: number; pending?: number; crc?: number };

/** A disk's rows, with the last on the same day whatever their number. `counts` is given the days until then. */
function history(serial: string, days: number, counts: (ago: number) => Counts, step = 1) {
  return Array.from({ length: days / step }, (_, index) => {
    const { reallocated = 0, errors = 0, pending = 0, crc = 0 } = counts(index * step);
    const date = new Date(Date.UTC(2026, 2, 1 - index * step)).toISOString().slice(0, 10);
    return [date, serial, "DISK", 0, reallocated, errors, pending, pending, crc].join();
  }).reverse();
}

async function drivesOf(text: string | string[], options: FleetOptions = {}) {
  writeFileSync(path, Array.isArray(text) ? `${HEADER}\n${text.join("\n")}\n` : text);
  const { attention, others } = await summarizeFleet([path], { details: true, jobs: 1, ...options });
  return [...attention, ...others!];
}

test.each<[string, (ago: number) => Counts, string]>([
  ["clean", () => ({}), "normal"],
  ["steady errors", () => ({ errors: 4 }), "raised"],
  ["errors that rose last week", (ago) => ({ errors: ago < 7 ? 6 : 4 }), "high"],
  ["errors that rose two months ago", (ago) => ({ errors: ago < 60 ? 6 : 4 }), "raised"],
  ["a first pending sector", (ago) => ({ pending: ago < 20 ? 8 : 0 }), "high"],
  ["errors that rise beneath a larger pending count", (ago) => ({ errors: ago < 7 ? 2 : 1, pending: 8 }), "high"],
  ["only more reallocated sectors", (ago) => ({ reallocated: ago < 7 ? 16 : 8 }), "raised"],
  ["large steady counts", () => ({ reallocated: 800, errors: 9, pending: 40 }), "high"],
])("after ten years of daily captures: %s", async (_, counts, risk) => {
  expect(await drivesOf(history("A", 3650, counts))).toMatchObject([{ risk }]);
});

test("the finding tells of the last month, and not of the years before", async () => {
  const [{ findings }] = await drivesOf(history("A", 3650, (ago) => ({ errors: ago < 7 ? 60 : ago < 100 ? 40 : 1 })));
  expect(findings.find(({ code }) => code === "errors-growing")!.message).toMatch(
    /^Uncorrectable errors grew from 40 to 60 in 30 days/,
  );
});

test("monthly captures show the month's growth, and yearly ones cannot", async () => {
  const counts = (ago: number) => ({ errors: ago === 0 ? 6 : 4 });
  const drives = await drivesOf([...history("M", 310, counts, 31), ...history("Y", 730, counts, 365)]);
  expect(drives).toMatchObject([{ serial: "M", risk: "high" }, { serial: "Y", risk: "raised" }]);
});

test("the order of the rows does not matter", async () => {
  const rows = history("A", 90, (ago) => ({ errors: 9 - Math.floor(ago / 11), pending: ago % 13 < 5 ? 8 : 0 }));
  const expected = await drivesOf(rows);
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(rows, { minLength: rows.length }), async (shuffled) => {
      expect(await drivesOf(shuffled)).toEqual(expected);
    }),
    { seed: 1, numRuns: 15 },
  );
});

test("rising CRC errors blame the cable, and steady ones nothing", async () => {
  const drives = await drivesOf([
    ...history("A", 60, (ago) => ({ crc: 90 - ago })),
    ...history("B", 60, () => ({ crc: 90 })),
  ]);
  expect(drives.map(({ risk, findings }) => [risk, findings.filter(({ severity }) => severity !== "note")]))
    .toMatchObject([
      ["normal", [{ code: "link-errors-growing", message: expect.stringContaining("cable") }]],
      ["normal", []],
    ]);
});

test("counts that a policy acknowledges are no risk until they grow", async () => {
  const policy = { drives: [{ serial: "*", acknowledged: { pendingSectors: 500, uncorrectableErrors: 500 } }] };
  const rows = [
    ...history("A", 60, () => ({ pending: 500 })),
    ...history("B", 60, (ago) => ({ pending: ago ? 500 : 508 })),
  ];
  expect(await drivesOf(rows, { policy })).toMatchObject([{ serial: "B", risk: "high" }, { risk: "normal" }]);
});

test("a drive that says it fails comes first, one that is only old comes later, and one unread has no risk", async () => {
  const old = nvmeReport().replace("0x00", "0x04").replace(" 7%", " 104%");
  const unread = "smartctl 7.4 2023-08-01\n\nSMART support is: Disabled\n\n";
  const text = [unread, old, textReport({ rows: [row(197, 900)] }), example("failing-disk.txt")].join("");
  expect((await drivesOf(text)).map(({ verdict, risk }) => `${verdict} ${risk}`))
    .toEqual(["failing high", "warning high", "failing raised", "unknown null"]);
  expect(run([...NODE_CLI, "fleet", path]).stdout)
    .toMatch(/Replace now \(2\)\n.*1 in 10 [^]*Watch \(1\)[^]*Not judged \(1\)[^]*most SSD failures/);
});

test("the odds are quoted over hard disks alone", () => {
  const listed = (...dumps: string[]) => run([...NODE_CLI, "fleet", "-"], { input: dumps.join("") }).stdout;
  const worn = example("worn-ssd.txt"), disk = textReport({ rows: [row(3, 0), row(197, 1)] });
  expect(listed(worn)).toMatch(/Watch \(1\)\nNo odds are known for SSDs[^]*plan to\sreplace/);
  expect(listed(worn)).not.toContain("Backblaze");
  expect(listed(disk)).not.toContain("No odds");
  expect(listed(textReport({ rows: [row(197, 1)] }))).not.toContain("Backblaze");
  expect(listed(worn, disk)).toMatch(/Watch \(2\)\nNo odds[^]*Backblaze's disks.*1 in 80/);
});

test("an SSD in Drive Stats is known by its plugin, so a new bad block is a high risk", async () => {
  const rows = history("A", 10, (ago) => ({ reallocated: ago < 2 ? 3 : 2 }));
  expect(await drivesOf(rows)).toMatchObject([{ risk: "raised", solidState: false }]);
  expect(await drivesOf(rows, { as: "samsung-ssd" })).toMatchObject([{ risk: "high", solidState: true }]);
});

test("of two rows for one day that disagree, the higher count stands, in either order", async () => {
  const rows = ["2026-03-02,A1,Disk,8\n", "2026-03-02,A1,Disk,24\n"];
  for (const order of [rows, rows.toReversed()]) {
    const csv = Readable.from([Buffer.from(`date,serial_number,model,smart_197_raw\n${order.join("")}`)]);
    expect((await summarizeFleet([csv])).attention.map(({ metrics }) => metrics.pendingSectors)).toEqual([24]);
  }
});
