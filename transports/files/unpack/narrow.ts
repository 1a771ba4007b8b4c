import { placesOf } from "../../../core/decoder/byte_tools.ts";
import { Unreadable } from "../../../formats/unreadable.ts";
import { encodingOf } from "../../../formats/text.ts";
import { type ByteSource, readUpTo } from "../byte_source.ts";

const CHUNK_BYTES = 1 << 18;

/** Converts UTF-16 text of any length to UTF-8. */
export async function* narrow(source: ByteSource): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (let chunk: Uint8Array; (chunk = await readUpTo(source, buffer)).length > 0;) {
    // A dump that was appended in plain text would decode as Chinese, and be passed over.
    if (placesOf(chunk, ["SMART", "smart"]).length > 0) {
      throw new Unreadable("it begins as UTF-16 and goes on in another encoding: save each dump in a file of its own");
    }
    decoder ??= new TextDecoder(encodingOf(chunk));
    yield new TextEncoder().encode(decoder.decode(chunk, { stream: true }));
  }
}
