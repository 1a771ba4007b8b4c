import { describe, expect, test } from "vitest";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { definePlugin, openDrive, type Plugin } from "../../mod.ts";
import { SimulatedNvmeDrive, SimulatedSasDrive, type SimulatorOptions } from "../../simulator.ts";
import { behindIoctl } from "../support/behind_ioctl.ts";
import { lacks, scratchFolder } from "../support/programs.ts";
import { codes, one, withoutSource } from "../support/reports.ts";
import { spyOn } from "../support/scsi.ts";

const folder = scratchFolder();
const KINDS = {
  NVMe: (options?: SimulatorOptions) => new SimulatedNvmeDrive(options),
  SAS: (options?: SimulatorOptions) => new SimulatedSasDrive(options),
};

/** A drive with errors, one test that passed and then one that failed. */
async function scarred(make: typeof KINDS["NVMe" | "SAS"], options: SimulatorOptions = {}) {
  const simulated = make({ uncorrectableErrors: 3, badBlocks: 40, ...options });
  const drive = await openDrive(simulated);
  for (const kind of ["short", "extended"] as const) {
    await drive.startSelfTest(kind);
    simulated.advance({ hours: 2 });
    simulated.state.failingLba = 4096;
  }
  return { simulated, drive };
}

describe.each(Object.entries(KINDS))("%s", (_, make) => {
  test("a self-test is started, followed, replaced and aborted", async () => {
    const simulated = make(), drive = await openDrive(simulated);
    await drive.startSelfTest("short");
    await drive.startSelfTest("extended");
    simulated.advance({ seconds: 1300 });
    expect(await drive.selfTestStatus()).toEqual({ status: "in-progress", remainingPercent: 50 });
    await drive.abortSelfTest();
    expect((await drive.selfTestStatus()).status).toBe("aborted");
    await expect(drive.startSelfTest("conveyance")).rejects.toThrow("only short and extended");
    await expect(drive.setSmart(false)).rejects.toThrow("only an ATA drive");
  });

  test("a failed test is a finding, and a stored capture gives the same Report", async () => {
    const { drive } = await scarred(make);
    const report = await drive.read();
    expect(codes(report)).toEqual(expect.arrayContaining(["uncorrectable-errors", "self-test-failed"]));
    expect(report.logs.selfTests).toMatchObject([{ kind: "extended", failingLba: 4096 }, {
      kind: "short",
      status: "passed",
    }]);
    expect(withoutSource(await one(encodeCapture(await drive.capture()))))
      .toEqual({ ...withoutSource(report), capturedAt: expect.any(String) });
  });
});

test("a plugin collects an NVMe drive's vendor log, and no standard one", async () => {
  const plugin = (id: number): Plugin =>
    definePlugin({
      id: "sim",
      name: "Simulated",
      match: { protocol: "nvme", model: /^Simulated/ },
      attributes: [],
      collect: async (_, readLog) => ({ page: await readLog(id, 512) }),
      interpret: ({ replies }) => ({ vendor: { badBlocks: replies.page?.[0] } }),
    });
  const read = async (id: number) =>
    await (await openDrive(KINDS.NVMe({ badBlocks: 9 }), { plugins: [plugin(id)] })).read();
  expect((await read(0xc0)).vendor).toEqual({ badBlocks: 9 });
  expect(codes(await read(0x07))).toEqual(["plugin-failed"]);
});

test.each([0x02, 0x03, 0x06, 0x0d, 0x0e, 0x10, 0x15, 0x2f])(
  "a SAS drive without page %i is not asked for it",
  async (missing) => {
    const simulated = KINDS.SAS(), spy = spyOn(simulated);
    simulated.missingPages.add(missing);
    expect(await (await openDrive(spy)).read()).toMatchObject({ health: { verdict: "ok" }, warnings: [] });
    expect(spy.sent.filter(({ cdb }) => cdb[0] === 0x4d && (cdb[2] & 0x3f) === missing)).toEqual([]);
  },
);

test("a SAS drive with no log page is unknown, and one asleep is named and left asleep", async () => {
  const bare = KINDS.SAS(), asleep = KINDS.SAS({ asleep: true });
  for (let page = 1; page < 64; page++) bare.missingPages.add(page);
  expect(codes(await (await openDrive(bare)).read())).toEqual(["smart-unsupported"]);
  const report = await (await openDrive(asleep)).read();
  expect([codes(report), report.drive.serial, asleep.state.asleep]).toEqual([["asleep"], "SIM000000001", true]);
});

test("a SCSI drive with one port is told from a bridge by trial", async () => {
  const simulated = KINDS.SAS();
  const onePort = {
    close: () => simulated.close(),
    async execute(command: Parameters<typeof simulated.execute>[0]) {
      const result = await simulated.execute(command);
      if (command.cdb[0] === 0x12 && command.cdb[1] === 0) result.data[6] = 0;
      return result;
    },
  };
  expect((await (await openDrive(onePort)).read()).plugin.id).toBe("generic-scsi");
});

describe.skipIf(lacks("cc", "smartctl", "nvme"))("unmodified tools read the same", () => {
  const printed = async (device: object, command: string[]) =>
    (await behindIoctl(folder, { drive: device, null: device } as never, command)).stdout;

  test.each([
    ["disk", {}],
    ["SSD", { rotationRpm: 0 }],
    ["disk that predicts its failure", { badBlocks: 2100 }],
  ])("smartctl, of a SAS %s", async (_, options) => {
    const { simulated, drive } = await scarred(KINDS.SAS, options);
    const ours = await drive.read();
    const theirs = await one(await printed(simulated, ["smartctl", "-d", "scsi", "-x", `${folder}/drive`]));
    const { capabilities: _can, ...identity } = theirs.drive;
    expect(ours).toMatchObject({ drive: identity, metrics: theirs.metrics, logs: theirs.logs });
    expect({ ...ours.scsi, failureReason: ours.scsi!.failureReason?.replace(":", "").toUpperCase() ?? null }).toEqual(
      theirs.scsi,
    );
    expect([ours.health.selfAssessment, codes(ours)]).toEqual([theirs.health.selfAssessment, codes(theirs)]);
  });

  test("smartctl and nvme, of an NVMe drive's logs", async () => {
    const { simulated, drive } = await scarred(KINDS.NVMe);
    const ours = await drive.read();
    const theirs = await one(await printed(simulated, ["smartctl", "-d", "nvme,0xffffffff", "-aj", `${folder}/drive`]));
    expect(ours).toMatchObject({
      drive: theirs.drive,
      metrics: theirs.metrics,
      nvme: { unsafeShutdowns: theirs.nvme!.unsafeShutdowns },
    });

    // nvme wants a character device. Its commands are answered before they reach it.
    const nvme = async (log: string) => JSON.parse(await printed(simulated, ["nvme", log, "/dev/null", "-o", "json"]));
    const { errors } = await nvme("error-log");
    expect(ours.nvme!.errors).toEqual(
      errors.slice(0, 3).map(({ error_count, status_field, lba }) => ({
        number: error_count,
        status: status_field,
        lba,
      })),
    );
    const tests = (await nvme("self-test-log"))["List of Valid Reports"].slice(0, 2);
    expect(
      ours.logs.selfTests!.map((
        { status, powerOnHours, failingLba },
      ) => [status !== "passed", powerOnHours, failingLba]),
    )
      .toEqual(
        tests.map((entry) => [entry["Self test result"] !== 0, entry["Power on hours"], entry["Failing LBA"] ?? null]),
      );
  });
});
