import type { DriveState } from "./drive_state.ts";
import { type Family, percentLeft, type Row } from "./family.ts";

const SPARES = 400;
const SPARES_PER_NAND = 100;
const ERASES_PER_PERCENT = 8192 * 600;
const UNITS_OF_32_MIB_PER_PERCENT = 60_000;

/** Micron's eU500, from its technical note. The note gives no strings or sizes, so those are made up. */
export const eu500: Family = {
  defaults: { model: "Micron eU500 (simulated)", firmware: "SIM1", answersIdentify: false },
  inquiry: ["MICRON", "eUSB DISK"],
  sectors: 15_728_640,
  features: [0xd0, 0xd1, 0xd8, 0xd9, 0xda],
  deviceRegisters: [0xe0, 0x00],
  attributes(state: DriveState): Row[] {
    const { temperature, wear } = state;
    const bad = Math.min(SPARES, Math.floor(state.badBlocks));
    const badOnWorst = Math.ceil(bad * SPARES_PER_NAND / SPARES);
    const spares = percentLeft(bad, SPARES, 1);
    const sparesOnWorst = percentLeft(badOnWorst, SPARES_PER_NAND, 1);
    const life = percentLeft(wear, 100, 1);
    const corrected = Math.floor(wear * 37);
    const written = Math.floor(wear * UNITS_OF_32_MIB_PER_PERCENT);
    const [min, max] = [Math.max(0, temperature - 9), temperature + 14];
    return [
      [12, 2, 100, 100, 0, state.powerCycles],
      [194, 2, temperature, max, 0, (temperature & 0xff) + min * 2 ** 8 + max * 2 ** 16],
      [196, 3, spares, spares, 10, SPARES + (SPARES - bad) * 2 ** 24],
      [199, 2, 100, 100, 0, 0],
      [203, 2, 100, 100, 0, corrected + state.uncorrectableErrors],
      [204, 2, 100, 100, 0, corrected],
      [213, 3, sparesOnWorst, sparesOnWorst, 10, SPARES_PER_NAND + (SPARES_PER_NAND - badOnWorst) * 2 ** 24],
      [214, 2, 100, 100, 0, 1],
      [229, 3, life, life, 10, Math.floor(wear * ERASES_PER_PERCENT)],
      [232, 2, 100, 100, 0, written * 2 * 4096],
      [241, 2, 100, 100, 0, written],
      [242, 2, 100, 100, 0, written * 2],
    ];
  },
};
