// Where a long file can be split so that each part holds whole captures.
import { Header } from "../core/decoder/wasm.generated.ts";
import type { Format } from "../core/report.ts";
import { hasAt, isWideText } from "./text.ts";

const MAGIC = "\x89SLENS\r\n";
const LINE_FEED = 10;
const OPEN_BRACE = 0x7b;

/** The first place from `from` and before `limit` where a capture record's magic stands; -1 if there is none. */
export function indexOfRecord(bytes: Uint8Array, from: number, limit: number): number {
  if (hasAt(bytes, from, MAGIC)) return from;
  const range = bytes.subarray(0, limit);
  let at = range.indexOf(0x89, from);
  while (at >= 0 && !hasAt(bytes, at, MAGIC)) at = range.indexOf(0x89, at + 1);
  return at;
}

function lastRecord(bytes: Uint8Array): number {
  let at = bytes.lastIndexOf(0x89);
  while (at > 0 && !hasAt(bytes, at, MAGIC)) at = bytes.lastIndexOf(0x89, at - 1);
  // Past the longest record there is only damage, which may be split anywhere before what could be part of a header.
  return at > 0 ? at : bytes.length > Header.MaxLength + Header.Size ? bytes.length - Header.Size : 0;
}

function afterBlanks(bytes: Uint8Array, at: number): number {
  while (bytes[at] === 0x20 || bytes[at] === 9 || bytes[at] === 0x3e) at++;
  return at;
}

/** The start of the last line but the first whose text passes `test`; 0 if there is none. */
function lastLine(bytes: Uint8Array, test: (at: number) => boolean): number {
  for (let end = bytes.lastIndexOf(LINE_FEED); end > 0; end = bytes.lastIndexOf(LINE_FEED, end - 1)) {
    if (test(afterBlanks(bytes, end + 1))) return end + 1;
  }
  return 0;
}

function lastReport(bytes: Uint8Array): number {
  const isBanner = (at: number): boolean =>
    hasAt(bytes, at, "smartctl ") && bytes[at + 9] >= 0x30 && bytes[at + 9] <= 0x39;
  const banner = lastLine(bytes, isBanner);
  if (banner || isBanner(afterBlanks(bytes, 0))) return banner;
  // Without banners, go by the earliest heading that these reports have.
  for (const heading of ["=== START OF INFORMATION", "Device Model:", "ID# "]) {
    const line = lastLine(bytes, (at) => hasAt(bytes, at, heading));
    if (line || hasAt(bytes, afterBlanks(bytes, 0), heading)) return line;
  }
  return 0;
}

function lastJsonReport(bytes: Uint8Array): number {
  const line = lastLine(bytes, (at) => bytes[at - 1] === LINE_FEED && bytes[at] === OPEN_BRACE);
  if (line) return line;
  // In an array, a report is known by its first key.
  for (let brace = bytes.lastIndexOf(OPEN_BRACE); brace > 0; brace = bytes.lastIndexOf(OPEN_BRACE, brace - 1)) {
    let key = brace + 1;
    while (bytes[key] <= 0x20) key++;
    if (hasAt(bytes, key, '"json_format_version"')) return brace;
  }
  return 0;
}

/** The start of the last capture that may go on past the end of `bytes`; 0 if they cannot be split. */
export function lastBoundary(format: Format, bytes: Uint8Array): number {
  if (format === "capture") return lastRecord(bytes);
  if (isWideText(bytes)) return 0;
  if (format === "smartctl-text" || format === "smartctl-trace") return lastReport(bytes);
  if (format === "smartctl-json") return lastJsonReport(bytes);
  return format === "smartd-attrlog" ? bytes.lastIndexOf(LINE_FEED) + 1 : 0;
}
