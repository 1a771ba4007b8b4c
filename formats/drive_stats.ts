// The CSV layout of Backblaze's Drive Stats: a row for each drive on each day. Its header is read here, and its rows by the core.
import { hasByte, placesOf } from "../core/decoder/byte_tools.ts";
import type { CsvHeader } from "../core/decoder/piece.ts";
import { DayOrder, Role, Size } from "../core/decoder/wasm.generated.ts";
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import { afterLastLineEnd, textOf } from "./text.ts";

const HEADER = /^(?:.*[,;\t|])?[ "]*smart_\d{1,3}_(?:raw|normalized)[ "]*(?:[,;\t|]|$)/im;
const ATTRIBUTE_COLUMN = /^smart_(\d{1,3})_(raw|normalized)$/;
const SHORT_DATE = /(?<![\d/-])(\d\d?)[/-](\d\d?)[/-]\d\d/;
const FIRST_ROWS_BYTES = 4096;
const UNDERSCORE = 0x5f;
const ROLES: ReadonlyMap<string, number> = new Map([
  ["date", Role.Date],
  ["serial_number", Role.Serial],
  ["model", Role.Model],
  ["capacity_bytes", Role.Capacity],
  ["failure", Role.Failure],
  ["host", Role.Host],
  ["hostname", Role.Host],
  ["device", Role.Device],
]);

interface HeaderLine {
  start: number;
  end: number;
  text: string;
}

/** Every header in some bytes: `cat` puts one before the rows of each day, and the columns change over the years. */
function headersIn(bytes: Uint8Array): HeaderLine[] {
  const isInLine = (at: number): boolean => at >= 0 && at < bytes.length && bytes[at] !== 10 && bytes[at] !== 13;
  const headers: HeaderLine[] = [];
  let end = 0;
  for (let start of hasByte(bytes, UNDERSCORE) ? placesOf(bytes, ["mart_", "MART_"]) : []) {
    if (start < end) continue;
    for (end = start; isInLine(end);) end++;
    while (isInLine(start - 1)) start--;
    // A file without a last line end leaves its last row in front of the next one's header.
    const line = new TextDecoder("latin1").decode(bytes.subarray(start, end));
    start += /^"?\d+[-/.]\d.*?(?="?date"?[,;\t|])/i.exec(line)?.[0].length ?? 0;
    const text = textOf(bytes.subarray(start, end));
    if (HEADER.test(text)) headers.push({ start, end, text });
  }
  return headers;
}

function roleOf(column: string): number {
  const name = column.replaceAll('"', "").trim().toLowerCase();
  const [, id, kind] = ATTRIBUTE_COLUMN.exec(name) ?? [];
  if (Number(id) >= 1 && Number(id) <= 255) return Number(id) << 8 | (kind === "raw" ? Role.Raw : Role.Normalised);
  return ROLES.get(name) ?? Role.Other;
}

function readHeader(line: string): CsvHeader {
  const [separator] = [",", ";", "\t", "|"].sort((a, b) => line.split(b).length - line.split(a).length);
  const columns = line.replace(/"[^"]*"/g, (quoted) => quoted.replaceAll(separator, " ")).split(separator);
  if (columns.length > Size.CsvColumns) {
    throw new Unreadable(`it has over ${Size.CsvColumns} columns, which is the limit`);
  }
  const roles = columns.map(roleOf);
  const twice = roles.findIndex((role, index) => role !== Role.Other && roles.indexOf(role) < index);
  if (twice >= 0) throw new Unreadable(`its header has the column ${columns[twice].trim()} twice`);
  return { separator: separator.charCodeAt(0), roles };
}

/** Which comes first in a table's dates, if some of them show it and none contradicts. Plain ISO dates are not searched. */
function dayOrderOf(rows: Uint8Array, { separator, roles }: CsvHeader): number {
  const column = roles.indexOf(Role.Date), decoder = new TextDecoder("latin1");
  if (column < 0 || !SHORT_DATE.test(decoder.decode(rows.subarray(0, FIRST_ROWS_BYTES)))) return DayOrder.Unknown;
  const orders = new Set<number>();
  for (const row of decoder.decode(rows).split(/[\r\n]+/)) {
    const cell = row.replace(/"[^"]*"/g, (quoted) => quoted.replaceAll(String.fromCharCode(separator), " "))
      .split(String.fromCharCode(separator), column + 1)[column];
    const [, first, second] = SHORT_DATE.exec(cell ?? "") ?? [];
    if (Number(first) > 12) orders.add(DayOrder.DayFirst);
    if (Number(second) > 12) orders.add(DayOrder.MonthFirst);
  }
  return orders.size === 1 ? [...orders][0] : DayOrder.Unknown;
}

function withDayOrder(header: CsvHeader, rows: Uint8Array): CsvHeader {
  const order = dayOrderOf(rows, header);
  return { ...header, roles: header.roles.map((role) => role === Role.Date ? order << 8 | role : role) };
}

function* readTables({ bytes, heading, offset = 0 }: Dump): Generator<Found> {
  const headers = headersIn(bytes);
  if (heading) headers.unshift({ start: 0, end: 0, text: heading });
  for (const [index, { end, text }] of headers.entries()) {
    const rows = bytes.subarray(end, headers[index + 1]?.start);
    yield { scan: { form: "csv", bytes: rows, header: withDayOrder(readHeader(text), rows), offset: offset + end } };
  }
}

/** Drive Stats. */
export const driveStats: DumpFormat = {
  name: "drive-stats",
  rank: 6,
  recognises: ({ text }) => /smart_\d/i.test(text) && HEADER.test(text),
  begins: HEADER,
  signatures: ["_normalized", "serial_number,", "serial_number;", "_raw,smart_"],
  isBulk: true,
  read: readTables,
  lastBoundary: afterLastLineEnd,
  lastHeading: (bytes) => headersIn(bytes).at(-1)?.text,
};
