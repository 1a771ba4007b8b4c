import { closeSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { causeOf, SmartlensError } from "../../core/errors.ts";
import { isAllowed } from "../is_allowed.ts";

const CHUNK_BYTES = 1 << 21;

const closer = new FinalizationRegistry(closeSync);

/** A file without a name, which goes when it is closed. `undefined` where none may be written. */
function openNameless(): number | undefined {
  if (!isAllowed("env") || !isAllowed("write")) return undefined;
  try {
    // It has no folder of its own, which Windows could not remove while the file is open.
    const path = join(tmpdir(), `smartlens-${crypto.randomUUID()}`), descriptor = openSync(path, "wx+", 0o600);
    unlinkSync(path);
    return descriptor;
  } catch {
    return undefined;
  }
}

/** Holds bytes that are needed again later: the first `memoryBytes` in memory, and the rest in a temporary file if it can. */
export class SpillFile {
  readonly #chunks: Uint8Array[] = [];
  readonly #memoryBytes: number;
  #used = 0;
  #file: number | undefined;
  #hasTriedFile = false;

  constructor(memoryBytes: number) {
    this.#memoryBytes = memoryBytes;
  }

  /** Sets some bytes aside, and returns where they are. */
  reserve(length: number): number {
    if (this.#used >= this.#memoryBytes && !this.#hasTriedFile) {
      this.#hasTriedFile = true;
      this.#used = Math.ceil(this.#used / CHUNK_BYTES) * CHUNK_BYTES;
      if ((this.#file = openNameless()) !== undefined) closer.register(this, this.#file);
    }
    const offset = this.#used % CHUNK_BYTES;
    if (this.#file === undefined && (offset === 0 || offset + length > CHUNK_BYTES || !this.#chunkAt(this.#used))) {
      this.#used = Math.ceil(this.#used / CHUNK_BYTES) * CHUNK_BYTES;
      this.#chunks[this.#used / CHUNK_BYTES] = new Uint8Array(Math.max(length, CHUNK_BYTES));
    }
    return (this.#used += length) - length;
  }

  write(at: number, bytes: Uint8Array): void {
    const chunk = this.#chunkAt(at);
    if (chunk) return chunk.set(bytes, at & CHUNK_BYTES - 1);
    try {
      if (writeSync(this.#file!, bytes, 0, bytes.length, at) < bytes.length) throw new Error("it is full");
    } catch (cause) {
      throw new SmartlensError(
        `Cannot write to ${tmpdir()}: ${causeOf(cause)}. Set TMPDIR to a folder with more room`,
        { cause },
      );
    }
  }

  /** Fills an array with the bytes at a place, and returns it. */
  readInto(at: number, bytes: Uint8Array): Uint8Array {
    const chunk = this.#chunkAt(at);
    if (chunk) bytes.set(chunk.subarray(at % CHUNK_BYTES, at % CHUNK_BYTES + bytes.length));
    else readSync(this.#file!, bytes, 0, bytes.length, at);
    return bytes;
  }

  #chunkAt(at: number): Uint8Array | undefined {
    return this.#chunks[Math.floor(at / CHUNK_BYTES)];
  }
}
