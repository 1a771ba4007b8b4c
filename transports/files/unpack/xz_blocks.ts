// What is done to xz's unpacked data block by block: checking its SHA-256, and dropping the list that pixz adds to a tar.
import { Hash } from "fast-sha256";
import { Damage } from "../../../formats/damage.ts";
import { hasAt } from "../../../formats/text.ts";
import type { XzLayout } from "./xz_container.ts";

/** pixz puts its list of files in a last block, after the end of the archive. */
const PIXZ_MAGIC = "\xa6\x4c\x32\x2e\xd6\x14\xae\xdb";

/** Passes on unpacked data. `layout` runs ahead of it, but a block's end may be known only after its last byte has come. */
export async function* checkedBlocks(chunks: AsyncIterable<Uint8Array>, layout: XzLayout): AsyncGenerator<Uint8Array> {
  const hash = new Hash();
  let at = 0, blockStart = 0, block = 0, isDropped = false;
  const endBlocks = (): void => {
    for (; layout.blocks[block]?.end === at; block++) {
      const { digest } = layout.blocks[block];
      if (digest && hash.digest().some((byte, index) => byte !== digest[index])) {
        throw new Damage("its compressed data is damaged (it fails its SHA-256)");
      }
      hash.reset();
      blockStart = at;
    }
  };
  for await (let chunk of chunks) {
    for (endBlocks(); chunk.length > 0; endBlocks()) {
      const part = chunk.subarray(0, (layout.blocks[block]?.end ?? Infinity) - at);
      if (at === blockStart) isDropped = at > 0 && hasAt(part, 0, PIXZ_MAGIC);
      if (layout.usesSha256) hash.update(part);
      if (!isDropped) yield part;
      at += part.length;
      chunk = chunk.subarray(part.length);
    }
  }
  endBlocks();
}
