// Captures that lack a part, and plugins that meet a drive they were not written for.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { createDecoder } from "../../api/create_decoder.ts";
import { crc32 } from "../../core/decoder/byte_tools.ts";
import { definePlugin, summarizeFleet } from "../../mod.ts";
import { grownDefects } from "../support/pages.ts";
import {
  type Case,
  disk,
  expectFindings,
  expectVerdictColumn,
  nvme,
  reportOf,
  sas,
  withPlugin,
} from "../support/judging.ts";
import { scratchFolder } from "../support/programs.ts";
import { codes, decodeAll, one, textReport } from "../support/reports.ts";
import { nvmeReport } from "../support/whole_reports.ts";

/** Options with a format that states a tripped attribute, and no flags. */
const stating = (id: number) => ({
  plugins: [definePlugin({
    id: "site",
    name: "Site",
    formats: [{
      name: "ours",
      recognises: (text) => text.startsWith("OURS"),
      read: () => [{ model: "Micron P400e", attributes: [{ id, value: 1, worst: 1, threshold: 50, raw: 9 }] }],
    }],
  })],
});

const wornTable = (rest = {}) =>
  JSON.stringify({
    json_format_version: [1, 0],
    ...rest,
    ata_smart_attributes: {
      table: [{ id: 231, name: "SSD_Life_Left_Perc", value: 3, thresh: 0, raw: { value: 3, string: "3" } }],
    },
  });

const CASES: Case[] = [
  ["no flags, where the maker's note says pre-fail", "OURS", ["failing prefail-tripped 184"], stating(184)],
  ["no flags, where it says advisory", "OURS", ["warning advisory-tripped 188"], stating(188)],
  ["JSON without a model, whose names tell its wear", wornTable(), ["warning worn-out 231"]],
  ["the same with smartctl's word for no model", wornTable({ model_name: "[No Information Found]" }), [
    "warning worn-out 231",
  ]],
  ["a worn NVMe drive, read as a family that distrusts its statistics", nvme({ used: 99 }), ["warning worn-out"], {
    as: "sandforce",
  }],
  ["a SAS disk's defects, read as a family of SSDs", sas([], { defects: grownDefects(500) }), [
    "warning reallocated-sectors",
  ], { as: "intel-ssd" }],
];

test.each(CASES)("%s", async (...each) => {
  await expectFindings(...each);
  await expectVerdictColumn([each]);
});

const CUT = textReport().replace("ID# ", "General SMART Values:\nID# ").trimEnd() + "\n";

test("decoding a cut report again, for a plugin's rule, blames no other file", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "a.txt"), CUT);
  writeFileSync(join(folder, "b.txt"), textReport({ serial: "S2" }));
  const rules = [{ code: "never", severity: "note", message: "Never.", when: () => false }] as const;
  const { problems } = await summarizeFleet([folder], withPlugin({ rules }));
  expect(problems.map(({ path }) => path)).toEqual([join(folder, "a.txt")]);
});

test("a decoder explains a cut report that another thread found", () => {
  const bytes = new TextEncoder().encode(CUT);
  const report = createDecoder(withPlugin({})).report({ path: null, format: "smartctl-text", form: "text", bytes });
  expect(codes(report)).toContain("cut-short");
});

test("a self-test log that fails its checksum is noted", async () => {
  const after = "Warning! SMART Self-Test Log Structure error: invalid SMART checksum.\n";
  expect((await one(textReport({ after }))).warnings).toEqual([expect.stringContaining("self-test log fails")]);
});

test.each([
  "SMART Self-test",
  "SMART Extended Self-test",
  "Self-test",
  "SMART Error",
  "SMART Extended Comprehensive Error",
])(
  "a %s log that smartctl could not read is noted",
  async (log) => {
    const { warnings } = await one(textReport({ after: `Read ${log} Log failed: Input/output error\n` }));
    expect(warnings).toEqual([expect.stringContaining("could not read")]);
  },
);

test("an NVMe report that has lost all but its count of errors is damaged, and not of a drive without SMART", async () => {
  const text = nvmeReport().replace(/^SMART overall-health[^]*?(?=^Error Information Log Entries)/m, "");
  expect(await decodeAll(text)).toMatchObject({ reports: [], problems: [{ kind: "damaged" }] });
});

test.each([["06:30:00 PST", "06:30"], ["12:30:00 AEST", "12:30"], ["6:30 pm", "18:30"], ["12:30 a.m.", "00:30"]])(
  "the time %s in a table is %s",
  async (time, expected) => {
    const { capturedAt } = await one(`date,serial_number,model,smart_5_raw\n2026-03-02 ${time},AB12,M,0\n`);
    expect(capturedAt).toBe(`2026-03-02T${expected}:00`);
  },
);

test("interpret's hours are whole, and its wear goes on past the rating", async () => {
  const interpret = () => ({ metrics: { powerOnHours: 10.5, lifeRemainingPercent: -50 } });
  const { metrics, health } = await reportOf(disk(), withPlugin({ interpret }));
  expect(metrics).toMatchObject({ powerOnHours: 10, lifeRemainingPercent: 0 });
  expect(health.findings[0].message).toContain("150% of its rated life");
});

test("a plugin may throw what cannot be put into words", async () => {
  const interpret = () => {
    throw Object.create(null);
  };
  expect(codes(await reportOf(disk(), withPlugin({ interpret })))).toEqual(["plugin-failed"]);
});

test("the CRC of more bytes than a record holds is zlib's", () => {
  for (const length of [1 << 20, (1 << 20) + 1, 2 << 20]) {
    const bytes = Uint8Array.from({ length }, (_, index) => index % 251), packed = gzipSync(bytes);
    expect(crc32(bytes) >>> 0).toBe(packed.readUInt32LE(packed.length - 8));
  }
});
