import { textIn } from "../../core/decoder/identity.ts";
import { hasAt } from "../../formats/text.ts";

/** The size of a tar header, and the unit that contents are padded to. */
export const BLOCK = 512;

function numberIn(bytes: Uint8Array, start: number, end: number): number {
  // GNU tar writes sizes past 8 GiB in base 256, and marks them with the top bit.
  if (bytes[start] === 0x80) return bytes.subarray(start + 1, end).reduce((value, byte) => value * 256 + byte, 0);
  let value = 0;
  while (start < end && bytes[start] === 0x20) start++;
  for (; start < end && (bytes[start] & 0xf8) === 0x30; start++) value = value * 8 + (bytes[start] & 7);
  return value;
}

/** The text from `start` up to a zero byte or `limit`. */
export function nameIn(bytes: Uint8Array, start: number, limit: number): string {
  let end = start;
  while (end < limit && bytes[end] !== 0) end++;
  return textIn(bytes, start, end);
}

/** The sum of a block's bytes, two at a time in the halves of a word. */
export function sumOfBlock(view: DataView, start: number): number {
  let halves = 0;
  for (let at = start; at < start + BLOCK; at += 4) {
    const word = view.getInt32(at, true);
    halves = (halves + (word & 0x00ff00ff) + (word >>> 8 & 0x00ff00ff)) | 0;
  }
  return (halves & 0xffff) + (halves >>> 16);
}

/** Whether the header at `at`, whose bytes add up to `sum`, is sound. */
export function checksumHolds(bytes: Uint8Array, at: number, sum: number): boolean {
  for (let index = 148; index < 156; index++) sum += 0x20 - bytes[at + index];
  return sum === numberIn(bytes, at + 148, at + 156);
}

/** Whether the bytes begin with a tar header. */
export function isTar(bytes: Uint8Array): boolean {
  if (bytes.length < 265 || bytes[99] !== 0 && bytes[107] !== 0) return false;
  if (hasAt(bytes, 257, "ustar")) return true;
  return bytes.length >= BLOCK && checksumHolds(bytes, 0, sumOfBlock(new DataView(bytes.buffer, bytes.byteOffset), 0));
}

/** The size that the header at `at` gives. */
export function sizeOfEntry(bytes: Uint8Array, at: number): number {
  return numberIn(bytes, at + 124, at + 136);
}

/** The name that the header at `at` gives. */
export function nameOfEntry(bytes: Uint8Array, at: number): string {
  const name = nameIn(bytes, at, at + 100);
  const hasPrefix = bytes[at + 345] !== 0 && hasAt(bytes, at + 257, "ustar\0");
  return hasPrefix ? `${nameIn(bytes, at + 345, at + 500)}/${name}` : name;
}

/** The path of a file inside an archive. */
export function pathInside(archive: string | null, name: string): string {
  const inner = name.startsWith("./") ? name.slice(2) : name;
  return archive === null ? inner : `${archive}/${inner}`;
}

/** The path of the file whose content begins at `start` in a part of a tar archive. */
export function pathOfContent({ path, bytes }: { path: string | null; bytes: Uint8Array }, start: number): string {
  return pathInside(path, nameOfEntry(bytes, start - BLOCK));
}
