// The rules that were set from real drives, each on a made-up report of the shape that called for it.
import { describe, expect, test } from "vitest";
import { definePlugin, type Report } from "../../mod.ts";
import { NODE_CLI, run } from "../support/programs.ts";
import { codes, one, row, textReport } from "../support/reports.ts";
import { HEALTHY, rawDump } from "../support/sectors.ts";
import { nvmeReport, sasReport } from "../support/whole_reports.ts";

const SSD = "Rotation Rate:    Solid State Device";
const at = (value: number, worst = value, threshold = 0) => ({
  levels: [value, worst, threshold].map((level) => String(level).padStart(3, "0")).join("   "),
});
const found = ({ health }: Report) => health.findings.map(({ code, severity }) => `${code} ${severity}`);
const report = (options: Parameters<typeof textReport>[0]) =>
  one(textReport({ rows: [row(5, 0), row(9, 100)], ...options }));
const statistic = (place: string, value: number) => `${place}  6  ${value}  ---  Some statistic\n`;
const tests = (...rows: [kind: string, result: string, hours: number][]) =>
  rows.map(([kind, result, hours], index) => `# ${index + 1}  ${kind} offline    ${result}   00%  ${hours}  -`).join(
    "\n",
  );
const logged = (register: string, hours: number) =>
  `Error 1 occurred at disk power-on lifetime: ${hours} hours\n  ER ST SC SN CL CH DH\n  ${register} 51 00 60 45 23 e1\n\n`;
const [PASSED, FAILED] = ["Completed without error", "Completed: read failure"];

describe("alarms", () => {
  test.each([
    ["16 on a disk", "", row(5, 16), "note"],
    ["17 on a disk", "", row(5, 17), "warning"],
    ["the sectors of a block or two on an SSD", SSD, row(5, 8192), "note"],
    ["hundreds on an SSD that thinks nothing of them", SSD, row(5, 300), "warning"],
    ["hundreds on an SSD whose score has fallen", SSD, row(5, 300, at(84)), "warning"],
  ])("reallocated sectors: %s", async (_, info, line, severity) => {
    expect(found(await report({ info, rows: [line] }))).toEqual([`reallocated-sectors ${severity}`]);
  });

  test.each([[84, "WARNING"], [100, "OK"]])(
    "an SSD's sectors with a score of %i are %s to check too",
    (value, word) => {
      const rows = [
        { id: 9, raw: 1200, value: 184 - value },
        { id: 5, flags: 0x33, raw: 4096, value, threshold: 10 },
        ...HEALTHY.slice(2),
      ];
      const input = rawDump(rows, { words: { 217: 1 } });
      expect(run([...NODE_CLI, "check", "-"], { input }).stdout).toContain(`SMARTLENS ${word}`);
    },
  );

  test("grown defects, and a policy's own limit", async () => {
    const text = sasReport().replace("list: 0", "list: 40");
    expect(found(await one(text))).toEqual(["reallocated-sectors warning"]);
    expect((await one(text, { policy: { limits: { maxReallocatedSectors: 50 } } })).health.verdict).toBe("ok");
  });

  test.each([
    ["recent", 9000, logged("40", 8990), ["logged-read-error warning"]],
    ["old", 9000, logged("40", 2000), ["logged-read-error note"]],
    ["recent, past 65,535 hours", 70_000, logged("40", 4460), ["logged-read-error warning"]],
    ["of the cable", 9000, logged("84", 8990), []],
    ["of an address, which the statistics count", 9000, logged("10", 8990) + statistic("0x04  0x008", 1), []],
  ])("an error in the log that is %s", async (_, hours, after, expected) => {
    expect(found(await report({ rows: [row(5, 0), row(9, hours)], after }))).toEqual(expected);
  });

  test.each([["Short", ["self-test-failed"]], ["Extended", []]])(
    "a failed test, and then a %s pass",
    async (kind, expected) => {
      expect(codes(await report({ after: tests([kind, PASSED, 90], ["Extended", FAILED, 80]) }))).toEqual(expected);
    },
  );

  test.each([
    ["helium-loss", "HGST HUH721010ALE600", [row(3, 400), row(22, 78, at(78, 78, 25))]],
    ["helium-loss", "TOSHIBA MG07ACA14TA", [row(3, 400), row(23, 0, at(90)), row(24, 0)]],
    ["end-to-end-errors", "ST2000DM001", [row(1, 0), row(7, 0), row(10, 0), row(184, 3, at(97))]],
    ["write-protect-near", "Micron_P400e", [row(242, 310, at(4))]],
  ])("%s on a %s", async (code, model, rows) => {
    expect(found(await report({ model, rows }))).toEqual([`${code} warning`]);
  });

  test("pending defects that only the log counts", async () => {
    expect(codes(await report({ after: statistic("0x03  0x038", 3) }))).toEqual(["pending-sectors"]);
    expect(codes(await one(sasReport().replace("Non-medium", "Pending defect count:2 Pending Defects\nNon-medium"))))
      .toEqual(["pending-sectors"]);
  });

  test("a drive over its own limit", async () => {
    const after = statistic("0x05  0x058", 55);
    expect(codes(await report({ rows: [row(5, 0), row(194, 58)], after }))).toEqual(["too-hot"]);
    expect(codes(await report({ rows: [row(5, 0), row(194, 55)], after }))).toEqual([]);
    expect(codes(await one(sasReport().replace("38 C", "66 C")))).toEqual(["too-hot"]);
  });

  test("hours that a disk's self-test log contradicts; an SSD's log is no witness", async () => {
    const options = { rows: [row(5, 0), row(9, 18)], after: tests(["Short", PASSED, 29_765]) };
    expect(codes(await report(options))).toEqual(["hours-disagree"]);
    expect(codes(await report({ ...options, info: SSD }))).toEqual([]);
  });

  test("a tripped count does not read as its score", async () => {
    const { health } = await report({ rows: [row(5, 41_520, { flags: "PO--CK", ...at(1, 1, 36) })] });
    expect(health.findings[0].message).toMatch(/41,520\) has a health score of 1,/);
    expect(JSON.stringify(health)).not.toContain("harmless");
  });
});

describe("firmware", () => {
  const ata = (model: string, firmware: string) =>
    textReport({ model, info: `Firmware Version: ${firmware}`, rows: [row(5, 0), row(9, 100)] });
  const nvme = (model: string, firmware: string) =>
    nvmeReport().replace("EXAMPLE NV1000", `${model}\nFirmware Version: ${firmware}`);
  const sas = (model: string, firmware: string) => sasReport().replace("SAS600", `${model}\nRevision: ${firmware}`);

  test.each([
    ["INTEL SSDSC2KB019T8", "XCV10100", "XCV10110", ata],
    ["M4-CT128M4SSD2", "0009", "0309", ata],
    ["Samsung SSD 980 PRO 2TB", "3B2QGXA7", "5B2QGXA7", nvme],
    ["VO0960JFDGU", "HPD7", "HPD8", sas],
    ["MK0800JVYPQ", "HPD6", "HPD7", sas],
    ["Samsung 980 PRO with Heatsink 1TB", "3B2QGXA7", "5B2QGXA7", nvme],
    ["LT1600MO", "C403", "C405", sas],
    ["LT0400WM", "D416", "D417", sas],
  ])("%s with %s, and not with %s", async (model, bad, mended, make) => {
    expect((await one(make(model, bad))).health.findings)
      .toMatchObject([{
        code: "known-bad-firmware",
        detail: expect.stringMatching(/^Source: /),
        advice: expect.stringContaining(mended),
      }]);
    expect(codes(await one(make(model, mended)))).toEqual([]);
  });

  test("Samsung's ERRORMOD", async () => {
    expect(found(await one(ata("SAMSUNG MZ7LM960", "ERRORMOD")))).toEqual(["firmware-error-mode failing"]);
  });

  test("a third party adds a notice without taking the drive over", async () => {
    const notices = [{ when: { model: /P400e/ }, message: "Recalled.", source: "Bulletin 7" }];
    const plugins = [definePlugin({ id: "recalls", name: "Recalls", match: [], attributes: [], notices })];
    expect(await one(rawDump(HEALTHY, { model: "Micron_P400e" }), { plugins })).toMatchObject({
      plugin: { id: "micron-p400e" },
      health: { findings: [{ code: "known-bad-firmware", message: "Recalled. Source: Bulletin 7." }] },
    });
  });

  test("smartctl's own warning is kept as a note", async () => {
    const info = "==> WARNING: An update may be available,\nsee the maker's page.\n\nSMART support is: Enabled";
    expect((await report({ info })).health.findings)
      .toMatchObject([{ severity: "note", message: expect.stringMatching(/available, see the maker's page\.$/) }]);
  });
});

describe("NVMe", () => {
  const warned = (bits: string, used = 7, celsius = 41) =>
    nvmeReport().replace("0x00", bits).replace(" 7%", ` ${used}%`).replace("41 C", `${celsius} C`);

  test.each(
    [
      ["age", warned("0x04", 130), /past its rated life/],
      ["temperature", warned("0x02", 7, 86), /too hot/],
      ["temperature", warned("0x02", 7, -8), /too cold/],
    ] as const,
  )("a warning of %s alone says so, and a policy can lower it", async (cause, text, words) => {
    expect((await one(text)).health).toMatchObject({
      verdict: "failing",
      findings: { 0: { message: expect.stringMatching(words) } },
    });
    expect((await one(text, { policy: { warnOnly: [cause] } })).health.verdict).toBe("warning");
  });

  test.each([warned("0x04"), warned("0x0c", 130)])("no policy lowers another: %#", async (text) => {
    expect((await one(text, { policy: { warnOnly: ["age", "temperature"] } })).health.verdict).toBe("failing");
  });

  test("spares of 0 with a threshold of 0 are no figure, and with one of 10 are none left", async () => {
    const none = nvmeReport().replace("100%", "0%");
    expect((await one(none.replace("10%", "0%"))).metrics.spareRemainingPercent).toBeNull();
    expect(codes(await one(none))).toEqual(["low-spares"]);
  });

  test("show gives the rest of the health log, and a SAS drive's counters", () => {
    const input = nvmeReport().replace("Media and", "Unsafe Shutdowns: 12\nMedia and") + sasReport();
    expect(run([...NODE_CLI, "show", "-"], { input }).stdout)
      .toMatch(/Unsafe shutdowns +12\n[^]*Read errors +0 uncorrected, 128,691,425 corrected/);
  });
});

describe("numbers that the rest of the report contradicts", () => {
  const WRITTEN = "0x01  0x018";
  const seagate = (hours: string, ...rest: string[]) => ({
    model: "ST3250312AS",
    rows: [row(1, 0), row(7, 0), hours, row(10, 0), ...rest],
  });
  const phison = (erases: number) => ({ rows: [row(168, 0), row(218, 0), row(231, 0), row(241, 9), row(244, erases)] });

  test.each([
    ["more than SATA can carry", { after: statistic(WRITTEN, 2e12) }, { bytesWritten: null }],
    ["32 ones", { rows: [row(9, 9000)], after: statistic(WRITTEN, 2 ** 32 - 1) }, { bytesWritten: null }],
    ["hours that have stopped", { rows: [row(9, 65_535)] }, { powerOnHours: null }],
    ["a filler for a count", { rows: [row(5, 2 ** 32 - 1)] }, { reallocatedSectors: null }],
    ["a count that has really run out", { rows: [row(187, 65_535, at(1))] }, { uncorrectableErrors: 65_535 }],
    [
      "a log that has wrapped",
      { rows: [row(9, 9000), row(241, 3 * 65_536 + 7)], after: statistic(WRITTEN, 7 * 65_536 + 5) },
      { bytesWritten: (3 * 2 ** 32 + 7 * 65_536 + 5) * 512 },
    ],
    ["a fixed temperature", { info: SSD, rows: [row(9, 900), row(194, "30 (Min/Max 30/30)")] }, {
      temperatureCelsius: null,
    }],
    ["one that moves", { info: SSD, rows: [row(9, 900), row(194, "30 (Min/Max 22/30)")] }, { temperatureCelsius: 30 }],
    ["hours that began again", seagate(row(9, 13_568, at(85, 11)), row(240, 92_358)), { powerOnHours: 92_408 }],
    ["the same, with no support from 240", seagate(row(9, 13_568, at(85, 11)), row(240, 900)), { powerOnHours: null }],
    ["hours that have not", seagate(row(9, 13_568, at(85)), row(240, 92_358)), { powerOnHours: 13_568 }],
    ["worn out after 30 erases", phison(30), { lifeRemainingPercent: null }],
    ["worn out after 900", phison(900), { lifeRemainingPercent: 0 }],
    [
      "Intel's 187 in 32 bits",
      { model: "INTEL SSDSC2KF512G8", rows: [row(12, 1), row(187, 891_270), row(232, 0), row(233, 0)] },
      { uncorrectableErrors: 891_270 },
    ],
  ])("%s", async (_, options, metrics) => {
    expect((await report(options)).metrics).toMatchObject(metrics);
  });
});
