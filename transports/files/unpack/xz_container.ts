// Follows the container around xz's compressed data, and rewrites the two things in it that the library refuses: a
// dictionary above its limit, and SHA-256 as the check. The library still verifies all the rest.
import { crc32 } from "../../../core/decoder/byte_tools.ts";
import { hasAt } from "../../../formats/text.ts";
import type { Window } from "../window.ts";

/** A block whose end has been read. */
export interface XzBlock {
  /** Where it ends in the unpacked data. */
  end: number;
  /** Its SHA-256, which was taken out and is left to the caller. */
  digest?: Uint8Array;
}

/** What is known of the data that has been passed on so far. */
export interface XzLayout {
  blocks: XzBlock[];
  usesSha256: boolean;
  /** A block asked for a larger dictionary than it was given. That is enough unless it refers that far back. */
  hasCutDictionary: boolean;
}

const HEADER_BYTES = 12, SHA_256 = 10, DIGEST_BYTES = 32, LZMA2 = 0x21;
/** LZMA2's code for 64 MiB, which is the library's limit, and its highest code. */
const LARGEST_DICTIONARY = 28, HIGHEST_CODE = 40;

/** The container ends early, or is none. The library is left to say so. */
class Malformed extends Error {}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether the CRC at `at` is that of the bytes from `start` to `end`. Only sound parts are rewritten. */
function crcHolds(bytes: Uint8Array, start: number, end: number, at: number): boolean {
  return viewOf(bytes).getUint32(at, true) === crc32(bytes.subarray(start, end)) >>> 0;
}

function setCrc(bytes: Uint8Array, start: number, end: number, at: number): void {
  viewOf(bytes).setUint32(at, crc32(bytes.subarray(start, end)), true);
}

async function peek(window: Window, count: number): Promise<Uint8Array> {
  if (!await window.fill(count)) throw new Malformed();
  return window.bytes.subarray(window.start, window.start + count);
}

async function take(window: Window, count: number): Promise<Uint8Array> {
  await peek(window, count);
  return window.take(count).slice();
}

function numberBytes(number: number): number[] {
  return number < 0x80 ? [number] : [number % 0x80 | 0x80, ...numberBytes(Math.floor(number / 0x80))];
}

/** LZMA2 is the last filter, and its one property is the dictionary's size. Only padding follows that. */
function limitDictionary(header: Uint8Array): boolean {
  const crcAt = header.length - 4, at = header.subarray(0, crcAt).findLastIndex((byte) => byte !== 0);
  const isLarge = header[at - 2] === LZMA2 && header[at] > LARGEST_DICTIONARY && header[at] <= HIGHEST_CODE;
  if (!isLarge || !crcHolds(header, 0, crcAt, crcAt)) return false;
  header[at] = LARGEST_DICTIONARY;
  setCrc(header, 0, crcAt, crcAt);
  return true;
}

/** Passes on one block's chunks, and returns its packed and its unpacked size. */
async function* chunksOfBlock(window: Window): AsyncGenerator<Uint8Array, [packed: number, unpacked: number]> {
  let packed = 1, unpacked = 0;
  while ((await peek(window, 1))[0] !== 0) {
    const head = viewOf(await peek(window, 5)), control = head.getUint8(0);
    const size = (control >= 0x80 ? (control & 0x1f) << 16 : 0) + head.getUint16(1) + 1;
    const length = control < 0x80 ? 3 + size : (control >= 0xc0 ? 6 : 5) + head.getUint16(3) + 1;
    yield await take(window, length);
    packed += length;
    unpacked += size;
  }
  return [packed, unpacked];
}

/** The index of blocks with some sizes, given in pairs of packed and unpacked. */
function indexOf(sizes: readonly number[]): Uint8Array {
  const body = [0, ...numberBytes(sizes.length / 2), ...sizes.flatMap(numberBytes)];
  const index = new Uint8Array(Math.ceil(body.length / 4) * 4 + 4);
  index.set(body);
  setCrc(index, 0, index.length - 4, index.length - 4);
  return index;
}

/** Replaces the index and the footer of a stream whose digests were taken out. */
async function* endWithoutDigests(window: Window, sizes: readonly number[]): AsyncGenerator<Uint8Array> {
  const expected = indexOf(sizes), length = expected.length + HEADER_BYTES;
  // Part of the old index would look damaged to the library, and not cut.
  if (!await window.fill(length)) window.take(window.length);
  const found = await peek(window, length);
  const footer = found.slice(expected.length);
  if (expected.some((byte, at) => byte !== found[at]) || !crcHolds(footer, 4, 10, 0)) throw new Malformed();
  window.take(found.length);
  const index = indexOf(sizes.map((size, at) => at % 2 ? size : size - DIGEST_BYTES));
  viewOf(footer).setUint32(4, index.length / 4 - 1, true);
  footer[9] = 0;
  setCrc(footer, 4, 10, 0);
  yield* [index, footer];
}

async function* oneStream(window: Window, layout: XzLayout, start: number): AsyncGenerator<Uint8Array, number> {
  const header = await take(window, HEADER_BYTES), check = header[7] & 15, sizes: number[] = [];
  const checkBytes = check === 0 ? 0 : 4 << Math.floor((check - 1) / 3);
  const isSha256 = check === SHA_256 && crcHolds(header, 6, 8, 8);
  if (isSha256) {
    layout.usesSha256 = true;
    header[7] = 0;
    setCrc(header, 6, 8, 8);
  }
  yield header;
  let end = start;
  for (let first: number; (first = (await peek(window, 1))[0]) !== 0;) {
    const blockHeader = await take(window, (first + 1) * 4);
    if (limitDictionary(blockHeader)) layout.hasCutDictionary = true;
    yield blockHeader;
    const [packed, unpacked] = yield* chunksOfBlock(window);
    const tail = await take(window, 1 + (-packed & 3) + checkBytes);
    sizes.push(blockHeader.length + packed + checkBytes, unpacked);
    layout.blocks.push({ end: end += unpacked, digest: isSha256 ? tail.subarray(-DIGEST_BYTES) : undefined });
    yield isSha256 ? tail.subarray(0, -DIGEST_BYTES) : tail;
  }
  if (isSha256) yield* endWithoutDigests(window, sizes);
  else yield await take(window, indexOf(sizes).length + HEADER_BYTES);
  return end;
}

/** The same xz data in a form that the library takes. It notes in `layout` what it passes. */
export async function* acceptableXz(window: Window, layout: XzLayout): AsyncGenerator<Uint8Array> {
  try {
    for (let end = 0; hasAt(await peek(window, 6), 0, "\xfd7zXZ");) {
      end = yield* oneStream(window, layout, end);
      while (viewOf(await peek(window, 4)).getUint32(0) === 0) yield await take(window, 4);
    }
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
  }
  while (await window.fill(1)) yield window.take(window.length).slice();
}
