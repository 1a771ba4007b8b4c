// An NVMe drive's own bytes, as `nvme smart-log -b` and `nvme id-ctrl -b` write them. Neither has a header.
import type { Capture } from "../core/capture.ts";
import { isBlank, readUint } from "../core/logs/page.ts";
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Found } from "./format.ts";

const HEALTH_BYTES = 512;
const IDENTIFY_BYTES = 4096;

function isHealthLog(page: Uint8Array): boolean {
  const kelvin = readUint(page, 1, 2);
  if (page.length < HEALTH_BYTES || kelvin < 200 || kelvin > 450 || page[3] > 100 || page[4] > 100) return false;
  // Its counters are 16 bytes wide, and no drive has filled half of one.
  for (let counter = 32; counter < 192; counter += 16) {
    if (!isBlank(page.subarray(counter + 8, counter + 16))) return false;
  }
  return isBlank(page.subarray(7, 32)) && isBlank(page.subarray(256, HEALTH_BYTES));
}

function isIdentify(page: Uint8Array): boolean {
  const isText = page.subarray(4, 72).every((byte) => (byte >= 0x20 && byte < 0x7f) || byte === 0);
  // These are the sizes of its queues' entries, which are the same on nearly every drive.
  return page.length >= IDENTIFY_BYTES && isText && page[24] > 0x20 && (page[512] & 15) === 6 && (page[513] & 15) === 4;
}

function* readPages({ bytes }: Dump): Generator<Found> {
  let capture: Capture = {};
  for (let at = 0; at < bytes.length;) {
    const rest = bytes.subarray(at);
    const kind = isIdentify(rest) ? "nvmeIdentify" : isHealthLog(rest) ? "nvmeLogs" : undefined;
    if (!kind || capture[kind]) {
      yield { capture };
      capture = {};
    }
    if (!kind) {
      throw new Unreadable(`the bytes from ${at} on are not a whole NVMe health log or Identify Controller page`);
    }
    const page = rest.slice(0, HEALTH_BYTES);
    if (kind === "nvmeLogs") capture.nvmeLogs = { 0x02: page };
    else capture.nvmeIdentify = page;
    at += kind === "nvmeIdentify" ? IDENTIFY_BYTES : HEALTH_BYTES;
  }
  yield { capture };
}

/** NVMe's health log and Identify Controller. */
export const nvmePages: DumpFormat = {
  name: "nvme-pages",
  rank: 8,
  recognises: ({ bytes }) => isHealthLog(bytes) || isIdentify(bytes),
  joinsFiles: true,
  read: readPages,
};
