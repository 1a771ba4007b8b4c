// What a drive or a dump says must stay text in every output.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HOSTILE_MODELS, hostileDumps } from "../support/hostile.ts";
import { lacks, NODE_CLI, run, scratchFolder } from "../support/programs.ts";

const scratch = scratchFolder();
const dump = join(scratch, "=cmd\x1b[2J\n.bin");
writeFileSync(dump, hostileDumps());
const outputs: Record<string, string> = {};
const outputOf = (command: string) =>
  outputs[command] ??= run([...NODE_CLI, ...command.split(" "), dump], { cwd: scratch }).stdout;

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
    const stdout = outputOf(command);
    expect(stdout.length).toBeGreaterThan(200);
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  },
);

test("an error prints no control character", () => {
  expect(run([...NODE_CLI, "show", "a\x1b[2Jb"]).stderr).toContain("a\ufffd[2Jb");
});

test("JSON keeps the text exactly", () => {
  expect(JSON.parse(outputOf("show --json")).map(({ drive }) => drive.model)).toEqual(HOSTILE_MODELS);
});

test("CSV has no cell that a spreadsheet would run, whether it splits at , or ;", () => {
  const stdout = outputOf("export -f csv");
  expect(stdout.split("\n")).toHaveLength(HOSTILE_MODELS.length + 2);
  expect(stdout).toContain(`"'=HYPERLINK(""x"",""y"")"`);
  expect(stdout).not.toMatch(/(^|[,;])[ "]*[=+@]/m);
});

test("check keeps to one line with one bar", () => {
  expect(outputOf("check")).toMatch(/^[^|\n<]*\| [\w.=%; -]*\n$/);
});

test.skipIf(lacks("promtool"))("promtool accepts the labels", () => {
  expect(run(["promtool", "check", "metrics"], { input: outputOf("export -f prometheus") }))
    .toMatchObject({ code: 0, stderr: "" });
});
