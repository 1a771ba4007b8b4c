// What a drive's whole timeline shows: bad news stands, order goes by what can be trusted, and only proof ends a drive.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import {
  acknowledgeCounts,
  type FleetOptions,
  type FleetSummary,
  readReports,
  readTimelines,
  retireDrives,
  summarizeFleet,
} from "../../mod.ts";
import { SimulatedDrive } from "../../simulator.ts";
import { brief, type Capture, damaged, DAY, disk, fleetOf, type Rows, ssd, START } from "../support/judging.ts";
import { errorLog, selfTestLog, statistics } from "../support/pages.ts";
import { NODE_CLI, run, scratchFolder } from "../support/programs.ts";
import { localTimeLine, row, textReport } from "../support/reports.ts";
import { joined } from "../support/sectors.ts";

const scratch = scratchFolder(), HOUR = DAY / 24, TODAY = 20, NOW = START + TODAY * DAY + 6 * HOUR;
const FAILED = { status: "failed" } as const;
let folders = 0;
beforeEach(() => {
  vi.spyOn(Date, "now").mockReturnValue(NOW);
  return () => void vi.restoreAllMocks();
});

function folderOf(files: Record<string, string | Capture[]>) {
  const folder = join(scratch, `${++folders}`);
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : joined(...content.map(encodeCapture)));
  }
  return folder;
}

type Extras = Parameters<typeof disk>[1];
const on = (day: number, extras: Extras = {}, rows: Rows = {}) =>
  disk({ 9: 10_000 + Math.floor(24 * day), ...rows }, {
    host: "nas",
    device: "/dev/sda",
    time: START + day * DAY,
    ...extras,
  });
const daily = (from: number, to: number, extras: Extras = {}, rows: Rows = {}) =>
  Array.from({ length: to - from + 1 }, (_, day) => on(from + day, extras, rows));
const NEIGHBOUR = daily(0, TODAY, { serial: "NEIGHBOUR", device: "/dev/sdz" });
const drivesOf = ({ attention, others }: FleetSummary) => [...attention, ...others!];
const statesOf = (fleet: FleetSummary) =>
  Object.fromEntries(drivesOf(fleet).map(({ serial, state }) => [serial, state]));

/** Judges captures in both orders. */
async function judged(captures: Capture[], options: FleetOptions = {}) {
  const fleet = await fleetOf(captures, options);
  expect(await fleetOf(captures.toReversed(), options)).toEqual(fleet);
  const [drive] = drivesOf(fleet);
  return { ...fleet, drive, findings: brief(drive.findings.filter(({ severity }) => severity !== "note")) };
}

const attrlog = (time: number, hours: number, pending = 0) =>
  `${
    new Date(time).toISOString().slice(0, 19).replace("T", " ")
  };\t5;100;0;\t9;100;${hours};\t12;100;50;\t197;100;${pending};\n`;
const ATTRLOG = "attrlog.EXAMPLE_DISK-S1.ata.csv";

describe("bad news stands", () => {
  test("a line of smartd's attribute log does not clear FAILED, and the finding gives its date", async () => {
    const folder = folderOf({ "a.cap": [on(18, FAILED)], [ATTRLOG]: attrlog(START + TODAY * DAY, 10_480) });
    const { attention, drives } = await summarizeFleet([folder]);
    expect([drives, attention[0]]).toMatchObject([1, {
      model: "EXAMPLE DISK",
      host: "nas",
      verdict: "failing",
      risk: "high",
      metrics: { powerOnHours: 10_480 },
      findings: [{ asOf: "2024-01-19T00:00:00Z", message: expect.stringContaining("failing (as of 2024-01-19).") }],
    }]);
    const { stdout } = run([...NODE_CLI, "export", folder, "-f", "prometheus"]);
    expect(stdout).toMatch(/^smartctl_device_smart_status\S* 0$/m);
    expect(stdout).toMatch(/^smartlens_verdict\S*verdict="failing"\} 1$/m);
  });

  test("a report that is written only as far as PASSED does not clear pending sectors", async () => {
    const report = (day: number) =>
      textReport({ info: localTimeLine(START + day * DAY), rows: [row(9, 100), row(197, 24)] });
    const folder = folderOf({ "1.txt": report(19), "2.txt": report(20).replace(/(?<=PASSED\n)[^]*/, "\n") });
    const { attention } = await summarizeFleet([folder], { details: true });
    expect(attention).toMatchObject([{
      verdict: "warning",
      metrics: { pendingSectors: 24 },
      attributes: [{}, { id: 197 }],
    }]);
  });

  const poorer = (capture: Capture, ...keys: (keyof Capture)[]) => ({
    ...capture,
    ...Object.fromEntries(keys.map((key) => [key, undefined])),
  });
  const FAILED_TEST = { logs: [selfTestLog([[2, 7, 9000]])] },
    PASSED_TEST = { logs: [selfTestLog([[2, 0, 9100], [2, 7, 9000]])] };
  const worn = (day: number, value: number | null) =>
    ssd({ 9: 500 + 24 * day, 177: value === null ? null : { value } }, { time: START + day * DAY });
  test.each<[string, Capture, Capture, Capture]>([
    ["self-assessment-failed", on(18, FAILED), poorer(on(19), "status"), on(20)],
    [
      "prefail-tripped 5",
      on(18, {}, { 5: { flags: 3, value: 9, threshold: 10 } }),
      poorer(on(19), "thresholds"),
      on(20),
    ],
    ["pending-sectors 197", on(18, {}, { 197: 8 }), on(19, {}, { 197: null }), on(20)],
    ["pending-sectors 197", on(18, {}, { 197: 8 }), damaged(on(19), "data"), on(20)],
    ["worn-out 177", worn(18, 2), worn(19, null), worn(20, 100)],
    ["self-test-failed", on(18, FAILED_TEST), on(19), on(20, PASSED_TEST)],
    [
      "logged-read-error",
      on(18, { logs: [errorLog([[0x40, 10_400]])] }),
      on(19),
      on(20, { logs: [errorLog([[0x04, 1]])] }),
    ],
    ["helium-loss 22", on(18, {}, { 22: { value: 99 } }), poorer(on(19), "data", "thresholds"), on(20)],
    [
      "uncorrectable-errors",
      on(18, { logs: [statistics(4, { 8: 1200 })] }, { 187: null }),
      on(19, {}, { 187: null }),
      on(20, { logs: [statistics(4, { 8: 0 })] }, { 187: null }),
    ],
  ])("%s stands until a capture of its own kind clears it", async (code, bad, poor, sound) => {
    expect((await judged([bad, poor])).findings[0]).toMatch(new RegExp(`^(warning|failing) ${code}$`));
    expect((await judged([bad, poor, sound])).drive.state).toBe("ok");
  });

  test("a drive that its RAID controller has failed is not cleared by its own PASSED", async () => {
    const storcli = (state: string) =>
      `Drive /c0/e1/s0 :\nEID:Slt DID State\n1:0 4 ${state} 0 3.638 TB SATA HDD N N 512B EXAMPLE U -\n` +
      "Media Error Count = 0\nPredictive Failure Count = 0\nSN = S1\nModel Number = EXAMPLE DISK\n";
    const verdictWith = async (state: string) =>
      drivesOf(await summarizeFleet([folderOf({ "a.cap": [on(20)], "b.txt": storcli(state) })], { others: true }))
        .map(({ verdict }) => verdict);
    expect([await verdictWith("Failed"), await verdictWith("Onln")]).toEqual([["failing"], ["ok"]]);
  });

  test("`acknowledge` clears a count that stands, however the later log spells the model", async () => {
    const line = `2024-01-21 00:00:00;\t9;100;10480;\t12;100;50;\t194;100;30;\n`;
    const folder = folderOf({ "a.cap": [on(18, {}, { 197: 8 })], [ATTRLOG]: line });
    const policy = acknowledgeCounts(await summarizeFleet([folder]));
    expect(policy.drives).toMatchObject([{ acknowledged: { pendingSectors: 8 } }]);
    expect((await summarizeFleet([folder], { policy })).states.ok).toBe(1);
  });

  test.each([["2024-01-18", "failing"], ["2024-01-19", "ok"], ["2024-01-20", "gone"]])(
    "a failure of 2024-01-19, a poorer capture on the next day, and `retire` on %s give %s",
    async (day, state) => {
      const policy = retireDrives({ serial: "S1", on: day });
      expect((await judged([on(18, FAILED), poorer(on(19), "status")], { policy })).drive.state).toBe(state);
    },
  );
});

describe("order", () => {
  test.each([2, 8, 14, -8])(
    "an hour-old log or report, %i hours east of UTC, does not outrank a live reading",
    async (offset) => {
      const live = on(TODAY, FAILED, { 197: 9 }), local = START + TODAY * DAY + (offset - 1) * HOUR;
      for (const hours of [10_479, 10_480]) {
        const report = textReport({
          info: localTimeLine(local, "CST"),
          rows: [row(9, hours), row(12, 50), row(197, 0)],
        });
        const folder = folderOf({ "a.cap": [live], [ATTRLOG]: attrlog(local, hours), "b.txt": report });
        expect((await summarizeFleet([folder])).attention).toMatchObject([{
          verdict: "failing",
          capturedAt: "2024-01-21T00:00:00Z",
          metrics: { pendingSectors: 9 },
        }]);
      }
    },
  );

  test.each([[2, "warning"], [3, "ok"]])(
    "a sound report without a zone, with %i more hours, gives %s",
    async (more, verdict) => {
      const later = on(TODAY - 0.1, { isLocalTime: true }, { 9: 10_480 + more });
      expect((await judged([on(TODAY, {}, { 197: 9 }), later])).drive.verdict).toBe(verdict);
    },
  );

  const BUILT = Date.UTC(2021, 5, 1);
  /** A unit's captures, each as its start, the days since that, and its state. */
  function unit(
    family: "eu500" | "realssd-eusb" | "xceedlite",
    epoch: number,
    serial: string,
    life: [number, number, object][],
  ) {
    return life.map(([powerCycles, days, state], index): Capture => {
      const drive = new SimulatedDrive(family, {
        powerCycles,
        hours: 5000 + 500 * index,
        wear: 10 + index,
        badBlocks: index,
        ...state,
      });
      const place = { host: "unit", device: "/dev/sda", systemNames: { serial } };
      return { ...drive.snapshot(), ...place, time: epoch + days * DAY };
    });
  }

  describe.each([["1970", 0], ["its build date", BUILT]])("a unit that restarts at %s", (_, epoch) => {
    const FAMILIES = [["eu500", "U1"], ["eu500", ""], ["xceedlite", "U1"]] as const;
    test.each(FAMILIES)("%s %j: its last capture is the one with the highest counters", async (family, serial) => {
      const captures = unit(family, epoch, serial, [[10, 1, {}], [10, 19, {}], [11, 6, {}], [12, 0.1, { wear: 99 }]]);
      const { drives, drive } = await judged(captures);
      expect([drives, drive.metrics.lifeRemainingPercent! <= 1, drive.verdict]).toEqual([
        1,
        true,
        expect.not.stringMatching("ok"),
      ]);
      const latest = [];
      for await (const { capturedAt } of readReports([folderOf({ "a.cap": captures })], { latest: true })) {
        latest.push(capturedAt);
      }
      expect(latest).toEqual([new Date(epoch + 0.1 * DAY).toISOString().replace(".000", "")]);
    });

    test.each(FAMILIES)("%s %j: a sound one raises no alarm, and what has passed is over", async (family, serial) => {
      const policy = { limits: { maxTemperatureCelsius: 60 } };
      const captures = unit(family, epoch, serial, [[10, 19, { temperature: 70 }], [11, 6, {}], [12, 0.1, {}]]);
      const { drives, findings } = await judged(captures, { policy });
      expect([drives, findings.filter((finding) => !/growing|wearing/.test(finding))]).toEqual([1, []]);
    });

    test("where nothing decides, the worse capture wins", async () => {
      const [sound] = unit("eu500", epoch, "U1", [[10, 5, {}]]), failed = { ...sound, ...FAILED, time: undefined };
      expect((await judged([sound, failed])).drive.verdict).toBe("failing");
    });
  });

  test("counters that were reset do not bring back an old failure, nor hide a new one", async () => {
    const reset = (day: number, extras = {}) => on(day, extras, { 9: day, 12: 1 });
    expect((await judged([...daily(0, 18, FAILED), reset(19), reset(20)])).findings).toEqual([
      "warning counter-went-backwards",
    ]);
    expect((await judged([...daily(0, 18), reset(19), reset(20, FAILED)])).drive.verdict).toBe("failing");
  });

  test("`history` goes by the same order", async () => {
    const captures = unit("eu500", BUILT, "U1", [[10, 19, {}], [11, 6, {}], [12, 0.1, {}]]), cycles = [];
    for await (const { reports } of readTimelines([folderOf({ "a.cap": captures.toReversed() })])) {
      cycles.push(reports.map(({ metrics }) => metrics.powerCycles));
    }
    expect(cycles).toEqual([[10, 11, 12]]);
  });

  test.each([[50, 50], [51, 0]])("of %i drives, `history` tells of %i", (count, told) => {
    const folder = folderOf({ "a.cap": Array.from({ length: count }, (_, index) => on(0, { serial: `S${index}` })) });
    const { code, stdout } = run([...NODE_CLI, "history", folder]);
    expect([code, stdout.split("1 capture").length - 1]).toEqual([told ? 0 : 2, told]);
  });
});

describe("the end of a drive", () => {
  test.each<[string, Capture[], string]>([
    ["sound", daily(-200, -190), "gone"],
    ["failing", daily(-200, -190, FAILED), "failing"],
    ["with a warning", daily(-200, -190, {}, { 197: 1 }), "warning"],
    ["getting worse", [on(-191), on(-190, {}, { 5: 4 })], "trend"],
  ])("a drive that was %s when it went quiet 210 days ago", async (_, captures, state) => {
    expect(statesOf(await judged([...captures, ...NEIGHBOUR])).S1).toBe(state);
  });

  test("a Drive Stats row that marks its failure does end it", async () => {
    const rows = ["01-01,DEAD,0", "01-02,DEAD,1", "09-01,LIVE,0", "09-02,LIVE,0"].map((cells) =>
      `2023-${cells},Disk,8\n`
    );
    expect(statesOf(await fleetOf([`date,serial_number,failure,model,smart_197_raw\n${rows.join("")}`])).DEAD).toBe(
      "gone",
    );
  });

  /** IDENTIFY's words for a capacity in GB, and a disk or flash. */
  const sized = (gigabytes: number, rpm = 7200) => {
    const sectors = gigabytes * 1e9 / 512;
    return {
      words: {
        83: 0x4400,
        86: 0x400,
        100: sectors % 65_536,
        101: Math.floor(sectors / 65_536) % 65_536,
        102: Math.floor(sectors / 2 ** 32),
        217: rpm,
      },
    };
  };
  test.each([
    [8, 1, "failing"],
    [4000, 1, "failing"],
    [3584, 7200, "failing"],
    [3600, 7200, "gone"],
    [40_000, 7200, "gone"],
    [40_016, 7200, "failing"],
  ])("a failing 4 TB disk whose letter goes to a drive of %i GB at %i rpm is %s", async (gigabytes, rpm, state) => {
    const next = daily(11, TODAY, { serial: "NEW", model: "OTHER", ...sized(gigabytes, rpm) });
    expect(statesOf(await judged([...daily(0, 10, { ...FAILED, ...sized(4000) }), ...next])).S1).toBe(state);
  });

  test.each([["A", "B", "C"], ["", "", ""]])(
    "units that are all called gateway do not replace one another: %j",
    async (...serials) => {
      const gateway = (index: number, from: number, to: number, extras = {}) =>
        Array.from(
          { length: to - from + 1 },
          (_, day) =>
            on(from + day + index / 4, { host: "gateway", serial: serials[index], ...extras }, {
              9: [9000, 20_000, 300][index] + 24 * (from + day),
            }),
        );
      const { states } = await judged([
        ...gateway(0, 0, 10, FAILED),
        ...gateway(1, 0, TODAY - 1),
        ...gateway(2, 12, TODAY - 1),
      ]);
      expect(states).toMatchObject({ failing: 1, ok: 2, gone: 0 });
    },
  );

  test("a drive that is added, and gets a dead one's letter at a later restart, has not replaced it", async () => {
    const added = [...daily(11, 14, { serial: "NEW", device: "/dev/sdb" }), ...daily(15, TODAY, { serial: "NEW" })];
    expect(statesOf(await judged([...daily(0, 10, FAILED), ...added])).S1).toBe("failing");
  });

  describe.each([["A", "B"], ["", ""]])("two disks with the serial numbers %j and %j", (...serials) => {
    const pair = (day: number, devices: string[], time = START + day * DAY, cycles = 50) =>
      devices.map((device, index) =>
        on(day, { serial: serials[index], device, time: time + index * 1000 }, {
          9: 10_000 + 5000 * index + Math.floor(24 * day),
          12: cycles,
          5: index * (day < 5 ? 0 : 4),
        })
      );
    const LETTERS = ["/dev/sda", "/dev/sdb"],
      days = Array.from({ length: TODAY + 1 }, (_, day) => pair(day, LETTERS)).flat();
    const outline = (fleet: FleetSummary) => drivesOf(fleet).map(({ captures, state }) => [captures, state]);

    test("that swap names five minutes after a round keep their histories", async () => {
      const swapped = pair(TODAY + 5 / 1440, LETTERS.toReversed(), undefined, 51);
      expect(outline(await judged([...days, ...swapped]))).toEqual([[22, "trend"], [22, "ok"]]);
    });

    test("whose clock is set back two hours keep them too", async () => {
      const again = pair(TODAY + 2 / 24, LETTERS, START + TODAY * DAY);
      expect(outline(await judged([...days, ...again]))).toEqual([[22, "trend"], [22, "ok"]]);
    });
  });

  test.each([[59, 2], [60, 1]])(
    "one name, at one age, on two devices %i seconds apart is %i drives",
    async (seconds, drives) => {
      expect(
        (await judged([on(TODAY), on(TODAY, { device: "/dev/sdb", time: START + TODAY * DAY + seconds * 1000 })]))
          .drives,
      ).toBe(drives);
    },
  );

  test("drives that share a name on two hosts do not hide each other", async () => {
    const other = Array.from({ length: 3 }, (_, day) => on(17.5 + day, { host: "web" }, { 9: 50_000 + 24 * day }));
    expect((await judged([...daily(17, 19, FAILED), ...other])).states).toMatchObject({ failing: 1, ok: 1 });
  });

  test("an input that holds no capture is unreadable, beside one that does", async () => {
    const sound = folderOf({ "a.txt": textReport() }), onProblem = () => {};
    for (const files of [{}, { "lost+found/notes.txt": "Nothing here" }] as Record<string, string>[]) {
      const mount = folderOf(files);
      expect(await summarizeFleet([mount, sound], { onProblem })).toMatchObject({ damaged: 1, drives: 1 });
      expect(run([...NODE_CLI, "check", sound, mount]))
        .toMatchObject({ code: 3, stdout: expect.stringContaining(`Cannot read ${mount}: it holds no SMART dump`) });
      expect((await summarizeFleet([mount, sound], { onProblem, exclude: mount })).damaged).toBe(0);
    }
    const other = folderOf({ "b.txt": textReport({ serial: "B" }) });
    expect((await summarizeFleet([sound, other], { onProblem, serial: "B" })).damaged).toBe(0);
  });
});

describe("growth", () => {
  const rising = (counts: Record<number, number>, serial = "S1") =>
    Array.from({ length: 201 }, (_, index) => {
      const day = index - 180, count = Object.entries(counts).findLast(([from]) => index >= Number(from))![1];
      return on(day, { serial, device: `/dev/${serial}` }, { 5: count });
    });

  test("is over half a year, whether or not the count rose last month", async () => {
    const fleet = await judged([
      ...rising({ 0: 0, 50: 120, 190: 128 }),
      ...rising({ 0: 0, 50: 16, 60: 32 }, "DORMANT"),
    ]);
    expect(fleet.attention.map(({ growth }) => growth!.reallocatedSectors)).toEqual([
      { from: 0, to: 128, days: 180, steadyDays: 0 },
      { from: 0, to: 32, days: 180, steadyDays: 140 },
    ]);
    expect(fleet.drive.findings[0].message).toMatch(/from 120 to 128 in 30 days, and by 128 in 180 days\./);
  });

  test("the history keeps every step, even within a day", async () => {
    const steps = [0, 8, 0, 16, 24].map((count, index) => on(19 + index / 24, {}, { 197: count }));
    const { drive } = await judged([on(0), ...steps], { details: true });
    expect(drive.history!.pendingSectors).toEqual([0, 0, 8, 0, 16, 24]);
  });
});
