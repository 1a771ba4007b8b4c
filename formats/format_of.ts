import { Size } from "../core/decoder/wasm.generated.ts";
import type { Format } from "../core/report.ts";
import { ATTRLOG_LINE } from "./attrlog.ts";
import { indexOfRecord } from "./boundary.ts";
import { Damage } from "./damage.ts";
import { readHexDump } from "./hex_dump.ts";
import { kindOfSector } from "./sectors.ts";
import { isSkdump } from "./skdump.ts";
import { SMARTCTL_JSON_KEY } from "./smartctl_json.ts";
import { hasAt, isBinary, isWideText, narrowed, tidyText } from "./text.ts";

/** How much of a file is looked at. */
const HEAD_BYTES = 1 << 16;

/** The quick test for nearly every real dump: smartctl's two lines of banner, a blank one, and its first section. */
export function isPlainReport(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
  if (!hasAt(bytes, start, "smartctl ")) return false;
  const secondLineEnd = bytes.indexOf(10, bytes.indexOf(10, start) + 1);
  return secondLineEnd > start && secondLineEnd + 12 <= end &&
    (hasAt(bytes, secondLineEnd, "\n\n=== START") || hasAt(bytes, secondLineEnd, "\n\r\n=== START"));
}

/** Whether the first sector's worth of hex lines in a text is a sector that we read. */
function isHexDump(text: string): boolean {
  if (!/[0-9a-f]{32}|\b[0-9a-f]{2,4}(?:[ \t]+[0-9a-f]{2,4}\b){6}/i.test(text)) return false;
  const lines = text.split("\n", 200);
  // A dump with a line missing is still a dump, so judge by as much of it as can be read.
  for (let count = lines.length; count > 4; count >>= 1) {
    try {
      return kindOfSector(readHexDump(lines.slice(0, count).join("\n")).subarray(0, Size.Sector)) !== undefined;
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
    }
  }
  return false;
}

function textFormatOf(text: string): Format {
  if (SMARTCTL_JSON_KEY.test(text)) return "smartctl-json";
  if (/^REPORT-IOCTL:/m.test(text)) return "smartctl-trace";
  if (/^(CrystalDiskInfo \d|--\s+(IDENTIFY_DEVICE|SMART_READ_DATA)\s+-)/m.test(text)) return "crystaldiskinfo";
  if (/^(smartctl \d|ID#\s+ATTRIBUTE_NAME)/m.test(text)) return "smartctl-text";
  if (ATTRLOG_LINE.test(text)) return "smartd-attrlog";
  // The scanner has the last word on other text: a report may stand anywhere in it.
  return isHexDump(text) ? "hex" : "smartctl-text";
}

/** Tells a dump's format from the start of its content. `undefined`: binary data that is no dump. */
export function formatOf(bytes: Uint8Array): Format | undefined {
  if (isPlainReport(bytes)) return "smartctl-text";
  if (indexOfRecord(bytes, 0, 1) === 0) return "capture";
  if (isSkdump(bytes)) return "skdump";
  const head = bytes.subarray(0, HEAD_BYTES);
  // An archive whose first record is torn or damaged has the next one soon after.
  if (indexOfRecord(head, 0, head.length) >= 0) return "capture";
  if (isWideText(head) || !isBinary(head)) return textFormatOf(tidyText(narrowed(head)));
  return kindOfSector(head) && "sectors";
}
