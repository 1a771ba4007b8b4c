// Made-up reports in smartctl's layout, and short ways to decode.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { decode, type DecodeOptions, type Problem, type Report } from "../../mod.ts";

export const example = (name: string) => readFileSync(new URL(`../../examples/dumps/${name}`, import.meta.url), "utf8");

export function row(
  id: number,
  raw: string | number,
  { name = "Some_Attribute", flags = "-O--CK", levels = "100   100   000" } = {},
) {
  return `${String(id).padStart(3)} ${name.padEnd(23)} ${flags}   ${levels}    -    ${raw}`;
}

/** smartctl's line for a time, which is that on the wall in some zone. */
export function localTimeLine(time: number, zone = "UTC") {
  const [weekday, day, month, year, clock] = new Date(time).toUTCString().split(/,? /);
  return `Local Time is:    ${weekday} ${month} ${day} ${clock} ${year} ${zone}`;
}

export function textReport(
  { model = "EXAMPLE DISK", serial = "S1", info = "", rows = [row(9, 100)], after = "", result = "PASSED" } = {},
) {
  return `smartctl 7.4 2023-08-01 r5530 [x86_64-linux] (local build)
(made up)

=== START OF INFORMATION SECTION ===
Device Model:     ${model}
Serial Number:    ${serial}
${info}

=== START OF READ SMART DATA SECTION ===
SMART overall-health self-assessment test result: ${result}

ID# ATTRIBUTE_NAME          FLAGS    VALUE WORST THRESH FAIL RAW_VALUE
${rows.join("\n")}

${after}
`;
}

/** The same, with the count of errors that an `ok` needs. */
export function soundReport(parts: Parameters<typeof textReport>[0] = {}) {
  return textReport({ rows: [row(9, 100), row(197, 0)], ...parts });
}

/** Decodes, and gathers the problems too. */
export async function decodeAll(input: Uint8Array | string, options: DecodeOptions = {}) {
  const problems: Problem[] = [];
  return {
    reports: await decode(input, { path: "input", ...options, onProblem: (problem) => problems.push(problem) }),
    problems,
  };
}

/** Decodes what must be exactly one sound capture. */
export async function one(input: Uint8Array | string, options: DecodeOptions = {}) {
  const { reports, problems } = await decodeAll(input, options);
  expect(problems).toEqual([]);
  expect(reports).toHaveLength(1);
  return reports[0];
}

export const codes = ({ health }: Pick<Report, "health">) => health.findings.map(({ code }) => code);
export const attribute = (report: Report, id: number) => report.attributes.find((attribute) => attribute.id === id)!;
export const withoutSource = ({ source: _, ...rest }: Report) => rest;
