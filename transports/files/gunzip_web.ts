import { causeOf } from "../../core/errors.ts";
import { Damage } from "../../formats/damage.ts";
import { type ByteSource, readUpTo } from "./byte_source.ts";

/** Unpacks gzip data. Once it has returned, it reads no more of its source. */
export type Gunzip = (source: ByteSource) => AsyncGenerator<Uint8Array>;

/** What an inflater's error means for the file. */
export function gzipDamage(error: unknown): Damage {
  if (error instanceof Damage) return error;
  const cause = causeOf(error);
  return new Damage(
    `its compressed data is ${/unexpected end|truncated/i.test(cause) ? "cut short" : `damaged (${cause})`}`,
  );
}

/** Unpacks gzip data with the Web's own API. */
export async function* gunzipWeb(source: ByteSource): AsyncGenerator<Uint8Array> {
  let reading: Promise<void> = Promise.resolve();
  const packed = new ReadableStream<BufferSource>({
    pull: (controller) =>
      reading = readUpTo(source, new Uint8Array(1 << 14)).then((chunk) =>
        chunk.length > 0 ? controller.enqueue(chunk as BufferSource) : controller.close()
      ),
  });
  const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (error) {
    throw gzipDamage(error);
  } finally {
    await reader.cancel().catch(() => {});
    await reading.catch(() => {});
  }
}
