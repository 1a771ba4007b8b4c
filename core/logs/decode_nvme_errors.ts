import type { NvmeError } from "../report.ts";
import { readUint } from "./page.ts";

const ENTRY_SIZE = 64;

/** Decodes NVMe's error log (01h), whose newest entry comes first. */
export function decodeNvmeErrors(log: Uint8Array): NvmeError[] {
  const errors: NvmeError[] = [];
  for (let at = 0; at + ENTRY_SIZE <= log.length; at += ENTRY_SIZE) {
    const number = readUint(log, at, 6), status = readUint(log, at + 12, 2) >> 1 & 0x7ff;
    // Only a media error names a block.
    if (number > 0) errors.push({ number, status, lba: status >> 8 === 2 ? readUint(log, at + 16, 6) : null });
  }
  return errors;
}
