import { Buffer } from "node:buffer";
import { createGunzip, type Gunzip, gunzipSync } from "node:zlib";
import { type ByteSource, readUpTo, sourceOfBytes } from "../byte_source.ts";
import { unpackingDamage } from "./unpacker.ts";

// Deflate unpacks to at most 1,032 times its size, which bounds what one chunk of this size can put in memory.
const CHUNK_BYTES = 1 << 15;
const OUTPUT_CHUNK_BYTES = 1 << 20;

/** A zip has a member for each file, and zeroing a chunk for each would cost half as much as unpacking it. */
function readChunk(source: ByteSource): Promise<Uint8Array> {
  return readUpTo(source, Buffer.allocUnsafeSlow(CHUNK_BYTES));
}

function unpackAtOnce(packed: Uint8Array): Uint8Array | undefined {
  try {
    const { buffer, engine } = gunzipSync(packed, { info: true }) as unknown as { buffer: Uint8Array; engine: Gunzip };
    return engine.bytesWritten === packed.length ? buffer : undefined;
  } catch {
    // The stream finds the same fault, after giving what comes before it.
    return undefined;
  }
}

/** Unpacks members up to the end or to padding, where zlib stops. Returns what it has read past them. */
async function* unpackMembers(source: ByteSource): AsyncGenerator<Uint8Array, Uint8Array> {
  let packed = await readChunk(source);
  const whole = packed.length < CHUNK_BYTES && unpackAtOnce(packed);
  if (whole) {
    yield whole;
    return new Uint8Array();
  }

  let supplied = 0;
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
      supplied += packed.length;
      if (hasEnded || failure || stream.bytesWritten < supplied) break;
      // What came before a fault in the source is still given.
      packed = await readChunk(source).catch((error) => (failure = error, packed));
    }
    yield* unpacked;
    if (failure) throw unpackingDamage(failure);
    return packed.subarray(packed.length - (supplied - stream.bytesWritten));
  } finally {
    stream.destroy();
  }
}

/** Unpacks gzip data with zlib, which is several times as fast as the Web API here and works on another thread. */
export async function* gunzipNode(source: ByteSource): AsyncGenerator<Uint8Array> {
  for (let next = source;;) {
    let rest = yield* unpackMembers(next);
    while (rest.every((byte) => byte === 0)) {
      rest = await readChunk(next);
      if (rest.length === 0) return;
    }
    next = sourceOfBytes(rest.subarray(rest.findIndex((byte) => byte !== 0)), source);
  }
}
