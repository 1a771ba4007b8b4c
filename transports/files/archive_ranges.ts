// A large capture archive is handed out as ranges that each thread reads for itself. Bytes that one core has read are
// slow for another to use, and reading is a third of the work.
import { readSync } from "node:fs";
import { Header } from "../../core/decoder/wasm.generated.ts";
import { indexOfRecord } from "../../formats/capture_archive.ts";
import { BUFFER_BYTES } from "./sink.ts";

const PROBE_BYTES = 1 << 12;
const RANGE_BYTES = BUFFER_BYTES - (1 << 14);
const probe = new Uint8Array(PROBE_BYTES + Header.Size);

/** Whether an open file begins with a capture record. */
export function isCaptureArchive(descriptor: number): boolean {
  const head = new Uint8Array(Header.Size);
  readSync(descriptor, head, 0, head.length, 0);
  return indexOfRecord(head, 0, 1) === 0;
}

/** Where the range of an open archive that begins at `offset` ends: about a parcel on, between two records. */
export function endOfRange(descriptor: number, offset: number, size: number): number {
  // Past the longest record there is only damage, which may be split anywhere.
  const limit = Math.min(offset + RANGE_BYTES + Header.MaxLength, size);
  for (let at = offset + RANGE_BYTES; at < limit; at += PROBE_BYTES) {
    const length = readSync(descriptor, probe, 0, probe.length, at);
    const found = indexOfRecord(probe.subarray(0, length), 0, PROBE_BYTES);
    if (found >= 0) return Math.min(at + found, size);
  }
  return limit;
}
