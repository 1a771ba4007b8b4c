// Boots Debian's kernel once, and judges what guest.sh recorded there. smartctl on the same disk is the reference.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { decode } from "../../mod.ts";
import { lacks, ROOT, scratchFolder } from "../support/programs.ts";

const results = scratchFolder();
const file = (name) => readFileSync(join(results, name), "utf8");
const run = (name) => ({ code: Number(file(`${name}.code`)), out: file(`${name}.out`), err: file(`${name}.err`) });
const json = (name) => JSON.parse(file(`${name}.out`));

function expectAgreement(report, smartctl) {
  expect(report.drive).toMatchObject({
    model: smartctl.model_name,
    serial: smartctl.serial_number,
    firmware: smartctl.firmware_version,
    capacityBytes: smartctl.user_capacity.bytes,
  });
  expect([report.health.selfAssessment, smartctl.smart_status.passed]).toEqual(["passed", true]);
  expect(report.attributes.map((a) => [a.id, a.flags, a.value, a.worst, a.threshold, a.raw])).toEqual(
    smartctl.ata_smart_attributes.table.map((a) => [a.id, a.flags.value, a.value, a.worst, a.thresh, a.raw.value]),
  );
  expect(report.metrics).toMatchObject({
    powerCycles: smartctl.power_cycle_count,
    powerOnHours: smartctl.power_on_time.hours,
  });
  expect(smartctl.temperature.current).toBe(report.metrics.temperatureCelsius);
  expect(report.logs.errorCount).toBe(smartctl.ata_smart_error_log.summary.count);
  expect(report.logs.selfTests.map((t) => [`${t.kind} offline`, t.status === "passed", t.powerOnHours])).toEqual(
    smartctl.ata_smart_self_test_log.standard.table
      .map((t) => [t.type.string.toLowerCase(), t.status.passed, t.lifetime_hours]),
  );
}

describe.skipIf(lacks("qemu-system-x86_64", "busybox", "cpio", "depmod", "smartctl", "dpkg"))("a real kernel", () => {
  beforeAll(() => {
    expect(existsSync(join(ROOT, "dist/cli.cjs")), "Run `npm run build` first").toBe(true);
    const boot = spawnSync("bash", [join(ROOT, "test/kernel/boot.sh"), results], { encoding: "utf8" });
    expect(boot.status, boot.stderr).toBe(0);
    // QEMU exits with 0 whatever happened inside.
    expect(existsSync(join(results, "finished")), file("console.log")).toBe(true);
  });

  describe.each([["deno", 1], ["node", 2]])("on %s", (runtime, testsSoFar) => {
    const on = (step) => `${runtime}-${step}`;

    test("agrees with smartctl through sda, sg0 and a by-id link", () => {
      expect(run(on("show"))).toMatchObject({ code: 0, err: "" });
      const reports = json(on("show"));
      expect(reports).toHaveLength(4);
      for (const report of reports.slice(0, 3)) expectAgreement(report, json(on("smartctl")));
    });

    test.each([[0, "nvme0"], [1, "nvme1"]])("agrees with smartctl on NVMe drive %i", (index, name) => {
      const { drive, health, nvme, metrics } = json(on("server"))[index], smartctl = json(`smartctl-${name}`);
      const log = smartctl.nvme_smart_health_information_log;
      expect(drive).toMatchObject({
        model: smartctl.model_name,
        serial: smartctl.serial_number,
        firmware: smartctl.firmware_version,
      });
      expect([health.selfAssessment === "passed", nvme.criticalWarning]).toEqual([
        smartctl.smart_status.passed,
        log.critical_warning,
      ]);
      expect(health.verdict).toBe(drive.serial === "NVME0002" ? "failing" : "ok");
      expect(metrics).toMatchObject({
        temperatureCelsius: log.temperature,
        powerOnHours: log.power_on_hours,
        bytesWritten: log.data_units_written * 512_000,
        uncorrectableErrors: log.media_errors,
      });
    });

    test("watch tells of the failing drive once, and starts one self-test", () => {
      const out = /^REPLACE NOW .*NVME0002[^]*Started the short self-test on \/dev\/sda\n$/;
      expect(run(on("watch-first"))).toEqual({ code: 0, out: expect.stringMatching(out), err: "" });
      expect(run(on("watch-second"))).toEqual({ code: 0, out: "", err: "" });
      expect(json("watch-smartctl").ata_smart_self_test_log.standard.count).toBe(4);
    });

    test("reads an NVMe drive by a namespace too", () => {
      expect(json(on("server"))[3].drive.serial).toMatch(/^NVME000/);
    });

    test("agrees with smartctl on the SAS disk, and on the MegaRAID member's identity", () => {
      for (
        const [{ drive }, smartctl] of [[json(on("server"))[2], json("smartctl-sde")], [
          json(on("member"))[0],
          json("smartctl-member"),
        ]]
      ) {
        expect(drive).toMatchObject({
          model: smartctl.scsi_model_name,
          serial: smartctl.serial_number,
          firmware: smartctl.scsi_revision,
          wwn: smartctl.logical_unit_id.slice(2),
          capacityBytes: smartctl.user_capacity.bytes,
        });
      }
      const { health, metrics } = json(on("server"))[2];
      expect([health.selfAssessment, json("smartctl-sde").smart_status.passed]).toEqual(["passed", true]);
      expect(metrics.temperatureCelsius).toBe(38);
    });

    test("--local reads each drive once, and --via smartctl and a capture give the same metrics", async () => {
      const local = json(on("local"));
      expect(local.map(({ source }) => source.path.replace(/\/\d+@.*/, "")))
        .toEqual(["/dev/sda", "/dev/sdb", "/dev/sdc", "/dev/sde", "/dev/nvme0", "/dev/nvme1", "/dev/bus"]);
      // Once it has run a self-test, QEMU's disk logs it at hour 4,660 while it counts 1, and so gets a warning.
      // Its MegaRAID answers every command without data, such as TEST UNIT READY, with a hardware error.
      const hasFault = ({ health }) => health.findings.some(({ code }) => code === "drive-fault");
      expect(local.filter(hasFault).map(({ drive }) => drive.serial)).toEqual(["PASSED01", "MEMBER01"]);
      const counts = /3 replace now, (1 not judged, 3|1 look into, 1 not judged, 2) ok\./;
      expect(run(on("check"))).toMatchObject({ code: 2, out: expect.stringMatching(counts) });
      // Loading partition tables moves an NVMe drive's count of reads.
      const figures = (reports) =>
        reports.map(({ drive, metrics, health }) => [drive.serial, { ...metrics, bytesRead: 0 }, health.verdict]);
      const judged = (reports) => reports.filter((report) => report.health.verdict !== "unknown" && !hasFault(report));
      // scsi_debug says 38 °C on its temperature page, and 40 in the environmental report, which `smartctl -x` asks for.
      const expected = figures(judged(local));
      expected.find(([, { temperatureCelsius }]) => temperatureCelsius === 38)[1].temperatureCelsius = 40;
      expect(figures(judged(json(on("via"))))).toEqual(expected);
      expect(figures(await decode(readFileSync(join(results, `${runtime}-local.cap`))))).toEqual(figures(local));
    });

    test("captures with 12-byte commands, and explains each device that it cannot", async () => {
      const reports = await decode(readFileSync(join(results, `${runtime}.cap`)));
      expect(reports).toHaveLength(1);
      expectAgreement(reports[0], json(on("smartctl")));
      expect(run(on("capture")).code).toBe(1);
      expect(run(on("capture")).err.trim().split("\n")).toEqual([
        expect.stringContaining("/dev/sg1: it is an optical drive"),
        expect.stringContaining("/dev/sdz: there is no such device"),
        expect.stringContaining("/dev/zero: it is not a drive"),
      ]);
    });

    test("runs a self-test that smartctl then sees", () => {
      expect(json(on("test")).status).toBe("passed");
      expect(json(on("smartctl")).ata_smart_self_test_log.standard.count).toBe(testsSoFar);
    });

    test("turns SMART off and on", () => {
      expect(["autosave", "off", "on"].map((step) => run(on(step)).code)).toEqual([0, 0, 0]);
      expect(run(on("off-smartctl")).out).toContain("Read SMART Data failed");
      expect(json(on("off-show"))).toHaveLength(2);
      for (const { health, attributes } of json(on("off-show"))) {
        expect([health.verdict, attributes]).toEqual(["unknown", []]);
        expect(health.findings[0].message).toMatch(/smartlens smart .*on/);
      }
      expect(json(on("on-smartctl")).ata_smart_attributes.table).toHaveLength(7);
    });

    test("refuses the USB disk clearly", () => {
      expect(json(on("show"))[3].health).toMatchObject({ verdict: "unknown", findings: [{ code: "no-pass-through" }] });
      expect(run(on("usb"))).toMatchObject({ code: 1, err: expect.stringContaining("it takes no ATA commands") });
    });

    test("scans", () => {
      expect(json(on("scan"))).toMatchObject([
        { path: "/dev/sda", serial: "KERNEL0001", status: "ready", links: ["/dev/disk/by-id/ata-Emulated_disk"] },
        { path: "/dev/sdb", status: "no-pass-through" },
        { path: "/dev/sdc", serial: "PASSED01" },
        { path: "/dev/sdd", status: "raid-volume" },
        { path: "/dev/sde", status: "ready" },
        { path: "/dev/nvme0", status: "ready" },
        { path: "/dev/nvme1", status: "ready" },
        { path: expect.stringMatching(/^\/dev\/bus\/\d+@megaraid,\d+$/), serial: "MEMBER01" },
      ]);
    });

    test("tells a user who may not open the device, or may not send commands, to be root", () => {
      expect(run(on("nobody")).code).toBe(1);
      expect(run(on("nobody")).err).toMatch(/open \/dev\/sda: permission denied. Run as root.*\n.*read \S+ permission/);
    });

    test("survives a disk that vanishes while open, and leaks no descriptor", () => {
      const { serials, errors, whileOpen, afterwards } = json(on("vanish"));
      expect(serials).toEqual(["KERNEL0001", "KERNEL0001"]);
      expect(errors).toEqual(Array(2).fill(expect.stringContaining("the device is gone")));
      expect([whileOpen, afterwards].map((paths) => paths.filter((path) => /^\/dev\/s[dg]/.test(path)).length))
        .toEqual([2, 0]);
    });
  });

  test("Deno needs --allow-ffi and nothing else", () => {
    expect(run("deno-ffi-only").out).toBe("KERNEL0001\n");
    expect(run("deno-no-ffi").err).toContain("Deno needs --allow-ffi");
  });

  test("the USB disk saw both sizes of ATA PASS-THROUGH, and no vendor command", () => {
    // A Bulk-Only Transport command starts with USBC, and has its CDB at byte 15.
    const traffic = readFileSync(join(results, "usb.pcap"), "latin1");
    const opcodes = [...traffic.matchAll(/USBC.{11}(.)/gs)].map((match) => match[1].charCodeAt(0));
    expect(opcodes).toEqual(expect.arrayContaining([0x12, 0x85, 0xa1]));
    expect(opcodes.filter((opcode) => opcode >= 0xc0)).toEqual([]);
  });
});
