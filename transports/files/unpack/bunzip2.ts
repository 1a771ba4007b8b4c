// The library's own loop reads a whole file in one call. This one takes a block at a time, so that it can stream.
// @ts-types="./seek_bzip.d.ts"
import Bunzip from "seek-bzip";
import type { ByteSource } from "../byte_source.ts";
import { Window } from "../window.ts";
import { unpackingDamage } from "./unpacker.ts";

/** More than the longest block takes. The library cannot wait for bytes, so this many are at hand before each. */
const BLOCK_BYTES = 1 << 21;

/** Unpacks bzip2 data of any number of streams. */
export async function* bunzip2(source: ByteSource): AsyncGenerator<Uint8Array> {
  const window = new Window(source, 2 * BLOCK_BYTES);
  let block = new Uint8Array(1 << 16), length = 0;
  const readByte = (): number => {
    if (window.length === 0) throw new Error("cut short");
    return window.bytes[window.start++];
  };
  const input = {
    readByte,
    read(into: Uint8Array, offset: number, count: number): number {
      for (let index = 0; index < count; index++) into[offset + index] = readByte();
      return count;
    },
  };
  const output = {
    writeByte(byte: number): void {
      if (length === block.length) {
        const larger = new Uint8Array(2 * length);
        larger.set(block);
        block = larger;
      }
      block[length++] = byte;
    },
  };
  try {
    do {
      await window.fill(BLOCK_BYTES);
      const stream = new Bunzip(input, output);
      while (stream._init_block()) {
        length = 0;
        stream._read_bunzip();
        yield block.slice(0, length);
        await window.fill(BLOCK_BYTES);
      }
      if (stream.reader.read(32) >>> 0 !== stream.streamCRC) throw new Error("its checksum fails");
    } while (await window.skipZeros());
  } catch (error) {
    throw unpackingDamage(error);
  }
}
