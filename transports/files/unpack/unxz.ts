import xz from "xz-decompress";
import { causeOf } from "../../../core/errors.ts";
import { Unreadable } from "../../../formats/unreadable.ts";
import type { ByteSource } from "../byte_source.ts";
import { Window } from "../window.ts";
import { unpackingDamage } from "./unpacker.ts";
import { checkedBlocks } from "./xz_blocks.ts";
import { acceptableXz, type XzLayout } from "./xz_container.ts";

/** The library reports the numbers of XZ Embedded's `xz_ret`. */
const CAUSES: Readonly<Record<string, string>> = {
  5: "its compressed data is followed by something else",
  6: "it uses an xz filter that smartlens cannot unpack; pipe it through xz -dc",
  8: "its compressed data is cut short",
};
const DATA_ERROR = "7";
const NEEDS_DICTIONARY = "it is damaged, or needs over 64 MiB of its dictionary; pipe it through xz -dc";

// The library lets one stream be open at a time, and so would wait for ever on an xz file inside another. The limit on
// nesting bounds them here. It has no public way to lift that, which is why its version is pinned.
Object.assign(xz.XzReadableStream, { _contextMutex: { acquire(): void {}, release(): void {} } });

async function* unpacked(source: ByteSource, layout: XzLayout): AsyncGenerator<Uint8Array> {
  const parts = acceptableXz(new Window(source), layout);
  let reading: Promise<void> = Promise.resolve();
  async function feed(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const { done, value } = await parts.next();
    if (done) controller.close();
    else controller.enqueue(value);
  }
  const packed = new ReadableStream<Uint8Array>({ pull: (next) => reading = feed(next) }, { highWaterMark: 0 });
  const reader = new xz.XzReadableStream(packed).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (error) {
    const code = /code (\d+)/.exec(causeOf(error))?.[1] ?? "";
    const cause = code === DATA_ERROR && layout.hasCutDictionary ? NEEDS_DICTIONARY : CAUSES[code];
    throw cause === undefined ? unpackingDamage(error) : new Unreadable(cause);
  } finally {
    await reading.catch(() => {});
    await reader.cancel().catch(() => {});
  }
}

/** Unpacks xz data: one stream, or several with padding between. */
export function unxz(source: ByteSource): AsyncGenerator<Uint8Array> {
  const layout: XzLayout = { blocks: [], usesSha256: false, hasCutDictionary: false };
  return checkedBlocks(unpacked(source, layout), layout);
}
