import type { DriveState } from "./drive_state.ts";
import { type Family, percentLeft, type Row } from "./family.ts";

const SPARES = 200;

/** SMART Modular's XceedLite, from its technical reference. Its model string and size are made up. */
export const xceedlite: Family = {
  defaults: { model: "XceedLite (simulated)", firmware: "SIM1", answersIdentify: true },
  sectors: 62_533_296,
  features: [0xd0, 0xd1, 0xd8, 0xd9, 0xda],
  deviceRegisters: [0xa0, 0x00],
  reservedTail: true,
  attributes: (state: DriveState): Row[] => [
    [232, 2, 0x64, 0x64, 0, percentLeft(state.wear, 100, 0)],
    [233, 2, 0x64, 0x64, 0, Math.round(state.hours * 3600) % 2 ** 32],
    [234, 2, 0x64, 0x64, 0, state.uncorrectableErrors],
    [235, 2, 0xfd, 0xfd, 0, percentLeft(state.badBlocks, SPARES, 0)],
    [9, 2, 0x18, 0x18, 0, Math.floor(state.hours)],
  ],
};
