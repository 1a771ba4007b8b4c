// A script stands in for smartctl, and then the real one talks to simulated drives.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { decode, readReports, scanDrives } from "../../mod.ts";
import { SimulatedDrive, SimulatedSasDrive } from "../../simulator.ts";
import { behindIoctl } from "../support/behind_ioctl.ts";
import { lacks, NODE_CLI, ROOT, run, RUNTIMES, scratchFolder } from "../support/programs.ts";
import { codes } from "../support/reports.ts";
import { spyOn } from "../support/scsi.ts";

const folder = scratchFolder();
const PATH = `${folder}:${process.env.PATH}`;

function standIn(body: string) {
  writeFileSync(join(folder, "smartctl"), `#!/bin/sh\nprintf '%s\\n' "$@" > ${folder}/arguments\n${body}\n`, {
    mode: 0o755,
  });
}
const REPORTS = `cat ${ROOT}examples/dumps/healthy-nvme.json; exit 68`;

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe.skipIf(lacks("sh"))("--via smartctl", () => {
  describe.each(RUNTIMES)("on %s", (_, cli) => {
    const show = (...args: string[]) =>
      run([...cli, "show", "--json", "/dev/bus/0", "--via", "smartctl", ...args], { env: { PATH } });

    test("runs it without a shell, wakes no disk, passes the type on, and takes its exit bits for no error", () => {
      standIn(REPORTS);
      const { code, stdout } = show("--device-type", "cciss,0; echo x");
      expect([code, JSON.parse(stdout)]).toMatchObject([0, [{ source: { format: "device-via-smartctl" } }]]);
      expect(readFileSync(join(folder, "arguments"), "utf8"))
        .toBe("-x\n--json=c\n--nocheck=standby\n--device=cciss,0; echo x\n--\n/dev/bus/0\n");
    });

    test.each([
      ["echo '=======> UNRECOGNIZED OPTION: json'; exit 1", /version 7.0 or later/],
      ["kill -9 $$", /smartctl failed \(SIGKILL\)/],
      [
        `echo '{"json_format_version":[1,0],"smartctl":{"messages":[{"string":"No such device"}],"exit_status":2}}'`,
        /No such device/,
      ],
    ])("%s is an error", (body, message) => {
      standIn(body);
      expect(show()).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
    });
  });

  test("is the default off Linux, where smartctl lists the drives too, and an enclosure is none", async () => {
    standIn(
      `[ "$1" = --scan ] && printf '/dev/sda -d ata # x\\n/dev/ses0 -d atacam # z\\n/dev/pd1 -d sat,12 # y\\n' && exit; ${REPORTS}`,
    );
    vi.stubEnv("PATH", PATH);
    vi.spyOn(process, "platform", "get").mockReturnValue("freebsd");
    const paths = [];
    for await (const { source } of readReports([], { local: true })) paths.push(source.path);
    expect(paths).toEqual(["/dev/sda", "/dev/pd1@sat,12"]);
    expect(await scanDrives()).toMatchObject([{ status: "ready", serial: "EXAMPLE00003" }, {}]);
  });
});

describe.skipIf(lacks("cc", "smartctl"))("the real smartctl", () => {
  const drives = scratchFolder();
  /** Runs a command on a simulated drive. A library call, since the command takes a regular file for a dump. */
  const through = async (drive, type: string, script: string) => {
    const program = `import { openDrive } from "${ROOT}dist/mod.js";
      const drive = await openDrive("${drives}/drive", { via: "smartctl", deviceType: "${type}" });
      console.log(JSON.stringify(await (${script}).catch((error) => error.message) ?? null));`;
    return JSON.parse(
      (await behindIoctl(drives, { drive }, [process.execPath, "--input-type=module", "-e", program])).stdout,
    );
  };
  const read = (drive) => through(drive, "sat", "drive.read()");

  test("a drive that fails CHECK POWER MODE is read, and not called asleep", async () => {
    const report = await read(new SimulatedDrive("hard-disk", { badBlocks: 2000, faults: ["fails-power-check"] }));
    expect(report.health.verdict).toBe("failing");
  });

  test("an SSD in standby is read, and a disk is left asleep", async () => {
    const [ssd, disk] = [
      new SimulatedDrive("p400e", { asleep: true }),
      new SimulatedDrive("hard-disk", { asleep: true }),
    ];
    const spy = spyOn(disk);
    expect([codes(await read(ssd)), codes(await read(spy))]).toEqual([[], ["asleep"]]);
    expect(spy.sent.filter(({ cdb }) => cdb[0] === 0x85 && cdb[14] !== 0xe5)).toEqual([]);
  });

  test("a dead SAS disk is not ok", async () => {
    const report = await through(new SimulatedSasDrive({ faults: ["not-ready"] }), "scsi", "drive.read()");
    expect(report.health.verdict).toBe("unknown");
  });

  test.each([["sat", () => new SimulatedDrive("hard-disk")], ["scsi", () => new SimulatedSasDrive()]])(
    "a test is started, followed and aborted as %s",
    async (type, make) => {
      const drive = make();
      const status = (first: string) => through(drive, type, `${first}.then(() => drive.selfTestStatus())`);
      expect(await status('drive.startSelfTest("extended")')).toMatchObject({ status: "in-progress" });
      expect(await status("drive.abortSelfTest()")).toMatchObject({ status: "aborted" });
      drive.state.failingLba = 7;
      await status('drive.startSelfTest("short")');
      drive.advance({ hours: 1 });
      expect((await status("Promise.resolve()")).status).toMatch(/^failed/);
    },
  );

  test("a drive without self-tests says so", async () => {
    expect(await through(new SimulatedDrive("xceedlite"), "sat", 'drive.startSelfTest("short")')).toMatch(
      /^Cannot start/,
    );
  });

  test("`test` takes long for extended, and `capture` keeps the report", async () => {
    const drive = spyOn(new SimulatedDrive("hard-disk", { badBlocks: 40 }));
    const cli = (...args: string[]) =>
      behindIoctl(drives, { drive }, [...NODE_CLI, ...args, "--via", "smartctl", "--device-type", "sat"]);
    expect(await cli("test", `${drives}/drive`, "long")).toMatchObject({ code: 0, stderr: "" });
    expect(drive.sent.find(({ cdb }) => cdb[4] === 0xd4).cdb[8]).toBe(2);
    for (let round = 0; round < 2; round++) await cli("capture", `${drives}/drive`, "-o", `${drives}/kept.cap`);
    expect(await decode(readFileSync(`${drives}/kept.cap`))).toMatchObject(
      Array(2).fill({
        source: { format: "capture", host: expect.any(String), device: `${drives}/drive` },
        capturedAt: expect.any(String),
        drive: { serial: "SIM000000001" },
        metrics: { reallocatedSectors: 40 },
        health: { verdict: "warning" },
      }),
    );
  });
});
