// What `smartlens plugins check` tells a plugin's author.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { NODE_CLI, run, scratchFolder } from "../support/programs.ts";
import { row, textReport } from "../support/reports.ts";

const scratch = scratchFolder();
const WORN = "examples/dumps/worn-ssd.txt";

function check(rest: string, input: string) {
  const module = join(scratch, `${crypto.randomUUID()}.mjs`);
  writeFileSync(module, `export default { id: "mine", name: "Mine", match: { model: /./ }, attributes: [], ${rest} };`);
  return run([...NODE_CLI, "plugins", "check", module, input]);
}

test("plugins check says what a plugin takes over, and what that loses", () => {
  expect(check("", WORN).stdout).toMatch(
    /Takes over from +micron-p400e[^]*Metrics lost +lifeRemaining[^]*warning to ok[^]*extends/,
  );
  expect(check('extends: "micron-p400e"', WORN).stdout).not.toMatch(/Metrics lost|Verdicts changed/);
});

test("plugins check compares with Device Statistics", () => {
  const dump = join(scratch, "statistics.txt");
  const statistics = "\nDevice Statistics (GP Log 0x04)\nPage  Offset Size        Value Flags Description\n" +
    "0x01  0x018  6      4000000000  ---  Logical Sectors Written\n\n";
  writeFileSync(dump, textReport({ rows: [row(241, 4_000_000_000)] }) + statistics);
  const scaled = (scale: number) =>
    check(
      `attributes: [{ id: 241, name: "W", fields: { b: { scale: ${scale}, unit: "bytes", metric: "bytesWritten" } } }]`,
      dump,
    );
  expect(scaled(4096).stdout).toMatch(/Statistics DIFFER +bytesWritten is 8 times the log's/);
  expect(scaled(512).stdout).toMatch(/Statistics agree +bytesWritten/);
});

test("plugins check fails a plugin that throws", () => {
  expect(check('interpret() { throw new Error("oops"); }', WORN)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("oops"),
  });
});
