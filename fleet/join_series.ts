import type { Series } from "./series.ts";
import type { Name } from "./snapshot.ts";
import type { TrackPages } from "./track.ts";

/** The serial numbers that bridges and unprogrammed drives give by default. */
const STOCK_SERIAL =
  /^(0*123456789(0|A|AB|ABC|ABCD|ABCDE|ABCDEF)?0*|0*1234(5678?)?|(AA)?0{8,}1?|serial(number)?|default.*)$/i;

/** smartd writes `_` for every other character, so only letters and digits are compared. */
function lettersAndDigits(text: string | null): string {
  return text?.replace(/[^\p{L}\p{N}]+/gu, "") ?? "";
}

/**
 * What identifies a drive, in a form that is the same in every dump format: its model, serial number and WWN, with
 * spaces between. `undefined` if the name identifies nothing.
 */
export function keyOf(name: Name): string | undefined {
  if (name.serial === null && name.wwn === null) return undefined;
  const given = lettersAndDigits(name.serial), serial = STOCK_SERIAL.test(given) ? "" : given;
  return serial || name.wwn ? [lettersAndDigits(name.model), serial, name.wwn ?? ""].join(" ") : undefined;
}

/**
 * Joins the series that have only a serial number or only a WWN to the one that has both. If several have it, then it
 * is shared, and nothing is joined on it.
 */
export function joinSeries(byKey: Map<string, Series>, pages: TrackPages): void {
  const owners = new Map<string, Series | null>();
  for (const [key, series] of byKey) {
    if (key.endsWith(" ") || key.includes("  ")) continue;
    const [model, serial, wwn] = key.split(" ");
    for (const part of [`${model} ${serial} `, `${model}  ${wwn}`]) {
      if (byKey.has(part)) owners.set(part, owners.has(part) ? null : series);
    }
  }
  for (const [part, owner] of owners) {
    owner?.merge(byKey.get(part)!, pages);
    if (owner) byKey.delete(part);
  }
}
