import { createGunzip, gunzipSync } from "node:zlib";
import { type ByteSource, readUpTo } from "./byte_source.ts";
import { gzipDamage } from "./gunzip_web.ts";

// Deflate unpacks to at most 1,032 times its size, which bounds what one chunk of this size can put in memory.
const CHUNK_BYTES = 1 << 15;
const OUTPUT_CHUNK_BYTES = 1 << 20;

function unpackAtOnce(packed: Uint8Array): Uint8Array | undefined {
  try {
    return gunzipSync(packed);
  } catch {
    // The stream finds the same fault, after giving what comes before it.
    return undefined;
  }
}

/** Unpacks gzip data with zlib, which is several times as fast as the Web API here and works on another thread. */
export async function* gunzipNode(source: ByteSource): AsyncGenerator<Uint8Array> {
  let packed = await readUpTo(source, new Uint8Array(CHUNK_BYTES));
  const whole = packed.length < CHUNK_BYTES && unpackAtOnce(packed);
  if (whole) return yield whole;

  const stream = createGunzip({ chunkSize: OUTPUT_CHUNK_BYTES });
  const unpacked: Uint8Array[] = [];
  let settle: () => void;
  let failure: unknown;
  let hasEnded = false;
  stream.on("data", (chunk: Uint8Array) => unpacked.push(chunk));
  stream.on("error", (error) => (failure = error, settle()));
  stream.on("end", () => (hasEnded = true, settle()));
  try {
    while (!hasEnded && !failure) {
      const ready = unpacked.splice(0);
      const inflating = new Promise<void>((resolve) => {
        settle = resolve;
        if (packed.length > 0) stream.write(packed, () => resolve());
        else stream.end();
      });
      yield* ready;
      await inflating;
      if (hasEnded || failure) break;
      // What came before a fault in the source is still given.
      packed = await readUpTo(source, new Uint8Array(CHUNK_BYTES)).catch((error) => (failure = error, packed));
    }
    yield* unpacked;
    if (failure) throw gzipDamage(failure);
  } finally {
    stream.destroy();
  }
}
