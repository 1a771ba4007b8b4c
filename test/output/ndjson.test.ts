// NDJSON is written on the decoding threads, and must be what JSON.stringify makes of each Report.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { definePlugin, type ExportOptions, exportReports, readReports } from "../../mod.ts";
import { hostileDumps } from "../support/hostile.ts";
import { scratchFolder } from "../support/programs.ts";
import { example, row, textReport } from "../support/reports.ts";
import { TEXT_SAMPLES } from "../support/text_samples.ts";
import { ataReport, nvmeReport, sasReport } from "../support/whole_reports.ts";

const folder = join(scratchFolder(), "dumps é");
const json = JSON.stringify(JSON.parse(example("healthy-nvme.json")));
mkdirSync(folder);
[
  ...Object.values(TEXT_SAMPLES),
  hostileDumps(),
  ataReport() + nvmeReport() + sasReport(),
  textReport({
    rows: [
      row(9, "12h+30m"),
      row(194, "31 (Min/Max 12/44)"),
      row(241, 2 ** 40),
      ...['1 "a"', "1 \\", "1 é", "1 \u009b", "7  "].map((raw, index) => row(60 + index, raw)),
    ],
  }),
  `{"host":"one","report":${json}}\n${json}\n{"host":"two","report":${json}}\n`,
  "date,model,smart_5_raw,smart_77_normalized\n2026-03-25,X,1.2e+13,7\n",
].forEach((dump, index) => writeFileSync(join(folder, `${index}.dump`), dump));

const interpreting = definePlugin({
  id: "interpreting",
  name: "Interpreting",
  match: { protocol: "ata" },
  attributes: [],
  interpret: ({ attributes }) => ({ vendor: { attributes: attributes.length }, metrics: { powerCycles: 7 } }),
});

test.each<[string, Partial<ExportOptions>]>([
  ["as they are met", {}],
  ["with hosts from their paths", { hostFrom: "(\\d+)\\.dump" }],
  ["once selected", { verdict: ["ok", "warning"] }],
  ["by a plugin that interprets", { plugins: [interpreting] }],
])("captures are written %s", async (_, given) => {
  const inputs = [folder, "examples/dumps", "test/fixtures"], options = { ...given, onProblem() {} };
  const chunks: Buffer[] = [], expected: string[] = [];
  await exportReports(inputs, {
    ...options,
    format: "ndjson",
    output: (bytes) => void chunks.push(Buffer.from(bytes)),
  });
  for await (const report of readReports(inputs, options)) {
    expected.push(JSON.stringify(report).replaceAll("\u009b", "\\u009b"));
  }
  expect(expected.length).toBeGreaterThan(20);
  expect(Buffer.concat(chunks).toString().split("\n")).toEqual([...expected, ""]);
});
