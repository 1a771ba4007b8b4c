import { Cell } from "../core/decoder/wasm.generated.ts";
import type { Change } from "../core/health/rule.ts";
import { addSample, AT, copySample, RECORD, SAMPLE, startsIn } from "./buckets.ts";
import { COUNTS, FIRST_COUNT, RecentCounts } from "./recent_counts.ts";
import { Samples } from "./samples.ts";
import type { Shelf } from "./snapshot.ts";

/** The counters that never fall on one drive. A track knows the highest that each has been. */
export const RISING_COUNTERS: readonly number[] = [Cell.PowerOnHours, Cell.PowerCycles, Cell.BytesWritten];

// A track's numbers: the sample that came last, its record's first time and width, the peaks, and when each count was 0.
const FIRST = SAMPLE, WIDTH = FIRST + 1, PEAKS = WIDTH + 1, ZEROS = PEAKS + RISING_COUNTERS.length;
const TRACK = ZEROS + COUNTS;
const TRACKS_A_PAGE = 1024;
/** About 32 MB. The records of any more drives go on the shelf. */
const RECORDS_IN_MEMORY = 18 * TRACKS_A_PAGE;
const COPY = new Float64Array(RECORD), COPY_BYTES = new Uint8Array(COPY.buffer);

/** A drive's history. The sample that came last is at hand, and the others are in a record that is seldom touched. */
export class Track {
  readonly #numbers: Float64Array;
  readonly #base: number;
  readonly #pages: TrackPages;
  /** Its record, or where that is on the shelf. */
  #record: Float64Array | number | undefined;
  /** Most drives never count an error, and need none. */
  #recent: RecentCounts | undefined;

  constructor(page: Float64Array, index: number, pages: TrackPages) {
    this.#numbers = page;
    this.#base = index * TRACK;
    this.#pages = pages;
    page[this.#base + FIRST] = Infinity;
  }

  /** Adds a capture whose metrics begin at `start` in `cells`, `stride` apart. `at` is in milliseconds, and above 0. */
  add(at: number, cells: Float64Array, start: number, stride: number): void {
    const numbers = this.#numbers, base = this.#base, first = start + FIRST_COUNT * stride;
    let hasErrors = false;
    for (let index = 0; index < COUNTS; index++) {
      const count = cells[first + index * stride];
      if (count > 0) hasErrors = true;
      else if (count === 0 && at > numbers[base + ZEROS + index]) numbers[base + ZEROS + index] = at;
    }
    if (hasErrors) (this.#recent ??= new RecentCounts()).add(at, cells, first, stride);
    for (let index = 0; index < RISING_COUNTERS.length; index++) {
      const value = cells[start + RISING_COUNTERS[index] * stride];
      if (value > numbers[base + PEAKS + index]) numbers[base + PEAKS + index] = value;
    }
    this.#addSample(at, cells, start, stride);
  }

  /** Adds all that another track of the same drive has kept. */
  merge(other: Track): void {
    const record = other.#wholeRecord();
    for (const start of startsIn(record)) this.#addSample(record[start + AT], record, start, 1);
    for (let at = PEAKS; at < TRACK; at++) {
      this.#numbers[this.#base + at] = Math.max(this.#numbers[this.#base + at], other.#numbers[other.#base + at]);
    }
    if (other.#recent) (this.#recent ??= new RecentCounts()).merge(other.#recent);
  }

  /** How a count of errors, by `Cell`, rose over the last month, or since the capture before if that is older. */
  rise(cell: number): Change | undefined {
    return this.#recent?.rise(cell, this.#numbers[this.#base + ZEROS + cell - FIRST_COUNT]);
  }

  /** The highest that one of the `RISING_COUNTERS` has been in any capture, kept or not. */
  peak(index: number): number {
    return this.#numbers[this.#base + PEAKS + index];
  }

  /** The captures that are kept. */
  samples(): Samples {
    if (this.#record === undefined) return new Samples(this.#numbers, [this.#base]);
    const record = this.#wholeRecord(), starts = startsIn(record), numbers: number[] = [];
    for (const start of starts) for (let at = start; at < start + SAMPLE; at++) numbers.push(record[at]);
    return new Samples(numbers, starts.map((_, index) => index * SAMPLE));
  }

  #addSample(at: number, cells: Float64Array, start: number, stride: number): void {
    const numbers = this.#numbers, base = this.#base;
    const held = numbers[base + AT], width = numbers[base + WIDTH];
    // The record would keep only the later of two samples in one span, unless the earlier is the first of all.
    const isOutdated = at > held && held > numbers[base + FIRST] && Math.floor(at / width) === Math.floor(held / width);
    if (held > 0 && !isOutdated) this.#fileSample();
    copySample(cells, start, stride, numbers, base, at);
  }

  #fileSample(): void {
    const numbers = this.#numbers, base = this.#base, place = this.#record ??= this.#pages.newRecord();
    const record = typeof place === "number" ? this.#copyOfRecord() : place;
    numbers[base + WIDTH] = addSample(record, numbers, base);
    numbers[base + FIRST] = Math.min(numbers[base + FIRST], numbers[base + AT]);
    if (typeof place === "number") this.#pages.shelf.write(place, COPY_BYTES);
  }

  /** It lasts until the next call. */
  #copyOfRecord(): Float64Array {
    if (typeof this.#record === "number") COPY_BYTES.set(this.#pages.shelf.read(this.#record, COPY_BYTES.length));
    else if (this.#record) COPY.set(this.#record);
    else COPY.fill(0);
    return COPY;
  }

  /** Such a copy, with the last sample in it too. */
  #wholeRecord(): Float64Array {
    addSample(this.#copyOfRecord(), this.#numbers, this.#base);
    return COPY;
  }
}

/** Hands out tracks and their records. */
export class TrackPages {
  readonly shelf: Shelf;
  #records = new Float64Array();
  #recordCount = 0;
  #page = new Float64Array();
  #used = TRACKS_A_PAGE;

  constructor(shelf: Shelf) {
    this.shelf = shelf;
  }

  /** An empty record, or the place of one on the shelf. */
  newRecord(): Float64Array | number {
    if (this.#recordCount === RECORDS_IN_MEMORY) return this.shelf.reserve(COPY_BYTES.length);
    const index = this.#recordCount++ % TRACKS_A_PAGE;
    if (index === 0) this.#records = new Float64Array(TRACKS_A_PAGE * RECORD);
    return this.#records.subarray(index * RECORD, (index + 1) * RECORD);
  }

  /** An empty track. */
  newTrack(): Track {
    if (this.#used === TRACKS_A_PAGE) {
      this.#page = new Float64Array(TRACKS_A_PAGE * TRACK);
      this.#used = 0;
    }
    return new Track(this.#page, this.#used++, this);
  }
}
