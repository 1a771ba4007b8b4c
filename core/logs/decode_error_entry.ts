import { errorCauses, namesSector } from "./error_causes.ts";
import { isBlank, readUint } from "./page.ts";
import type { ErrorEntry, LoggedCommand } from "./types.ts";

/** Drives log this when a sector's number does not fit in 28 bits. */
const BEYOND_28_BITS = 0x0fffffff;

/** Decodes a 90-byte entry of log 01h or 02h, or a 124-byte entry of log 03h. */
export function decodeErrorEntry(entry: Uint8Array, number: number | null): ErrorEntry {
  const extended = entry.length === 124;
  const commandSize = extended ? 18 : 12;
  const commands: LoggedCommand[] = [];
  for (let i = 4; i >= 0; i--) {
    const bytes = entry.subarray(i * commandSize, (i + 1) * commandSize);
    if (!isBlank(bytes)) commands.push(extended ? extendedCommand(bytes) : shortCommand(bytes));
  }
  const result = entry.subarray(5 * commandSize);
  return errorEntryOf({
    number,
    powerOnHours: readUint(result, result.length - 2, 2),
    error: result[1],
    status: result[extended ? 11 : 7],
    lba: extended ? lba48(result, 4) : lba28(result, 3),
    commands,
  }, extended);
}

/** An entry from its registers, whose LBA names a sector only after some errors. */
export function errorEntryOf(entry: Omit<ErrorEntry, "causes">, extended: boolean): ErrorEntry {
  const { number, powerOnHours, error, status, lba, commands } = entry;
  const isSector = namesSector(error) && (extended || lba !== BEYOND_28_BITS);
  return { number, powerOnHours, error, status, causes: errorCauses(error), lba: isSector ? lba : null, commands };
}

function shortCommand(bytes: Uint8Array): LoggedCommand {
  const milliseconds = readUint(bytes, 8, 4);
  return { command: bytes[7], feature: bytes[1], count: bytes[2], lba: lba28(bytes, 3), milliseconds };
}

function extendedCommand(bytes: Uint8Array): LoggedCommand {
  return {
    command: bytes[12],
    feature: readUint(bytes, 1, 2),
    count: readUint(bytes, 3, 2),
    lba: lba48(bytes, 5),
    milliseconds: readUint(bytes, 14, 4),
  };
}

/** The top four bits are in the device register, which follows. */
function lba28(bytes: Uint8Array, at: number): number {
  return readUint(bytes, at, 4) % 2 ** 28;
}

/** Each of the three LBA registers is followed by its upper half. */
function lba48(bytes: Uint8Array, at: number): number {
  return [5, 3, 1, 4, 2, 0].reduce((lba, index) => lba * 256 + bytes[at + index], 0);
}
