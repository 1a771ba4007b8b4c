import type { DriveState } from "./drive_state.ts";
import type { Family } from "./family.ts";

const LUNS = 4;
const DATA_BLOCKS = 960;
const SPARE_AND_BAD_BLOCKS = 1024 - 12 - DATA_BLOCKS;
/** The note gives no rated life. */
const ERASES_PER_PERCENT = 500;

function infoBlockOf(lun: number): number {
  return 3 + 2 * lun;
}

/** Micron's RealSSD embedded USB, from its technical note. It has no SMART, only three vendor commands. */
export const realssdEusb: Family = {
  defaults: { model: "MICRON eUSB DISK", firmware: "SIM1", answersIdentify: false },
  inquiry: ["MICRON", "eUSB DISK"],
  sectors: 3_932_160,
  features: [],
  deviceRegisters: [],
  attributes: () => [],
  vendorCommand(cdb: Uint8Array, state: DriveState): Uint8Array | undefined {
    if (cdb[0] !== 0xf0 || cdb.length !== 16) return undefined;
    if (cdb[1] === 0x20 && cdb[11] === 1) return flashIds();
    const namesInfoBlock = cdb[2] === 3 && cdb[6] < LUNS && cdb[3] === infoBlockOf(cdb[6]);
    if (cdb[1] === 0x0a && namesInfoBlock && cdb[11] === 1) return infoBlock(cdb[6], state);
    return cdb[1] === 0x2a && cdb[7] === 0xf1 && cdb[11] === 3 ? eraseCounts(state) : undefined;
  },
};

function flashIds(): Uint8Array {
  const reply = new Uint8Array(512);
  reply[0] = LUNS;
  for (let chip = 0; chip < 2; chip++) reply.set([0x2c, 0xd3, 0x90, 0x2e], 0x20 + 8 * chip);
  for (let lun = 0; lun < LUNS; lun++) reply[0x180 + lun] = infoBlockOf(lun);
  return reply;
}

function infoBlock(lun: number, state: DriveState): Uint8Array {
  const view = new DataView(new ArrayBuffer(512));
  const fromFactory = 2 + lun;
  const grown = Math.floor((Math.floor(state.badBlocks) + LUNS - 1 - lun) / LUNS);
  view.setUint16(0x100, Math.min(SPARE_AND_BAD_BLOCKS, fromFactory + grown));
  view.setUint16(0x112, DATA_BLOCKS);
  return new Uint8Array(view.buffer);
}

function eraseCounts(state: DriveState): Uint8Array {
  const reply = new Uint8Array(1536);
  new DataView(reply.buffer).setUint16(0x7a, Math.min(0xffff, Math.floor(state.wear * ERASES_PER_PERCENT)));
  for (let block = 0; block < 1024; block++) reply[0x200 + block] = block * 7 % 64;
  return reply;
}
