// Streams that hold several formats, or the lines of several hosts.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readReports, type Report } from "../../mod.ts";
import { scratchFolder } from "../support/programs.ts";
import { decodeAll, example, one, withoutSource } from "../support/reports.ts";
import { TANGLES, WITH_HOSTS } from "../support/tangles.ts";
import { TEXT_SAMPLES } from "../support/text_samples.ts";
import { ataReport, nvmeReport, sasReport } from "../support/whole_reports.ts";

const scratch = scratchFolder();
const DUMPS = [ataReport({ pending: 8 }), example("healthy-nvme.json"), sasReport(), nvmeReport()];
const ALONE = await Promise.all(DUMPS.map(async (text) => withoutSource(await one(text))));
const sorted = (reports: object[]) => reports.map((report) => JSON.stringify(report)).sort();

test.each(Object.entries(TANGLES))("%s gives what each dump gives alone", async (_, tangle) => {
  const { reports, problems } = await decodeAll(tangle(DUMPS));
  expect([sorted(reports.map(withoutSource)), problems]).toEqual([sorted(ALONE), []]);
});

test.each(Object.entries(WITH_HOSTS))("%s names each drive's host", async (_, tangle) => {
  const { reports } = await decodeAll(tangle(DUMPS));
  expect(Object.fromEntries(reports.map(({ source, drive }) => [source.host, drive.serial])))
    .toEqual({ node0: "ATA1", node1: "EXAMPLE00003", node2: "SAS1", node3: "NVME1" });
});

describe.each(Object.entries(TEXT_SAMPLES).filter(([name]) => !/sg_raw|hdparm/.test(name)))("%s", (_, sample) => {
  test.each([["text", ataReport()], ["JSON", example("healthy-nvme.json")]])("is read beside %s", async (_, other) => {
    const expected = (await decodeAll(sample)).reports.length + 1;
    for (const text of [`${sample}\n${other}`, `${other}\n${sample}`]) {
      const { reports, problems } = await decodeAll(text);
      expect([reports.length, problems]).toEqual([expected, []]);
    }
  });
});

test.each([
  ["plain reports", (text: string) => text],
  ["UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("one prefixed report after megabytes of %s is found", async (name, encode) => {
  const path = join(scratch, name);
  writeFileSync(path, encode(ataReport().repeat(2500) + TANGLES.pdsh([ataReport({ pending: 8 })]) + DUMPS[1]));
  const reports: Report[] = [];
  for await (const report of readReports([scratch])) if (report.source.path === path) reports.push(report);
  expect([reports.length, reports.filter(({ health }) => health.verdict !== "ok").length]).toEqual([2502, 1]);
});

test("megabytes of interleaved hosts", async () => {
  const texts = Array.from({ length: 2000 }, (_, index) => ataReport({ serial: `S${index}` }));
  const { reports, problems } = await decodeAll(TANGLES["pdsh, interleaved"](texts));
  const matching = reports.filter(({ source, drive }) => source.host!.slice(4) === drive.serial!.slice(1));
  expect([matching.length, problems]).toEqual([2000, []]);
});

test.each([
  ["pdsh", "pdsh@head: node7: ssh exited with exit code 255"],
  ["a shell", "node7: bash: smartctl: command not found"],
  ["Ansible", 'node7 | UNREACHABLE! => {\n "unreachable": true\n}'],
  ["a collector", '{"host": "node7", "device": "/dev/sda", "error": "smartctl timed out"}'],
])("a failed run in the words of %s is damage", async (_, line) => {
  const { reports, problems } = await decodeAll(`${TANGLES.pdsh([ataReport()])}${line}\n`);
  expect(reports).toHaveLength(1);
  expect(problems).toContainEqual({ path: "input", kind: "damaged", message: expect.stringContaining("node7") });
});

test("smartctl's own exit status is no failed run, if the host gave its report", async () => {
  await one(`${TANGLES.pdsh([ataReport({ pending: 8 })])}pdsh@head: node0: ssh exited with exit code 64\n`);
});

test.each([
  ["g", "json = {};\njson.json_format_version = [];\n"],
  ["y", "---\njson_format_version:\n  - 1\n  - 0\n"],
])("--json=%s is named", async (flag, text) => {
  expect((await decodeAll(text)).problems).toMatchObject([{
    kind: "damaged",
    message: expect.stringContaining(`--json=${flag}`),
  }]);
});

test("a dump after a report is found wherever it falls", async () => {
  for (let padding = 0; padding < 48; padding++) {
    const { reports } = await decodeAll(`${ataReport()}${"\n".repeat(padding)}{"smart_status":{"passed":false}}\n`);
    expect(reports.map(({ health }) => health.verdict)).toEqual(["ok", "failing"]);
  }
});

test.each([
  "bash: smartctl: command not found",
  "sh: 1: /usr/sbin/smartctl: No such file or directory",
  "nas1 | FAILED | rc=1 >>",
  "fatal: [nas1]: UNREACHABLE!",
])("text that holds no dump, but says %j, records a failure", async (line) => {
  expect((await decodeAll(`Notes of the night's run\n${line}\n`)).problems)
    .toMatchObject([{ kind: "damaged", message: expect.stringContaining("a run that failed") }]);
});

test.each([
  ["a report", { smart_status: { passed: false } }],
  ["a status line", "SMART overall-health self-assessment test result: FAILED!"],
])("%s beside a string that holds a report is read", async (_, second) => {
  const { reports } = await decodeAll(JSON.stringify({ first: ataReport(), second }));
  expect(reports.map(({ health }) => health.verdict)).toEqual(["ok", "failing"]);
});

const DEEP = "[".repeat(20_000) + "]".repeat(20_000);

test.each([
  ["nested deeply in nvme-cli's", `{"spare_thresh": 1, "list": ${DEEP}}`, "damaged"],
  ["nested deeply in a collector's", `{"command": "smartctl", "error": true, "list": ${DEEP}}`, "damaged"],
  ["an object for nvme-cli's figure", '{"avail_spare": {"toString": 1}}', "unknown"],
  ["an object for an exit code", '{"command": "smartctl", "rc": {"toString": 1}}', "foreign"],
  ["many values on one line", `${'{"a":1}'.repeat(20_000)}{"smart_status":{"passed":false}}`, "failing"],
])("odd JSON: %s", async (_, text, outcome) => {
  const { reports, problems } = await decodeAll(text);
  expect([...reports.map(({ health }) => health.verdict), ...problems.map(({ kind }) => kind)]).toEqual([outcome]);
});

test.each([
  ["it said test result: FAILED", "damaged"],
  ["197 Current_Pending_Sector -O--CK 100 100 000 - 8", "warning"],
])("notes that end in %j are %s, however long they are", async (line, outcome) => {
  for (const count of [1, 12_000]) {
    const { reports, problems } = await decodeAll(`${"Some notes. ".repeat(8)}\n`.repeat(count) + `${line}\n`);
    expect([...reports.map(({ health }) => health.verdict), ...problems.map(({ kind }) => kind)]).toEqual([outcome]);
  }
});
