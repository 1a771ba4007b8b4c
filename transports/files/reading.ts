import { Unreadable } from "../../formats/unreadable.ts";
import { type ByteSource, sourceOfBytes } from "./byte_source.ts";
import { Refusal } from "./limits.ts";
import type { Sink } from "./sink.ts";

/** The part of a source that has been read into a sink's buffer, and not yet added. */
export class Reading {
  length = 0;
  hasEnded = false;
  /** Why the source gave no more. What it gave before is still good. */
  failure: Unreadable | undefined;

  readonly #source: ByteSource;
  readonly #sink: Sink;

  constructor(source: ByteSource, sink: Sink) {
    this.#source = source;
    this.#sink = sink;
  }

  get bytes(): Uint8Array {
    return this.#sink.buffer.subarray(this.#sink.used, this.#sink.used + this.length);
  }

  /** Reads on until the buffer is full, or the source ends or fails. */
  async fill(): Promise<void> {
    const { buffer, used } = this.#sink;
    try {
      while (!this.hasEnded && used + this.length < buffer.length) {
        const result = this.#source.read(buffer.subarray(used + this.length));
        const length = typeof result === "number" ? result : await result;
        this.length += length;
        this.hasEnded = length === 0;
      }
    } catch (error) {
      if (!(error instanceof Unreadable) || error instanceof Refusal) throw error;
      this.failure = error;
    }
  }

  /** A source that gives what has been read again, and then goes on as the original would have. */
  rewound(): ByteSource {
    const { failure } = this;
    return sourceOfBytes(this.bytes.slice(), failure ? { read: () => Promise.reject(failure) } : this.#source);
  }
}
