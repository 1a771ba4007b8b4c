import { type ByteSource, readAll } from "../byte_source.ts";
import { unpackingDamage } from "./unpacker.ts";

/** A trailer may end in zeros of its own, before any padding. */
const TRAILER_BYTES = 8;
/** The bytes that may be spent on wrong guesses at where a member ends, for each byte of the file. */
const GUESSING_BUDGET = 32;

async function* inflate(member: Uint8Array): AsyncGenerator<Uint8Array> {
  let at = 0;
  const packed = new ReadableStream<BufferSource>({
    pull: (controller) => at < member.length ? controller.enqueue(member.slice(at, at += 1 << 14)) : controller.close(),
  });
  const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

/** Where the member at `start` may end: before the next that seems to begin, or the end, less any padding. */
function* possibleEnds(bytes: Uint8Array, start: number): Generator<number> {
  if (start === 0) yield bytes.length;
  for (let next = start + 1; next <= bytes.length; next++) {
    if (next < bytes.length && !(bytes[next] === 0x1f && bytes[next + 1] === 0x8b && bytes[next + 2] === 8)) continue;
    let end = next;
    while (bytes[end - 1] === 0) end--;
    if (next - end <= TRAILER_BYTES) yield next;
    for (let zeros = 0; zeros <= TRAILER_BYTES && end + zeros < next; zeros++) yield end + zeros;
  }
}

/** Unpacks gzip data with the Web's own API, which takes exactly one member and does not say where that ends. */
export async function* gunzipWeb(source: ByteSource): AsyncGenerator<Uint8Array> {
  const bytes = await readAll(source);
  let budget = GUESSING_BUDGET * bytes.length;
  let start = 0;
  members: do {
    let given = 0, failure: unknown;
    for (const end of possibleEnds(bytes, start)) {
      let length = 0;
      try {
        for await (const chunk of inflate(bytes.subarray(start, end))) {
          length += chunk.length;
          // Every guess unpacks to the same bytes as far as it gets.
          if (length > given) yield chunk.subarray(chunk.length - (length - given));
          given = Math.max(given, length);
        }
        for (start = end; bytes[start] === 0;) start++;
        continue members;
      } catch (error) {
        failure ??= error;
        if ((budget -= end - start) < 0) break;
      }
    }
    throw unpackingDamage(failure);
  } while (start < bytes.length);
}
