// Each register table of the vendors' notes, as the bytes that Drive sends. Registers marked XX there are 0 here.
import { describe, expect, test } from "vitest";
import { definePlugin, openDrive } from "../../mod.ts";
import { SimulatedDrive } from "../../simulator.ts";
import { bytes, spyOn } from "../support/scsi.ts";

const IN = "08 0e";
const OUT = "0a 06";
const NO_DATA = "06 0c";
const REGISTERS_BACK = "06 2c";

const read = (drive) => drive.read();
const enable = (drive) => drive.setSmart(true);
const disable = (drive) => drive.setSmart(false);
const selfTest = (kind, captive) => (drive) => drive.startSelfTest(kind, { captive });

// The registers: feature, count, LBA low, LBA mid, LBA high, device, command.
const TABLES = {
  eu500: [
    ["READ DATA", read, IN, "d0 01 00 4f c2 e0 b0"],
    ["READ ATTRIBUTE THRESHOLDS", read, IN, "d1 01 00 4f c2 e0 b0"],
    ["ENABLE OPERATIONS", enable, NO_DATA, "d8 00 00 4f c2 e0 b0"],
    ["DISABLE OPERATIONS", disable, NO_DATA, "d9 00 00 4f c2 e0 b0"],
    ["RETURN STATUS", read, REGISTERS_BACK, "da 00 00 4f c2 e0 b0"],
  ],
  p400e: [
    ["READ DATA", read, IN, "d0 01 00 4f c2 a0 b0"],
    ["READ WARRANTY FAILURE THRESHOLDS", read, IN, "d1 01 00 4f c2 a0 b0"],
    ["ENABLE AUTOSAVE", (drive) => drive.setAutosave(true), NO_DATA, "d2 f1 00 4f c2 a0 b0"],
    ["DISABLE AUTOSAVE", (drive) => drive.setAutosave(false), NO_DATA, "d2 00 00 4f c2 a0 b0"],
    ["offline collection", selfTest("offline"), NO_DATA, "d4 00 00 4f c2 a0 b0"],
    ["short, offline mode", selfTest("short"), NO_DATA, "d4 00 01 4f c2 a0 b0"],
    ["extended, offline mode", selfTest("extended"), NO_DATA, "d4 00 02 4f c2 a0 b0"],
    ["conveyance, offline mode", selfTest("conveyance"), NO_DATA, "d4 00 03 4f c2 a0 b0"],
    ["abort", (drive) => drive.abortSelfTest(), NO_DATA, "d4 00 7f 4f c2 a0 b0"],
    ["short, captive", selfTest("short", true), NO_DATA, "d4 00 81 4f c2 a0 b0"],
    ["extended, captive", selfTest("extended", true), NO_DATA, "d4 00 82 4f c2 a0 b0"],
    ["conveyance, captive", selfTest("conveyance", true), NO_DATA, "d4 00 83 4f c2 a0 b0"],
    ["check self-test result", (drive) => drive.selfTestStatus(), IN, "d0 01 00 4f c2 a0 b0"],
    ["READ LOG", (drive) => drive.readLog(0x06), IN, "d5 01 06 4f c2 a0 b0"],
    ["WRITE LOG", (drive) => drive.writeLog(0x80, new Uint8Array(1024)), OUT, "d6 02 80 4f c2 a0 b0"],
    ["ENABLE OPERATIONS", enable, NO_DATA, "d8 00 00 4f c2 a0 b0"],
    ["DISABLE OPERATIONS", disable, NO_DATA, "d9 00 00 4f c2 a0 b0"],
    ["RETURN STATUS", read, REGISTERS_BACK, "da 00 00 4f c2 a0 b0"],
  ],
  xceedlite: [
    ["Enable Operations", enable, NO_DATA, "d8 00 00 4f c2 a0 b0"],
    ["Disable Operations", disable, NO_DATA, "d9 00 00 4f c2 a0 b0"],
    ["Return Status", read, REGISTERS_BACK, "da 00 00 4f c2 a0 b0"],
    ["Read Data", read, IN, "d0 01 00 4f c2 00 b0"],
    ["Read Attribute Thresholds", read, IN, "d1 01 00 4f c2 a0 b0"],
  ],
};

async function sentBy(act, family, simulator = {}, options = {}) {
  const spy = spyOn(new SimulatedDrive(family, simulator));
  await act(await openDrive(spy, options));
  return spy.cdbs();
}

describe.each(Object.entries(TABLES))("%s", (family, table) => {
  test.each(table)("%s", async (_name, act, mode, registers) => {
    const [feature, count, low, mid, high, device, command] = registers.split(" ");
    expect(await sentBy(act, family))
      .toContain(`85 ${mode} 00 ${feature} 00 ${count} 00 ${low} 00 ${mid} 00 ${high} ${device} ${command} 00`);
    expect(await sentBy(act, family, {}, { passThrough: 12 })).toContain(`a1 ${mode} ${registers} 00 00`);
  });
});

test("P400e READ LOG EXT puts the page number in LBA bits 15:8 and 39:32", async () => {
  expect(await sentBy((drive) => drive.readLog(0x03, { page: 0x1234 }), "p400e"))
    .toContain("85 09 0e 00 00 00 01 00 03 12 34 00 00 00 2f 00");
});

describe("opcode F0h", () => {
  const vendor = (cdbs) => cdbs.filter((cdb) => !/^(12|85|a1) /.test(cdb));
  const inquiry = (text) => ({ data: Uint8Array.of(0, 0, 2, 2, 31, 0, 0, 0, ...Buffer.from(text.padEnd(28))) });

  test("a RealSSD eUSB gets the note's three commands and no other", async () => {
    expect(vendor(await sentBy(read, "realssd-eusb"))).toEqual([
      "f0 20 00 00 00 00 00 00 00 00 00 01 00 00 00 00",
      "f0 0a 03 03 00 00 00 00 00 00 00 01 00 00 00 00",
      "f0 0a 03 05 00 00 01 00 00 00 00 01 00 00 00 00",
      "f0 0a 03 07 00 00 02 00 00 00 00 01 00 00 00 00",
      "f0 0a 03 09 00 00 03 00 00 00 00 01 00 00 00 00",
      "f0 2a 00 00 00 00 00 f1 00 00 00 03 00 00 00 00",
    ]);
  });

  const refused = { status: 2, sense: bytes("70 00 05 00 00 00 00 0a 00 00 00 00 20 00 00 00 00 00") };
  const notReady = { status: 2, sense: bytes("70 00 02 00 00 00 00 0a 00 00 00 00 04 01 00 00 00 00") };
  test.each([
    ["an eU500 with the same INQUIRY", "eu500", {}],
    ["that eU500 with SMART off", "eu500", { smartEnabled: false }],
    ["the same, with no registers in its sense", "eu500", { smartEnabled: false, faults: ["no-registers"] }],
    ["an eU500 that takes only 12 bytes", "eu500", { faults: ["only-12"] }],
    ["that eU500 when 16 bytes are forced", "eu500", { faults: ["only-12"] }, { passThrough: 16 }],
    ["an eU500 that is not ready", "eu500", {}, {}, ({ cdb }) => cdb[0] === 0x12 ? undefined : notReady],
    ["a P400e behind a bridge without pass-through", "p400e", { faults: ["no-pass-through"] }],
    [
      "another maker's stick",
      "realssd-eusb",
      {},
      {},
      ({ cdb }) => cdb[0] === 0x12 ? inquiry("SMI     USB DISK") : undefined,
    ],
    ["a device with no INQUIRY", "realssd-eusb", {}, {}, ({ cdb }) => cdb[0] === 0x12 ? refused : undefined],
  ])("never reaches %s", async (_name, family, simulator, options, answer) => {
    const spy = spyOn(new SimulatedDrive(family, simulator), answer);
    const drive = await openDrive(spy, options);
    for (const act of [read, read, selfTest("short"), enable]) await act(drive).catch(() => {});
    expect(spy.sent.length).toBeGreaterThan(4);
    expect(vendor(spy.cdbs())).toEqual([]);
  });

  test("reaches a drive that the user names", async () => {
    const spy = spyOn(
      new SimulatedDrive("realssd-eusb"),
      ({ cdb }) => cdb[0] === 0x12 ? inquiry("OEM     Flash") : undefined,
    );
    const report = await (await openDrive(spy, { as: "micron-realssd-eusb" })).read();
    expect([report.health.verdict, vendor(spy.cdbs()).length]).toEqual(["ok", 6]);
  });
});

test("a third party's plugin limits the commands, sets the device register and collects", async () => {
  const plugin = definePlugin({
    id: "acme",
    name: "Acme",
    match: { model: /^Acme/ },
    attributes: [],
    commands: { supported: ["read-data"], deviceRegister: 0x00 },
    collect: async (send) => ({ name: await send(bytes("12 00 00 00 10 00"), 16) }),
    interpret: ({ replies }) => ({ vendor: { length: replies.name?.length } }),
  });
  const spy = spyOn(new SimulatedDrive("p400e", { model: "Acme 1" }));
  const report = await (await openDrive(spy, { plugins: [plugin] })).read();
  expect(report.vendor).toEqual({ length: 16 });
  expect(spy.cdbs().slice(3)).toEqual(["85 08 0e 00 d0 00 01 00 00 00 4f 00 c2 00 b0 00", "12 00 00 00 10 00"]);
});
