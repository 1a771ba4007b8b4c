// A plugin's keys `rules` and `formats`.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decode, definePlugin, loadPlugins, readBatches, summarizeFleet } from "../../mod.ts";
import { scratchFolder, smartlens } from "../support/programs.ts";
import { codes, example } from "../support/reports.ts";

const rule = (when, code = "ours") => ({ code, severity: "warning", message: "Ours.", when });
const withRules = (...rules) => ({ plugins: [definePlugin({ id: "site", name: "Site", rules })] });
const withFormat = (read, recognises = (text) => text.startsWith("OURS")) => ({
  plugins: [definePlugin({ id: "site", name: "Site", formats: [{ name: "ours", recognises, read }] })],
});
const fail = () => {
  throw new Error("broken");
};

describe("rules", () => {
  test("add to what the drive's own plugin finds, and cannot change the Report", async () => {
    const [plain] = await decode(example("worn-ssd.txt"));
    const meddle = (report) => (report.health.findings.length = 0, report.metrics.powerOnHours = 1);
    const [ruled] = await decode(example("worn-ssd.txt"), withRules(rule(meddle), rule(() => false, "never")));
    expect(codes(ruled).sort()).toEqual([...codes(plain), "ours"].sort());
    expect({ ...ruled, health: null }).toEqual({ ...plain, health: null });
  });

  test.each([fail, () => Promise.resolve(false)])(
    "one that fails gives plugin-failed, and the rest count",
    async (when) => {
      const [report] = await decode(example("worn-ssd.txt"), withRules(rule(when, "bad"), rule(() => true)));
      expect(codes(report)).toEqual(expect.arrayContaining(["plugin-failed", "ours"]));
      expect(report.warnings.join()).toContain("The rule bad of plugin site failed");
    },
  );
});

describe("formats", () => {
  test.each([
    [{ temperatureCelsius: 35, powerOnHours: 100, lifeRemainingPercent: 11 }, "ok"],
    [{ lifeRemainingPercent: 10 }, "warning"],
    [{ pendingSectors: 3 }, "warning"],
    [{ uncorrectableErrors: 3 }, "warning"],
    [{ spareRemainingPercent: 5 }, "warning"],
    [{ reallocatedSectors: 5000 }, "warning"],
    [{}, "unknown"],
  ])("plain metrics %j are %s", async (metrics, verdict) => {
    const [report] = await decode("OURS", withFormat(() => [{ model: "M", serial: "S1", metrics }]));
    expect(report).toMatchObject({ source: { format: "ours" }, drive: { serial: "S1" }, metrics, health: { verdict } });
    expect(report.health.findings.map(({ message }) => message).join()).not.toMatch(/NaN|undefined|null/);
  });

  test("an impossible metric is dropped, and earns nothing", async () => {
    const [report] = await decode("OURS", withFormat(() => [{ metrics: { temperatureCelsius: 900 } }]));
    expect([report.metrics.temperatureCelsius, report.health.verdict]).toEqual([null, "unknown"]);
    expect(report.warnings.join()).toContain("900");
  });

  test("can state a time, a place and a status", async () => {
    const stated = { host: "nas", device: "bay1", capturedAt: "2026-03-02T10:00:00+01:00", selfAssessment: "failed" };
    expect((await decode("OURS", withFormat(() => [stated])))[0]).toMatchObject({
      source: { host: "nas", device: "bay1" },
      capturedAt: "2026-03-02T09:00:00Z",
      health: { verdict: "failing" },
    });
  });

  test.each([fail, () => [], () => [{ metrics: { hours: 1 } }], () => 5, function* () {
    while (true) yield {};
  }])("one that fails gives plugin-failed", async (read) => {
    expect(codes((await decode("OURS", withFormat(read))).at(-1))).toContain("plugin-failed");
  });

  test("one that throws on another format's file does not hide that file", async () => {
    const text = JSON.stringify({ json_format_version: [1, 0], model_name: "M", smart_status: { passed: false } });
    const [failed, read] = await decode(text, withFormat(() => [], fail));
    expect(codes(failed)).toContain("plugin-failed");
    expect(read.health.verdict).toBe("failing");
  });
});

test("interpret sees the NVMe log", async () => {
  const interpret = ({ nvme }) => ({ vendor: { unsafe: nvme.unsafeShutdowns } });
  const plugins = [definePlugin({ id: "n", name: "N", match: { protocol: "nvme" }, attributes: [], interpret })];
  const log = { critical_warning: 0, temperature: 30, unsafe_shutdowns: 77 };
  const text = JSON.stringify({ json_format_version: [1, 0], nvme_smart_health_information_log: log });
  expect((await decode(text, { plugins }))[0].vendor).toEqual({ unsafe: 77 });
});

test("rules and formats reach the columns and a fleet, with threads too", async () => {
  const folder = scratchFolder(), dumps = join(folder, "dumps");
  mkdirSync(dumps);
  for (let index = 0; index < 60; index++) {
    writeFileSync(join(dumps, `${index}`), `OURS ${index} ${"x".repeat(200_000)}`);
  }
  writeFileSync(
    join(folder, "site.mjs"),
    `export default { id: "site", name: "Site",
      rules: [{ code: "old", severity: "failing", message: "Old.", when: (r) => r.metrics.powerOnHours >= 40 }],
      formats: [{ name: "ours", recognises: (t) => t.startsWith("OURS"),
        read: (t) => [{ model: "M", serial: "S" + t.split(" ")[1],
          metrics: { reallocatedSectors: 0, powerOnHours: +t.split(" ")[1] } }] }] };`,
  );
  const plugins = await loadPlugins(join(folder, "site.mjs"));
  const { verdicts, attention } = await summarizeFleet([dumps], { plugins });
  expect(verdicts).toMatchObject({ ok: 40, failing: 20 });
  expect(attention[0].findings[0].code).toBe("old");
  const { value: batch } = await readBatches([join(dumps, "59")], { plugins }).next();
  expect(batch.verdict(0)).toBe("failing");
  const { code, stdout } = await smartlens(
    "fleet",
    dumps,
    "--json",
    "--jobs",
    "2",
    "--plugin",
    join(folder, "site.mjs"),
  );
  expect([code, JSON.parse(stdout).verdicts]).toEqual([0, verdicts]);
});
