import { closeSync, openSync, readSync } from "node:fs";
import { causeOf } from "../core/errors.ts";
import { damaged } from "../core/problem.ts";
import type { Parcel } from "./parcel.ts";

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
    return { ...parcel, buffer };
  } catch (error) {
    return { ...parcel, buffer, items: [damaged(range.path, causeOf(error))] };
  }
}
