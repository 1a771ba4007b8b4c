// The library's own loop reads a whole file in one call. This one gives it a block at a time, so that it can stream.
// @ts-types="./seek_bzip.d.ts"
import Bunzip from "seek-bzip";
import { hasAt } from "../../../formats/text.ts";
import type { ByteSource } from "../byte_source.ts";
import { Window } from "../window.ts";
import { unpackingDamage } from "./unpacker.ts";

/** More than the longest block takes. The library cannot wait for bytes, so this many are at hand before each. */
const BLOCK_BYTES = 1 << 21;
const HEADER_BYTES = 4;
/** A block begins with the first of these 48 bits, and a stream ends with the second. A checksum follows each. */
const BLOCK_MARK = 0x314159265359n, END_MARK = 0x177245385090n;

/** Unpacks the block that begins `bit` bits into a window, and uses up every byte that it touches. */
function unpackBlock(window: Window, bit: number, header: Uint8Array): Uint8Array {
  let block = new Uint8Array(1 << 16), length = 0;
  const readByte = (): number => {
    if (window.length === 0) throw new Error("cut short");
    return window.bytes[window.start++];
  };
  const writeByte = (byte: number): void => {
    if (length === block.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(block);
      block = larger;
    }
    block[length++] = byte;
  };
  // To the library, this is a file whose block comes straight after the header.
  const read = (into: Uint8Array): number => (into.set(header), HEADER_BYTES);
  Bunzip.decodeBlock({ read, readByte, seek(): void {} }, 8 * HEADER_BYTES + bit, { writeByte });
  return block.subarray(0, length);
}

/** Finds the next mark, and its checksum. Blocks are not whole bytes, so it may begin in the byte at the window's start. */
function nextMark(window: Window): { bit: number; isEnd: boolean; checksum: number } {
  if (window.length < 11) throw new Error("cut short");
  const bits = window.bytes.subarray(window.start, window.start + 11).reduce(
    (all, byte) => all << 8n | BigInt(byte),
    0n,
  );
  for (let bit = 1; bit <= 8; bit++) {
    const both = BigInt.asUintN(80, bits >> BigInt(8 - bit)), mark = both >> 32n;
    if (mark !== BLOCK_MARK && mark !== END_MARK) continue;
    return { bit, isEnd: mark === END_MARK, checksum: Number(both & 0xffffffffn) };
  }
  throw new Error("a block is not where it should be");
}

/** Unpacks bzip2 data of any number of streams. */
export async function* bunzip2(source: ByteSource): AsyncGenerator<Uint8Array> {
  const window = new Window(source, 2 * BLOCK_BYTES);
  try {
    do {
      await window.fill(BLOCK_BYTES);
      if (!hasAt(window.bytes, window.start, "BZh")) throw new Error("other data follows it");
      const header = window.take(HEADER_BYTES).slice();
      for (let sum = 0;;) {
        window.start--;
        await window.fill(BLOCK_BYTES);
        const { bit, isEnd, checksum } = nextMark(window);
        if (isEnd && checksum !== sum) throw new Error("its checksum fails");
        if (isEnd) break;
        sum = ((sum << 1 | sum >>> 31) ^ checksum) >>> 0;
        window.take(bit >> 3);
        yield unpackBlock(window, bit & 7, header);
      }
      window.take(11);
    } while (await window.skipZeros());
  } catch (error) {
    throw unpackingDamage(error);
  }
}
