import type { DriveState } from "./drive_state.ts";
import { type Family, percentLeft, type Row } from "./family.ts";

const SPARES = 1000;
const SECTORS_PER_BLOCK = 4096;
const RATED_CYCLES = 3000;

/** Micron's P400e, from its technical notes, with the thresholds and the wrap-round of wear that real drives show. */
export const p400e: Family = {
  defaults: { model: "Micron_P400e-MTFDDAK200MAR", firmware: "0152", answersIdentify: true },
  sectors: 390_721_968,
  features: [0xd0, 0xd1, 0xd2, 0xd4, 0xd5, 0xd6, 0xd8, 0xd9, 0xda],
  deviceRegisters: [0xa0, 0x00],
  fullFeatured: true,
  attributes(state: DriveState): Row[] {
    const { temperature, wear } = state;
    const bad = Math.floor(state.badBlocks);
    const spares = percentLeft(bad, SPARES, 1);
    const life = 100 - Math.floor(wear) & 0xff;
    const [min, max] = [Math.max(0, temperature - 9), temperature + 14];
    const unalignedReads = Math.min(0x7fff, Math.floor(state.hours / 900));
    const unalignedWrites = Math.min(0x7fff, Math.floor(state.hours / 2000));
    const unaligned = unalignedReads + unalignedWrites * 2 ** 16 + (unalignedReads + unalignedWrites) * 2 ** 32;
    return [
      [1, 0x2f, 100, 100, 50, state.uncorrectableErrors],
      [5, 0x33, spares, spares, 10, bad * SECTORS_PER_BLOCK],
      [9, 0x32, 100, 100, 1, Math.floor(state.hours)],
      [12, 0x32, 100, 100, 1, state.powerCycles],
      [170, 0x33, spares, spares, 10, bad],
      [171, 0x32, 100, 100, 1, bad],
      [172, 0x32, 100, 100, 1, 0],
      [173, 0x33, life, life, 1, Math.floor(wear * RATED_CYCLES / 100)],
      [174, 0x32, 100, 100, 1, Math.floor(state.powerCycles / 8)],
      [181, 0x22, 100, 100, 1, unaligned],
      [183, 0x32, 100, 100, 1, 0],
      [184, 0x33, 100, 100, 50, 0],
      [187, 0x32, 100, 100, 1, state.uncorrectableErrors],
      [188, 0x32, 100, 100, 1, 0],
      [189, 0x0e, 100, 100, 1, 84],
      [194, 0x22, temperature, max, 0, (temperature & 0xffff) + min * 2 ** 16 + max * 2 ** 32],
      [195, 0x3a, 100, 100, 1, Math.floor(wear * 11)],
      [196, 0x32, 100, 100, 1, bad],
      [197, 0x32, 100, 100, 1, 0],
      [198, 0x30, 100, 100, 1, 0],
      [199, 0x32, 100, 100, 1, 0],
      [202, 0x18, life, life, 1, Math.floor(wear)],
      [206, 0x0e, 100, 100, 1, bad],
      [242, 0x02, 100, 100, 1, Math.max(0, 35_000 - bad)],
    ];
  },
};
