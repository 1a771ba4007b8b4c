import { Cell } from "../abi";
import { state } from "./capture";

/** No drive is rated for less, so a lower limit is a field that was left unset. */
export const LOWEST_LIMIT: f64 = 50;

/** Takes the highest operating temperature of the SCT status. */
export function stateSctLimit(celsius: f64): void {
  if (celsius >= LOWEST_LIMIT) state(Cell.SctLimitCelsius, celsius);
}
