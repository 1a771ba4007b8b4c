// The slow tests of `watch`: a year of rounds, and being killed.
import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hookServer } from "../support/hook_server.ts";
import { DENO_RUN, lacks, ROOT, RUNTIMES, scratchFolder, start } from "../support/programs.ts";
import { row, textReport } from "../support/reports.ts";

const scratch = scratchFolder(), STORY = join(ROOT, "test/watch/year_of_rounds.ts");

function onNode() {
  const outfile = join(ROOT, ".cache/year_of_rounds.mjs");
  buildSync({ entryPoints: [STORY], outfile, bundle: true, platform: "node", format: "esm", packages: "external" });
  return [process.execPath, outfile];
}

test.each([["Node", onNode], ["Deno", () => [...DENO_RUN, "-A", STORY]]])(
  "on %s, a year of rounds gives each message once, and no others",
  async (runtime, command) => {
    const hook = await hookServer(), folder = join(scratch, runtime);
    mkdirSync(folder);
    // It is down for the first three tries at the fourth message.
    hook.onPost = () => hook.status = hook.headers.length > 3 && hook.headers.length <= 6 ? 503 : 200;
    const { stdout, stderr } = await start([...command(), folder, hook.url]).result;
    expect(stderr).toBe("");
    const dayOf = (time: string) => (Date.parse(time) - Date.UTC(2025, 0, 1)) / 86_400_000;
    const told = hook.messages.map(({ events }) =>
      events.map(({ time, kind, serial, device, host }) => `${dayOf(time)} ${kind} ${serial ?? device ?? host}`).join(
        ", ",
      )
    );
    const { tests, wakes } = JSON.parse(stdout) as { tests: [number, string, string][]; wakes: number };
    // A test's result is there to be read at the next round.
    const failures = tests.filter(([day, device]) => device === "sim:f" && day >= 250 && day < 261.75)
      .map(([day]) => `${day + 0.25} self-test TESTED`);
    expect(failures.length).toBeGreaterThan(0);
    expect(told).toEqual([
      "0 finding WORN",
      "20 finding HOT",
      "30 recovery HOT",
      "50 finding GROWS",
      "55 growth GROWS",
      "60 finding GROWS",
      "62 recovery GROWS",
      "100 finding FAILS",
      "101 reminder FAILS",
      "102 reminder FAILS",
      "102.5 quiet FAILS",
      "103.5 reminder FAILS",
      "104 recovery FAILS",
      "151.75 quiet web",
      "160 recovery web",
      "200 unreadable HOT",
      "201 recovery HOT",
      ...failures,
      "262 recovery TESTED",
    ]);

    const daysOf = (device: string, kind?: string) =>
      tests.filter((each) => each[1] === device && (kind ?? each[2]) === each[2]).map(([day]) => day);
    const gapsOf = (days: number[]) => days.slice(1).map((day, index) => day - days[index]);
    expect(Math.max(...gapsOf(daysOf("sim:b")))).toBeLessThanOrEqual(7.25);
    expect(Math.min(...gapsOf(daysOf("sim:b", "short")))).toBeGreaterThanOrEqual(7);
    expect(gapsOf(daysOf("sim:b", "extended")).filter((gap) => gap < 30 || gap > 31.5)).toEqual([]);
    expect(daysOf("sim:b", "extended")).toHaveLength(Math.ceil(365 / 30));
    expect(gapsOf(tests.filter(([, , kind]) => kind === "extended").map(([day]) => day))).not.toContain(0);
    expect(daysOf("sim:e").filter((day) => day >= 100)).toEqual([]);
    expect(wakes).toBe(Math.ceil(365 / 7.25));

    const dir = join(folder, "dir"), files = readdirSync(dir, { recursive: true, encoding: "utf8" });
    expect(files.reduce((sum, file) => sum + statSync(join(dir, file)).blocks * 512, 0)).toBeLessThan(5e6);
  },
  1_200_000,
);

describe.each(RUNTIMES)("on %s", (runtime, cli) => {
  test("being killed at any point loses no message", async () => {
    const hook = await hookServer(), dumps = join(scratch, `${runtime}-dumps`), KILLS = 20;
    mkdirSync(dumps);
    const watch = [
      ...cli,
      "watch",
      "sim:p400e",
      dumps,
      "--dir",
      join(scratch, `${runtime}-killed`),
      "--notify",
      hook.url,
    ];
    for (const [index, delay] of fc.sample(fc.noBias(fc.nat(150)), { seed: 1, numRuns: KILLS }).entries()) {
      const { child, result } = start([...watch, "--every", "0.01s"]), kill = () => void child.kill("SIGKILL");
      await Promise.race([new Promise((resolve) => child.stdout!.once("data", resolve)), result]);
      // Every other time, the hook has the message and dies with it.
      hook.onPost = () => index % 2 && (hook.status = 0, kill());
      writeFileSync(join(dumps, `${index}.txt`), textReport({ serial: `S${index}`, rows: [row(197, 9)] }));
      await (index % 2 ? Promise.race([result, sleep(10_000)]) : sleep(delay));
      kill();
      expect((await result).stderr).not.toContain("another watch");
      Object.assign(hook, { status: 200, onPost() {} });
    }
    expect(await start([...watch, "--once"]).result).toMatchObject({ code: 0, stderr: "" });
    const told = hook.messages.flatMap(({ events }) => events).filter(({ kind }) => kind === "finding");
    expect(new Set(told.map(({ serial }) => serial)).size).toBe(KILLS);
  }, 600_000);

  test.skipIf(lacks("apprise"))("apprise delivers a message", async () => {
    const hook = await hookServer(), command = `apprise -t Drives ${hook.url.replace("http", "json")}`;
    const args = ["watch", "sim:p400e,wear=120", "--once", "--dir", join(scratch, `${runtime}-apprise`)];
    expect((await start([...cli, ...args, "--notify-command", command]).result).code).toBe(0);
    expect(hook.messages).toMatchObject([{ title: "Drives", message: expect.stringContaining("Worn out") }]);
  });

  test("a hook that never answers holds up no other, and is given up on", async () => {
    const [silent, sound] = [await hookServer(), await hookServer()];
    silent.status = 0;
    const args = ["watch", "sim:p400e,wear=120", "--once", "--dir", join(scratch, `${runtime}-silent`)];
    const { child, result } = start([...cli, ...args, "--notify", silent.url, "--notify", sound.url]);
    await expect.poll(() => [silent.headers.length, sound.messages.length]).toEqual([1, 1]);
    expect(child.exitCode).toBe(null);
    expect(await result).toMatchObject({ code: 1, stderr: expect.stringContaining("URL 1: no answer within 20 s") });
  });
});
