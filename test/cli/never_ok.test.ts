// However an unwell drive's dump arrives, `check` does not say OK.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { NVME_CLI_JSON, SAS_JSON } from "../support/json_samples.ts";
import { lacks, NODE_CLI, run, RUNTIMES, scratchFolder } from "../support/programs.ts";
import { example } from "../support/reports.ts";
import { TANGLES } from "../support/tangles.ts";
import { TEXT_SAMPLES } from "../support/text_samples.ts";
import { ataReport, FAILED_TEST, nvmeReport, sasReport } from "../support/whole_reports.ts";
import fc from "fast-check";

const scratch = scratchFolder();
const HEALTHY = [ataReport(), nvmeReport(), sasReport(), example("healthy-nvme.json")];
const NOT_OK = [
  ataReport({ serial: "BAD", pending: 24 }),
  ataReport({ serial: "BAD", test: FAILED_TEST }),
  nvmeReport({ serial: "BAD", mediaErrors: 12 }),
  sasReport({ serial: "BAD", uncorrected: 12 }),
  `${JSON.stringify(SAS_JSON)}\n`,
  `${JSON.stringify(SAS_JSON, null, 2)}\n`,
  `${JSON.stringify({ ...NVME_CLI_JSON, critical_warning: 4 }, null, 2)}\n`,
  TEXT_SAMPLES["nvme smart-log"].replace("warning\t: 0", "warning\t: 0x4"),
];

/** The cuts that docs/formats.md lists: too little is left to show what it was, or a run with fewer options ends so. */
const isUnseen = (left: string) =>
  left.length < 80 ||
  /(PASSED|Status: OK|Temperature: +\d+ C|defect list: 0|- +0\n\n)\s*$/.test(left);

function folderOf(files: Record<string, string | Uint8Array>) {
  const folder = join(scratch, crypto.randomUUID());
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

test.skipIf(lacks("gzip", "xz", "zstd", "bzip2"))("joined, prefixed, compressed, cut and misnamed", () => {
  const arrival = fc.record({
    unwell: fc.constantFrom(...NOT_OK),
    before: fc.subarray(HEALTHY),
    after: fc.subarray(HEALTHY),
    cut: fc.option(fc.nat(), { freq: 2 }),
    tangle: fc.constantFrom(...Object.keys(TANGLES)),
    isWide: fc.nat(5).map((value) => value === 5),
    packers: fc.array(fc.constantFrom("gzip", "xz", "zstd", "bzip2"), { maxLength: 2 }),
    lostBytes: fc.oneof(fc.constant(0), fc.constant(0), fc.nat(300)),
    name: fc.constantFrom("sdb.txt", "README", "notes.md", "sdb.gz", "sdb.json", "photo.jpg", "a.csv"),
  });
  const property = fc.property(arrival, ({ unwell, before, after, cut, tangle, isWide, packers, lostBytes, name }) => {
    const left = cut === null ? unwell : unwell.slice(0, cut % unwell.length);
    fc.pre(!isUnseen(left));
    const text = TANGLES[tangle]([...before, left, ...after]);
    let bytes = isWide ? Buffer.from(`\ufeff${text}`, "utf16le") : Buffer.from(text);
    for (const packer of packers) bytes = execFileSync(packer, ["-c"], { input: bytes });
    if (packers.length > 0) bytes = bytes.subarray(0, Math.max(16, bytes.length - lostBytes));
    const { code, stdout } = run([...NODE_CLI, "check", folderOf({ "sda.txt": HEALTHY[0], [name]: bytes })]);
    expect([code, stdout]).toEqual([expect.toBeOneOf([1, 2, 3]), expect.stringMatching(/^SMARTLENS [^O].*\n$/)]);
  });
  fc.assert(property, {
    numRuns: Number(process.env.SMARTLENS_FUZZ_RUNS ?? 120),
    seed: Number(process.env.SMARTLENS_FUZZ_SEED ?? 1),
  });
}, 3_600_000);

describe.each(RUNTIMES)("on %s", (_, cli) => {
  const check = (...args: string[]) => run([...cli, "check", ...args]);
  const SETTING =
    "smartctl 7.4 2023-08-01\n\nSCT Error Recovery Control:\n   Read:  70 (7.0 seconds)\n  Write:  70 (7.0 seconds)\n\n";

  test("a README, and a run that asked for no health data, are skipped", () => {
    expect(check(folderOf({ "sda.txt": HEALTHY[0], "README": "Dumps.", "scterc": SETTING, ".keep": "" })).code).toBe(0);
  });

  test("an empty file that is named like the dumps beside it reaches check, fleet and the metrics", () => {
    const folder = folderOf({ "sda.txt": HEALTHY[0], "sdb.txt": "" });
    expect(check(folder)).toMatchObject({ code: 3, stdout: expect.stringContaining("sdb.txt") });
    const fleet = run([...cli, "fleet", "--json", folder]);
    expect([fleet.code, JSON.parse(fleet.stdout).problems]).toMatchObject([1, [{ path: join(folder, "sdb.txt") }]]);
    expect(run([...cli, "export", "-f", "prometheus", folder]).stdout).toMatch(/^smartlens_unreadable\w* 1$/m);
  });

  const NEVER = "new Promise(() => {})";
  const plugin = (member: string) =>
    `export default { id: "x", name: "X", match: { model: /./ }, attributes: [], ${member} };`;

  test.each([
    ["whose interpret throws", plugin("interpret() { throw new Error('oops'); }"), "60", /plugin x failed/i],
    ["whose interpret never returns", plugin("interpret() { for (;;); }"), "60", /plugin x failed/i],
    ["whose collect never settles", plugin(`collect: () => ${NEVER}`), "3", /3 seconds/],
    ["whose import never settles", `await ${NEVER};\n${plugin("")}`, "3", /3 seconds/],
  ])("a plugin %s is UNKNOWN, in one line", (_, source, seconds, reason) => {
    const module = join(folderOf({ "plugin.mjs": source }), "plugin.mjs");
    const { code, stdout } = check("sim:p400e", "--plugin", module, "-t", seconds);
    expect([code, stdout]).toEqual([3, expect.stringMatching(/^SMARTLENS UNKNOWN - .*\n$/)]);
    expect(stdout).toMatch(reason);
  });

  test.each([[["--nope"]], [[]], [["-t", "soon", "x"]]])("the wrong call %j prints the line too", (args) => {
    expect(check(...args)).toMatchObject({ code: 3, stdout: expect.stringMatching(/^SMARTLENS UNKNOWN - .*\n$/) });
  });
});
