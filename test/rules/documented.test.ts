// The manual lists every finding code and metric.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CAPTURE_RULES, HISTORY_RULES } from "../../core/health/rules/mod.ts";
import { METRIC_NAMES } from "../../core/report.ts";
import { listPlugins } from "../../mod.ts";

test("docs/reports.md has a row for each", () => {
  const page = readFileSync(new URL("../../docs/reports.md", import.meta.url), "utf8");
  const listed = page.match(/^\| [^|]+/gm)!.join();
  const ofPlugins = JSON.stringify(listPlugins()).match(/(?<="code":")[^"]+/g)!;
  // A plugin's alarm always gives a code of its own.
  const ofRules = [...CAPTURE_RULES, ...HISTORY_RULES].map(({ code }) => code).filter((code) => code !== "alarm");
  expect([...ofRules, ...ofPlugins, ...METRIC_NAMES].filter((name) => !listed.includes(`\`${name}\``))).toEqual([]);
});
