import type { Series } from "./series.ts";
import type { Name } from "./snapshot.ts";

/** The serial numbers that bridges and unprogrammed drives give by default. */
const STOCK_SERIAL =
  /^(0*123456789(0|A|AB|ABC|ABCD|ABCDE|ABCDEF)?0*|0*1234(5678?)?|(AA)?0{8,}1?|serial(number)?|default.*)$/i;

/** What identifies a drive, in a form that is the same in every dump format. */
export interface Key {
  model: string;
  serial: string;
  wwn: string;
}

/** smartd writes `_` for every other character, so only letters and digits are compared. */
function lettersAndDigits(text: string | null): string {
  return text?.replace(/[^\p{L}\p{N}]+/gu, "") ?? "";
}

/** The key of a name; `undefined` if the name identifies nothing. */
export function keyOf(name: Name): Key | undefined {
  if (name.serial === null && name.wwn === null) return undefined;
  const serial = lettersAndDigits(name.serial);
  const key = {
    model: lettersAndDigits(name.model),
    serial: STOCK_SERIAL.test(serial) ? "" : serial,
    wwn: name.wwn ?? "",
  };
  return key.serial || key.wwn ? key : undefined;
}

/**
 * Joins the series that have only a serial number or only a WWN to the one that has both. If several have it, then it
 * is shared, and nothing is joined on it.
 */
export function joinSeries(all: Iterable<{ key: Key; series: Series }>): Series[] {
  const entries = [...all];
  const owners = new Map<string, Series | null>();
  const claim = (part: string, series: Series): void => void owners.set(part, owners.has(part) ? null : series);
  for (const { key: { model, serial, wwn }, series } of entries) {
    if (!serial || !wwn) continue;
    claim(`${model} serial ${serial}`, series);
    claim(`${model} wwn ${wwn}`, series);
  }
  return entries.flatMap(({ key: { model, serial, wwn }, series }) => {
    const owner = serial && wwn ? undefined : owners.get(serial ? `${model} serial ${serial}` : `${model} wwn ${wwn}`);
    owner?.merge(series);
    return owner ? [] : [series];
  });
}
