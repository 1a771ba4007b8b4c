import { Unreadable } from "../../formats/unreadable.ts";
import type { ByteSource } from "./byte_source.ts";

const WINDOW_BYTES = 1 << 18;

/** A view onto a source that can look a little ahead, for reading an archive's headers. */
export class Window {
  /** The bytes from `start` to `end` have been read from the source and not yet used. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
  start = 0;
  end = 0;
  /** The source failed or ended where the archive had to go on. */
  hasFailed = false;

  readonly #source: ByteSource;
  #failure: Unreadable | undefined;

  constructor(source: ByteSource, size: number = WINDOW_BYTES) {
    this.#source = source;
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer);
  }

  /** How many bytes are at hand. */
  get length(): number {
    return this.end - this.start;
  }

  /** Reads until `count` bytes are at hand. Returns false if the source ends first. */
  async fill(count: number): Promise<boolean> {
    if (this.length >= count) return true;
    if (this.#failure) throw this.#failure;
    this.bytes.copyWithin(0, this.start, this.end);
    this.end -= this.start;
    this.start = 0;
    while (this.end < count) {
      const length = await this.#source.read(this.bytes.subarray(this.end));
      if (length === 0) return false;
      this.end += length;
    }
    return true;
  }

  /** Like `fill`, but a failure waits until the bytes before it have been used. */
  async readAhead(count: number): Promise<void> {
    try {
      await this.fill(count);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.#failure = error;
    }
  }

  /** Like `fill`, where the archive must go on. */
  async require(count: number): Promise<void> {
    const hadFailed = this.hasFailed;
    this.hasFailed = true;
    if (!await this.fill(count)) throw new Unreadable("the archive is cut short");
    this.hasFailed = hadFailed;
  }

  /** Passes over padding. Returns whether anything follows it. */
  async skipZeros(): Promise<boolean> {
    while (await this.fill(1)) {
      while (this.length > 0 && this.bytes[this.start] === 0) this.start++;
      if (this.length > 0) return true;
    }
    return false;
  }

  /** Uses up the next `count` bytes, which must be at hand. The view lasts until the next `fill`. */
  take(count: number): Uint8Array {
    return this.bytes.subarray(this.start, this.start += count);
  }
}

/** The next `size` bytes of a window, as a source of their own. */
export class ByteRange implements ByteSource {
  readonly #window: Window;
  #left: number;

  constructor(window: Window, size: number) {
    this.#window = window;
    this.#left = size;
  }

  read(into: Uint8Array): number | Promise<number> {
    const window = this.#window;
    if (this.#left === 0) return 0;
    if (window.length === 0) return window.require(1).then(() => this.read(into));
    const length = Math.min(this.#left, window.length, into.length);
    into.set(window.take(length));
    this.#left -= length;
    return length;
  }

  /** Passes over what has not been read. */
  async skip(): Promise<void> {
    while (this.#left > 0) {
      await this.#window.require(1);
      this.#left -= this.#window.take(Math.min(this.#left, this.#window.length)).length;
    }
  }
}
