import { describe, expect, test } from "vitest";
import { openDrive } from "../../mod.ts";
import { SimulatedDrive } from "../../simulator.ts";
import { bytes, spyOn } from "../support/scsi.ts";

async function open(family, simulator = {}, options = {}, answer = undefined) {
  const simulated = new SimulatedDrive(family, simulator);
  const spy = spyOn(simulated, answer);
  return { simulated, spy, drive: await openDrive(spy, options) };
}
const ata = (spy) => spy.sent.filter(({ cdb }) => cdb[0] === 0x85);

describe("bridges", () => {
  test.each(["only-12", "fixed-sense", "linux-fixed-sense", "unit-attention"])("%s costs nothing", async (fault) => {
    for (const [badBlocks, word] of [[0, "passed"], [990, "failed"]]) {
      const { drive } = await open("p400e", { faults: [fault], badBlocks });
      const { health, attributes, logs } = await drive.read();
      expect([health.selfAssessment, attributes.length, logs.errorCount]).toEqual([word, 24, 0]);
    }
  });

  test.each(["garbage-registers", "zero-sense", "no-registers"])(
    "with %s the thresholds judge, the Report says so, and the disk is not taken to be asleep",
    async (fault) => {
      for (const [badBlocks, verdict] of [[0, "ok"], [990, "failing"]]) {
        const { drive } = await open("p400e", { faults: [fault], badBlocks, rotationRpm: 7200 });
        const { health, warnings } = await drive.read();
        expect(health).toMatchObject({ verdict, selfAssessment: null });
        expect(JSON.stringify([health.findings, warnings])).toMatch(/bridge/);
      }
    },
  );

  test("the stale bytes of an aborted read are not used", async () => {
    const { drive } = await open("p400e", { smartEnabled: false, faults: ["linux-fixed-sense"] });
    const capture = await drive.capture();
    expect([capture.obstacle, capture.data, capture.identify.length]).toEqual(["smart-disabled", undefined, 512]);
  });

  test("a bridge that says GOOD to everything has no pass-through", async () => {
    const blank = ({ cdb, length }) => cdb[0] === 0x12 ? undefined : { data: new Uint8Array(length ?? 0) };
    expect((await (await open("p400e", {}, {}, blank)).drive.capture()).obstacle).toBe("no-pass-through");
  });

  test("CK_COND is set only on the two commands that answer in registers", async () => {
    const { drive, spy } = await open("p400e");
    await drive.read();
    expect(ata(spy).filter(({ cdb }) => cdb[2] & 0x20).map(({ cdb }) => [cdb[14], cdb[4]])).toEqual([[0xe5, 0], [
      0xb0,
      0xda,
    ]]);
  });

  test("an optical drive is sent nothing but INQUIRY, even when 12 bytes are forced", async () => {
    const optical = () => ({ data: Uint8Array.from({ length: 36 }, (_, i) => i ? 0x20 : 5) });
    const { drive, spy } = await open("p400e", {}, { passThrough: 12 }, optical);
    await expect(drive.read()).rejects.toThrow("it is an optical drive, not a disk");
    await expect(drive.setSmart(true)).rejects.toThrow("optical");
    expect(new Set(spy.sent.map(({ cdb }) => cdb[0]))).toEqual(new Set([0x12]));
  });

  test("a drive known only by its attributes is found by trying device registers", async () => {
    const { drive } = await open("eu500", { answersIdentify: true, model: "OEM module" });
    expect(await drive.read()).toMatchObject({
      plugin: { id: "micron-eu500", matchedBy: "signature" },
      health: { selfAssessment: "passed" },
    });
  });

  test.each([["hang", "no answer within 60 s"], ["vanish", "the device is gone"]])(
    "%s is an error",
    async (fault, text) => {
      await expect((await open("p400e", { faults: [fault] })).drive.read()).rejects.toThrow(
        `Cannot read the drive: ${text}`,
      );
    },
  );

  test("a drive that hangs on a log keeps its health data, and is asked for no more after a second hang", async () => {
    const { drive, spy } = await open("p400e", {}, {}, ({ cdb }) => {
      if (cdb[14] === 0x2f && cdb[8] >= 0x03) throw new Error("timeout");
    });
    expect((await drive.read()).attributes).toHaveLength(24);
    expect(spy.sent.at(-1).cdb[8]).toBe(0x04);
  });
});

describe("reading", () => {
  test("leaves a sleeping disk asleep, and still names it", async () => {
    const { drive, spy, simulated } = await open("p400e", { asleep: true, rotationRpm: 7200, serial: "ZZZ1" });
    expect(await drive.read()).toMatchObject({ drive: { serial: "ZZZ1" }, health: { verdict: "unknown" } });
    await expect(drive.readLog(0x06)).rejects.toThrow(/asleep.*--wake/);
    expect(ata(spy).map(({ cdb }) => cdb[14])).toEqual([0xe5, 0xe5]);
    expect(simulated.state.asleep).toBe(true);
  });

  test.each([["when asked", 7200, true], ["if it is an SSD", 0, false]])(
    "reads a drive in standby %s",
    async (_n, rotationRpm, wake) => {
      expect((await (await open("p400e", { asleep: true, rotationRpm }, { wake })).drive.read()).attributes)
        .toHaveLength(24);
    },
  );

  test("sends only commands that change nothing", async () => {
    const { drive, spy } = await open("p400e", { uncorrectableErrors: 3 });
    await drive.read();
    const names = ata(spy).map(({ cdb }) => (cdb[14] << 8 | cdb[4]).toString(16));
    expect(new Set(names)).toEqual(new Set(["e500", "ec00", "b0d0", "b0d1", "b0da", "b0d5", "2f00"]));
    expect(ata(spy).filter(({ cdb }) => [0x10, 0x21, 0x22].includes(cdb[8]))).toEqual([]);
  });

  test.each(["eu500", "p400e", "xceedlite"])(
    "says how to turn SMART on, for %s, and does not do it",
    async (family) => {
      const { drive, simulated } = await open(family);
      await drive.setSmart(false);
      await drive.setSmart(false);
      const { health } = await drive.read();
      expect([health.verdict, simulated.state.smartEnabled]).toEqual(["unknown", false]);
      expect(health.findings[0].message).toMatch(/smartlens smart .*on/);
      await drive.setSmart(true);
      expect((await drive.read()).health.verdict).toBe("ok");
    },
  );

  test("calls made together run in order, and none runs after close", async () => {
    const { drive } = await open("p400e");
    const [, off, , on] = await Promise.all([
      drive.setSmart(false),
      drive.read(),
      drive.setSmart(true),
      drive.read(),
      drive.close(),
    ]);
    expect([off.health.verdict, on.health.verdict]).toEqual(["unknown", "ok"]);
    await expect(drive.read()).rejects.toThrow("it has been closed");
  });
});

describe("self-tests", () => {
  test("one in the background moves on, and can be aborted", async () => {
    const { drive, simulated } = await open("p400e");
    await drive.startSelfTest("extended");
    simulated.advance({ seconds: 2583 / 2 });
    expect(await drive.selfTestStatus()).toEqual({ status: "in-progress", remainingPercent: 50 });
    await drive.abortSelfTest();
    expect((await drive.read()).logs.selfTests).toMatchObject([{
      kind: "extended",
      status: "aborted",
      remainingPercent: 50,
    }]);
  });

  test("waiting reports progress, then the result", async () => {
    const { drive, simulated } = await open("p400e");
    const left = [];
    await drive.startSelfTest("short");
    const onProgress = ({ remainingPercent }) => left.push(remainingPercent) && simulated.advance({ seconds: 53 });
    expect((await drive.waitForSelfTest({ intervalMs: 0, onProgress })).status).toBe("passed");
    expect(left).toEqual([90, 50]);
  });

  test("offline collection runs and completes", async () => {
    const { drive, simulated } = await open("p400e");
    await drive.startSelfTest("offline");
    expect((await drive.read()).offlineCollection.status).toBe("in-progress");
    simulated.advance({ hours: 1 });
    expect((await drive.read()).offlineCollection.status).toBe("completed");
  });

  test.each([["Micron_P400e-MTFDDAK200MAR"], ["Unknown to any plugin"]])(
    "a captive test of 2,566 s fits its timeout on %s",
    async (model) => {
      const { drive } = await open("p400e", { model });
      await drive.startSelfTest("extended", { captive: true });
      expect((await drive.read()).logs.selfTests).toMatchObject([{ captive: true, status: "passed" }]);
    },
  );

  test.each([[[]], [["linux-fixed-sense"]], [["no-registers"]]])(
    "a captive test that fails is a result, not an error %j",
    async (faults) => {
      const { drive } = await open("p400e", { failingLba: 77, faults });
      await drive.startSelfTest("short", { captive: true });
      expect(await drive.read()).toMatchObject({
        health: { verdict: "warning" },
        logs: { selfTests: [{ failingLba: 77 }] },
      });
    },
  );

  test("a captive test may end with status D0h", async () => {
    const busy = { status: 2, sense: bytes("72 0b 47 00 00 00 00 0e 09 0c 00 00 00 01 00 01 00 00 00 00 00 d0") };
    const { drive } = await open("p400e", {}, {}, ({ cdb }) => cdb[4] === 0xd4 ? busy : undefined);
    await expect(drive.startSelfTest("short", { captive: true })).resolves.toBeUndefined();
  });

  test.each([
    ["eu500", "short", {}, /eU500.* has no such command/],
    ["p400e", "long", {}, /the kinds are/],
    ["p400e", "offline", { captive: true }, /no captive mode/],
    ["p400e", "selective", {}, /1 to 5 spans/],
    ["p400e", "selective", { spans: [{ first: 9, last: 2 }] }, /9-2 is not a span/],
    ["p400e", "selective", { spans: [{ first: 0, last: 390_721_968 }] }, /past its last sector/],
  ])("%s is not sent %s %j", async (family, kind, options, message) => {
    const { drive, spy } = await open(family);
    await expect(drive.startSelfTest(kind, options)).rejects.toThrow(message);
    expect(ata(spy).filter(({ cdb }) => cdb[4] === 0xd4 || cdb[4] === 0xd6)).toEqual([]);
  });
});

describe("logs", () => {
  const pagesRead = (spy, address) =>
    ata(spy).filter(({ cdb }) => cdb[14] === 0x2f && cdb[8] === address).reduce(
      (sum, { length }) => sum + length / 512,
      0,
    );

  test.each([[0, 1], [4, 1], [9, 3]])(
    "with %i errors, %i of log 03h's 16,383 pages are read",
    async (uncorrectableErrors, pages) => {
      const { drive, spy } = await open("p400e", { uncorrectableErrors });
      expect((await drive.readLog(0x03)).logs.errors).toHaveLength(uncorrectableErrors);
      expect(pagesRead(spy, 0x03)).toBe(pages);
    },
  );

  test.each([[{}], [{ passThrough: 12 }]])(
    "a capture holds the newest errors of a log that has gone round %j",
    async (options) => {
      const { drive, spy } = await open("p400e", { uncorrectableErrors: 65_534, failingLba: 0 }, options);
      const { errorCount, errors } = (await drive.read()).logs;
      expect([errorCount, errors.length >= 32, pagesRead(spy, 0x03) < 11]).toEqual([65_534, true, true]);
      // The simulator puts error n at sector 8 (n - 1).
      expect(errors.map(({ number, lba }) => [number, lba])).toEqual(
        errors.map((_, age) => [65_534 - age, 8 * (65_533 - age)]),
      );
    },
  );

  test.each([[0x10, 1], [0x21, 1], [0x22, 1], [0x80, 16], [0x9f, 16], [0xa0, 208], [0xe1, 1]])(
    "log %i reads as bytes",
    async (address, pages) => {
      expect((await (await open("p400e")).drive.readLog(address)).pages[0].bytes).toHaveLength(pages * 512);
    },
  );

  test("what is written is read back by either command", async () => {
    const { drive, simulated } = await open("p400e");
    await drive.writeLog(0x9f, new Uint8Array(1024).fill(7, 512));
    for (const passThrough of [12, 16]) {
      const { pages } = await (await openDrive(simulated, { passThrough })).readLog(0x9f, { page: 1 });
      expect(pages).toEqual([{ address: 0x9f, page: 1, bytes: new Uint8Array(512).fill(7) }]);
    }
  });

  test.each([
    [0x06, new Uint8Array(512), /read-only/],
    [0xa0, new Uint8Array(512), /read-only/],
    [0x80, new Uint8Array(100), /pages of 512/],
    [0x80, new Uint8Array(17 * 512), /holds 8192/],
    [0x09, new Uint8Array(512).fill(1, 0, 1), /checksum/],
    [0xe0, new Uint8Array(512).fill(2, 0, 1), /SCT action 2/],
  ])("a bad write to log %i is never sent", async (address, data, message) => {
    const { drive, spy } = await open("p400e");
    await expect(drive.writeLog(address, data)).rejects.toThrow(message);
    expect(spy.sent.filter(({ direction }) => direction === "out")).toEqual([]);
  });
});

describe("the simulator", () => {
  test.each([["eu500", "failing"], ["p400e", "warning"], ["xceedlite", "warning"]])(
    "%s wears out to %s",
    async (family, verdict) => {
      const { drive, simulated } = await open(family, { wear: 50, wearPerYear: 15 });
      expect((await drive.read()).metrics.lifeRemainingPercent).toBe(50);
      simulated.advance({ hours: 3 * 8760 });
      expect(await drive.read()).toMatchObject({ health: { verdict }, metrics: { lifeRemainingPercent: 5 } });
    },
  );

  test.each(["eu500", "p400e", "xceedlite"])("a snapshot of %s holds what its commands give", async (family) => {
    const { drive, simulated } = await open(family, { seed: 42 });
    expect(await drive.capture()).toMatchObject(simulated.snapshot());
    expect(simulated.snapshot()).not.toEqual(new SimulatedDrive(family, { seed: 43 }).snapshot());
  });
});
