import type { Capture } from "../core/capture.ts";
import { encodeCapture } from "../core/decoder/encode_capture.ts";
import type { Format } from "../core/format.generated.ts";
import { damaged, type Origin, type Problem } from "../core/problem.ts";
import { Damage } from "../formats/damage.ts";
import type { DumpFormat, Part } from "../formats/format.ts";
import { isOnlyThresholds, ONLY_THRESHOLDS } from "../formats/read_dump.ts";
import { type SectorGroup, SectorJoiner } from "../formats/sector_joiner.ts";
import { BUFFER_BYTES, type Sink } from "../transports/files/sink.ts";
import type { Parcel, ParcelDump } from "./parcel.ts";

const MAX_ITEMS = 2048;
const MAX_SINGLE_CAPTURE_BYTES = 1 << 15;

/** With room after it for the columns of as many captures as it can hold sectors of. */
function newBuffer(): Uint8Array {
  return new Uint8Array(new ArrayBuffer(BUFFER_BYTES * 1.25), 0, BUFFER_BYTES);
}

/** Packs inputs into parcels. */
export class Packer implements Sink {
  buffer: Uint8Array = newBuffer();
  used = 0;

  #items: Parcel["items"] = [];
  readonly #spareBuffers: Uint8Array[] = [];
  readonly #joiner = new SectorJoiner();
  readonly #deliver: (parcel: Parcel) => Promise<void>;

  /** `deliver` takes each full parcel, and holds the reading back until it resolves. */
  constructor(deliver: (parcel: Parcel) => Promise<void>) {
    this.#deliver = deliver;
  }

  get isFull(): boolean {
    return this.#items.length >= MAX_ITEMS || this.used > BUFFER_BYTES - (1 << 16);
  }

  addDump({ path, named }: Origin, dumpFormat: DumpFormat, length: number, part?: Part): void {
    const format = dumpFormat.name;
    const dump: ParcelDump = { path, named, format, start: this.used, end: this.used + length, ...part };
    const capture = format === "sectors" || format === "hex" ? this.#singleCaptureIn(dumpFormat, dump) : undefined;
    if (capture) return this.#addGroups(this.#joiner.add({ source: { path, format }, capture, named }));
    this.#addGroups(this.#joiner.pass(path, named));
    this.#items.push(dump);
    this.used += length;
  }

  async addReports(path: string | null, bytes: Uint8Array, ranges: number[]): Promise<void> {
    if (this.isFull || this.used + bytes.length > this.buffer.length) await this.send();
    this.buffer.set(bytes, this.used);
    this.#items.push({
      path,
      named: false,
      format: "smartctl-text",
      start: this.used,
      end: this.used += bytes.length,
      ranges,
    });
  }

  addCapture({ path, named }: Origin, format: Format, capture: Capture): void {
    this.#addGroups(this.#joiner.pass(path, named));
    this.#items.push({ path, named, format, start: 0, end: 0, records: encodeCapture(capture) });
  }

  async sendRange({ path, named }: Origin, offset: number, length: number): Promise<void> {
    this.#addGroups(this.#joiner.pass(path, named));
    if (this.#items.length > 0) await this.send();
    this.#items.push({ path, named, format: "capture", start: 0, end: length, offset, unread: true });
    await this.send();
  }

  addProblem(problem: Problem): void {
    this.#items.push(problem);
  }

  async send(pending = 0): Promise<void> {
    const { buffer, used } = this;
    const items = this.#items;
    this.buffer = pending > BUFFER_BYTES / 2 ? new Uint8Array(2 * pending) : this.#spareBuffers.pop() ?? newBuffer();
    this.buffer.set(buffer.subarray(used, used + pending));
    this.used = 0;
    this.#items = [];
    if (items.length > 0) await this.#deliver({ buffer, items });
  }

  /** Sends the last parcel. */
  async end(): Promise<void> {
    this.#addGroups(this.#joiner.end());
    if (this.#items.length > 0) await this.#deliver({ buffer: this.buffer, items: this.#items });
  }

  /** Takes back the buffer of a parcel that is no longer in use. Fresh memory costs more than reading into it does. */
  recycle(buffer: Uint8Array): void {
    if (buffer.length === BUFFER_BYTES) this.#spareBuffers.push(buffer);
  }

  #singleCaptureIn(format: DumpFormat, { path, start, end }: ParcelDump): Capture | undefined {
    if (end - start > MAX_SINGLE_CAPTURE_BYTES) return undefined;
    try {
      const [first, ...more] = format.read({ path, bytes: this.buffer.subarray(start, end) });
      return first && "capture" in first && more.length === 0 ? first.capture : undefined;
    } catch (error) {
      // Decoding meets the same damage, and reports it.
      if (error instanceof Damage) return undefined;
      throw error;
    }
  }

  #addGroups(groups: readonly SectorGroup[]): void {
    for (const { source: { path, format }, capture, named } of groups) {
      if (isOnlyThresholds(capture)) this.addProblem(damaged(path, ONLY_THRESHOLDS));
      else this.#items.push({ path, named, format, start: 0, end: 0, records: encodeCapture(capture) });
    }
  }
}
