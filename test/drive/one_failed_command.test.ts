// Any one command of a read is failed, in each way that a command can fail: once, or every time that it is sent.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openDrive, type Report, SmartlensError } from "../../mod.ts";
import { SimulatedDrive, SimulatedNvmeDrive, SimulatedSasDrive } from "../../simulator.ts";
import { bytes, hex } from "../support/scsi.ts";
import { skipBusyWaits } from "./skip_busy_waits.ts";

const SEED = Number(process.env.SMARTLENS_FUZZ_SEED ?? 1), RUNS = Number(process.env.SMARTLENS_FUZZ_RUNS ?? 100);
const NOTHING = new Uint8Array();
const sense = (key: number, code: number, qualifier = 0) => () => ({
  status: 2,
  data: NOTHING,
  sense: Uint8Array.of(0x70, 0, key, 0, 0, 0, 0, 10, 0, 0, 0, 0, code, qualifier, 0, 0, 0, 0),
});
const ataError = (error: string, status: string) => () => ({
  status: 2,
  data: NOTHING,
  sense: bytes(`72 0b 00 00 00 00 00 0e 09 0c 00 ${error} 00 00 00 00 00 4f 00 c2 00 ${status}`),
});
const scsiStatus = (status: number) => () => ({ status, data: NOTHING, sense: NOTHING });
const nvmeStatus = (status: number) => (real) => ({ ...real, status });
const noAnswer = () => Promise.reject(new Error("the device is gone or offline"));
const cutShort = (real) => ({ ...real, data: real.data.slice(0, 2) });

const SCSI_WAYS = {
  "no answer": noAnswer,
  "cut short": cutShort,
  "not ready": sense(2, 0x04, 0x03),
  "becoming ready": sense(2, 0x04, 0x01),
  "medium error": sense(3, 0x11),
  "hardware error": sense(4, 0x44),
  "parity error": sense(0xb, 0x47),
  "reset": sense(6, 0x29),
  "no sense data": scsiStatus(2),
  "busy": scsiStatus(8),
  "reserved": scsiStatus(0x18),
};
const ATA_WAYS = { ...SCSI_WAYS, "unreadable": ataError("40", "51"), "device fault": ataError("04", "71") };
const NVME_WAYS = {
  "no answer": noAnswer,
  "cut short": cutShort,
  "internal error": nvmeStatus(0x006),
  "aborted": nvmeStatus(0x007),
  "unrecovered read": nvmeStatus(0x281),
};

async function withFailedTest(simulated) {
  await (await openDrive(simulated)).startSelfTest("short");
  simulated.advance({ hours: 1 });
  simulated.state.failingLba = null;
  return simulated;
}

/** `unwell` drives each show it in one place alone. The `failing` one says so itself, and also meets "not supported". */
const PROTOCOLS = {
  ATA: {
    ways: ATA_WAYS,
    unsupported: { refused: sense(5, 0x20), aborted: ataError("04", "51") },
    failing: (seed) => new SimulatedDrive("hard-disk", { seed, badBlocks: 2000 }),
    unwell: [
      (seed) => new SimulatedDrive("hard-disk", { seed, badBlocks: 1, badBlocksPerYear: 100 }),
      (seed) => withFailedTest(new SimulatedDrive("hard-disk", { seed, failingLba: 9 })),
      (seed) => new SimulatedDrive("p400e", { seed, wear: 130 }),
      (seed) => new SimulatedDrive("realssd-eusb", { seed, badBlocks: 200 }),
    ],
  },
  SAS: {
    ways: SCSI_WAYS,
    unsupported: { refused: sense(5, 0x24) },
    failing: (seed) => new SimulatedSasDrive({ seed, badBlocks: 2100 }),
    unwell: [
      (seed) => new SimulatedSasDrive({ seed, uncorrectableErrors: 1 }),
      (seed) => new SimulatedSasDrive({ seed, badBlocks: 100 }),
      (seed) => new SimulatedSasDrive({ seed, failingLba: 9 }),
      (seed) => new SimulatedSasDrive({ seed, rotationRpm: 0, wear: 99 }),
      (seed) => new SimulatedSasDrive({ seed, faults: ["hardware-error"] }),
      (seed) => withFailedTest(new SimulatedSasDrive({ seed, failingLba: 9 })),
    ],
  },
  NVMe: {
    ways: NVME_WAYS,
    unsupported: { refused: nvmeStatus(0x002) },
    failing: (seed) => new SimulatedNvmeDrive({ seed, badBlocks: 990 }),
    unwell: [
      (seed) => new SimulatedNvmeDrive({ seed, uncorrectableErrors: 1 }),
      (seed) => withFailedTest(new SimulatedNvmeDrive({ seed, failingLba: 9 })),
    ],
  },
};

/** Reads a drive whose command number `victim` fails. Gives the Report or the error, and how many commands were sent. */
async function read(drive, victim = -1, way = (real) => real, isForGood = false) {
  const method = "admin" in drive ? "admin" : "execute";
  let sent = 0, failed;
  const faulty = {
    close: () => drive.close(),
    async [method](command) {
      const real = await drive[method](command), name = command.cdb ? hex(command.cdb) : JSON.stringify(command);
      if (sent++ === victim) failed = name;
      else if (!isForGood || name !== failed) return real;
      return way(real);
    },
  };
  const result: Report | Error = await (await openDrive(faulty as never)).read().catch((error) => error);
  return { result, sent };
}

/** What a Report has of the drive. */
const contentOf = ({ drive, metrics, attributes, logs, nvme, scsi, vendor, health }: Report) =>
  JSON.stringify([drive, metrics, attributes, logs, nvme, scsi, vendor, health.selfAssessment]);

async function failAnyCommand(make, ways, { mustName }) {
  const { result: whole, sent } = await read(await make(SEED));
  expect(["warning", "failing"]).toContain((whole as Report).health.verdict);
  const check = async (victim: number, way: string, isForGood: boolean) => {
    const { result } = await read(await make(SEED), victim, ways[way], isForGood);
    if (result instanceof Error) return void expect(result).toBeInstanceOf(SmartlensError);
    const { verdict, findings } = result.health;
    expect(verdict).not.toBe("ok");
    const isNamed = result.warnings.length > 0 ||
      findings.some(({ code, severity }) => severity === "unknown" || code === "judged-by-thresholds");
    if (mustName && !isNamed) expect(contentOf(result)).toBe(contentOf(whole as Report));
  };
  const anyFailure = [fc.nat(sent - 1), fc.constantFrom(...Object.keys(ways)), fc.boolean()] as const;
  await fc.assert(fc.asyncProperty(...anyFailure, check), { seed: SEED, numRuns: RUNS, unbiased: true });
}

skipBusyWaits();

describe.each(Object.entries(PROTOCOLS))("%s", (_, { ways, unsupported, failing, unwell }) => {
  test.each([failing, ...unwell])(
    "unwell drive %# is never ok, and what was lost is named",
    (make) => failAnyCommand(make, ways, { mustName: true }),
  );

  test("a failing drive is not ok for want of one command that it does not support", () =>
    failAnyCommand(failing, unsupported, { mustName: false }));
});
