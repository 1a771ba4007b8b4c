import { Damage } from "./damage.ts";
import { labelled, tableLines, timeLine, type TranscribedAttribute } from "./transcript.ts";

/** Finds a line of smartd's attribute log, also after a spreadsheet has changed its separators or its dates. */
export const ATTRLOG_LINE: RegExp =
  /^"?\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d"?(?:;[ \t"]*[\w-]+"?;|([,\t])(?:[ \t"]*\d{1,3}"?\1){2}[ "]*\d+"?\1)|^"?\d[^;\n]{4,30}(?:;"?\t\d+"?;\d+;\d+){2};/m;

/** Several times what 30 attributes take. */
const MAX_LINE_LENGTH = 4096;
const STAMP = /^"?(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d:\d\d)"?([;,\t])/;
const FILE_NAME = /attrlog\.([^/\\]+)-([^/\\-]+)\.(?:ata|scsi|nvme)\.csv[^/\\]*$/;

/** The drive is named in the file's name alone, where smartd writes `_` for all but letters and digits. */
function identityLines(path: string | null): string {
  const [, model, serial] = FILE_NAME.exec(path ?? "") ?? [];
  // What each `_` was is lost. A space is the likeliest in a model, and a hyphen in a serial number.
  return labelled("Device Model:", model?.replaceAll("_", " ")) +
    labelled("Serial Number:", serial?.replaceAll("_", "-"));
}

function rowsOf(rest: string, separator: string): TranscribedAttribute[] | undefined {
  // smartd's own tab before each id is a second separator once the semicolons are tabs too.
  const cells = (separator === "\t" ? rest.replace(/^[\t"]+/, "").split(/\t[\t"]*/) : rest.split(separator))
    .map((cell) => cell.replace(/[\s"]+/g, ""));
  if (cells.pop() !== "") return undefined;
  while (cells.at(-1) === "") cells.pop();
  if (cells.length === 0 || cells.length % 3 !== 0 || !cells.every((cell) => /^\d+$/.test(cell))) return undefined;
  const rows: TranscribedAttribute[] = [];
  for (let at = 0; at < cells.length; at += 3) {
    rows.push({ id: cells[at], value: cells[at + 1], printed: cells[at + 2] });
  }
  return rows;
}

/** Transcribes smartd's attribute log of an ATA drive: a report for each line, and one Damage for any bad lines. */
export function readAttrlog(text: string, path: string | null): (string | Damage)[] {
  const heading = `=== START OF INFORMATION SECTION ===\n${identityLines(path)}`;
  const bad: string[] = [];
  let transcript = "";
  for (const line of text.split("\n")) {
    if (!/^"?\d/.test(line)) continue;
    const [stamp, date, time, separator] = STAMP.exec(line) ?? [];
    const rows = stamp && line.length <= MAX_LINE_LENGTH && rowsOf(line.slice(stamp.length), separator);
    if (rows) transcript += heading + timeLine(Date.parse(`${date}T${time}Z`), "") + tableLines(rows);
    else bad.push(line.slice(0, 40).replaceAll("\t", " "));
  }
  if (bad.length === 0) return [transcript];
  const more = bad.length > 1 ? `, like ${bad.length - 1} more` : "";
  const damage = new Damage(
    `the line "${bad[0]}…" is cut short, or is not yyyy-mm-dd HH:MM:SS; and an ATA drive's id;value;raw; list${more}`,
  );
  return transcript ? [transcript, damage] : [damage];
}
