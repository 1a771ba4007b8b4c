import xz from "xz-decompress";
import { causeOf } from "../../../core/errors.ts";
import { Damage } from "../../../formats/damage.ts";
import type { ByteSource } from "../byte_source.ts";
import { Window } from "../window.ts";
import { unpackingDamage } from "./unpacker.ts";

/** The library reports the numbers of XZ Embedded's `xz_ret`. */
const CAUSES: Readonly<Record<string, string>> = {
  5: "its compressed data is followed by something else",
  6: "it uses an xz filter or check that smartlens cannot unpack; pipe it through xz -dc",
  8: "its compressed data is cut short",
};

// The library lets one stream be open at a time, and so would wait for ever on an xz file inside another. The limit on
// nesting bounds them here.
Object.assign(xz.XzReadableStream, { _contextMutex: { acquire(): void {}, release(): void {} } });

/** Unpacks xz data: one stream, or several with padding between. */
export async function* unxz(source: ByteSource): AsyncGenerator<Uint8Array> {
  const window = new Window(source);
  let reading: Promise<void> = Promise.resolve();
  async function feed(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    if (await window.fill(1)) controller.enqueue(window.take(window.length).slice());
    else controller.close();
  }
  const packed = new ReadableStream<Uint8Array>({ pull: (next) => reading = feed(next) }, { highWaterMark: 0 });
  const reader = new xz.XzReadableStream(packed).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (error) {
    const cause = CAUSES[/code (\d+)/.exec(causeOf(error))?.[1] ?? ""];
    throw cause === undefined ? unpackingDamage(error) : new Damage(cause);
  } finally {
    await reading.catch(() => {});
    await reader.cancel().catch(() => {});
  }
}
