// No command loses a file that is already there.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { NODE_CLI, run, scratchFolder } from "../support/programs.ts";
import { row, textReport } from "../support/reports.ts";

const scratch = scratchFolder();
const cli = (...args: string[]) => run([...NODE_CLI, ...args], { cwd: scratch });

function save(name: string, content: string) {
  const path = join(scratch, name);
  writeFileSync(path, content);
  return path;
}

const POLICY = { limits: { maxTemperatureCelsius: 55 }, drives: [{ serial: "OTHER", ignore: true }] };
const dump = () => save("steady.txt", textReport({ rows: [row(5, 40)] }));

test("acknowledge and retire add to the policy that is there", () => {
  const path = save("policy.json", JSON.stringify(POLICY));
  expect(cli("acknowledge", dump(), "-o", path).code).toBe(0);
  expect(cli("retire", "--host", "web", "--on", "2024-01-02", "--policy", path).code).toBe(0);
  expect(JSON.parse(readFileSync(path, "utf8"))).toMatchObject({
    limits: POLICY.limits,
    drives: [POLICY.drives[0], { acknowledged: { reallocatedSectors: 40 } }, { host: "web", retired: "2024-01-02" }],
  });
});

test.each([
  ["acknowledge", "steady.txt", "-o"],
  ["retire", "--serial", "S1", "--policy"],
  ["capture", "sim:p400e", "-o"],
  ["export", "steady.txt", "-f", "csv", "-o"],
  ["fleet", "steady.txt", "--csv"],
  ["fleet", "steady.txt", "--html"],
  ["paste-page"],
])("%s leaves a dump alone", (...args) => {
  dump();
  const path = save("precious.txt", textReport());
  expect(cli(...args, path)).toMatchObject({ stderr: expect.stringContaining("precious.txt") });
  expect(readFileSync(path, "utf8")).toBe(textReport());
});

test.each([["paste-page"], ["fleet", "steady.txt", "--html"]])(
  "%s replaces its own page, which is no dump",
  (...args) => {
    dump();
    expect([1, 2].map(() => cli(...args, `${args[0]}.html`).code)).toEqual([0, 0]);
    expect(JSON.parse(cli("fleet", `${args[0]}.html`, "steady.txt", "--json").stdout)).toMatchObject({
      drives: 1,
      problems: [{ kind: "foreign" }],
    });
  },
);

test("an export does not replace a policy", () => {
  const path = save("kept.json", JSON.stringify(POLICY));
  expect([cli("export", dump(), "-f", "csv", "-o", path).code, readFileSync(path, "utf8")]).toEqual([
    2,
    JSON.stringify(POLICY),
  ]);
  expect([cli("export", dump(), "-f", "csv", "-o", "new.json").code, existsSync(join(scratch, "new.json"))]).toEqual([
    0,
    true,
  ]);
});
