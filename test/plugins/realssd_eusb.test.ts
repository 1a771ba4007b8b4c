// Replies are laid out here from Micron's note, apart from the simulator. None comes from a real drive.
import { expect, test } from "vitest";
import { openDrive, summarizeFleet } from "../../mod.ts";
import { SimulatedDrive } from "../../simulator.ts";
import { fromHex, laidOut } from "../support/pages.ts";
import { bytes, spyOn } from "../support/scsi.ts";

const REFUSED = { status: 2, sense: bytes("70 00 05 00 00 00 00 0a 00 00 00 00 20 00 00 00 00 00") };

const reply = (length, parts) => ({ data: laidOut(length, fromHex(parts)) });

async function read({ luns = "03", lastLun = { 0x100: "01 02", 0x112: "02 00" }, refuse = -1 } = {}) {
  const spy = spyOn(new SimulatedDrive("realssd-eusb"), ({ cdb }) => {
    if (cdb[0] !== 0xf0) return undefined;
    if (cdb[1] === refuse) return REFUSED;
    if (cdb[1] === 0x20) {
      return reply(512, { 0: luns, 0x20: "2c dc 90 95", 0x58: "2c d3 90 2e", 0x180: "0a 0b 0c", 0x1c0: "00 80 00" });
    }
    if (cdb[1] === 0x0a) return reply(512, cdb[6] === 0 ? { 0x100: "00 05", 0x112: "03 c0" } : lastLun);
    return reply(1536, { 0x7a: "01 00", 0x200: "ff", 0x5ff: "01" });
  });
  const report = await (await openDrive(spy)).read();
  return { ...report, vendorCdbs: spy.sent.map(({ cdb }) => cdb).filter((cdb) => cdb[0] === 0xf0) };
}

test("counts blocks for each LUN and in total, and skips a LUN in state 80h", async () => {
  const { vendor, health, metrics, vendorCdbs } = await read();
  expect(vendor).toMatchObject({
    flashIds: ["2cdc9095", "2cd3902e"],
    luns: [
      { lun: 0, badBlocks: 5, dataBlocks: 960, spareBlocks: 47 },
      { lun: 1, state: 0x80, usable: false, spareBlocks: null },
      { lun: 2, badBlocks: 258, dataBlocks: 512, spareBlocks: 242 },
    ],
    badBlocks: 263,
    dataBlocks: 1472,
    spareBlocks: 289,
    eraseCounts: { min: 256, mean: 256.3, max: 511 },
  });
  expect([vendor.eraseCounts.perBlock[1023], health.verdict, metrics.lifeRemainingPercent]).toEqual([257, "ok", null]);
  expect(vendorCdbs.filter((cdb) => cdb[1] === 0x0a).map((cdb) => [cdb[3], cdb[6]])).toEqual([[0x0a, 0], [0x0c, 2]]);
});

test("one LUN that is short of spares is a warning", async () => {
  const { health } = await read({ lastLun: { 0x100: "00 30", 0x112: "03 c0" } });
  expect([health.verdict, health.findings[0].code]).toEqual(["warning", "spares-low"]);
});

test.each([
  ["33 LUNs", { luns: "21" }, 1],
  ["no LUN", { luns: "00" }, 1],
  ["negative spares", { lastLun: { 0x100: "05 00", 0x112: "03 c0" } }, 4],
  ["a blank info block", { lastLun: {} }, 4],
  ["a refused READ INFOBLOCK", { refuse: 0x0a }, 4],
])("%s gives a warning and unknown, not a number", async (_name, options, commands) => {
  const { health, warnings, vendor, vendorCdbs } = await read(options);
  expect([health.verdict, vendor?.spareBlocks ?? null, vendorCdbs.length]).toEqual(["unknown", null, commands]);
  expect(warnings).not.toEqual([]);
});

test("a generation that does not answer F0h is unknown", async () => {
  expect((await read({ refuse: 0x20 })).health.verdict).toBe("unknown");
});

test("a fleet takes it for flash, and so quotes no odds of disks", async () => {
  expect((await summarizeFleet(["sim:realssd-eusb"], { others: true })).others).toMatchObject([{ solidState: true }]);
});
