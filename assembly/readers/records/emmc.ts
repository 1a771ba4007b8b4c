import { Cell } from "../../abi";
import { state } from "../../facts/capture";

// Offsets in the Extended CSD register, under their names in JESD84.
const SEC_COUNT = 212, PRE_EOL_INFO = 267, DEVICE_LIFE_TIME_EST_TYP_A = 268, DEVICE_LIFE_TIME_EST_TYP_B = 269;

/** Reads an eMMC's Extended CSD register. */
export function readExtendedCsd(at: usize): void {
  if (load<u32>(at, SEC_COUNT)) state(Cell.Capacity, <f64> load<u32>(at, SEC_COUNT) * 512);
  state(Cell.PreEndOfLife, load<u8>(at, PRE_EOL_INFO));
  state(Cell.LifeTimeA, load<u8>(at, DEVICE_LIFE_TIME_EST_TYP_A));
  state(Cell.LifeTimeB, load<u8>(at, DEVICE_LIFE_TIME_EST_TYP_B));
}
