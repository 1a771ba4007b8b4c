import { narrowed, wideEncodingOf } from "../../../formats/text.ts";
import { type ByteSource, readUpTo } from "../byte_source.ts";

const CHUNK_BYTES = 1 << 18;

/** Converts UTF-16 or UTF-32 text of any length to UTF-8. A character outside the first plane may be lost at a join. */
export async function* narrow(source: ByteSource): AsyncGenerator<Uint8Array> {
  let chunk = await readUpTo(source, new Uint8Array(CHUNK_BYTES));
  const encoding = wideEncodingOf(chunk);
  for (; chunk.length > 0; chunk = await readUpTo(source, new Uint8Array(CHUNK_BYTES))) yield narrowed(chunk, encoding);
}
