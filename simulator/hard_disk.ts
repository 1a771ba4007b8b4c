import type { DriveState } from "./drive_state.ts";
import { type Family, percentLeft, type Row } from "./family.ts";

const SPARES = 2048;
/** A bad sector is pending for about this long before a write replaces it. */
const PENDING_YEARS = 7 / 365;

/** A SATA hard disk of no real make. Its sectors go bad at `badBlocksPerYear`: each is pending, and then reallocated. */
export const hardDisk: Family = {
  defaults: { model: "Simulated Disk 4TB", firmware: "SIM1", answersIdentify: true, rotationRpm: 7200 },
  sectors: 7_814_037_168,
  features: [0xd0, 0xd1, 0xd2, 0xd4, 0xd5, 0xd6, 0xd8, 0xd9, 0xda],
  deviceRegisters: [0xa0, 0x00],
  fullFeatured: true,
  attributes(state: DriveState): Row[] {
    const { badBlocks, temperature, powerCycles } = state;
    const reallocated = Math.floor(Math.max(badBlocks - state.badBlocksPerYear * PENDING_YEARS, 0));
    const pending = Math.floor(badBlocks) - reallocated, spares = percentLeft(reallocated, SPARES, 1);
    return [
      [3, 0x27, 100, 100, 21, 6000],
      [4, 0x32, 100, 100, 0, powerCycles],
      [5, 0x33, spares, spares, 10, reallocated],
      [9, 0x32, 100, 100, 0, Math.floor(state.hours)],
      [10, 0x33, 100, 100, 97, 0],
      [12, 0x32, 100, 100, 0, powerCycles],
      [187, 0x32, 100, 100, 0, state.uncorrectableErrors],
      [193, 0x32, 100, 100, 0, 7 * powerCycles],
      [194, 0x22, temperature, temperature + 14, 0, temperature & 0xff],
      [196, 0x32, 100, 100, 0, reallocated],
      [197, 0x32, 100, 100, 0, pending],
      [198, 0x30, 100, 100, 0, 0],
      [199, 0x32, 200, 200, 0, 0],
    ];
  },
};
