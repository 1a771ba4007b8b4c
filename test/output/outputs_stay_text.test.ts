// What a drive or a dump says must stay text in every output.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HOSTILE_MODELS, hostileDumps } from "../support/hostile.ts";
import { lacks, NODE_CLI, run, scratchFolder } from "../support/programs.ts";

const scratch = scratchFolder();
const dump = join(scratch, "=cmd\x1b[2J\n.bin");
writeFileSync(dump, hostileDumps());
const smartlens = (...args: string[]) => run([...NODE_CLI, ...args, dump], { cwd: scratch });

test.each([
  "show",
  "show --json",
  "fleet",
  "fleet --json",
  "check",
  "export -f csv",
  "export -f ndjson",
  "export -f prometheus",
])(
  "%s prints no control character",
  (command) => {
    const { stdout } = smartlens(...command.split(" "));
    expect(stdout.length).toBeGreaterThan(200);
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  },
);

test("an error prints no control character", () => {
  expect(run([...NODE_CLI, "show", "a\x1b[2Jb"]).stderr).toContain("a\ufffd[2Jb");
});

test("JSON keeps the text exactly", () => {
  expect(JSON.parse(smartlens("show", "--json").stdout).map(({ drive }) => drive.model)).toEqual(HOSTILE_MODELS);
});

test("CSV has no cell that a spreadsheet would run, whether it splits at , or ;", () => {
  const { stdout } = smartlens("export", "-f", "csv");
  expect(stdout.split("\n")).toHaveLength(HOSTILE_MODELS.length + 2);
  expect(stdout).toContain(`"'=HYPERLINK(""x"",""y"")"`);
  expect(stdout).not.toMatch(/(^|[,;])[ "]*[=+@]/m);
});

test("check keeps to one line with one bar", () => {
  expect(smartlens("check").stdout).toMatch(/^[^|\n<]*\| [\w.=%; -]*\n$/);
});

test.skipIf(lacks("promtool"))("promtool accepts the labels", () => {
  expect(run(["promtool", "check", "metrics"], { input: smartlens("export", "-f", "prometheus").stdout }))
    .toMatchObject({ code: 0, stderr: "" });
});
