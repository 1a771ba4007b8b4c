import { Header } from "../core/decoder/wasm.generated.ts";
import type { DumpFormat } from "./format.ts";
import { hasAt } from "./text.ts";

const MAGIC = "\x89SLENS\r\n";

/** The first place from `from` and before `limit` where a capture record's magic stands; -1 if there is none. */
export function indexOfRecord(bytes: Uint8Array, from: number, limit: number): number {
  if (hasAt(bytes, from, MAGIC)) return from;
  const range = bytes.subarray(0, limit);
  let at = range.indexOf(0x89, from);
  while (at >= 0 && !hasAt(bytes, at, MAGIC)) at = range.indexOf(0x89, at + 1);
  return at;
}

/** Whether a file's first bytes are those of an archive, even one whose first record is torn. */
export function beginsAsArchive(head: Uint8Array): boolean {
  return indexOfRecord(head, 0, head.length) >= 0 || hasAt(head, 0, MAGIC.slice(0, head.length));
}

function lastRecord(bytes: Uint8Array): number {
  let at = bytes.lastIndexOf(0x89);
  while (at > 0 && !hasAt(bytes, at, MAGIC)) at = bytes.lastIndexOf(0x89, at - 1);
  // Past the longest record there is only damage, which may be split anywhere before what could be part of a header.
  return at > 0 ? at : bytes.length > Header.MaxLength + Header.Size ? bytes.length - Header.Size : 0;
}

/** smartlens' own archives. One whose first record is torn or damaged has the next one soon after. */
export const captureArchive: DumpFormat = {
  name: "capture",
  rank: 0,
  recognises: ({ bytes }) => indexOfRecord(bytes, 0, bytes.length) >= 0,
  read: ({ bytes }) => [{ scan: { form: "records", bytes } }],
  lastBoundary: lastRecord,
};
