import type { Facts, StatedAttribute } from "../core/facts.ts";
import { Damage } from "./damage.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import { afterLastLineEnd, textOf } from "./text.ts";

/** Finds a line of smartd's attribute log, also after a spreadsheet has changed its separators or its dates. */
const ATTRLOG_LINE: RegExp =
  /^"?\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d"?(?:;[ \t"]*[\w-]+"?;|([,\t])(?:[ \t"]*\d{1,3}"?\1){2}[ "]*\d+"?\1)|^"?\d[^;\n]{4,30}(?:;"?\t\d+"?;\d+;\d+){2};/m;

/** Several times what 30 attributes take. */
const MAX_LINE_LENGTH = 4096;
const STAMP = /^"?(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d:\d\d)"?([;,\t])/;
const FILE_NAME = /attrlog\.([^/\\]+)-([^/\\-]+)\.(?:ata|scsi|nvme)\.csv[^/\\]*$/;

/** The drive is named in the file's name alone, where smartd writes `_` for all but letters and digits. */
function identityIn(path: string | null): Facts {
  const [, model, serial] = FILE_NAME.exec(path ?? "") ?? [];
  // What each `_` was is lost. A space is the likeliest in a model, and a hyphen in a serial number.
  return { model: model?.replaceAll("_", " "), serial: serial?.replaceAll("_", "-") };
}

function rowsOf(rest: string, separator: string): StatedAttribute[] | undefined {
  // smartd's own tab before each id is a second separator once the semicolons are tabs too.
  const cells = (separator === "\t" ? rest.replace(/^[\t"]+/, "").split(/\t[\t"]*/) : rest.split(separator))
    .map((cell) => cell.replace(/[\s"]+/g, ""));
  if (cells.pop() !== "") return undefined;
  while (cells.at(-1) === "") cells.pop();
  if (cells.length === 0 || cells.length % 3 !== 0 || !cells.every((cell) => /^\d+$/.test(cell))) return undefined;
  const rows: StatedAttribute[] = [];
  for (let at = 0; at < cells.length; at += 3) {
    rows.push({ id: Number(cells[at]), value: Number(cells[at + 1]), raw: Number(cells[at + 2]) });
  }
  return rows;
}

/** A capture for each line, and one Damage for any bad lines. */
function* readLines({ path, bytes }: Dump): Generator<Found> {
  const identity = identityIn(path);
  const bad: string[] = [];
  for (const line of textOf(bytes).split("\n")) {
    if (!/^"?\d/.test(line)) continue;
    const [stamp, date, time, separator] = STAMP.exec(line) ?? [];
    const attributes = stamp && line.length <= MAX_LINE_LENGTH && rowsOf(line.slice(stamp.length), separator);
    if (attributes) {
      yield { facts: { ...identity, time: Date.parse(`${date}T${time}Z`), isLocalTime: true, attributes } };
    } else bad.push(line.slice(0, 40).replaceAll("\t", " "));
  }
  if (bad.length === 0) return;
  const more = bad.length > 1 ? `, like ${bad.length - 1} more` : "";
  yield new Damage(
    `the line "${bad[0]}…" is cut short, or is not yyyy-mm-dd HH:MM:SS; and an ATA drive's id;value;raw; list${more}`,
  );
}

/** The log that smartd keeps of a drive's attributes. */
export const smartdAttrlog: DumpFormat = {
  name: "smartd-attrlog",
  rank: 7,
  recognises: ({ text }) => ATTRLOG_LINE.test(text),
  read: readLines,
  lastBoundary: afterLastLineEnd,
};
