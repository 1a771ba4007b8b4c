import type { DumpFormat } from "./format.ts";
import { hasAt, lastLine } from "./text.ts";

const LINE_FEED = 10, QUOTE = 0x22, COMMA = 0x2c, BACKSLASH = 0x5c, OPEN_BRACE = 0x7b, CLOSE_BRACE = 0x7d;

/** Finds a key that only smartctl's JSON has. */
const OWN_KEY =
  /"(?:json_format_version|ata_smart_attributes|nvme_smart_health_information_log|smartctl|smart_status|scsi_error_counter_log|seagate_farm_log)"\s*:\s*[[{]/;
const REPORT_KEYS = [
  '"smart_status"',
  '"json_format_version"',
  '"ata_smart_attributes"',
  '"nvme_smart_health_information_log"',
];
/** Up to this size, a wrapper is kept whole so that its reports keep its host. */
const MAX_WRAPPER_BYTES = 1 << 23;

/** The last place before `at` that holds no white space. */
function beforeSpace(bytes: Uint8Array, at: number): number {
  while (bytes[--at] <= 0x20);
  return at;
}

/** The start of the last object that begins a line and follows a whole one. */
function lastOnItsLine(bytes: Uint8Array): number {
  return lastLine(bytes, (at) => {
    if (bytes[at] !== OPEN_BRACE || bytes[at - 1] !== LINE_FEED) return false;
    const before = bytes[beforeSpace(bytes, at)];
    return before !== 0x3a && before !== 0x5b;
  });
}

/** In a plain array, the start of the last report, which is known by its first key. */
function lastInArray(bytes: Uint8Array): number {
  const beginsReport = (brace: number): boolean => {
    let key = brace + 1;
    while (bytes[key] <= 0x20) key++;
    return hasAt(bytes, key, '"json_format_version"');
  };
  if (!beginsReport(bytes.indexOf(OPEN_BRACE))) return 0;
  let brace = bytes.lastIndexOf(OPEN_BRACE);
  while (brace > 0 && !beginsReport(brace)) brace = bytes.lastIndexOf(OPEN_BRACE, brace - 1);
  return bytes[beforeSpace(bytes, brace)] === COMMA ? brace : 0;
}

/** The end of the last object that is or holds a report, and is in no wrapper that names a host. It reads every byte. */
function lastByStructure(bytes: Uint8Array): number {
  const open: { holdsReport: boolean; isKeptWhole: boolean }[] = [];
  let boundary = 0, boundaryDepth = Infinity;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      const object = open.at(-1);
      if (object && REPORT_KEYS.some((key) => hasAt(bytes, at, key))) object.holdsReport = object.isKeptWhole = true;
      if (object && hasAt(bytes, at, '"host') && bytes.length < MAX_WRAPPER_BYTES) object.isKeptWhole = true;
      for (at++; at < bytes.length && bytes[at] !== QUOTE && bytes[at] !== LINE_FEED; at++) {
        if (bytes[at] === BACKSLASH) at++;
      }
    } else if (byte === OPEN_BRACE) {
      open.push({ holdsReport: false, isKeptWhole: open.at(-1)?.isKeptWhole ?? false });
    } else if (byte === CLOSE_BRACE && open.pop()?.holdsReport) {
      const wrapper = open.at(-1);
      if (wrapper) wrapper.holdsReport = true;
      if (wrapper?.isKeptWhole || open.length > boundaryDepth) continue;
      boundary = at + 1;
      boundaryDepth = open.length;
    }
  }
  return boundary;
}

/** What `smartctl --json` prints. The core scans it. */
export const smartctlJson: DumpFormat = {
  name: "smartctl-json",
  rank: 2,
  recognises: ({ text }) => OWN_KEY.test(text),
  signatures: [...REPORT_KEYS, '"scsi_error_counter_log"'],
  isBulk: true,
  read: ({ bytes }) => [{ scan: { form: "json", bytes } }],
  lastBoundary: (bytes) => lastOnItsLine(bytes) || lastInArray(bytes) || lastByStructure(bytes),
};
