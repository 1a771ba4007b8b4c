// A SAS disk's FARM log gives its bad sectors twice, by head and by actuator, and may leave either list at zero.
import { Cell } from "../abi";
import { cell, knows, state } from "./capture";

/** No drive works at this many degrees, so a higher number is in tenths. */
const HOTTEST_CELSIUS: f64 = 100;

/** Adds one head's or one actuator's count to a sum. */
export function addToSum(sum: Cell, count: f64): void {
  state(sum, knows(sum) ? cell(sum) + count : count);
}

function keepLarger(total: Cell, byHead: Cell): void {
  if (!(cell(total) >= cell(byHead))) state(total, cell(byHead));
}

/** Settles the figures of a FARM log, once all have been read. */
export function settleFarm(): void {
  keepLarger(Cell.FarmReallocated, Cell.FarmReallocatedByHead);
  keepLarger(Cell.FarmCandidates, Cell.FarmCandidatesByHead);
  const celsius = cell(Cell.FarmTemperature);
  state(Cell.FarmTemperature, nearest(celsius > HOTTEST_CELSIUS ? celsius / 10 : celsius));
}
