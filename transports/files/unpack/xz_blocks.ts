// Checks the SHA-256 of each block of xz's unpacked data, which the library cannot.
import { Hash } from "fast-sha256";
import { Unreadable } from "../../../formats/unreadable.ts";
import type { XzLayout } from "./xz_container.ts";

/** Passes on unpacked data. `layout` runs ahead of it, but a block's end may be known only after its last byte has come. */
export async function* checkedBlocks(chunks: AsyncIterable<Uint8Array>, layout: XzLayout): AsyncGenerator<Uint8Array> {
  const hash = new Hash();
  let at = 0, block = 0;
  const endBlocks = (): void => {
    for (; layout.blocks[block]?.end === at; block++) {
      const { digest } = layout.blocks[block];
      if (digest && hash.digest().some((byte, index) => byte !== digest[index])) {
        throw new Unreadable("its compressed data is damaged (it fails its SHA-256)");
      }
      hash.reset();
    }
  };
  for await (let chunk of chunks) {
    for (endBlocks(); chunk.length > 0; endBlocks()) {
      const part = chunk.subarray(0, (layout.blocks[block]?.end ?? Infinity) - at);
      if (layout.usesSha256) hash.update(part);
      yield part;
      at += part.length;
      chunk = chunk.subarray(part.length);
    }
  }
  endBlocks();
}
