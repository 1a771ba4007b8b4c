import { deflateRawSync, inflateRawSync } from "node:zlib";

/** A part of a body: its bytes, or those compressed and how many they are. */
export type Run = Uint8Array | { packed: Uint8Array; length: number };

/** Compresses a run. A drive's metrics are about 24 kB, nearly all of it labels that repeat. */
export function pack(bytes: Uint8Array): Run {
  // A copy, since zlib's result is a view of a larger buffer.
  return { packed: new Uint8Array(deflateRawSync(bytes, { level: 1 })), length: bytes.length };
}

/** A run's bytes. */
export function bytesOf(run: Run): Uint8Array {
  return "packed" in run ? inflateRawSync(run.packed, { chunkSize: run.length + 64 }) : run;
}

/** The memory that holds a run. */
export function bufferOf(run: Run): ArrayBuffer {
  return ("packed" in run ? run.packed : run).buffer as ArrayBuffer;
}
