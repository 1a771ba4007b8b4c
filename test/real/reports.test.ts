// The real smartctl reports, through the command line on both runtimes, against what each report prints.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { judgeBytes } from "../../bench/accuracy/measure.ts";
import { readBatches, type Report } from "../../mod.ts";
import { NODE_CLI, ROOT, run, RUNTIMES, scratchFolder } from "../support/programs.ts";
import { attribute, codes } from "../support/reports.ts";
import { lacksData, REAL_REPORTS } from "../support/shared_data.ts";
import Ajv from "ajv";

const ROW =
  /^ *(\d+) (\S+) +(0x[0-9a-f]{4}|[-P][-O][-S][-R][-C][-K]\+?) +(\d+|---) +(\d+|---) +(\d+|---) +(?:(?:Pre-fail|Old_age) +\w+ +)?\S+ +(.*?) *$/gm;

/** The 48 bits of the spellings that plainly give them all; undefined for the rest. */
function rawOf(text: string) {
  const join = (parts: string[], widths: number[]) =>
    parts.reduce((sum, part, index) => sum * 2 ** widths[index] + Number(part), 0);
  const [lead, ...rest] = text.match(/\d+/g) ?? [];
  if (/^(\d+|0x[0-9a-f]{12})$/.test(text)) return Number(text) < 2 ** 48 ? Number(text) : null;
  if (/^\d+ \d+ \d+$/.test(text)) return join([lead!, ...rest], [16, 16, 16]);
  if (/^\d+ \(\d+ \d+\)$/.test(text)) return join([...rest, lead!], [16, 16, 16]);
  if (/^\d+ \((\d+ ){2}\d+\)$/.test(text)) return join([...rest, lead!], [8, 8, 8, 24]);
  if (/^\d+ \((\d+ ){4}\d+\)$/.test(text)) return join([...rest, lead!], [8, 8, 8, 8, 8, 8]);
  return /Min\/Max|Average/.test(text) ? null : undefined;
}

describe.skipIf(lacksData)("the real reports", () => {
  const scratch = scratchFolder();
  const outputs = RUNTIMES.map(([name]) => join(scratch, `${name}.ndjson`));
  const reports = new Map<string, Report>();
  const named = (name: string) => [...reports].find(([path]) => path.endsWith(name))![1];

  beforeAll(() => {
    RUNTIMES.forEach(([, cli], index) => {
      expect(run([...cli, "export", REAL_REPORTS, "--format", "ndjson", "-o", outputs[index], "-j", `${index + 1}`]))
        .toMatchObject({ code: 0, stderr: "" });
    });
    for (const line of readFileSync(outputs[0], "utf8").trimEnd().split("\n")) {
      const report = JSON.parse(line);
      reports.set(report.source.path.slice(REAL_REPORTS.length + 1), report);
    }
  });

  test("both runtimes give the same bytes", () => {
    const [node, deno] = outputs.map((path) => createHash("sha256").update(readFileSync(path)).digest("hex"));
    expect(deno).toBe(node);
  });

  test("every report gives a Report, in order, and every attribute row is the printed one", () => {
    const paths = run(["tar", "xzvf", REAL_REPORTS, "--quoting-style=literal", "-C", scratch]).stdout.trimEnd().split(
      "\n",
    );
    const texts = paths.map((path) => [path, readFileSync(join(scratch, path), "latin1")]).filter(([, text]) =>
      text.startsWith("smartctl ")
    );
    expect([...reports.keys()]).toEqual(texts.map(([path]) => path));
    const wrong = [];
    let count = 0;
    for (const [path, text] of texts) {
      const { attributes, metrics, nvme } = reports.get(path)!;
      const printed = [...text.matchAll(ROW)].map(([, id, , flags, value, worst, threshold, rawText], index) => [
        Number(id),
        flags.startsWith("0x")
          ? Number(flags)
          : [...flags.slice(0, 6)].reduce((bits, letter, bit) => letter === "-" ? bits : bits | 1 << bit, 0),
        ...[value, worst, threshold].map((level) => level === "---" ? null : Number(level)),
        rawText,
        rawOf(rawText) === undefined ? attributes[index]?.raw : rawOf(rawText),
      ]);
      const decoded = attributes.map((
        { id, flags, value, worst, threshold, rawText, raw },
      ) => [id, flags, value, worst, threshold, rawText, raw]);
      if (JSON.stringify(decoded) !== JSON.stringify(printed)) wrong.push(path);
      const hours = /^Power On Hours: +(.*)/m.exec(text)?.[1].replace(/\D/g, "");
      if (nvme && Number(hours) <= 400_000 && metrics.powerOnHours !== Number(hours)) wrong.push(path);
      count += printed.length;
    }
    expect(wrong).toEqual([]);
    expect([reports.size, count > 580_000]).toEqual([32_474, true]);
  });

  test("none is cut short", () => {
    expect([...reports].filter(([, report]) => codes(report).includes("cut-short"))).toEqual([]);
  });

  test.each([
    ["5452AEC8ED24", "warning", "reallocated-sectors"],
    ["1A4C7B6BC900", "warning", "logged-read-error"],
    ["1B0EF6ACA29E", "warning", "too-hot"],
    ["AEFDB16E28ED", "warning", "known-bad-firmware"],
    ["5E1F62378B9F", "warning", "known-bad-firmware"],
    ["0CB3F9FFFB19", "warning", "hours-disagree"],
    ["B91DC9D78AC9", "warning", "worn-out"],
    ["0C16713C628D", "warning", "link-errors-logged"],
    ["BB05D9B2D3DC", "warning", "hours-disagree"],
    ["866AF2EC56BC", "warning", "wearing-out-soon"],
    ["531215CA85FC", "ok", undefined],
  ])("%s is %s", (name, verdict, code) => {
    expect([named(name).health.verdict, codes(named(name))[0]]).toEqual([verdict, code]);
  });

  test.each(["hynix-ssd", "apple-ssd", "liteon-ssd"])("%s agrees with the drives' own logs on bytes written", (id) => {
    const outcomes = [...reports.values()].filter(({ plugin, metrics }) => plugin.id === id && metrics.bytesWritten)
      .map(({ metrics, logs }) =>
        judgeBytes(
          metrics.bytesWritten,
          logs.statistics?.find(({ page, offset }) => page === 1 && offset === 0x18)?.value ?? null,
        )
      );
    expect([outcomes.includes("agrees") || outcomes.includes("wrapped"), outcomes.includes("differs")]).toEqual([
      true,
      false,
    ]);
  });

  test("smartctl's word that this very firmware is affected is a warning", () => {
    const report = named("5B1DB80A81B7");
    expect([report.health.verdict, codes(report)]).toEqual(["warning", ["known-bad-firmware"]]);
    expect(codes(named("00B626190DDC"))).toEqual(["smartctl-warning"]);
  });

  test("a disk above the limit in its SCT status is too hot", () => {
    const { findings } = named("04EF2700451D").health;
    expect(findings.find(({ code }) => code === "too-hot")?.message).toMatch(/59 °C, over its own limit of 53 °C/);
  });

  test("the worn-out P400e", () => {
    const report = named("85454543B108");
    expect([report.metrics.lifeRemainingPercent, report.health.verdict, codes(report)]).toEqual([0, "warning", [
      "worn-out",
      "false-alarm",
    ]]);
    expect(report.health.findings[1]).toMatchObject({ attributeId: 190, severity: "note" });
  });

  test("the healthy P400e", () => {
    const report = named("09446911B3BC");
    expect([report.metrics.lifeRemainingPercent, report.health.verdict]).toEqual([87, "ok"]);
    expect([attribute(report, 181).fields.reads, attribute(report, 171).fields.count]).toEqual([240_000, 0]);
  });

  test("the columns agree with the Reports", async () => {
    const expected = [...reports.values()].map(({ health, metrics }) =>
      [health.verdict, ...Object.values(metrics)].join()
    );
    const columns: string[] = [];
    for await (const { length, verdicts, metrics } of readBatches([REAL_REPORTS])) {
      for (let row = 0; row < length; row++) {
        const values = Object.values(metrics).map((column) => Number.isNaN(column[row]) ? "" : column[row]);
        columns.push([["ok", "unknown", "warning", "failing"][verdicts[row]], ...values].join());
      }
    }
    expect(columns).toEqual(expected);
  });

  test("they fit the schema", () => {
    const fits = new Ajv({ allowUnionTypes: true }).compile(
      JSON.parse(readFileSync(join(ROOT, "docs/report.schema.json"), "utf8")),
    );
    expect([...reports].filter(([, report]) => !fits(report)).map(([path]) => path)).toEqual([]);
  });

  test("fleet counts each as a drive of its own, and the other files as skipped", () => {
    const summary = JSON.parse(run([...NODE_CLI, "fleet", "--json", REAL_REPORTS]).stdout);
    const count = (verdict: string) => [...reports.values()].filter(({ health }) => health.verdict === verdict).length;
    expect(summary).toMatchObject({ captures: 32_474, drives: 32_474, skipped: 313, damaged: 0 });
    expect(summary.verdicts).toEqual({
      ok: count("ok"),
      warning: count("warning"),
      failing: count("failing"),
      unknown: count("unknown"),
    });
  });
});
