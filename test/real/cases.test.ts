// Small inputs in the shape of real ones, against the values that are given beside them.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run, RUNTIMES } from "../support/programs.ts";
import { DATA } from "../support/shared_data.ts";

const cases = ["../cases", "../more-cases"].filter((folder) => existsSync(join(DATA, folder))).flatMap((folder) =>
  Object.entries<Record<string, unknown>>(JSON.parse(readFileSync(join(DATA, folder, "expected.json"), "utf8")))
    .map(([name, expected]) => [`${folder}/${name}`, expected] as const)
);

function expectValue(actual: unknown, wanted: unknown, key: string) {
  if (typeof wanted !== "object" || wanted === null) return expect(actual, key).toBe(wanted);
  const { not, has, lacks } = wanted as Record<string, string>;
  if (has) expect(String(actual).toLowerCase(), key).toContain(has.toLowerCase());
  else if (lacks) expect(String(actual).toLowerCase(), key).not.toContain(lacks.toLowerCase());
  else expect(actual, key).not.toBe(not);
}

describe.skipIf(cases.length === 0).each(RUNTIMES)("on %s", (_, cli) => {
  test.each(cases)("%s", (name, { count, check, ...values }) => {
    const path = join(DATA, name);
    const reports = JSON.parse(run([...cli, "show", "--json", path]).stdout || "[]");
    if (count !== undefined) expect(reports).toHaveLength(count as number);
    if (check !== undefined) expectValue(run([...cli, "check", "--max-age", "never", path]).code, check, "check");
    for (const [key, wanted] of Object.entries(values)) {
      expectValue(key.split(".").reduce((value, part) => value?.[part], reports[0]), wanted, key);
    }
  });
});
