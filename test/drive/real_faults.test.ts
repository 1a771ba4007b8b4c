// What real drives, bridges and controllers are known to do.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readFirstInUse } from "../../cli/read_first_in_use.ts";
import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { captureDrives, decode, openDrive, scanDrives, summarizeFleet } from "../../mod.ts";
import { SimulatedDrive, SimulatedNvmeDrive, SimulatedSasDrive } from "../../simulator.ts";
import { scratchFolder } from "../support/programs.ts";
import { codes, one, textReport } from "../support/reports.ts";
import { bytes, spyOn } from "../support/scsi.ts";

const folder = scratchFolder();
const read = async (device, options?) => await (await openDrive(device, options)).read();
const failure = (key: string, code: string) => ({
  status: 2,
  sense: bytes(`70 00 ${key} 00 00 00 00 0a 00 00 00 00 ${code} 00 00 00 00`),
});
const sasAnswering = (opcode: number, answer) =>
  spyOn(new SimulatedSasDrive(), ({ cdb }) => cdb[0] === opcode ? answer : undefined);

describe("a SAS disk that still serves its log pages", () => {
  test.each([["02", "04 00"], ["02", "04 03"], ["02", "4c 00"], ["03", "31 00"], ["04", "44 00"], ["04", "3e 01"]])(
    "is failing if TEST UNIT READY gives sense %s %s",
    async (key, code) => {
      const { health, metrics } = await read(sasAnswering(0x00, failure(key, code)));
      expect(health.findings[0]).toMatchObject({ code: "drive-fault", severity: "failing" });
      expect(health.findings[0].message).toContain(`${key}h/${code.toUpperCase().replace(" ", "h/")}h`);
      expect(metrics.powerOnHours).toBeGreaterThan(0);
    },
  );

  test.each([["02", "04 01"], ["02", "04 04"], ["02", "3a 00"], ["04", "00 00"]])(
    "is only unknown for sense %s %s, which may pass or be a bridge's",
    async (key, code) => expect(codes(await read(sasAnswering(0x00, failure(key, code))))).toEqual(["partly-read"]),
  );

  test("is failing if it cannot read its defect list, and ok if it has none", async () => {
    expect(codes(await read("sim:sas,fault=unreadable-defect-list"))).toEqual(["drive-fault", "partly-read"]);
    for (const answer of [failure("00", "1c 00"), failure("05", "20 00")]) {
      expect(await read(sasAnswering(0xb7, answer))).toMatchObject({ health: { findings: [] }, warnings: [] });
    }
  });

  test.each(["00", "01", "06"])("is failing if any command gives 5Dh under key %s", async (key) => {
    for (const opcode of [0x00, 0x12, 0x4d, 0x9e, 0xb7]) {
      const simulated = new SimulatedSasDrive();
      simulated.missingPages.add(0x2f);
      let hasTold = false;
      const execute = async (command) => {
        const result = await simulated.execute(command);
        if (hasTold || command.cdb[0] !== opcode) return result;
        hasTold = true;
        return { ...result, ...failure(key, "5d 10") };
      };
      const report = await read({ execute, close: () => simulated.close() });
      expect([codes(report), report.warnings]).toEqual([["self-assessment-failed"], []]);
    }
  });

  test.each([
    ["not-ready", "drive-fault"],
    ["medium-error", "drive-fault"],
    ["hardware-error", "drive-fault"],
    ["predicts-failure", "self-assessment-failed"],
  ])("the simulator's %s is %s in a stored capture too", async (fault, code) => {
    const records = [];
    await captureDrives([`sim:sas,fault=${fault}`], (record) => void records.push(record));
    expect(codes(await one(records[0]))[0]).toBe(code);
    expect((await summarizeFleet([ReadableStream.from(records)])).verdicts.failing).toBe(1);
  });
});

test.each([
  ["71 00 04 00 00 00 00 0a 00 00 00 00 44 00 00 00 00 00", "failing"],
  ["73 03 0c 02 00 00 00 00", "failing"],
  // It has recovered from that error, but has not run this command.
  ["71 00 01 00 00 00 00 0a 00 00 00 00 0c 01 00 00 00 00", "unknown"],
])("a SAS disk that answers TEST UNIT READY with the deferred error %s is %s", async (sense, verdict) => {
  const spy = spyOn(
    new SimulatedSasDrive(),
    ({ cdb }) => cdb[0] === 0 ? { status: 2, sense: bytes(sense) } : undefined,
  );
  expect((await (await openDrive(spy)).read()).health.verdict).toBe(verdict);
});

test("a dead SCSI disk with one port, which fails even the commands that it does not know", async () => {
  const simulated = new SimulatedSasDrive();
  const execute = async (command) => {
    const result = await simulated.execute(command);
    if (command.cdb[0] !== 0x12) return { ...result, ...failure("02", "04 03") };
    if (command.cdb[1] === 0) result.data[6] = 0;
    return result;
  };
  expect(codes(await read({ execute, close: () => simulated.close() }))[0]).toBe("drive-fault");
});

test.each(["sim:sas,fault=busy", "sim:p400e,fault=busy"])("%s is asked again", async (path) => {
  expect(await read(path)).toMatchObject({ health: { findings: [] }, warnings: [] });
});

test("a captive test that a SAS disk never ran is an error, and one that found a fault is not", async () => {
  const start = async (answer) =>
    (await openDrive(sasAnswering(0x1d, answer))).startSelfTest("short", { captive: true });
  await expect(start(failure("02", "04 01"))).rejects.toThrow("it is not ready");
  await expect(start({ status: 0x18 })).rejects.toThrow("SCSI status 18h");
  await expect(start(failure("04", "3e 03"))).resolves.toBeUndefined();
});

test("an error log that could not be read is not passed over for an older one", async () => {
  const errorsOf = async (uncorrectableErrors: number, addresses: number[]) => {
    const simulated = new SimulatedDrive("p400e", { uncorrectableErrors });
    const spy = spyOn(simulated, ({ cdb }) => cdb[14] === 0x2f && cdb[8] === 0x03 ? failure("03", "11 00") : undefined);
    return await readFirstInUse(await openDrive(spy), addresses, {});
  };
  // The drive has no log 05h.
  await expect(errorsOf(0, [0x03, 0x05, 0x01])).rejects.toThrow(/log 03h.*medium error/);
  expect(await errorsOf(2, [0x03, 0x01]))
    .toMatchObject({ logs: { errorCount: 2 }, warnings: [expect.stringMatching(/log 03h.*medium error/)] });
});

test("a dead link beside an archive does not keep a sleeping disk from being woken", async () => {
  symlinkSync("nowhere", join(folder, "drives-1.cap"));
  expect(await captureDrives(["sim:hard-disk,asleep=true"], join(folder, "drives-2.cap"), { wakeAfter: "7d" }))
    .toMatchObject([{ obstacle: null, problem: null }]);
});

test("a test starts a stopped disk", async () => {
  const drive = await openDrive("sim:sas,fault=stopped");
  await drive.startSelfTest("short");
  expect((await drive.selfTestStatus()).status).toBe("in-progress");
});

test("smartctl's text of a drive that is not ready, or gives no power mode, is neither ok nor asleep", async () => {
  const banner = "smartctl 7.4 2023-08-01 r5530 [x86_64-linux] (local build)\n(made up)\n\n";
  const identity =
    "=== START OF INFORMATION SECTION ===\nVendor: ACME\nProduct: SAS4\ndevice is NOT READY (e.g. spun down, busy)\n";
  expect(codes(await one(banner + identity))).toEqual(["not-ready"]);
  expect(codes(await one(`${banner}${identity}SMART Health Status: OK\n`))).toEqual(["not-ready"]);
  expect(codes(await one(`${banner}Device is in SLEEP mode, exit(2)\n`))).toEqual(["read-failed"]);
  expect(codes(await one(`${banner}Device is in STANDBY mode, exit(2)\n`))).toEqual(["asleep"]);
});

test("an NVMe drive that blanks its logs under RAE is read", async () => {
  const { metrics } = await read(new SimulatedNvmeDrive({ hours: 77, faults: ["blank-if-retained"] }));
  expect(metrics.powerOnHours).toBe(77);
});

describe("a RAID volume is unknown, and says how to reach its drives", () => {
  const dump = (vendor: string, product: string) =>
    `=== START OF INFORMATION SECTION ===\nVendor: ${vendor}\nProduct: ${product}\n\nSMART Health Status: OK\n`;

  test.each([
    ["HP", "LOGICAL VOLUME", "cciss,N"],
    ["HPE", "LOGICAL VOLUME", "cciss,N"],
    ["DELL", "PERC H730P Mini", "megaraid,N"],
    ["AVAGO", "MR9361-16i", "megaraid,N"],
    ["Intel", "RS3DC080", "megaraid,N"],
    ["IBM", "ServeRAID M5015", "megaraid,N"],
    ["LSILOGIC", "Logical Volume", "/dev/sgN"],
    ["ASR8405", "data", "aacraid"],
    ["Areca", "ARC-1880-VOL#000", "areca,N"],
    ["AMCC", "9650SE-4LP DISK", "3ware,N"],
  ])("%s %s", async (vendor, product, advice) => {
    expect((await one(dump(vendor, product))).health).toMatchObject({
      verdict: "unknown",
      findings: [{ code: "raid-volume", message: expect.stringContaining(advice) }],
    });
  });

  test("but not a drive of the same makers", async () => {
    for (const name of [["HP", "EG0600FBDSR"], ["DELL", "AL14SEB060N"], ["IBM-ESXS", "ST9300603SS"]] as const) {
      expect(codes(await one(`${dump(...name)}\nElements in grown defect list: 0\n`))).toEqual([]);
    }
    expect(codes(await one(textReport({ model: "DELLBOSS VD" })))).toEqual(["raid-volume"]);
  });

  test("live, where none of its log pages is believed", async () => {
    const volume = spyOn(new SimulatedSasDrive({ model: "LOGICAL VOLUME" }));
    expect((await read(volume)).health).toMatchObject({ verdict: "unknown", selfAssessment: null });
    expect(await scanDrives({ devices: ["sim:sas,model=LOGICAL VOLUME"] }))
      .toMatchObject([{ status: "raid-volume", problem: expect.stringContaining("cciss,N") }]);
  });
});

describe.each(["eu500", "realssd-eusb"] as const)("the %s, which has no IDENTIFY", (family) => {
  const serialOf = async (options, usbSerial?: string) => {
    const spy = spyOn(new SimulatedDrive(family, { serial: "PAGE80", ...options }));
    const capture = await (await openDrive({ ...spy, usbSerial: () => Promise.resolve(usbSerial) })).capture();
    return [
      (await decode(encodeCapture(capture)))[0].drive.serial,
      spy.cdbs().some((cdb) => cdb.startsWith("12 01 80")),
    ];
  };

  test("has the serial number of its USB device, or else of page 80h", async () => {
    expect(await serialOf({}, "USB0001")).toEqual(["USB0001", false]);
    expect(await serialOf({})).toEqual(["PAGE80", true]);
    expect(await serialOf({ faults: ["no-serial-page"] })).toEqual([null, true]);
  });
});

test("a drive's own serial number stands over its enclosure's, and a sleeping one gets none from there", async () => {
  const inEnclosure = (drive) => ({ ...spyOn(drive), usbSerial: () => Promise.resolve("BRIDGE01") });
  expect((await read(inEnclosure(new SimulatedDrive("hard-disk", { serial: "OWN1" })))).drive.serial).toBe("OWN1");
  const blank = { serial: "00000000", faults: ["no-serial-page"] } as const;
  expect((await read(inEnclosure(new SimulatedDrive("hard-disk", blank)))).drive.serial).toBe("BRIDGE01");
  expect((await read(inEnclosure(new SimulatedDrive("hard-disk", { ...blank, asleep: true })))).drive.serial).toBe(
    null,
  );
});

describe("behind a RAID controller", () => {
  test("a drive is read without its registers, if asking for them fails", async () => {
    const spy = spyOn(new SimulatedDrive("hard-disk", { badBlocks: 2000, faults: ["fails-ck-cond"] }));
    const report = await read(spy);
    expect(codes(report)).toEqual(["prefail-tripped", "reallocated-sectors", "judged-by-thresholds"]);
    expect(spy.sent.filter(({ cdb }) => cdb[0] === 0x85 && cdb[2] & 0x20)).toHaveLength(2);
    expect((await read("sim:hard-disk,fault=fails-ck-cond")).health.verdict).toBe("ok");
  });

  test.each([SimulatedSasDrive, SimulatedDrive.bind(null, "hard-disk")])(
    "a captive test is refused: %#",
    async (Kind) => {
      const spy = spyOn(new Kind()), drive = await openDrive(spy, { deviceType: "megaraid,3" });
      await expect(drive.startSelfTest("short", { captive: true })).rejects.toThrow("could drop it from its array");
      expect(spy.sent).toEqual([]);
      await drive.startSelfTest("short");
      expect((await drive.selfTestStatus()).status).toBe("in-progress");
    },
  );
});

test("the simulated hard disk's sectors go bad over time, until it fails", async () => {
  const disk = new SimulatedDrive("hard-disk", { badBlocksPerYear: 730 }), stages = [];
  for (const days of [0, 3, 97, 900]) {
    disk.advance({ hours: 24 * days });
    const { metrics, health } = await read(disk);
    stages.push([metrics.pendingSectors, metrics.reallocatedSectors, health.verdict]);
  }
  expect(stages).toEqual([[0, 0, "ok"], [6, 0, "warning"], [14, 186, "warning"], [14, 1986, "failing"]]);
});
