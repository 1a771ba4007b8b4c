// The command line from end to end, the same on both runtimes.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacks, run, RUNTIMES, scratchFolder } from "../support/programs.ts";
import { example } from "../support/reports.ts";

const scratch = scratchFolder();
const [WORN, FAILING, HEALTHY] = ["worn-ssd.txt", "failing-disk.txt", "healthy-nvme.json"].map((name) =>
  `examples/dumps/${name}`
);
const ACME = "examples/acme-plugin";
const widest = (text: string) => Math.max(...text.split("\n").map((line) => line.length));

describe.each(RUNTIMES)("on %s", (_, cli) => {
  const smartlens = (...args: string[]) => run([...cli, ...args]);

  test("show leads with the action and why, then metrics, then attributes, in 80 columns and no colour", () => {
    const { code, stdout, stderr } = smartlens("show", WORN, FAILING, HEALTHY, "sim:eu500", "sim:realssd-eusb");
    expect([code, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(
      /^WATCH {2}Micron_P400e.*\n {2}! Worn out: 131%[^]*Powered on +48,211 h \(5.5 years\)[^]*reads 420,000/,
    );
    expect([widest(stdout) <= 80, stdout.includes("\x1b")]).toEqual([true, false]);
  });

  test.skipIf(lacks("script"))("a terminal gets colour, unless NO_COLOR is set", () => {
    const onTerminal = (NO_COLOR: string) =>
      run(["script", "-qec", [...cli, "show", WORN].join(" "), "/dev/null"], { env: { NO_COLOR, TERM: "xterm" } })
        .stdout;
    expect([onTerminal("").includes("\x1b[33m"), onTerminal("1").includes("\x1b[33m")]).toEqual([true, false]);
  });

  test("show --json, from standard input, with --as", () => {
    const { stdout } = run([...cli, "show", "-", "--json", "--as", "generic-ata"], { input: example("worn-ssd.txt") });
    expect(JSON.parse(stdout)).toMatchObject([{
      source: { path: "-" },
      plugin: { id: "generic-ata", matchedBy: "forced" },
    }]);
  });

  test("a bad input is named, costs only itself, and gives exit 1", () => {
    writeFileSync(join(scratch, "empty"), "");
    const { code, stdout, stderr } = smartlens("show", "--json", "missing", join(scratch, "empty"), "LICENSE", HEALTHY);
    expect([code, JSON.parse(stdout).length]).toEqual([1, 1]);
    expect(stderr).toMatch(
      /^smartlens: Cannot read missing: no such file.*\n.*empty: it is empty\n.*LICENSE: it is not a SMART dump.*\n$/i,
    );
  });

  test("a folder without a dump is an error", () => {
    expect(smartlens("fleet", "scripts")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("Found no SMART dump"),
    });
  });

  test.each([
    [[], /Usage/],
    [["show"], /missing required argument/],
    [["shwo", WORN], /Did you mean show/],
    [["show", WORN, "--as", "nope"], /no plugin "nope"/],
    [["show", WORN, "--plugin", "./nope.js"], /Cannot load the plugin .\/nope.js: no such file/],
    [["show", WORN, "--plugin", "not-installed"], /Cannot load the plugin not-installed/],
    [["show", WORN, "--policy", "package.json"], /policy package.json is not valid: name is not a known key/],
    [["show", WORN, "--policy", "LICENSE"], /policy LICENSE: it is not JSON/],
    [["export", WORN], /--format/],
    [["export", WORN, "--format", "ndjson", "--attributes"], /use csv or parquet/],
    [["fleet", WORN, "--jobs", "0"], /whole number/],
  ])("the wrong call %j gives exit 2", (args, message) => {
    expect(smartlens(...args)).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("fleet puts the worst first, with reasons and a table of models", () => {
    const { code, stdout } = smartlens("fleet", "examples/dumps");
    expect([code, widest(stdout) <= 80]).toEqual([0, true]);
    expect(stdout).toMatch(
      /^3 drives in 3 captures\n1 replace now {3}1 watch {3}1 ok\nThe newest capture is of 2026-03-02[^]*Replace now \(1\)[^]*Watch \(1\)\n.*\n.*P400e.*\n +last seen 2026-03-02\n +Worn out[^]*Mean life/,
    );
    expect(JSON.parse(smartlens("fleet", "examples/dumps", ACME, "--json").stdout))
      .toMatchObject({
        captures: 4,
        drives: 4,
        damaged: 0,
        verdicts: { ok: 1, warning: 1, failing: 1, unknown: 1 },
        attention: [{ verdict: "failing" }, { verdict: "warning" }, { verdict: "unknown" }],
      });
  });

  test("plugins list, and plugins check on a file and on a package's folder", () => {
    expect(smartlens("plugins", "list").stdout).toMatch(/^micron-eu500 [^]*\nmicron-p400e [^]*\ngeneric-ata /);
    for (const module of [`${ACME}/index.js`, ACME]) {
      expect(smartlens("plugins", "check", module, `${ACME}/sample.txt`, WORN).stdout).toMatch(
        /valid[^]*Matched +ACME X100[^]*Not matched +Micron[^]*capacitor/,
      );
    }
  });

  test.each([
    [[HEALTHY], 0, /^SMARTLENS OK - 1 ok\. \| drives_failing=0 .* temperature=41 life_remaining=88%;;;0;100 /],
    [[WORN], 1, /^SMARTLENS WARNING - 1 watch\. WATCH examples.*Worn out/],
    [
      [HEALTHY, FAILING, "missing"],
      2,
      /^SMARTLENS CRITICAL - 1 replace now, 1 unreadable, 1 ok\..* EXAMPLE00002_pending=24/,
    ],
    [[HEALTHY, "missing"], 3, /^SMARTLENS UNKNOWN - .*Cannot read missing/],
    [["sim:p400e,smartEnabled=false"], 3, /^SMARTLENS UNKNOWN - .*SMART is off/],
    [["sim:p400e,asleep=true,rotationRpm=7200"], 0, /^SMARTLENS OK - 1 asleep\./],
    [[HEALTHY, "--policy", "examples/policy.json"], 0, /^SMARTLENS OK/],
    [[HEALTHY, "--policy", "missing"], 3, /^SMARTLENS UNKNOWN - Cannot read the policy/],
  ])("check %j exits %i with one line", (args, code, line) => {
    const result = smartlens("check", "--max-age", "never", ...args);
    expect([result.code, result.stdout, result.stdout.split("\n").length]).toEqual([
      code,
      expect.stringMatching(line),
      2,
    ]);
  });
});
