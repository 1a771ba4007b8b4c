// A drive's life in a fleet: wrong clocks, sleep, silence, moves, replacement and retirement.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import {
  acknowledgeCounts,
  captureDrives,
  decode,
  type FleetOptions,
  type FleetSummary,
  retireDrives,
  summarizeFleet,
  writeFleetList,
} from "../../mod.ts";
import { brief, type Capture, DAY, disk, fleetOf, type Rows, ssd, START } from "../support/judging.ts";
import { NODE_CLI, run, scratchFolder } from "../support/programs.ts";
import { row, soundReport } from "../support/reports.ts";
import { joined } from "../support/sectors.ts";

const scratch = scratchFolder(), TODAY = 20, NOW = START + TODAY * DAY + DAY / 4;
const cli = (...args: string[]) => run([...NODE_CLI, ...args], { cwd: scratch });
beforeEach(() => {
  vi.spyOn(Date, "now").mockReturnValue(NOW);
  return () => void vi.restoreAllMocks();
});

function save(name: string, content: string | Uint8Array) {
  const path = join(scratch, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** A disk's capture on a day. It has run since long before the first. */
const on = (day: number, extras: Capture & { serial?: string; model?: string } = {}, rows: Rows = {}) =>
  disk({ 9: 10_000 + 24 * day, ...rows }, { host: "nas", device: "/dev/sda", time: START + day * DAY, ...extras });
const daily = (from: number, to: number, extras: Parameters<typeof on>[1] = {}, rows: Rows = {}) =>
  Array.from({ length: to - from + 1 }, (_, day) => on(from + day, extras, rows));
const asleep = ({ identify, host, device, time }: Capture): Capture => ({
  identify,
  host,
  device,
  time,
  obstacle: "asleep",
});
const NEIGHBOUR = daily(0, TODAY, { serial: "NEIGHBOUR", device: "/dev/sdz" });

const statesOf = ({ attention, others }: FleetSummary) =>
  Object.fromEntries([...attention, ...others!].map(({ serial, state }) => [serial, state]));

/** Judges captures in both orders. */
async function judged(captures: Capture[], options: FleetOptions = {}) {
  const fleet = await fleetOf(captures, options);
  expect(await fleetOf(captures.toReversed(), options)).toEqual(fleet);
  const [drive] = [...fleet.attention, ...fleet.others!];
  return { ...fleet, drive, findings: brief(drive.findings) };
}

describe("clocks", () => {
  const FAILED = { status: "failed" } as const;
  test("a sound capture dated 2038 hides no later failure", async () => {
    const captures = [...daily(0, 9), on(10, { time: Date.UTC(2038, 0) }), on(TODAY, FAILED)];
    expect((await judged(captures, { maxAge: "2d" })).findings).toEqual([
      "failing self-assessment-failed",
      "note clock-wrong",
    ]);
  });

  test.each([1970, 2015, 2038])("today's failure dated %i stands", async (year) => {
    const { findings } = await judged([...daily(0, TODAY - 1), on(TODAY, { ...FAILED, time: Date.UTC(year, 5) })]);
    expect(findings).toEqual(["failing self-assessment-failed", "unknown clock-wrong"]);
  });

  test.each([[15 * 60_000, []], [15 * 60_000 + 1, ["unknown clock-wrong", "unknown too-old"]]])(
    "a date %i ms ahead",
    async (lead, expected) =>
      expect((await judged([on(0, { time: NOW + lead })], { maxAge: "2d" })).findings).toEqual(expected),
  );

  test("a drive that failed under a wrong date can be replaced", async () => {
    const captures = [...daily(0, 9), on(10, { ...FAILED, time: 0 }), ...daily(11, TODAY, { serial: "NEW" })];
    expect(statesOf(await judged(captures))).toEqual({ S1: "gone", NEW: "ok" });
  });

  test.each([[17, true], [18, false]])(
    "a drive whose last capture, of day %i, is misdated is missed once its host has gone on without it",
    async (day, isMissed) => {
      const { findings } = await judged([...daily(0, day - 1), on(day, { time: 0 }), ...NEIGHBOUR]);
      expect(findings.toSorted()).toEqual(["unknown clock-wrong", ...isMissed ? ["unknown not-seen"] : []]);
    },
  );

  test("a new drive's one early date does not bring back the drive that it replaced", async () => {
    const fresh = daily(11, TODAY, { serial: "NEW" }).map((capture, day) =>
      day === 7 ? { ...capture, time: START - 700 * DAY } : capture
    );
    expect(statesOf(await judged([...daily(0, 10, FAILED), ...fresh]))).toEqual({ S1: "gone", NEW: "ok" });
  });

  test("a date that was a week ahead raises no alarm when it comes", async () => {
    const captures = [...daily(0, 12), on(13, { time: NOW - 1 }, { 12: 49 }), ...daily(14, TODAY)];
    expect((await judged(captures, { details: true })).findings).toEqual(["note clock-wrong"]);
  });

  test("a wrong date leaves the forecast as it was", async () => {
    const wearing = [0, 5, 10, 15, 20].map((day) =>
      ssd({ 9: 500 + 24 * day, 177: { value: 90 - day / 5 } }, { time: START + day * DAY })
    );
    const { drive } = await judged([...wearing, { ...wearing[2], time: Date.UTC(2038, 0) }]);
    expect(drive.forecast).toMatchObject({ basis: "trend", days: 430 });
  });
});

describe("sleep", () => {
  test.each([[0, "asleep"], [1, "unknown"]])(
    "last awake two days and %i ms ago, under that maximum age",
    async (more, state) => {
      const captures = [...daily(0, 17), on(18, { time: NOW - 2 * DAY - more }), ...daily(19, TODAY).map(asleep)];
      expect((await judged(captures, { maxAge: "2d" })).drive.state).toBe(state);
    },
  );

  test.each([[30, "asleep"], [31, "unknown"]])("asleep for %i days, without one", async (days, state) => {
    expect((await judged([on(TODAY - days), ...daily(TODAY - days + 1, TODAY).map(asleep)])).drive.state).toBe(state);
  });

  test("a disk is woken only once its last reading is old enough", async () => {
    const archive = join(scratch, "made/on/demand/drives.cap"), obstacles: unknown[] = [];
    for (const day of [0, 3, 7, 7.5, 8]) {
      vi.mocked(Date.now).mockReturnValue(NOW + day * DAY);
      obstacles.push((await captureDrives(["sim:hard-disk,asleep"], archive, { wakeAfter: "7d" }))[0].obstacle);
    }
    expect(obstacles).toEqual([null, "asleep", "asleep", null, "asleep"]);
  });
});

describe("silence", () => {
  test.each([[18, 0], [17, 1], [16, 0]])(
    "a drive last seen on day %i is a change of the last day",
    async (day, count) => {
      const { attention } = await fleetOf([...daily(0, day), ...NEIGHBOUR], { changedSince: "1d" });
      expect(attention.map(({ changes }) => changes)).toEqual(
        Array(count).fill([expect.stringContaining("not been seen")]),
      );
    },
  );

  test.each([[18, "ok"], [17, "unknown"]])(
    "after a year of weekly captures, a daily drive last seen on day %i is %s",
    async (day, state) => {
      const weekly = Array.from({ length: 50 }, (_, week) => on(-7 * (week + 1)));
      expect(statesOf(await judged([...weekly, ...daily(0, day), ...NEIGHBOUR])).S1).toBe(state);
    },
  );

  test("a drive that has gone from daily captures to weekly is not quiet in between", async () => {
    expect(statesOf(await judged([...daily(-100, 0), on(7), on(14), ...NEIGHBOUR])).S1).toBe("ok");
  });

  test.each([[14, "failing"], [15, "gone"]])(
    "a failing drive whose place another model has had from day 12 to %i is %s",
    async (day, state) => {
      const other = daily(12, day, { serial: "USB", model: "PORTABLE" });
      expect(statesOf(await judged([...daily(0, 10, { status: "failed" }), ...other, ...NEIGHBOUR])).S1).toBe(state);
    },
  );

  test("many new drives do not hide it", async () => {
    const fresh = ["a", "b", "c"].map((bay) =>
      on(TODAY, { host: "web", serial: `WEB${bay}`, device: `/dev/sd${bay}` })
    );
    expect(statesOf(await judged([...daily(0, 10), ...NEIGHBOUR, ...fresh])).S1).toBe("unknown");
  });

  test("the list says where a quiet drive stands", async () => {
    let csv = "";
    await writeFleetList(await fleetOf([...daily(0, 10), ...NEIGHBOUR]), (bytes) => void (csv += Buffer.from(bytes)));
    expect(csv).toMatch(/,state,action\n.*,S1,.*,ok,.*,unknown,missing\n$/);
  });

  test("a failing drive that goes quiet is still failing", async () => {
    expect(statesOf(await judged([...daily(0, 10, { status: "failed" }), ...NEIGHBOUR])).S1).toBe("failing");
  });

  test("a dead host is one item", () => {
    const web = ["a", "b", "c"].flatMap((bay) =>
      daily(0, 10, { host: "web", serial: `WEB${bay}`, device: `/dev/sd${bay}` })
    );
    save("dead-host.cap", joined(...[...web, ...NEIGHBOUR].map(encodeCapture)));
    const { code, stdout } = cli("check", "dead-host.cap");
    expect([code, stdout.split("|")[0]]).toEqual([3, expect.stringMatching(/^[^(]*Host web, with 3 drives[^(]*$/)]);
  });

  test("a drive that moved is its new host's alone", async () => {
    const captures = [...daily(0, 5), ...daily(6, TODAY, { host: "web" }), ...NEIGHBOUR];
    expect(statesOf(await judged(captures, { host: "nas" }))).toEqual({ NEIGHBOUR: "ok" });
    expect((await judged(captures, { host: "web" })).drive).toMatchObject({ serial: "S1", captures: 21, state: "ok" });
  });
});

describe("names", () => {
  test.each([30, 31, 32, 33, 300])("serial numbers that differ after %i bytes are two drives'", async (length) => {
    const serials = ["3", "4"].map((bay) => "enclosure-".repeat(30).slice(0, length) + bay);
    const fleet = await fleetOf(
      serials.map((serial, index) => soundReport({ serial, rows: [row(197, index ? 0 : 40)] })),
    );
    expect(Object.values(statesOf(fleet))).toEqual(["warning", "ok"]);
    if (length < 100) expect(Object.keys(statesOf(fleet))).toEqual(serials);
  });

  test("a drive without a serial number has a history, by its place", async () => {
    const { drives, findings } = await judged([...daily(0, 10, { serial: "" }), on(11, { serial: "" }, { 5: 8 })]);
    expect([drives, findings[0]]).toEqual([1, "warning errors-growing"]);
  });

  test("it is another drive once its counters fall", async () => {
    const fresh = [11, 12].map((day) => on(day, { serial: "" }, { 9: day, 12: 1 }));
    const { states } = await judged([...daily(0, 10, { serial: "" }, { 197: 40 }), ...fresh]);
    expect(states).toMatchObject({ ok: 1, gone: 1, warning: 0, trend: 0 });
  });

  test.each([0, START - 700 * DAY])("its forerunner does not hide its failure under the date %i", async (time) => {
    const fresh = (day: number, extras = {}) => on(day, { serial: "", ...extras }, { 9: 24 * day, 12: 1 });
    const old = [on(0, { serial: "" }), on(1, { serial: "", time: 0 }), on(2, { serial: "" })];
    const { states } = await judged([...old, fresh(18), fresh(19), fresh(20, { time, status: "failed" })]);
    expect(states.failing).toBe(1);
  });

  test.each([[202, 1, 0], [203, 1, 1], [204, 1, 0], [203, 2, 0]])(
    "a misdated failure counts against its successor only when their counters meet: day %i, %i power cycles",
    async (today, cycles, failing) => {
      const aged = (day: number, rows: Rows, extras = {}) =>
        on(day, { serial: "", ...extras }, { 12: cycles, ...rows });
      const old = [aged(0, { 9: 4776 }), aged(1, { 9: 4800 }), aged(2, { 9: 4824 }, { time: 0, status: "failed" })];
      const fresh = Array.from({ length: today - 2 }, (_, day) => aged(3 + day, { 9: 24 + 24 * day, 12: 1 }));
      vi.mocked(Date.now).mockReturnValue(START + today * DAY + DAY / 4);
      expect((await judged([...old, ...fresh])).states.failing).toBe(failing);
    },
  );

  test("captures that name no host stay apart", async () => {
    expect((await fleetOf(daily(0, 4, { serial: "", host: undefined }))).drives).toBe(5);
  });
});

describe("the end of an alarm", () => {
  test("a drive in the failed one's place, by the paths", async () => {
    for (let day = 1; day <= 6; day++) {
      const info = `Local Time is:    Mon Jan  ${day} 03:00:00 2024 UTC`;
      save(
        `swap/nas/sda-0${day}.txt`,
        soundReport(day < 4 ? { serial: "OLD", result: "FAILED!", info } : { serial: "NEW", info }),
      );
    }
    const states = async (deviceFrom?: string) =>
      statesOf(await summarizeFleet([join(scratch, "swap")], { others: true, hostFrom: "swap/(\\w+)", deviceFrom }));
    expect([await states(), await states("/(sd\\w)-")]).toEqual([{ OLD: "failing", NEW: "ok" }, {
      OLD: "gone",
      NEW: "ok",
    }]);
  });

  test.each([["2024-01-11", "gone"], ["2024-01-10", "failing"], ["2024-02-01", "failing"]])(
    "a drive last seen on 2024-01-11, and retired on %s, is %s",
    async (on, state) => {
      for (const which of [{ serial: "S1" }, { host: "nas" }]) {
        const policy = retireDrives({ ...which, on });
        expect((await judged(daily(0, 10, { status: "failed" }), { policy })).drive.state).toBe(state);
      }
    },
  );

  test("a replaced drive stays gone when its successor gets another name", async () => {
    const fresh = [...daily(11, 14, { serial: "NEW" }), ...daily(15, TODAY, { serial: "NEW", device: "/dev/sdb" })];
    expect(statesOf(await judged([...daily(0, 10, { status: "failed" }), ...fresh]))).toEqual({
      S1: "gone",
      NEW: "ok",
    });
  });

  test("what is ignored or excluded is counted", () => {
    save("left/sound.txt", soundReport());
    save("left/volume.txt", soundReport({ model: "DELLBOSS VD", serial: "V1" }));
    save("left/reader.txt", "smartctl 7.4 2023-08-01\n\n/dev/sdc: Unknown USB bridge\n");
    save("ignore.json", JSON.stringify({ drives: [{ model: "* VD", ignore: true, comment: "" }] }));
    expect(cli("check", "left").code).toBe(3);
    expect(cli("check", "left", "--policy", "ignore.json", "--exclude", "reader.*").stdout)
      .toMatch(/^SMARTLENS OK - 1 ok, 1 ignored, 1 path excluded\./);
  });

  test.each([[TODAY - 1, 1], [TODAY, 0]])("a record torn on day %i of 20", async (day, outdated) => {
    const records = daily(0, TODAY).map(encodeCapture).map((record, index) =>
      index === day ? record.subarray(0, 700) : record
    );
    const fleet = await summarizeFleet([save(`torn-${day}.cap`, joined(...records))], { onProblem() {} });
    expect(fleet).toMatchObject({ damaged: 1, outdated, problems: [{ kind: "damaged" }] });
    expect(cli("check", `torn-${day}.cap`, "--max-age", "never").code).toBe(outdated ? 0 : 3);
  });

  test("an empty dump is outdated only by a later one of its own series", () => {
    save("empty/sda-2024-02-01.txt", "");
    save("empty/sdb-2024-02-02.txt", soundReport({ serial: "B" }));
    expect(cli("check", "empty", "--max-age", "never").code).toBe(3);
    save("empty/sda-2024-02-02.txt", soundReport({ serial: "A" }));
    expect(cli("check", "empty", "--max-age", "never")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("1 old input damaged"),
    });
  });

  test("serial numbers in paths are no dates", () => {
    save("serials/1532104455.txt", "");
    save("serials/1710442299.txt", soundReport({ info: "Local Time is:    Mon Jan  1 03:00:00 2024 UTC" }));
    expect(cli("check", "serials").code).toBe(3);
  });

  test.each([["2024-01-03", 1], ["2024-01-02", 0]])(
    "a dead drive's broken dump of 2024-01-03, and its retirement on %s",
    async (on, outdated) => {
      save("dead/2024-01-01/sda.txt", soundReport({ info: "Local Time is:    Mon Jan  1 03:00:00 2024 UTC" }));
      save("dead/2024-01-03/sda.txt", "");
      const policy = retireDrives({ serial: "S1", on });
      expect(await summarizeFleet([join(scratch, "dead")], { policy, onProblem() {} })).toMatchObject({
        damaged: 1,
        outdated,
      });
    },
  );

  test("one step 60 days ago is steady, and can be acknowledged", async () => {
    const captures = [...daily(-180, -41), ...daily(-40, TODAY, {}, { 5: 20 })], fleet = await judged(captures);
    expect(fleet.drive.findings.at(-1)!.message).toMatch(/from 0 to 20, and have not grown for at least [3-6]\d days/);
    expect((await judged(captures, { policy: acknowledgeCounts(fleet) })).drive.state).toBe("ok");
  });
});

test("the RealSSD eUSB's counts of blocks and erases reach the history and the exports", async () => {
  await captureDrives(["sim:realssd-eusb", "sim:p400e"], join(scratch, "eusb.cap"));
  const [{ metrics }] = await decode(readFileSync(join(scratch, "eusb.cap")));
  expect(metrics).toMatchObject({ badBlocks: 2 + 3 + 4 + 5, spareBlocks: 50 + 49 + 48 + 47, meanEraseCount: 6532 });
  expect(cli("export", "eusb.cap", "-f", "csv").stdout).toMatch(
    new RegExp(
      `badBlocks,spareBlocks,meanEraseCount\\r?\\n.*,${metrics.badBlocks},${metrics.spareBlocks},${metrics.meanEraseCount}\\r?\\n`,
    ),
  );
  expect(cli("export", "eusb.cap", "-f", "prometheus").stdout).toMatch(
    new RegExp(`^smartlens_mean_erases.* ${metrics.meanEraseCount}$`, "m"),
  );
});
