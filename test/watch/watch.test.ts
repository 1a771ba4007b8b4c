import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { openDrive, sendTestMessage, summarizeFleet, watchDrives, type WatchOptions } from "../../mod.ts";
import { SimulatedDrive } from "../../simulator.ts";
import { Watcher } from "../../watch/watcher.ts";
import { hookServer } from "../support/hook_server.ts";
import { DAY, START } from "../support/judging.ts";
import { lacks, NODE_CLI, ROOT, run, RUNTIMES, scratchFolder, start } from "../support/programs.ts";
import { localTimeLine, row, soundReport } from "../support/reports.ts";

const scratch = scratchFolder(), HOUR = DAY / 24, WORN = "sim:p400e,wear=120", FAILING = "sim:eu500,wear=120";
let dir: string, dumps: string, now: number, folders = 0;
beforeEach(() => {
  dir = join(scratch, `dir${++folders}`);
  mkdirSync(dumps = join(scratch, `dumps${folders}`));
  now = START;
  vi.spyOn(Date, "now").mockImplementation(() => now);
  return () => void vi.restoreAllMocks();
});

/** Does a round some time after the last. */
async function round(inputs: string[], options: Partial<WatchOptions> = {}, after = HOUR) {
  now += after;
  return (await watchDrives(inputs, { dir, once: true, ...options }))!;
}
const kinds = async (...args: Parameters<typeof round>) => (await round(...args)).events.map(({ kind }) => kind).join();
const dump = (name: string, report: Parameters<typeof soundReport>[0] = {}) =>
  writeFileSync(join(dumps, name), soundReport({ serial: name, ...report }));

/** The same of drives that last from round to round. */
function roundOf(drives: SimulatedDrive[], options: Partial<WatchOptions>, hours = 1) {
  now += hours * HOUR;
  for (const drive of drives) drive.advance({ hours });
  const open = (device: string, options: object) => openDrive(drives[Number(device.slice(4))], options);
  return new Watcher(drives.map((_, index) => `sim:${index}`), { dir, once: true, ...options }, open).run().then((
    round,
  ) => round!);
}

describe("what is told", () => {
  test("the first round tells what is wrong, in one message that says where and what to do", async () => {
    const hook = await hookServer();
    dump("SOUND");
    dump("DYING", { result: "FAILED!" });
    await round([WORN, dumps], { notify: hook.url });
    await round([WORN, dumps], { notify: hook.url });
    expect(hook.messages).toMatchObject([{
      title: expect.stringMatching(/REPLACE NOW .*DYING.*, and 1 more$/),
      text: expect.stringMatching(/DYING\)\n.*replace it now\.\n\nWATCH .*sim:p400e.*\n.*Worn out/),
      events: [
        { kind: "finding", serial: "DYING", verdict: "failing", findings: [{ code: "self-assessment-failed" }] },
        { kind: "finding", device: WORN, verdict: "warning", findings: [{ code: "worn-out" }] },
      ],
    }]);
  });

  test("failing drives are repeated together, once a day", async () => {
    dump("A", { result: "FAILED!" });
    await round([dumps]);
    dump("B", { result: "FAILED!" });
    expect([await kinds([dumps]), await kinds([dumps], {}, 22.8 * HOUR), await kinds([dumps], {}, 0.1 * HOUR)])
      .toEqual(["finding", "", "reminder,reminder"]);
  });

  test.each([[[56, 54, 56, 52, 56, 51], "finding,,,,,recovery"], [
    [60, 40, 60, 40, 60, 40],
    "finding,recovery,finding,,,",
  ]])(
    "temperatures of %j, under a limit of 55",
    async (temperatures, expected) => {
      const drive = new SimulatedDrive("p400e"), told: string[] = [];
      for (drive.state.temperature of temperatures) {
        told.push(
          (await roundOf([drive], { policy: { limits: { maxTemperatureCelsius: 55 } } })).events[0]?.kind ?? "",
        );
      }
      expect(told.join()).toBe(expected);
    },
  );

  test("a value that can hover has recovered after two clear days", async () => {
    dump("A", { rows: [row(197, 1)] });
    await round([dumps]);
    dump("A");
    expect([await kinds([dumps]), await kinds([dumps], {}, 2 * DAY - 1), await kinds([dumps], {}, 1)]).toEqual([
      "",
      "",
      "recovery",
    ]);
  });

  test("a drive that cannot be read has not recovered", async () => {
    dump("A", { result: "FAILED!" });
    await round([dumps]);
    writeFileSync(join(dumps, "A"), soundReport({ serial: "A" }).replace(/SMART overall[^]*/, ""));
    expect(await kinds([dumps])).toBe("unreadable");
    writeFileSync(join(dumps, "A"), soundReport({ serial: "A", rows: ["197 Current_Pending_Sector ?"] }));
    const [event] = (await round([dumps])).events;
    expect([event.verdict, event.text]).toEqual(["unknown", expect.not.stringContaining("No longer")]);
  });

  test("a poorer dump in place of one with a failed self-test is no recovery", async () => {
    const tests = (result: string) =>
      `SMART Self-test log structure revision number 1\n# 1  Extended offline    ${result}       00%       99         -\n`;
    dump("A", { after: tests("Completed: read failure") });
    expect(await kinds([dumps])).toBe("self-test");
    dump("A");
    expect([await kinds([dumps]), await kinds([dumps], {}, 3 * DAY)]).toEqual(["", ""]);
    dump("A", { after: tests("Completed without error") });
    expect(await kinds([dumps])).toBe("recovery");
  });

  test("a fleet that has stopped is one event, after 8 days", async () => {
    const info = localTimeLine(Date.now());
    for (const serial of ["A", "B", "C"]) dump(serial, { info });
    expect(await kinds([dumps], {}, 7 * DAY)).toBe("");
    expect((await round([dumps], {}, 2 * DAY)).events).toMatchObject([{
      text: expect.stringMatching(/^Nothing has been captured of 3 drives/),
    }]);
    for (const serial of ["A", "B", "C"]) dump(serial, { info: localTimeLine(Date.now()) });
    expect(await kinds([dumps])).toBe("recovery");
  });

  test("a drive whose dump goes is missed, once", async () => {
    dump("A");
    dump("B");
    await round([dumps]);
    rmSync(join(dumps, "B"));
    expect([await kinds([dumps]), await kinds([dumps])]).toEqual(["quiet", ""]);
    dump("B");
    expect(await kinds([dumps])).toBe("recovery");
  });

  test("a live drive that goes is missed at once, until the policy's file retires it", async () => {
    const policy = join(dumps, "policy.json");
    writeFileSync(policy, "{}");
    await round(["sim:p400e", "sim:nvme,seed=2"], { policy });
    expect((await round(["sim:p400e"], { policy })).events).toMatchObject([{
      kind: "quiet",
      device: "sim:nvme,seed=2",
    }]);
    writeFileSync(policy, JSON.stringify({ drives: [{ serial: "SIM000000002", retired: "2024-01-01" }] }));
    expect(await kinds(["sim:p400e"], { policy })).toBe("recovery");
  });

  test("whatever reads the folder knows of that at once, and of its return", async () => {
    const both = ["sim:p400e", "sim:nvme,seed=2"], states = async () => (await summarizeFleet([dir])).states;
    await round(both);
    await round(["sim:p400e"]);
    expect(await summarizeFleet([dir])).toMatchObject({
      captures: 3,
      attention: [{ serial: "SIM000000002", state: "unknown", findings: [{ code: "not-seen" }] }],
    });
    expect(await kinds(["sim:p400e"], {}, -HOUR / 6)).toBe("");
    expect(await states()).toMatchObject({ unknown: 1, ok: 1 });
    expect(await kinds(both, {}, 3 * HOUR)).toBe("recovery");
    expect(await states()).toMatchObject({ unknown: 0, ok: 2 });
  });

  test("half a report is no recovery", async () => {
    const report = (time: number) => soundReport({ info: localTimeLine(time), rows: [row(197, 24)] });
    writeFileSync(join(dumps, "1"), report(now));
    expect(await kinds([dumps])).toBe("finding");
    writeFileSync(join(dumps, "2"), report(now).replace(/(?<=PASSED\n)[^]*/, "\n"));
    for (const _ of [1, 2]) expect(await kinds([dumps], {}, 3 * DAY)).not.toContain("recovery");
  });

  test.each<[string, () => [string[], Partial<WatchOptions>?], string]>([
    ["a path that is not there", () => [[FAILING, join(dumps, "none")]], "unreadable"],
    ["a device that does not open", () => [[FAILING, "sim:nothing"]], "unreadable"],
    ["a plugin that does not load", () => [[FAILING], { plugins: ["./no-such-plugin.js"] }], "fault"],
    ["a policy that is not there", () => [[FAILING], { policy: join(dumps, "none.json") }], "fault"],
    [
      "a folder that takes no file",
      () => (mkdirSync(dir), writeFileSync(join(dir, "2024-01"), "x"), [[FAILING]]),
      "fault",
    ],
  ])("%s is told once, and the rest goes on", async (_, setUp, kind) => {
    const [inputs, options] = setUp();
    expect(await kinds(inputs, options)).toBe(`finding,${kind}`);
    expect(await round(inputs, options)).toMatchObject({ events: [], failures: [expect.any(String)] });
  });

  test("a count that grows in a dump that is overwritten", async () => {
    const told: string[] = [];
    for (const count of [20, 200, 200, 150, 201]) {
      dump("A", { rows: [row(5, count)] });
      told.push(await kinds([dumps]));
    }
    expect(told).toEqual(["finding", "growth", "", "", "growth"]);
  });

  test("a count below the limit is told each time that it grows, unless the policy excuses that count", async () => {
    const told: string[] = [];
    for (const terms of [{}, { acknowledged: { reallocatedSectors: 9 } }, { ignoreAttributes: [5] }]) {
      const policy = { drives: [{ serial: "SIM000000001", ...terms }] };
      rmSync(dir, { recursive: true, force: true });
      const drive = new SimulatedDrive("hard-disk");
      for (const state of [{}, { badBlocks: 1, uncorrectableErrors: 1 }]) {
        Object.assign(drive.state, state);
        await roundOf([drive], { policy }, 24);
      }
      drive.state.badBlocks = 2;
      told.push((await roundOf([drive], { policy }, 24)).events.map(({ text }) => text.split(".")[0]).join());
    }
    expect(told).toEqual(["Reallocated sectors rose from 1 to 2", "", ""]);
  });

  test("each failed self-test in a dump is told once", async () => {
    const failed = (hour: number) => `Extended offline    Completed: read failure       90%      ${hour}         4096`;
    const passed = "Short offline       Completed without error       00%      95         -";
    const offline = "Offline             Completed: read failure       90%      97         4096";
    const told: string[] = [], log: string[] = [];
    for (const entry of [failed(80), failed(90), passed, offline, failed(99)]) {
      log.unshift(entry);
      dump("A", {
        after: "SMART Self-test log structure revision number 1\n" +
          "Num  Test_Description    Status                  Remaining  LifeTime(hours)  LBA_of_first_error\n" +
          log.map((line, index) => `# ${index + 1}  ${line}\n`).join(""),
      });
      told.push(await kinds([dumps]), await kinds([dumps]));
    }
    expect(told).toEqual(["self-test", "", "self-test", "", "", "", "", "", "self-test", ""]);
  });

  test("drives of one model in one file, with their serial numbers masked, are each told of", async () => {
    const reports = [{ result: "FAILED!" }, { rows: [row(197, 3)] }, {}];
    writeFileSync(join(dumps, "all"), reports.map((each) => soundReport({ serial: "REDACTED", ...each })).join(""));
    expect((await round([dumps])).events).toMatchObject([{ verdict: "failing" }, { verdict: "warning" }]);
    expect(await kinds([dumps])).toBe("");
  });

  test("a failing drive that is then excluded is told of no more", async () => {
    const inputs = [FAILING, "sim:p400e,seed=2"], options = { exclude: FAILING };
    expect([await kinds(inputs), await kinds(inputs, options), await kinds(inputs, options, DAY)])
      .toEqual(["finding", "recovery", ""]);
  });

  test("a drive is missed beside a broken dump whose name begins its own", async () => {
    dump("sdaa");
    await round([dumps]);
    rmSync(join(dumps, "sdaa"));
    writeFileSync(join(dumps, "sda"), soundReport().slice(0, 150));
    expect(await kinds([dumps])).toBe("unreadable,quiet");
  });

  test("each day's broken dump of one drive is told once", async () => {
    writeFileSync(join(dumps, "sda-2024-01-01.txt"), soundReport().slice(0, 150));
    expect(await kinds([WORN, dumps])).toBe("finding,unreadable");
    writeFileSync(join(dumps, "sda-2024-01-02.txt"), soundReport().slice(0, 150));
    expect(await kinds([WORN, dumps])).toBe("");
  });

  test("a disk whose overwritten dump says that it sleeps is not missed", async () => {
    dump("A");
    await round([dumps]);
    writeFileSync(join(dumps, "A"), "smartctl 7.4 2023-08-01 r5530\n\nDevice is in STANDBY mode, exit(2)\n");
    expect(await kinds([dumps])).toBe("");
    dump("A");
    expect(await kinds([dumps])).toBe("");
  });

  test("a policy that breaks brings back nothing that it excused, and hides no failure", async () => {
    const policy = join(scratch, "breaks.json"),
      drives = [{ serial: "OLD", retired: "2024-01-01" }, { serial: "A", acknowledged: { pendingSectors: 9 } }];
    writeFileSync(policy, JSON.stringify({ drives }));
    dump("OLD", { result: "FAILED!" });
    dump("A", { rows: [row(197, 9)] });
    expect(await kinds([dumps], { policy })).toBe("");
    writeFileSync(policy, "{");
    expect(await kinds([dumps], { policy })).toBe("fault");
    dump("A", { result: "FAILED!" });
    expect(await kinds([dumps], { policy })).toBe("finding");
  });

  test("a device that stops answering is named by the drive that was there", async () => {
    const drive = new SimulatedDrive("p400e");
    await roundOf([drive], {});
    drive.faults.add("vanish");
    expect((await roundOf([drive], {})).events).toMatchObject([{ kind: "unreadable", serial: "SIM000000001" }]);
  });

  test("nothing to watch is a fault", async () => expect(await kinds([dumps])).toBe("fault"));

  test("a memory that is lost costs a repeated message", async () => {
    await round([WORN]);
    writeFileSync(join(dir, ".smartlens-watch/memory.json"), '{"format":1,"subjects":{"a":7}}');
    expect(await kinds([WORN])).toBe("finding,fault");
  });
});

describe("the folder", () => {
  // The fixture is a day of `watch` with a hook that was down. It must never be written again.
  test("of the first release with watch still opens, with what was told and what was not delivered", async () => {
    const hook = await hookServer();
    cpSync(join(ROOT, "test/fixtures/watched"), dir, { recursive: true });
    now = Date.UTC(2026, 0, 1, 4);
    const selfTest = { short: "7d" },
      later = await round([WORN, "sim:hard-disk,seed=2,badBlocks=30"], { notify: hook.url, selfTest });
    expect(later).toMatchObject({ drives: 2, events: [], selfTests: [], failures: [] });
    expect(hook.messages).toMatchObject([{ events: [{ serial: "SIM000000002" }, { serial: "SIM000000001" }] }]);
    expect((await summarizeFleet([dir])).captures).toBe(4);
  });

  test("keeps a capture a day and those with news, and is an ordinary input", async () => {
    const drive = new SimulatedDrive("hard-disk");
    for (let hour = 0; hour < 12; hour++) {
      drive.state.badBlocks = Math.max(hour - 3, 0);
      await roundOf([drive], {});
    }
    expect(readdirSync(join(dir, "2024-01"))).toEqual(
      ["01", "05", "06"].map((hour) => `2024-01-01T${hour}0000Z.cap.gz`),
    );
    const fleet = {
      drives: 1,
      captures: 4,
      skipped: 0,
      damaged: 0,
      attention: [{ metrics: { reallocatedSectors: 8 } }],
    };
    expect(await summarizeFleet([dir])).toMatchObject(fleet);
    run(["tar", "cf", `${dir}.tar`, "-C", dir, "."]);
    expect(await summarizeFleet([`${dir}.tar`])).toMatchObject({ drives: 1, captures: 4, damaged: 0 });
  });

  test("keeps a disk's last news when it falls asleep", async () => {
    const drive = new SimulatedDrive("hard-disk");
    for (drive.state.badBlocks of [0, 1, 2, 3, 900]) await roundOf([drive], {});
    drive.state.asleep = true;
    for (const _ of [1, 2, 3]) expect((await roundOf([drive], {})).events).toEqual([]);
    expect((await summarizeFleet([dir])).attention[0].metrics.reallocatedSectors).toBe(900);
  });

  test("takes one watcher at a time", async () => {
    const stopping = new AbortController();
    let first: Promise<unknown>;
    await new Promise((onRound) => first = watchDrives([WORN], { dir, onRound, signal: stopping.signal }));
    await expect(round([WORN])).rejects.toThrow(/another watch/);
    stopping.abort();
    await first!;
    expect(await kinds([WORN])).toBe("");
  });
});

describe("delivery", () => {
  test.each([500, 404, 302])("a hook that answers %i gets the message later, and another not twice", async (status) => {
    const [broken, sound] = [await hookServer(), await hookServer()], notify = [broken.url, sound.url];
    broken.status = status;
    expect((await round([WORN], { notify })).failures).toEqual([expect.stringMatching(`URL 1: .*${status}`)]);
    broken.status = 200;
    dump("A", { result: "FAILED!" });
    for (const _ of [1, 2]) expect((await round([WORN, dumps], { notify })).failures).toEqual([]);
    const counts = ({ messages }: typeof sound) => messages.map(({ events }) => events.length);
    expect([counts(broken), counts(sound)]).toEqual([[2], [1, 1]]);
    // The late message is in the order of time, and named for its worst.
    expect(broken.messages[0]).toMatchObject({
      title: expect.stringMatching(/: REPLACE NOW /),
      events: [{ verdict: "warning" }, { verdict: "failing" }],
    });
  });

  test("a URL that is put right gets what the wrong one did not", async () => {
    const [wrong, right] = [await hookServer(), await hookServer()];
    wrong.status = 404;
    await round([WORN], { notify: wrong.url });
    await round([WORN], { notify: right.url });
    expect(right.messages).toHaveLength(1);
    expect(readFileSync(join(dir, ".smartlens-watch/memory.json"), "utf8")).not.toContain("SECRET");
  });

  test("a run by hand, without targets, costs them nothing", async () => {
    const hook = await hookServer();
    await round([WORN]);
    await round([WORN], { notify: hook.url });
    dump("A", { result: "FAILED!" });
    await round([WORN, dumps]);
    await round([WORN, dumps], { notify: hook.url });
    expect(hook.messages.map(({ events }) => events.map(({ serial }) => serial))).toEqual([["SIM000000001"], ["A"]]);
  });

  test("a hook that comes after weeks without one is told all that is wrong", async () => {
    const hook = await hookServer();
    hook.status = 500;
    await round([WORN], { notify: hook.url });
    dump("A", { rows: [row(197, 1)] });
    await round([WORN, dumps], {}, 14 * DAY);
    hook.status = 200;
    await round([WORN, dumps], { notify: hook.url });
    expect(hook.messages[0].events.map(({ serial }) => serial)).toContain("A");
  });

  test.each(["TOKEN=SECRET send", "'send https://hooks.example.com/SECRET'"])(
    "the slip %s shows no secret",
    async (notifyCommand) => {
      expect(await sendTestMessage({ notifyCommand })).toEqual([
        expect.stringMatching(/command (TOKEN|send): it is not installed$/),
      ]);
    },
  );

  test("a login in a URL is sent as a header", async () => {
    const hook = await hookServer();
    expect(await sendTestMessage({ notify: hook.url.replace("//", "//me:p%40ss@") })).toEqual([]);
    expect([hook.headers[0].authorization, hook.messages[0].events[0].kind]).toEqual([
      `Basic ${btoa("me:p@ss")}`,
      "test",
    ]);
  });

  test("a drive's text stays text", async () => {
    const hook = await hookServer(), script = join(dumps, "hook.cjs"), saved = join(scratch, "saved.json");
    dump("A", { model: "<!channel> @all [a](b) $(id) \x1b[2J", serial: "~!id", result: "FAILED!" });
    writeFileSync(
      script,
      `const fs = require("fs"); fs.writeFileSync(process.argv[2], JSON.stringify([fs.readFileSync(0, "utf8"), process.argv[3], process.env]));`,
    );
    await round([join(dumps, "A")], {
      notify: hook.url,
      notifyCommand: `"${process.execPath}" ${script} ${saved} '$HOME  x'`,
    });
    expect(hook.messages[0].title + hook.messages[0].text).not.toMatch(/<!|@all|\]\(|\p{Cc}\[/u);
    const [text, argument, env] = JSON.parse(readFileSync(saved, "utf8"));
    expect([text, argument]).toEqual([
      expect.stringMatching(/^REPLACE NOW .*<!channel> @all \[a\]\(b\) \$\(id\)[^\p{Cc}]*\n {2}.*\n$/u),
      "$HOME  x",
    ]);
    expect(env).toMatchObject({ SMARTD_FAILTYPE: "Health", SMARTD_FULLMESSAGE: text, SMARTD_DEVICETYPE: "auto" });
  });

  test("a message about many drives fits a chat, and its events are whole", async () => {
    const hook = await hookServer();
    writeFileSync(
      join(dumps, "all"),
      Array.from({ length: 400 }, (_, index) => soundReport({ serial: `S${index}`, result: "FAILED!" })).join(""),
    );
    await round([dumps], { notify: hook.url });
    const [{ text, events }] = hook.messages;
    expect([text.length < 16_383, events.length, text]).toEqual([true, 400, expect.stringMatching(/And \d+ more/)]);
  });
});

describe("self-tests", () => {
  const started = async (...args: Parameters<typeof roundOf>) =>
    (await roundOf(...args)).selfTests.map(({ device, kind }) => `${device} ${kind}`).join();

  test("run only if asked for, and never on a drive that is failing or asleep", async () => {
    const drives = [
      new SimulatedDrive("eu500", { wear: 120 }),
      new SimulatedDrive("hard-disk", { seed: 2, asleep: true }),
      new SimulatedDrive("p400e", { seed: 3 }),
    ];
    expect([await started(drives, {}), await started(drives, { selfTest: { short: "7d" } })]).toEqual([
      "",
      "sim:2 short",
    ]);
    expect(drives[1].state.asleep).toBe(true);
  });

  test.each([9000, 65_500, 70_000])("are due by the drive's own log, at %i hours", async (hours) => {
    const drive = new SimulatedDrive("p400e", { hours }), selfTest = { short: "7d" };
    await (await openDrive(drive)).startSelfTest("short");
    expect([await started([drive], { selfTest }, 167), await started([drive], { selfTest })]).toEqual([
      "",
      "sim:0 short",
    ]);
  });

  test("do not run on a drive that the selection leaves out", async () => {
    const drives = [1, 2].map((seed) => new SimulatedDrive("p400e", { seed }));
    expect(await started(drives, { selfTest: { short: "7d" }, serial: "SIM000000002" })).toBe("sim:1 short");
  });

  test("one extended test runs at a time", async () => {
    const drives = [1, 2].map((seed) => new SimulatedDrive("p400e", { seed })),
      options = { selfTest: { extended: "30d" } };
    expect([await started(drives, options), await started(drives, options, 0.5), await started(drives, options, 0.5)])
      .toEqual(["sim:0 extended", "", "sim:1 extended"]);
  });
});

describe.each(RUNTIMES)("the command on %s", (_, cli) => {
  test("keeps the URL out of its log, and fails if a message is not delivered", async () => {
    const hook = await hookServer();
    hook.onPost = () => hook.status = 500;
    const watch = ["env", `SMARTLENS_NOTIFY=${hook.url} ${hook.url.replace("http", "https")}`, ...cli, "watch"];
    const { code, stdout, stderr } = await start([
      ...watch,
      WORN,
      "--dir",
      dir,
      "--once",
      "--notify-command",
      `ls ${dir}/SECRET`,
    ]).result;
    expect([code, stdout, stderr.match(/Cannot deliver/g)?.length]).toEqual([
      1,
      expect.stringContaining("Worn out"),
      3,
    ]);
    expect(stdout + stderr).not.toContain("SECRET");
  });

  test("stops cleanly on a signal", async () => {
    const { child, result } = start([...cli, "watch", "sim:p400e", "--dir", dir]);
    child.stdout!.once("data", () => child.kill("SIGTERM"));
    expect(await result).toEqual({ code: 0, stdout: "Watching 1 drive, every 1h\n", stderr: "" });
    expect(readdirSync(join(dir, ".smartlens-watch"))).toEqual(["memory.json"]);
  });
});

test.each([
  ["--wake"],
  ["--self-test", "captive=1d"],
  ["--notify", "hooks.example.com/SECRET"],
  ["--every", "60"],
  ["https://hooks.example.com/SECRET"],
  ["--notify-command", "https://hooks.example.com/SECRET"],
])("%s is a wrong call", (...args) => {
  const { code, stderr } = run([...NODE_CLI, "watch", WORN, "--dir", dir, ...args]);
  expect([code, stderr.includes("SECRET"), existsSync(dir)]).toEqual([2, false, false]);
});

test.each<[string[], object]>([
  [[WORN], { selfTest: { captive: "1d" } }],
  [[WORN], { notify: "hooks.example.com/SECRET" }],
  [[WORN], { every: "60" }],
  [[WORN, "https://hooks.example.com/SECRET"], {}],
  [[WORN], { notifyCommand: "https://hooks.example.com/SECRET" }],
])("%j with %j is a wrong call", async (inputs, options) => {
  await expect(round(inputs, options)).rejects
    .toMatchObject({ kind: "usage", message: expect.not.stringContaining("SECRET") });
  expect(existsSync(dir)).toBe(false);
});

test("a mistyped option shows no secret", () => {
  const { code, stderr } = run([...NODE_CLI, "watch", "--dir", dir, "--notfy=https://hooks.example.com/SECRET"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("unknown option '--notfy=…'")]);
  expect(stderr).not.toContain("SECRET");
});

test.skipIf(lacks("systemd-analyze"))("systemd accepts the unit", () => {
  expect(run(["systemd-analyze", "verify", "examples/monitoring/smartlens-watch.service"])).toEqual({
    code: 0,
    stdout: "",
    stderr: "",
  });
});
