import type { Facts, Figure, StatedAttribute } from "../core/facts.ts";
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";
import { identityInName } from "./smartd_file_name.ts";
import { afterLastLineEnd, textOf } from "./text.ts";
import { timeOf } from "./time.ts";

/** Finds a line of smartd's attribute log, also after a spreadsheet has changed its separators or its dates. */
const ATTRLOG_LINE: RegExp =
  /^"?\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d"?(?:;[ \t"]*[\w-]+"?;|[,\t][ \t"]*(?:critical-warning|(?:read|write)-corr-|temperature)|([,\t])(?:[ \t"]*\d{1,3}"?\1){2}[ "]*\d+"?\1)|^"?\d[^;\n]{4,30}(?:;"?\t\d+"?;\d+;\d+){2};/m;

/** A line that is meant as one of the log's, whatever stands before it. */
const LIKE_A_LINE = /^"?\d|\d\d:\d\d:\d\d;\t/;

/** Several times what 30 attributes take. */
const MAX_LINE_LENGTH = 4096;
const STAMP = /^"?(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d:\d\d)"?([;,\t])/;

const FIGURES: readonly [name: string, Figure][] = [
  ["critical-warning", "CriticalWarning"],
  ["temperature", "LogTemperature"],
  ["available-spare", "LogSpare"],
  ["available-spare-threshold", "SpareThreshold"],
  ["percentage-used", "PercentUsed"],
  ["data-units-read", "UnitsRead"],
  ["data-units-written", "UnitsWritten"],
  ["host-reads", "HostReads"],
  ["host-writes", "HostWrites"],
  ["controller-busy-time", "BusyMinutes"],
  ["power-cycles", "LogPowerCycles"],
  ["power-on-hours", "LogHours"],
  ["unsafe-shutdowns", "UnsafeShutdowns"],
  ["media-errors", "MediaErrors"],
  ["num-err-log-entries", "ErrorCount"],
  ["non-medium-errors", "NonMediumErrors"],
];

const COUNTERS: readonly string[] = [
  "corr-by-ecc-fast",
  "corr-by-ecc-delayed",
  "corr-by-retry",
  "total-err-corrected",
  "corr-algorithm-invocations",
  "gb-processed",
  "total-unc-errors",
];

function cellsOf(rest: string, separator: string): string[] | undefined {
  // smartd's own tab before each id is a second separator once the semicolons are tabs too.
  const cells = (separator === "\t" ? rest.replace(/^[\t"]+/, "").split(/\t[\t"]*/) : rest.split(separator))
    .map((cell) => cell.replace(/[\s"]+/g, ""));
  if (cells.pop() !== "") return undefined;
  while (cells.at(-1) === "") cells.pop();
  return cells.length > 0 ? cells : undefined;
}

function ataFacts(cells: readonly string[]): Facts | undefined {
  if (cells.length % 3 !== 0 || !cells.every((cell) => /^\d+$/.test(cell))) return undefined;
  const attributes: StatedAttribute[] = [];
  for (let at = 0; at < cells.length; at += 3) {
    attributes.push({ id: Number(cells[at]), value: Number(cells[at + 1]), raw: Number(cells[at + 2]) });
  }
  return { attributes };
}

/** An NVMe or SCSI drive's line is a list of `name;value;`. */
function namedFacts(cells: readonly string[]): Facts | undefined {
  const values = new Map<string, number>();
  for (let at = 0; at < cells.length; at += 2) {
    if (!/^-?\d+([.,]\d+)?$/.test(cells[at + 1] ?? "")) return undefined;
    values.set(cells[at], Number(cells[at + 1].replace(",", ".")));
  }
  const figures = Object.fromEntries(FIGURES.map(([name, figure]) => [figure, values.get(name)]));
  if (values.has("critical-warning")) return { protocol: "nvme", figures, isCut: !values.has("media-errors") };
  const pages = ["read", "write", "verify"].map((page) => COUNTERS.map((name) => values.get(`${page}-${name}`)));
  const isCut = pages.some((page) => page[0] !== undefined && page.at(-1) === undefined);
  return { protocol: "scsi", figures, errorCounters: pages, isCut };
}

/** A capture for each line, and one `Unreadable` for any bad lines. */
function* readLines({ path, bytes }: Dump): Generator<Found> {
  const identity = identityInName(path);
  const bad: string[] = [];
  for (const line of textOf(bytes).split("\n")) {
    if (!LIKE_A_LINE.test(line)) continue;
    const [stamp, date, time, separator] = STAMP.exec(line) ?? [];
    const isSound = stamp && timeOf(date, time) >= 0 && line.length <= MAX_LINE_LENGTH;
    const cells = isSound ? cellsOf(line.slice(stamp.length), separator) : undefined;
    const facts = cells && (/^\d/.test(cells[0]) ? ataFacts(cells) : namedFacts(cells));
    if (facts) yield { facts: { ...identity, ...facts, time: timeOf(date, time), isLocalTime: true } };
    else bad.push(line.slice(0, 40).replaceAll("\t", " "));
  }
  if (bad.length === 0) return;
  const more = bad.length > 1 ? `, like ${bad.length - 1} more` : "";
  const form = "yyyy-mm-dd HH:MM:SS; and a list of id;value;raw; or name;value;";
  yield new Unreadable(`the line "${bad[0]}…" is cut short, or is not ${form}${more}`);
}

/** The log that smartd keeps of a drive's attributes. */
export const smartdAttrlog: DumpFormat = {
  name: "smartd-attrlog",
  rank: 7,
  recognises: ({ text }) => ATTRLOG_LINE.test(text),
  begins: ATTRLOG_LINE,
  read: readLines,
  lastBoundary: afterLastLineEnd,
};
