import { Header } from "../core/decoder/wasm.generated.ts";
import type { DumpFormat } from "./format.ts";
import { hasAt } from "./text.ts";

const MAGIC = "\x89SLENS\r\n";

function hasRecord(bytes: Uint8Array): boolean {
  let at = bytes.indexOf(0x89);
  while (at >= 0 && !hasAt(bytes, at, MAGIC)) at = bytes.indexOf(0x89, at + 1);
  return at >= 0;
}

/** Whether a file's first bytes are those of an archive, even one whose first record is torn. */
export function beginsAsArchive(head: Uint8Array): boolean {
  return hasRecord(head) || hasAt(head, 0, MAGIC.slice(0, head.length));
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
  recognises: ({ bytes }) => hasRecord(bytes),
  read: ({ bytes }) => [{ scan: { form: "records", bytes } }],
  lastBoundary: lastRecord,
};
