// Unmodified smartctl judges the simulator, and through it the decoders: both read one simulated drive.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openDrive } from "../../mod.ts";
import { SimulatedDrive } from "../../simulator.ts";
import { behindIoctl } from "../support/behind_ioctl.ts";
import { lacks, scratchFolder } from "../support/programs.ts";

const folder = scratchFolder();

async function smartctl(drive, ...args) {
  const command = ["smartctl", ...args.includes("-d") ? [] : ["-d", "sat"], "--json=o", ...args, join(folder, "drive")];
  return JSON.parse((await behindIoctl(folder, { drive }, command)).stdout);
}

/** smartctl 7.3 will not read a log 07h as large as the P400e's, so it is shown a directory that says 16 pages. */
function withShortLog07(drive) {
  return {
    async execute(command) {
      const result = await drive.execute(command);
      if (command.cdb[14] === 0x2f && command.cdb[8] === 0) result.data.set([16, 0], 2 * 0x07);
      return result;
    },
  };
}

describe.skipIf(lacks("smartctl", "cc"))("smartctl in front of the simulator", () => {
  test.each([
    ["eu500", { answersIdentify: true }, 12, true],
    ["eu500", { answersIdentify: true, wear: 95, badBlocks: 30 }, 12, false],
    ["eu500", { answersIdentify: true, faults: ["fixed-sense"], wear: 95 }, 12, false],
    ["p400e", {}, 24, true],
    ["p400e", { wear: 172 }, 24, true],
    ["p400e", { badBlocks: 950 }, 24, false],
    ["xceedlite", { wear: 40, badBlocks: 12, uncorrectableErrors: 2 }, 5, true],
  ])("reads the same from %s %j", async (family, options, count, passed) => {
    const simulated = new SimulatedDrive(family, options);
    const theirs = await smartctl(simulated, "-iHA");
    const ours = await (await openDrive(simulated)).read();
    expect(ours.attributes).toHaveLength(count);
    expect(ours.attributes.map((a) => [a.id, a.flags, a.value, a.worst, a.threshold, a.raw])).toEqual(
      theirs.ata_smart_attributes.table.map((a) => [a.id, a.flags.value, a.value, a.worst, a.thresh, a.raw.value]),
    );
    expect([theirs.smart_status.passed, ours.health.selfAssessment]).toEqual([passed, passed ? "passed" : "failed"]);
    expect(ours.drive).toMatchObject({
      model: theirs.model_name,
      serial: theirs.serial_number,
      firmware: theirs.firmware_version,
      capacityBytes: theirs.user_capacity.bytes,
    });
  });

  test("reads an eU500 that lacks IDENTIFY through 12-byte commands, once told to go on", async () => {
    const simulated = new SimulatedDrive("eu500", { faults: ["only-12"] });
    const theirs = await smartctl(simulated, "-d", "sat,12", "-T", "verypermissive", "-A");
    const ours = await (await openDrive(simulated)).read();
    expect(ours.attributes).toHaveLength(12);
    expect(ours.attributes.map((a) => a.raw)).toEqual(theirs.ata_smart_attributes.table.map((a) => a.raw.value));
  });

  // 25 tests and 23 errors go round the old logs, and past the first page of the extended ones.
  async function usedP400e() {
    const simulated = new SimulatedDrive("p400e", { uncorrectableErrors: 23 });
    const drive = await openDrive(simulated);
    for (let i = 0; i < 23; i++) {
      await drive.startSelfTest(["short", "extended", "conveyance"][i % 3], { captive: i % 2 === 1 });
      if (i === 20) await drive.abortSelfTest();
      simulated.advance({ hours: 7 });
    }
    simulated.state.failingLba = 0x0abc_de12;
    await drive.startSelfTest("selective", { spans: [{ first: 10, last: 99 }, { first: 1e8, last: 3e8 }] });
    simulated.advance({ hours: 1 });
    await drive.startSelfTest("short", { captive: true });
    return { simulated, drive };
  }

  test.each([[0x06, "selftest", "standard", 21], [0x07, "xselftest,99", "extended", 25]])(
    "agrees on self-test log %i",
    async (address, name, key, count) => {
      const { simulated, drive } = await usedP400e();
      const { table } = (await smartctl(withShortLog07(simulated), "-l", name)).ata_smart_self_test_log[key];
      const { logs, warnings } = await drive.readLog(address);
      const statuses = {
        passed: "Completed without error",
        aborted: "Aborted by host",
        "failed-read": "Completed: read failure",
      };
      expect([logs.selfTests.length, warnings]).toEqual([count, []]);
      expect(logs.selfTests.map((t) => [
        `${t.kind} ${t.captive ? "captive" : "offline"}`,
        statuses[t.status],
        t.remainingPercent,
        t.powerOnHours,
        t.failingLba,
      ])).toEqual(table.map((t) => [
        t.type.string.toLowerCase(),
        t.status.string,
        t.status.remaining_percent ?? 0,
        t.lifetime_hours,
        t.lba ?? null,
      ]));
    },
  );

  test.each([[0x01, "error", "summary", 5], [0x03, "xerror,99", "extended", 23]])(
    "agrees on error log %i",
    async (address, name, key, count) => {
      const { simulated, drive } = await usedP400e();
      const theirs = (await smartctl(simulated, "-l", name)).ata_smart_error_log[key];
      const { logs } = await drive.readLog(address);
      expect([logs.errorCount, logs.errors.length]).toEqual([theirs.count, count]);
      expect(
        logs.errors.map((
          e,
        ) => [e.number, e.powerOnHours, e.error, e.status, e.lba, e.commands[0].command, e.commands[0].milliseconds]),
      )
        .toEqual(theirs.table.map((e) => [
          e.error_number,
          e.lifetime_hours,
          e.completion_registers.error,
          e.completion_registers.status,
          Number(/= (\d+)$/.exec(e.error_description)[1]),
          e.previous_commands[0].registers.command,
          e.previous_commands[0].powerup_milliseconds,
        ]));
    },
  );

  test("agrees on the P400e's other logs", async () => {
    const { simulated, drive } = await usedP400e();
    const theirs = await smartctl(simulated, "-x");
    const { logs, warnings } = await drive.read();
    expect(warnings).toEqual([]);
    expect(theirs.smartctl.output.join("\n")).not.toMatch(/checksum/i);
    expect(logs.statistics.map((s) => [s.page, s.offset, s.value])).toEqual(
      theirs.ata_device_statistics.pages.flatMap((page) => page.table.map((s) => [page.number, s.offset, s.value])),
    );
    expect(logs.phyEvents.map((e) => [e.id, e.value])).toEqual(
      theirs.sata_phy_event_counters.table.map((e) => [e.id, e.value]),
    );
    expect(logs.selective.spans.map((s) => [s.first, s.last])).toEqual(
      theirs.ata_smart_selective_self_test_log.table.slice(0, 2).map((s) => [s.lba_min, s.lba_max]),
    );
    const { temperature } = theirs.ata_sct_status;
    expect(logs.sctStatus).toEqual({
      state: theirs.ata_sct_status.device_state.string.toLowerCase(),
      temperatureCelsius: temperature.current,
      powerCycleMinCelsius: temperature.power_cycle_min,
      powerCycleMaxCelsius: temperature.power_cycle_max,
      lifetimeMinCelsius: temperature.lifetime_min,
      lifetimeMaxCelsius: temperature.lifetime_max,
      overLimitCount: temperature.over_limit_count,
      underLimitCount: temperature.under_limit_count,
    });
    expect((await drive.readLog(0)).logs.directory.map((log) => [log.address, log.pages])).toEqual(
      theirs.ata_log_directory.table.map((log) => [log.address, Math.max(log.gp_sectors ?? 0, log.smart_sectors ?? 0)]),
    );
  });

  test("starts a selective test whose spans and progress we read", async () => {
    const simulated = new SimulatedDrive("p400e");
    await smartctl(simulated, "-t", "select,1000-2000");
    simulated.advance({ seconds: 30 });
    const { selfTest, logs } = await (await openDrive(simulated)).read();
    expect(selfTest).toEqual({ status: "in-progress", remainingPercent: 50 });
    expect(logs.selective.spans).toEqual([{ first: 1000, last: 2000 }]);
  });
});
