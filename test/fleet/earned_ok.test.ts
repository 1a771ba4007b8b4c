// No OK for data that is old, thin, hot or unread.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { decode, definePlugin, openDrive, summarizeFleet } from "../../mod.ts";
import { brief, type Capture, DAY, disk, fleetOf } from "../support/judging.ts";
import { NODE_CLI, run, scratchFolder } from "../support/programs.ts";
import { example, localTimeLine, row, soundReport, textReport } from "../support/reports.ts";
import { joined } from "../support/sectors.ts";
import { nvmeReport } from "../support/whole_reports.ts";

const scratch = scratchFolder();
const cli = (...args: string[]) => run([...NODE_CLI, ...args]);
const healthOf = async (text: string | Uint8Array, options = {}) => (await decode(text, options))[0].health;
const codesOf = async (text: string) =>
  (await healthOf(text)).findings.filter(({ severity }) => severity !== "note").map(({ code }) => code);
const ago = (days: number, serial: string = "S1", host: string = "nas") =>
  disk({ 9: 30_000 - Math.round(24 * days) }, {
    serial,
    host,
    device: `/dev/${serial}`,
    time: Date.now() - days * DAY,
  });

function saved(name: string, content: string | Capture[]) {
  writeFileSync(join(scratch, name), typeof content === "string" ? content : joined(...content.map(encodeCapture)));
  return join(scratch, name);
}

describe("old data", () => {
  test.each([
    [[7.9], "ok"],
    [[8.1], "missing"],
    [[9.9, 8.9, 7.9], "ok"],
    [[10.1, 9.1, 8.1], "missing"],
    [[34.9, 27.9, 20.9], "ok"],
    [[35.1, 28.1, 21.1], "missing"],
    [[1029, 299], "ok"],
    [[1031, 301], "missing"],
  ])("captures %j days ago are %s", async (days, action) => {
    const { actions } = await fleetOf(days.map((each) => ago(each)), { maxAge: "auto" });
    expect(actions).toMatchObject({ [action]: 1 });
  });

  test("a whole fleet that stopped is one item, and an archive says how old it is", () => {
    const path = saved("stopped.cap", ["A", "B", "C", "D"].flatMap((serial) => [ago(91, serial), ago(90, serial)]));
    const { code, stdout } = cli("check", path);
    expect([code, stdout]).toEqual([
      3,
      expect.stringMatching(/4 not seen lately\. Nothing has been captured of 4 drives[^|]*never\. \|/),
    ]);
    expect(stdout).not.toContain("NOT SEEN");
    expect(cli("check", path, "--max-age", "never").code).toBe(0);
    expect(cli("fleet", path).stdout).toMatch(/4 ok\nThe newest capture is of .*, 3 months ago\./);
    expect(cli("export", path, "-f", "prometheus").stdout.match(/action="missing"\} 1/g)).toHaveLength(4);
  });

  test("one host's file that has not been renewed is named", () => {
    const { code, stdout } = cli("check", saved("web.cap", [ago(60, "A", "web")]), saved("nas.cap", [ago(0, "B")]));
    expect([code, stdout]).toEqual([
      3,
      expect.stringMatching(/1 not seen lately, 1 ok\. NOT SEEN LATELY web .* 60 days old/),
    ]);
  });

  test("an undated capture is judged as it stands", () => {
    expect(cli("check", saved("undated.txt", soundReport())).code).toBe(0);
  });

  test("what the summary counts as unknown, --verdict and --action list", async () => {
    const listed = async (options: object) =>
      (await summarizeFleet(["examples/fleet"], { maxAge: "2d", ...options })).attention.length;
    expect((await summarizeFleet(["examples/fleet"], { maxAge: "2d" })).states.unknown).toBe(2);
    expect([await listed({ verdict: "unknown" }), await listed({ action: "missing" }), await listed({ verdict: "ok" })])
      .toEqual([2, 2, 0]);
  });
});

describe("too little data", () => {
  const PASSED = "SMART overall-health self-assessment test result: PASSED\n";

  test.each([["PASSED", PASSED], ["hours", `${row(9, 100)}\n`], ["both", textReport()]])(
    "only %s is unknown",
    async (_, text) => {
      expect(await healthOf(text)).toMatchObject({
        verdict: "unknown",
        findings: expect.arrayContaining([
          expect.objectContaining({ code: "too-little-data", advice: expect.stringContaining("smartctl -x") }),
        ]),
      });
    },
  );

  test("a drive that offers nothing more is ok", async () => {
    const capture = disk();
    for (let at = 2; at < 362; at += 12) if (capture.data![at] !== 9) capture.data!.fill(0, at, at + 12);
    capture.data![511] = -capture.data!.subarray(0, 511).reduce((sum, byte) => sum + byte, 0);
    expect(await healthOf(encodeCapture(capture))).toMatchObject({
      verdict: "ok",
      unchecked: expect.arrayContaining(["errors"]),
    });
  });

  test.each([
    [{ scsi_environmental_reports: { temperature_1: { current: 38 } } }, "ok"],
    [{ temperature: { current: 38 } }, "ok"],
    [{}, "unknown"],
  ])("a SAS disk without counters, in JSON with %j, is %s", async (more, verdict) => {
    const report = {
      json_format_version: [1, 0],
      smartctl: { version: [7, 4], exit_status: 0 },
      device: { protocol: "SCSI" },
      scsi_vendor: "EXAMPLE",
      scsi_product: "SAS",
      smart_status: { passed: true },
      ...more,
    };
    expect((await healthOf(JSON.stringify(report))).verdict).toBe(verdict);
  });

  test.each(["[...]", "...", "…", "<snip>", "(truncated)"])(
    "%s in place of rows is unknown, and after the table is not",
    async (mark) => {
      const rows = [row(5, 0), row(9, 100)];
      for (const at of [0, 1, 2]) {
        expect(await codesOf(textReport({ rows: rows.toSpliced(at, 0, mark) }))).toEqual([
          "unreadable-row",
        ]);
      }
      expect(await codesOf(textReport({ rows, after: mark }))).toEqual([]);
    },
  );

  test("so is an NVMe log without its media errors", async () => {
    expect(await codesOf(nvmeReport().replace(/^Media and.*/m, "[...]"))).toEqual(["unreadable-row"]);
  });

  test("an OK from a table alone says in its first line what was not checked", () => {
    const { stdout } = run([...NODE_CLI, "show", "-"], {
      input: `${[row(3, 0), row(5, 0), row(197, 0)].join("\n")}\n`,
    });
    expect(stdout.split("\n")[0]).toMatch(/^OK .*\(not checked: SMART status, self-tests, error log\)$/);
  });

  test.each([[8, "ok"], [9, "unknown"]])("PASSED alone, %i days after a whole report, is %s", async (days, action) => {
    const at = (day: number) => localTimeLine(Date.UTC(2024, 0, 1 + day));
    const path = saved(
      `thin${days}.txt`,
      soundReport({ info: at(0) }) + textReport({ info: at(days), rows: [row(9, 300)] }),
    );
    expect((await summarizeFleet([path])).actions).toMatchObject({ [action]: 1 });
  });
});

test("vendor data that nothing reads names its plugin", async () => {
  const acme = definePlugin({
    id: "acme-log",
    name: "Acme",
    extends: "micron-p400e",
    match: { model: /P400e/ },
    attributes: [],
    collect: () => Promise.resolve({ log: new Uint8Array(4) }),
    interpret: () => ({}),
  });
  const drive = await openDrive("sim:p400e", { plugins: [acme] }), bytes = encodeCapture(await drive.capture());
  await drive.close();
  expect((await healthOf(bytes, { plugins: [acme] })).verdict).toBe("ok");
  expect(await healthOf(bytes)).toMatchObject({
    verdict: "unknown",
    findings: [{ code: "plugin-missing", summary: expect.stringContaining("acme-log") }],
  });
});

test("a P400e at 95 °C is too hot", async () => {
  expect(await codesOf(example("worn-ssd.txt").replace(/31 \(Min/, "95 (Min"))).toContain("too-hot");
});

test("NVMe's time above its critical temperature is a note, and a warning when it grows", async () => {
  const report = (day: number, minutes: number) =>
    nvmeReport().replace(/^Local Time is.*/m, localTimeLine(Date.UTC(2024, 0, day))).replace(
      /^Error Information Log Entries.*\n/m,
      `$&Critical Comp. Temperature Time:    ${minutes}\n`,
    );
  const findings = async (later: number) => {
    const { attention, others } = await summarizeFleet([saved("hot.txt", report(1, 5) + report(2, later))], {
      details: true,
    });
    return brief([...attention, ...others!][0].findings);
  };
  expect([await findings(5), await findings(6)]).toEqual([["note overheated-in-past"], [
    "warning too-hot",
    "note overheated-in-past",
  ]]);
});

test.each([[0, "ok"], [2 ** 32 - 2, "warning"], [2 ** 48, "unknown"], [1e18, "unknown"]])(
  "a Drive Stats count of %d is %s",
  async (count, verdict) => {
    const csv =
      `date,serial_number,model,capacity_bytes,failure,smart_5_raw,smart_197_raw\n2024-01-01,S1,DISK,4000787030016,0,${count},0\n`;
    const { verdict: found } = await healthOf(csv);
    expect(found).toBe(verdict);
  },
);

test("no Drive Stats row is ok once a count of its is dropped", async () => {
  for (const id of [5, 187, 197, 198]) {
    for (const count of [2 ** 16 - 1, 3e9, 2 ** 32 - 1, 2 ** 48 - 1, 2 ** 48]) {
      const csv = `date,serial_number,model,capacity_bytes,failure,smart_${id}_raw,smart_${
        id === 5 ? 197 : 5
      }_raw\n2024-01-01,S1,DISK,4000787030016,0,${count},0\n`;
      expect([id, count, (await healthOf(csv)).verdict]).not.toEqual([id, count, "ok"]);
    }
  }
});
