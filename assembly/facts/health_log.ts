import { Cell, Flag, Gap } from "../abi";
import { addGap, cell, lower, setCell } from "./capture";

const ABSOLUTE_ZERO: f64 = -273;

/** Withdraws an NVMe health log that is all zeros. Some drives and bridges give one in place of an error. */
export function dropBlankHealthLog(): void {
  if (cell(Cell.CriticalWarning) != 0 || cell(Cell.LogSpare) != 0 || cell(Cell.LogTemperature) > ABSOLUTE_ZERO) return;
  for (let which = <i32> Cell.LogHours; which <= Cell.BusyMinutes; which++) {
    if (cell(which) > 0) return;
  }
  for (let which = <i32> Cell.CriticalWarning; which <= Cell.BusyMinutes; which++) setCell(which, NaN);
  lower(Flag.SaysPassed | Flag.HasHealthLog);
  addGap(Gap.BlankHealthLog);
}
