import { Cell } from "../abi";
import { cell, state } from "./capture";

/** No disk is rated for less, so a lower limit is a field that was left unset. */
const LOWEST_LIMIT: f64 = 50;

/** Takes the highest operating temperature of the SCT status, whose own temperature must have been stated. */
export function stateSctLimit(celsius: f64): void {
  if (celsius >= LOWEST_LIMIT && cell(Cell.SctTemperature) > celsius) state(Cell.ExceededSctCelsius, celsius);
}
