// Real output of other tools. The expected values are counted in the files themselves.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { codes, decodeAll, one } from "../support/reports.ts";
import { DATA, lacksData } from "../support/shared_data.ts";

const textOf = (path: string): string => readFileSync(join(DATA, "other-tools", path), "utf8");
const filesIn = (folder: string): string[] =>
  lacksData ? [] : readdirSync(join(DATA, "other-tools", folder)).map((name) => `${folder}/${name}`);

describe.skipIf(lacksData)("real files", () => {
  test.each([...filesIn("megacli"), ...filesIn("storcli")])("%s gives each drive, with its errors", async (path) => {
    const text = textOf(path), { reports, problems } = await decodeAll(text);
    const counts = (label: string) =>
      [...text.matchAll(new RegExp(`${label} Count\\W+(\\d+|N/A)`, "g"))].map(([, count]) =>
        count === "N/A" ? null : Number(count)
      );
    expect(problems).toEqual([]);
    expect(reports.map(({ metrics }) => metrics.uncorrectableErrors)).toEqual(counts("Media Error"));
    expect(reports.map((report) => codes(report).includes("tool-alarm"))).toEqual(
      counts("Predictive Failure").map(Boolean),
    );
    expect(new Set(reports.map(({ source }) => source.device)).size).toBe(reports.length);
    for (const { drive, health, metrics } of reports) {
      expect(drive.capacityBytes).toBeGreaterThan(1e11);
      expect(drive.model).toMatch(/\w{6}/);
      expect(health.verdict === "unknown").toBe(metrics.uncorrectableErrors === null);
    }
  });

  test.each(filesIn("switch-ssds"))("%s is read, or its tool is named", async (path) => {
    const { reports, problems } = await decodeAll(textOf(path));
    expect([...reports.map(({ health }) => health.verdict), ...problems.map(({ message }) => message)].join())
      .toMatch(/^(ok|warning)$|health data from (Innodisk|Virtium)/);
  });

  test("a SAS disk's FARM log", async () => {
    const report = await one(textOf("farm/sas.txt"));
    expect(report).toMatchObject({
      drive: { model: "ST6000NM005B", rotationRpm: 7200 },
      metrics: { reallocatedSectors: 666, uncorrectableErrors: 69, temperatureCelsius: 44 },
    });
    expect(report.health.findings.find(({ code }) => code === "write-errors")?.message).toContain("103");
  });
});
