import { PAGE_SIZE } from "../core/logs/page.ts";
import { Unreadable } from "./unreadable.ts";
import type { DumpFormat } from "./format.ts";
import { kindOfSector, readSectors } from "./sectors.ts";
import { textOf } from "./text.ts";

const MAX_REPEAT = 1 << 16;

/** The shapes of a line, with an optional offset and then the digits. Tools that print words put the high byte first. */
const LINES: readonly { pattern: RegExp; words: boolean }[] = [
  { pattern: /^([0-9a-f]{2,8}):?((?:[ \t]+[0-9a-f]{2}){16})(?:\s|$)/i, words: false }, // sg_raw, hexdump -C, od
  { pattern: /^([0-9a-f]{7,8}):((?:[ \t]+[0-9a-f]{4}){8})(?:\s|$)/i, words: false }, // xxd
  { pattern: /^([0-9a-f]{7})((?:[ \t]+[0-9a-f]{4}){8})\s*$/i, words: true }, // hexdump
  { pattern: /^()([0-9a-f]{4}(?:[ \t]+[0-9a-f]{4}){7})\s*$/i, words: true }, // hdparm --Istdout
  { pattern: /^()([0-9a-f]{2}(?:[ \t]+[0-9a-f]{2}){15})\s*$/i, words: false },
  { pattern: /^()((?:[0-9a-f]{2}){16,1536})\s*$/i, words: false }, // xxd -p
];

/** The bytes that hex digits spell. With `words`, each four digits are one little-endian word. */
export function bytesOfHex(digits: string, words: boolean): Uint8Array {
  const packed = digits.replace(/\s+/g, "");
  const bytes = new Uint8Array(packed.length >> 1);
  for (let at = 0; at < bytes.length; at++) bytes[words ? at ^ 1 : at] = parseInt(packed.slice(2 * at, 2 * at + 2), 16);
  return bytes;
}

function parseLine(line: string): { offset: number; bytes: Uint8Array } | undefined {
  for (const { pattern, words } of LINES) {
    const match = pattern.exec(line);
    if (match) return { offset: parseInt(match[1], 16), bytes: bytesOfHex(match[2], words) };
  }
}

/** The bytes of the hex dumps in a text, one after another; empty if it holds none. */
function readHexDump(text: string): Uint8Array {
  const bytes: number[] = [];
  let dumpStart = 0;
  let repeated = 0;
  let repeats = false;
  let isPlain = false;
  const reach = (offset: number): void => {
    if (offset === 0) dumpStart = bytes.length;
    const missing = offset - (bytes.length - dumpStart);
    if (missing !== 0 && !(repeats && missing > 0 && (repeated += missing) <= MAX_REPEAT + text.length)) {
      throw new Unreadable(`the hex dump has a line missing or out of order before offset ${offset.toString(16)}h`);
    }
    for (let count = 0; count < missing; count++) bytes.push(bytes[bytes.length - 16]);
    repeats = false;
  };

  for (const line of text.split("\n").map((line) => line.trim())) {
    const row = parseLine(line);
    if (row) {
      if (!Number.isNaN(row.offset)) reach(row.offset);
      for (const byte of row.bytes) bytes.push(byte);
      isPlain = line.length === 2 * row.bytes.length;
    } else if (line === "*") {
      repeats = bytes.length >= 16;
    } else if (repeats && /^[0-9a-f]{6,8}$/i.test(line)) {
      reach(parseInt(line, 16));
    } else if (isPlain && /^([0-9a-f]{2})+$/i.test(line)) {
      for (const byte of bytesOfHex(line, false)) bytes.push(byte);
    }
  }
  return Uint8Array.from(bytes);
}

/** Whether the first sector's worth of hex lines in a text is a sector that we read. */
function isHexDump(text: string): boolean {
  if (!/^[0-9a-f][0-9a-f: \t]{31}/im.test(text)) return false;
  const lines = text.split("\n", 200);
  // A dump with a line missing is still a dump, so judge by as much of it as can be read.
  for (let count = lines.length; count > 4; count >>= 1) {
    try {
      return kindOfSector(readHexDump(lines.slice(0, count).join("\n")).subarray(0, PAGE_SIZE)) !== undefined;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
    }
  }
  return false;
}

/** Sectors as a hex dump. */
export const hexDump: DumpFormat = {
  name: "hex",
  rank: 8,
  recognises: ({ text }) => isHexDump(text),
  begins: /^(0+:?(\s+[0-9a-f]{2}){16}|(0+:?\s+)?[0-9a-f]{4}( [0-9a-f]{4}){7}|[0-9a-f]{60})(\s|$)/i,
  signatures: ["0000 0000 0000 0000", "00 00 00 00 00 00 00 00  00 00", "0".repeat(40), "Received 512 bytes"],
  joinsFiles: true,
  read: ({ bytes }) => readSectors(readHexDump(textOf(bytes))).map((capture) => ({ capture })),
};
