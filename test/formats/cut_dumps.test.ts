// A dump that visibly ends early is never ok, and a whole one is never called cut.
import { expect, test } from "vitest";
import { codes, decodeAll, one } from "../support/reports.ts";
import { TEXT_SAMPLES } from "../support/text_samples.ts";
import { ataReport, FAILED_TEST, nvmeReport, sasReport } from "../support/whole_reports.ts";

/** The last line of each cut of the text that reads as a sound dump of a healthy drive. */
async function cutsThatPass(text: string) {
  const passing = new Set<string>();
  for (let end = 1; end < text.length; end++) {
    const { reports, problems } = await decodeAll(text.slice(0, end));
    if (problems.length === 0 && reports.every(({ health }) => health.verdict === "ok")) {
      passing.add(text.slice(0, end).trimEnd().split("\n").at(-1)!.replace(/ +/g, " "));
    }
  }
  return [...passing];
}

test.each([
  ["ATA, pending sectors", ataReport({ pending: 24 }), []],
  ["ATA, a failed self-test", ataReport({ test: FAILED_TEST }), [expect.stringMatching(/^197 .* 0$/)]],
  ["NVMe", nvmeReport({ mediaErrors: 12 }), []],
  ["SAS", sasReport({ uncorrected: 12 }), ["Elements in grown defect list: 0"]],
  ["JSON", TEXT_SAMPLES["smartctl --json, ATA"], []],
])("%s: only a cut where a run with fewer options ends can pass", async (_, text, unseen) => {
  expect((await one(text)).health.verdict).not.toBe("ok");
  expect(await cutsThatPass(text)).toEqual(unseen);
});

test("what a cut report does hold still counts", async () => {
  const text = ataReport({ pending: 24 });
  const report = await one(text.slice(0, text.indexOf("Extended offline")));
  expect([report.health.verdict, codes(report)]).toEqual(["warning", ["pending-sectors", "cut-short"]]);
});

test.each([ataReport(), nvmeReport(), sasReport()])("a whole report may lack its last newline: %#", async (text) => {
  expect(codes(await one(text.trimEnd()))).toEqual([]);
});

const between = (text: string, start: string, end: string) => text.slice(text.indexOf(start), text.indexOf(end));

test.each([
  ["SCSI -A", sasReport().split("===")[0] + between(sasReport(), "=== START OF READ", "Error counter")],
  ["NVMe -i", between(nvmeReport(), "smartctl", "Supported Power")],
  ["ATA -i", between(ataReport(), "smartctl", "=== START OF READ")],
  ["ATA -A", ataReport().split("===")[0] + between(ataReport(), "SMART Attributes Data", "SMART Error Log")],
])("%s is not cut", async (_, text) => {
  expect(codes(await one(text))).not.toContain("cut-short");
});
