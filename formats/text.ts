// Text as people save and paste it. The core repairs smartctl's own text itself; the other formats come through here.
import { placesOf } from "../core/decoder/byte_tools.ts";

/** How UTF-16 or UTF-32 text is laid out. */
export interface WideEncoding {
  width: 2 | 4;
  littleEndian: boolean;
}

/** The width and byte order of UTF-16 or UTF-32 text, told from its byte-order mark or the zeros in its first letters. */
export function wideEncodingOf(bytes: Uint8Array): WideEncoding | undefined {
  const a = bytes[0], b = bytes[1], c = bytes[2], d = bytes[3];
  if (a === 0xff && b === 0xfe) return { width: c === 0 && d === 0 ? 4 : 2, littleEndian: true };
  if (a === 0xfe && b === 0xff) return { width: 2, littleEndian: false };
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return { width: 4, littleEndian: false };
  if (bytes.length < 32 || (a !== 0 && b !== 0)) return undefined;
  const letterAt = a === 0 ? 1 : 0;
  const isAlternating = bytes.subarray(0, 32).every((byte, at) =>
    at % 2 === letterAt ? byte >= 9 && byte < 0x7f : !byte
  );
  return isAlternating ? { width: 2, littleEndian: letterAt === 0 } : undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characterAt = (index: number): string =>
    String.fromCodePoint(Math.min(view.getUint32(index * 4, littleEndian), 0x10ffff));
  return Array.from({ length: bytes.length >> 2 }, (_, index) => characterAt(index)).join("");
}

/** Whether the bytes are UTF-16 or UTF-32 text. */
export function isWideText(bytes: Uint8Array): boolean {
  return wideEncodingOf(bytes) !== undefined;
}

/** Converts UTF-16 and UTF-32 text to UTF-8, and leaves anything else as it is. */
export function narrowed(bytes: Uint8Array, wide: WideEncoding | undefined = wideEncodingOf(bytes)): Uint8Array {
  if (!wide) return bytes;
  // Plain text after wide text would decode as Chinese. Dumps are ASCII, so both can be had by dropping the zeros.
  if (placesOf(bytes, ["SMART", "smart"]).length > 0) {
    return bytes.subarray(bytes[0] >= 0xfe ? 2 : 0).filter((byte) => byte !== 0);
  }
  const text = wide.width === 4
    ? decodeUtf32(bytes, wide.littleEndian)
    : new TextDecoder(wide.littleEndian ? "utf-16le" : "utf-16be").decode(bytes);
  return new TextEncoder().encode(text);
}

/** Whether the bytes begin as no 8-bit text does: with several zero bytes. */
export function isBinary(bytes: Uint8Array): boolean {
  let zeros = 0;
  for (let at = Math.min(bytes.length, 256) - 1; at >= 0; at--) zeros += bytes[at] === 0 ? 1 : 0;
  return zeros > 4;
}

/** Whether ASCII `text` stands at `at`. */
export function hasAt(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (bytes[at + index] !== text.charCodeAt(index)) return false;
  }
  return true;
}

function decodeEightBit(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  // All that the readers need is ASCII, so the code page matters only for its no-break space.
  return text.includes("\ufffd") ? new TextDecoder("latin1").decode(bytes) : text;
}

/** The text with plain line feeds and spaces, and without colour codes, invisible marks, indents or `>` quoting. */
function tidyText(bytes: Uint8Array): string {
  return decodeEightBit(bytes)
    // deno-lint-ignore no-control-regex
    .replace(/\x1b\[[ -?]*[@-~]|[\ufeff\u200b\x00\x1a]/g, "")
    .replace(/[\u00a0\u2000-\u200a\u202f]/g, " ")
    .replace(/\r\n?/g, "\n")
    .replace(/^[ \t>]+/gm, "");
}

/** A dump's text with plain line feeds, and all else as it stands. */
export function untidyTextOf(bytes: Uint8Array): string {
  return decodeEightBit(narrowed(bytes)).replace(/\r\n?/g, "\n");
}

/** The tidy text of a dump in any encoding. */
export function textOf(bytes: Uint8Array): string {
  return tidyText(narrowed(bytes));
}

/** The first place from `at` that holds no indent or `>`. */
export function afterBlanks(bytes: Uint8Array, at: number): number {
  while (bytes[at] === 0x20 || bytes[at] === 9 || bytes[at] === 0x3e) at++;
  return at;
}

/** The start of the last line but the first whose text passes `test`; 0 if there is none. */
export function lastLine(bytes: Uint8Array, test: (at: number) => boolean): number {
  for (let end = bytes.lastIndexOf(10); end > 0; end = bytes.lastIndexOf(10, end - 1)) {
    if (test(afterBlanks(bytes, end + 1))) return end + 1;
  }
  return 0;
}

/** Where the last line, which may be unfinished, starts. */
export function afterLastLineEnd(bytes: Uint8Array): number {
  return bytes.lastIndexOf(10) + 1 || bytes.lastIndexOf(13) + 1;
}
