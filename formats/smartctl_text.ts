import type { DumpFormat } from "./format.ts";
import { afterBlanks, hasAt, lastLine } from "./text.ts";

/** The scanner gives a capture or a fault for any text that begins so. A command line has no version, and may give neither. */
function isBanner(bytes: Uint8Array, at: number): boolean {
  return hasAt(bytes, at, "smartctl ") && bytes[at + 9] >= 0x30 && bytes[at + 9] <= 0x39;
}

/** The quick test for nearly every real dump: smartctl's two lines of banner, a blank one, and its first section. */
export function isPlainReport(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
  if (!isBanner(bytes, start)) return false;
  const secondLineEnd = bytes.indexOf(10, bytes.indexOf(10, start) + 1);
  return secondLineEnd > start && secondLineEnd + 12 <= end &&
    (hasAt(bytes, secondLineEnd, "\n\n=== START") || hasAt(bytes, secondLineEnd, "\n\r\n=== START"));
}

function lastReport(bytes: Uint8Array): number {
  const banner = lastLine(bytes, (at) => isBanner(bytes, at));
  if (banner || isBanner(bytes, afterBlanks(bytes, 0))) return banner;
  // Without banners, go by the earliest heading that these reports have.
  for (const heading of ["=== START OF INFORMATION", "Device Model:", "ID# "]) {
    const line = lastLine(bytes, (at) => hasAt(bytes, at, heading));
    if (line || hasAt(bytes, afterBlanks(bytes, 0), heading)) return line;
  }
  return 0;
}

/** What smartctl prints. The core scans it. */
export const smartctlText: DumpFormat = {
  name: "smartctl-text",
  rank: 5,
  recognises: ({ text }) => /^(smartctl \d|ID#\s+ATTRIBUTE_NAME)/m.test(text),
  begins:
    /^(smartctl (\d|version|pre-)|=== START OF |ID#\s+ATTRIBUTE_NAME|SMART overall-health|SMART Health Status:|Device Model:|#{10} SMART status report|\d{1,3} [\w/-]+ +(0x[0-9a-f]{4}|[PO-]{2}[SRCK-]{4}) +\d{3} )/,
  signatures: ["Copyright (C) ", "=== START OF ", "ID# ATTRIBUTE_NAME", "SMART overall-health", "SMART Health Status:"],
  isBulk: true,
  read: ({ bytes }) => [{ scan: { form: "text", bytes } }],
  lastBoundary: lastReport,
};
