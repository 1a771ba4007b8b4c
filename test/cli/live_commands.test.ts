import { appendFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { captureDrives, decode, openDrive } from "../../mod.ts";
import { DENO_CLI, lacks, NODE_CLI, scratchFolder, smartlens, start } from "../support/programs.ts";

const folder = scratchFolder();
const FAMILIES = ["sim:eu500", "sim:p400e,uncorrectableErrors=9", "sim:xceedlite", "sim:realssd-eusb"];

async function serialsIn(bytes) {
  const reports = await decode(bytes, { onProblem: () => {} });
  return reports.map((report) => report.drive.serial);
}

describe("capture", () => {
  test("gives the same Report as the drive did, with time and host", async () => {
    const file = join(folder, "same.cap");
    const started = Date.now();
    expect(await smartlens("capture", ...FAMILIES, "-o", file)).toMatchObject({ code: 0, stderr: "" });
    const reports = await decode(readFileSync(file));
    expect(reports).toHaveLength(4);
    for (const [i, device] of FAMILIES.entries()) {
      const live = await (await openDrive(device)).read();
      expect({ ...reports[i], source: null, capturedAt: null }).toEqual({ ...live, source: null, capturedAt: null });
      expect(reports[i].source).toMatchObject({ host: hostname(), device });
      expect(Date.parse(reports[i].capturedAt)).toBeGreaterThan(started - 1000);
    }
  });

  test("a hung, a vanished and an absent device cost only their own records", async () => {
    const file = join(folder, "some.cap");
    const devices = [
      "sim:p400e,fault=hang",
      "sim:p400e,serial=GOOD1",
      "sim:eu500,fault=vanish",
      join(folder, "absent"),
    ];
    const { code, stderr } = await smartlens("capture", ...devices, "-o", file);
    expect([code, stderr.trim().split("\n").length]).toEqual([1, 3]);
    expect(await serialsIn(readFileSync(file))).toEqual(["GOOD1"]);
  });

  test("a record torn at any byte costs only itself", async () => {
    const records = [];
    await captureDrives(
      ["AAA1", "BBB2", "CCC3"].map((serial) => `sim:xceedlite,serial=${serial}`),
      (r) => void records.push(r),
    );
    for (let length = 1; length < records[1].length; length += length < 64 ? 1 : 13) {
      expect(await serialsIn(Buffer.concat([records[0], records[1].subarray(0, length), records[2]]))).toEqual([
        "AAA1",
        "CCC3",
      ]);
    }
  });

  test("killing it loses no earlier record, and the next append is readable", async () => {
    const file = join(folder, "killed.cap");
    await smartlens("capture", "sim:p400e,serial=FIRST1", "-o", file);
    const before = readFileSync(file);
    const many = Array.from({ length: 8000 }, (_, i) => `sim:p400e,serial=RUN${i}`);
    const { child, result } = start([...DENO_CLI, "capture", ...many, "-o", file]);
    await vi.waitUntil(() => statSync(file).size > 20 * before.length, { timeout: 60_000, interval: 2 });
    child.kill("SIGKILL");
    expect((await result).code).toBe(null);
    const survivors = await serialsIn(readFileSync(file));
    expect(survivors.length).toBeGreaterThan(18);
    expect(survivors[0]).toBe("FIRST1");
    // A signal seldom lands inside one write, so the torn end that a power cut leaves is added too.
    appendFileSync(file, before.subarray(0, 1000));
    await smartlens("capture", "sim:p400e,serial=LAST1", "-o", file);
    expect(await serialsIn(readFileSync(file))).toEqual([...survivors, "LAST1"]);
  });

  test.skipIf(lacks("prlimit"))("a write that the kernel cuts short costs only its own record", async () => {
    const file = join(folder, "full.cap");
    await smartlens("capture", "sim:p400e,serial=FIRST1", "-o", file);
    const limit = statSync(file).size + 3000;
    // On Node, because the limit would stop Deno at writing its own caches.
    const cut = await start([
      "prlimit",
      `--fsize=${limit}`,
      ...NODE_CLI,
      "capture",
      "sim:p400e",
      "-o",
      file,
    ]).result;
    expect([cut.code, cut.stderr, statSync(file).size]).toEqual([
      1,
      `smartlens: Cannot write ${file}: file too large\n`,
      limit,
    ]);
    await smartlens("capture", "sim:p400e,serial=LAST1", "-o", file);
    expect(await serialsIn(readFileSync(file))).toEqual(["FIRST1", "LAST1"]);
  });
});

test.each([
  ["test sim:p400e,speed=200 selective --span 0-99 --span 500-999 --wait --json", 0, /"status": "passed"/],
  ["test sim:p400e", 0, /passed, or none has run/],
  ["test sim:p400e short --captive", 2, /without --yes/],
  ["test sim:p400e,smartEnabled=false short", 1, /smartlens smart \S+ on/],
  ["smart sim:eu500 off", 2, /without --yes/],
  ["smart sim:eu500 off --yes", 0, /SMART is off/],
  ["autosave sim:xceedlite on", 1, /XceedLite.* has no such command/],
  ["log sim:p400e", 0, /03h +16,383 +R +Extended error log/],
  ["log sim:p400e,uncorrectableErrors=2,fault=only-12 errors", 0, /2 +\d+ +uncorrectable +19088744 +C8h/],
  ["log sim:p400e,hours=123 statistics", 0, /Power-on hours +123/],
  ["log sim:p400e 10", 2, /such as 0x80/],
  ["log sim:p400e 0x30", 1, /no log 30h/],
  ["scan sim:realssd-eusb sim:p400e,fault=no-pass-through", 0, /eUSB DISK.*ready\n.*no-pass-through/],
  ["scan sim:nothing", 2, /the choices are eu500, p400e, .*, nvme, sas/],
  ["scan sim:p400e,wear=lots", 2, /wear takes a number/],
])("smartlens %s", async (line, expectedCode, text) => {
  const { code, stdout, stderr } = await smartlens(...line.split(" "));
  expect(expectedCode === 0 ? stdout : stderr).toMatch(text);
  expect(code).toBe(expectedCode);
});

test.each([
  ["sim:p400e,speed=200 short --wait", 0, /short self-test on \S+ passed/],
  ["sim:p400e,speed=200,failingLba=9 short --wait", 1, /short self-test on \S+ FAILED to read a sector/],
  ["sim:p400e,speed=200,failingLba=9 short --wait --json", 1, /"status": "failed-read"/],
  ["sim:p400e conveyance --captive --yes", 0, /conveyance self-test on \S+ passed/],
  ["sim:p400e,failingLba=9 conveyance --captive --yes", 1, /FAILED to read a sector/],
])("a self-test that is waited for exits with 0 only if it passed: %s", async (line, code, text) => {
  expect(await smartlens("test", ...line.split(" "))).toMatchObject({
    code,
    stdout: expect.stringMatching(text),
    stderr: "",
  });
});

test("writing a log takes --yes", async () => {
  const file = join(folder, "page.bin");
  writeFileSync(file, new Uint8Array(512));
  const args = ["log", "sim:p400e", "80h", "--write", file];
  expect((await smartlens(...args)).code).toBe(2);
  expect(await smartlens(...args, "--yes")).toMatchObject({
    code: 0,
    stdout: "Wrote 512 bytes to log 80h of sim:p400e.\n",
  });
});

test("a drive's text cannot steer the terminal", async () => {
  const { stdout } = await smartlens("scan", "sim:p400e,model=Evil\x1b[2J");
  expect(stdout).toContain("Evil");
  expect(stdout).not.toContain("\x1b");
});
