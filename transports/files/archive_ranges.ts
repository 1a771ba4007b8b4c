// A large capture archive is handed out as ranges that each thread reads for itself. Bytes that one core has read are
// slow for another to use, and reading is a third of the work.
import { closeSync, openSync, readSync } from "node:fs";
import { causeOf } from "../../core/errors.ts";
import { Header } from "../../core/decoder/wasm.generated.ts";
import { indexOfRecord } from "../../formats/boundary.ts";
import { PARCEL_BYTES } from "../../batch/packer.ts";
import { damaged, type Parcel } from "../../batch/parcel.ts";

const PROBE_BYTES = 1 << 12;
const RANGE_BYTES = PARCEL_BYTES - (1 << 14);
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

/** Reads the range that a parcel stands for, if it does, into its buffer. */
export function withRangeRead(parcel: Parcel): Parcel {
  const [range] = parcel.items;
  if (!("unread" in range) || !range.unread) return parcel;
  const buffer = range.end > parcel.buffer.length ? new Uint8Array(range.end) : parcel.buffer;
  try {
    const descriptor = openSync(range.path!, "r");
    try {
      if (readSync(descriptor, buffer, 0, range.end, range.offset!) < range.end) {
        throw new Error("it shrank while being read");
      }
    } finally {
      closeSync(descriptor);
    }
    return { buffer, items: parcel.items };
  } catch (error) {
    return { buffer, items: [damaged(range.path, causeOf(error))] };
  }
}
