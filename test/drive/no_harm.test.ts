// Reading does no harm, and loses no failure.
import { describe, expect, test } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { decodeLogs } from "../../core/logs/decode_logs.ts";
import { definePlugin, type DriveOptions, openDrive } from "../../mod.ts";
import { SimulatedDrive, SimulatedNvmeDrive, SimulatedSasDrive } from "../../simulator.ts";
import { codes, one } from "../support/reports.ts";
import { spyOn } from "../support/scsi.ts";
import { HEALTHY, sealed, sectorsOf } from "../support/sectors.ts";

const read = async (transport: Parameters<typeof openDrive>[0], options?: DriveOptions) =>
  await (await openDrive(transport, options)).read();
const distinct = (names: string[]) => [...new Set(names)].sort();
const code = (byte: number) => byte.toString(16).padStart(2, "0");

describe("every opcode that reading sends", () => {
  test("to an ATA drive: INQUIRY, READ LOG EXT, four SMART reads, CHECK POWER MODE and IDENTIFY", async () => {
    const sent = [];
    for (const state of [{}, { asleep: true, rotationRpm: 7200 }, { smartEnabled: false }]) {
      const drive = spyOn(new SimulatedDrive("p400e", state));
      await read(drive);
      sent.push(...drive.sent);
    }
    const nameOf = (cdb: Uint8Array) =>
      cdb[0] === 0x85 ? `ata ${code(cdb[14])}${cdb[14] === 0xb0 ? code(cdb[4]) : ""}` : code(cdb[0]);
    expect(distinct(sent.map(({ cdb }) => nameOf(cdb))))
      .toEqual(["12", "ata 2f", "ata b0d0", "ata b0d1", "ata b0d5", "ata b0da", "ata e5", "ata ec"]);
    expect(sent.filter(({ direction }) => direction === "out")).toEqual([]);
  });

  test("to a SAS drive: TEST UNIT READY, REQUEST SENSE, INQUIRY, READ CAPACITY, READ DEFECT DATA and LOG SENSE, which saves nothing", async () => {
    const refusal = { status: 2, sense: Uint8Array.of(0x70, 0, 5, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0x20, 0) };
    const drive = spyOn(new SimulatedSasDrive(), ({ cdb }) => cdb[0] === 0x9e || cdb[0] === 0xb7 ? refusal : undefined);
    await read(drive);
    expect(distinct(drive.sent.map(({ cdb }) => code(cdb[0])))).toEqual([
      "00",
      "03",
      "12",
      "25",
      "37",
      "4d",
      "9e",
      "b7",
    ]);
    expect(drive.sent.filter(({ cdb, direction }) => direction === "out" || (cdb[0] === 0x4d && cdb[1] !== 0))).toEqual(
      [],
    );
  });

  test("to a stopped SAS disk: START UNIT too, and only if it may be woken", async () => {
    const starts = async (wake: boolean) => {
      const drive = spyOn(new SimulatedSasDrive({ faults: ["stopped"] }));
      return [codes(await read(drive, { wake })), drive.cdbs().filter((cdb) => cdb.startsWith("1b"))];
    };
    expect([await starts(false), await starts(true)]).toEqual([[["asleep"], []], [[], ["1b 00 00 00 01 00"]]]);
  });

  test("to an NVMe drive: Identify, and Get Log Page of three logs, without RAE", async () => {
    const drive = new SimulatedNvmeDrive(), sent: string[] = [];
    await read({
      admin: (
        command,
      ) => (sent.push(`${code(command.opcode)} ${(command.dword10 & 0xffff).toString(16)}`), drive.admin(command)),
      close: () => drive.close(),
    });
    expect(distinct(sent)).toEqual(["02 1", "02 2", "02 6", "06 1"]);
  });
});

test.each([
  ["its own plugin", {}],
  ["another plugin", { as: "generic-ata" }],
  ["its plugin replaced", {
    plugins: [definePlugin({ id: "intel-ssd", name: "Mine", match: { model: /INTEL/ }, attributes: [] })],
  }],
])("an Intel 320's log directory is never read, with %s", async (_, options) => {
  const simulated = new SimulatedDrive("p400e", { model: "INTEL SSDSA2CW120G3", faults: ["freeze-on-directory"] });
  const drive = await openDrive(simulated, options);
  expect(await drive.read()).toMatchObject({ warnings: [], logs: { selfTests: [] } });
  await expect(drive.readLog(0)).rejects.toThrow();
  expect(simulated.faults.has("hang")).toBe(false);
});

test.each(["cut-sense", "lba-mid-only", "stray-aborted-key", "stray-hardware-key"] as const)(
  "a drive's word that it is failing gets through %s",
  async (fault) => {
    const statusOf = async (badBlocks: number) =>
      (await read(new SimulatedDrive("eu500", { badBlocks, faults: [fault] }))).health.selfAssessment;
    expect([await statusOf(100_000), await statusOf(0)]).toEqual([
      "failed",
      fault.startsWith("stray") ? "passed" : null,
    ]);
  },
);

test("a disk that takes half a minute to spin up is waited for", async () => {
  const disk = new SimulatedDrive("p400e", { asleep: true, rotationRpm: 7200, faults: ["slow-spin-up"] });
  expect((await read(disk, { wake: true })).health.verdict).toBe("ok");
});

test("no transfer is longer than usb-storage carries", async () => {
  const drive = await openDrive(new SimulatedDrive("p400e", { faults: ["small-transfers", "only-12"] }));
  for (const { address } of (await drive.readLog(0)).logs.directory!) {
    await drive.readLog(address).catch((error) => {
      expect(error.message).not.toContain("input/output");
    });
  }
  expect((await drive.read()).warnings).toEqual([]);
});

test.each([
  ["ATA", () => new SimulatedDrive("p400e", { parked: true, rotationRpm: 7200 })],
  ["SAS", () => new SimulatedSasDrive({ parked: true })],
])("a parked %s disk is left alone if that is asked", async (_, make) => {
  const disk = make();
  expect([codes(await read(disk, { skipIdle: true })), disk.state.parked]).toEqual([["asleep"], true]);
  expect([(await read(disk)).health.verdict, disk.state.parked]).toEqual(["ok", false]);
});

test("a log that hangs is named, and costs no other", async () => {
  const simulated = new SimulatedDrive("p400e", { failingLba: 7, faults: ["hang-on-error-log"] });
  const drive = await openDrive(simulated);
  await drive.startSelfTest("short", { captive: true });
  expect(await drive.read()).toMatchObject({
    warnings: [expect.stringMatching(/^Log 01h could not be read: no answer/)],
    logs: { selfTests: [{ status: "failed-read" }] },
  });
});

function page(address: number, number: number, parts: Record<number, number[]>) {
  const bytes = new Uint8Array(512);
  for (const [offset, values] of Object.entries(parts)) bytes.set(values, Number(offset));
  return { address, page: number, bytes: sealed(bytes) };
}

test("a failure in the last slot of a wrapped log 07h", async () => {
  const logs = [page(7, 0, { 0: [1, 0, 1], 4: [1, 0x10] }), page(7, 1, { [4 + 18 * 26]: [2, 0x70] })];
  expect(codes(await one(encodeCapture({ ...sectorsOf(HEALTHY), logs })))).toEqual(["self-test-failed"]);
});

test("the oldest entries of a partly read error log are not numbered as recent", () => {
  const entries = Object.fromEntries([0, 1, 2, 3].map((slot) => [4 + 124 * slot + 91, [0x04]]));
  // The log has 20 slots. Its 26th error is in the sixth, and the seventh and eighth are its oldest.
  const { logs } = decodeLogs([page(3, 0, { ...entries, 0: [1, 0, 6], 500: [26] }), page(3, 1, entries)]);
  expect(logs.errors!.map(({ number }) => number)).toEqual([26, 25, 24, 23, 22, 21]);
});

test("IDENTIFY's extended number of sectors", async () => {
  const capture = sectorsOf(HEALTHY, { words: { 69: 8, 230: 0, 231: 0, 232: 9 } });
  expect((await one(encodeCapture(capture))).drive.capacityBytes).toBe(9 * 2 ** 32 * 512);
});
