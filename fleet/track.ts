import { Cell } from "../core/decoder/wasm.generated.ts";
import type { Change } from "../core/health/rule.ts";
import { addSample, AT, RECORD, SAMPLE, startsIn } from "./buckets.ts";
import { copyNumbers } from "./copy_numbers.ts";
import { NumberTable } from "./number_table.ts";
import { COUNTS, FIRST_COUNT, RecentCounts } from "./recent_counts.ts";
import { Samples } from "./samples.ts";
import type { Shelf } from "./snapshot.ts";

/** The counters that never fall on one drive. A track knows the highest that each has been. */
export const RISING_COUNTERS: readonly number[] = [Cell.PowerOnHours, Cell.PowerCycles, Cell.BytesWritten];

// A track's numbers: the sample that came last, its record's first time and width, the peaks, and when each count was 0.
const FIRST = SAMPLE, WIDTH = FIRST + 1, PEAKS = WIDTH + 1, ZEROS = PEAKS + RISING_COUNTERS.length;
// Then one more than the row of its recent counts, and of its record; or, below 0, that record's place on the shelf.
const RECENT = ZEROS + COUNTS, FILED = RECENT + 1;
/** About 28 MB. The records of any more drives go on the shelf. */
const RECORDS_IN_MEMORY = 18 << 10;
const COPY = new Float64Array(RECORD), COPY_BYTES = new Uint8Array(COPY.buffer);

/** One drive's history. */
export interface Track {
  /** How a count of errors, by `Cell`, rose over the last month, or since the capture before if that is older. */
  rise(cell: number): Change | undefined;
  /** The highest that one of the `RISING_COUNTERS` has been in any capture, kept or not. */
  peak(index: number): number;
  /** The captures that are kept. */
  samples(): Samples;
}

/** Drives' histories, a row each. The sample that came last is at hand, and the others are in a record that is seldom touched. */
export class TrackTable {
  readonly #rows = new NumberTable(FILED + 1);
  readonly #records = new NumberTable(RECORD);
  /** Most drives never count an error, and need no row there. */
  readonly #recent = new RecentCounts();
  readonly #shelf: Shelf;

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  /** Adds an empty track. */
  begin(): number {
    const track = this.#rows.add();
    this.#rows.set(track, FIRST, Infinity);
    return track;
  }

  /** Adds a capture whose metrics begin at `start` in `cells`, `stride` apart. `at` is in milliseconds, and above 0. */
  add(track: number, at: number, cells: Float64Array, start: number, stride: number): void {
    const numbers = this.#rows.pageOf(track), base = this.#rows.startOf(track), first = start + FIRST_COUNT * stride;
    let hasErrors = false;
    for (let index = 0; index < COUNTS; index++) {
      const count = cells[first + index * stride];
      if (count > 0) hasErrors = true;
      else if (count === 0 && at > numbers[base + ZEROS + index]) numbers[base + ZEROS + index] = at;
    }
    if (hasErrors) {
      const recent = numbers[base + RECENT] ||= this.#recent.begin(cells, first, stride) + 1;
      this.#recent.add(recent - 1 | 0, at, cells, first, stride);
    }
    for (let index = 0; index < RISING_COUNTERS.length; index++) {
      const value = cells[start + RISING_COUNTERS[index] * stride];
      if (value > numbers[base + PEAKS + index]) numbers[base + PEAKS + index] = value;
    }
    this.#makeWay(numbers, base, at);
    copyNumbers(cells, start, stride, numbers, base, AT);
    numbers[base + AT] = at;
  }

  /** Adds all that another track of the same drive has kept, which is not used afterwards. */
  merge(track: number, other: number): void {
    const own = this.#rows.row(track), others = this.#rows.row(other), record = this.#wholeRecord(other).slice();
    for (const start of startsIn(record)) {
      this.#makeWay(own, 0, record[start + AT]);
      own.set(record.subarray(start, start + SAMPLE));
    }
    for (let at = PEAKS; at < RECENT; at++) own[at] = Math.max(own[at], others[at]);
    if (own[RECENT] && others[RECENT]) this.#recent.merge(own[RECENT] - 1, others[RECENT] - 1);
    own[RECENT] ||= others[RECENT];
  }

  get(track: number): Track {
    const rows = this.#rows, recent = rows.get(track, RECENT) - 1 | 0;
    return {
      rise: (cell) =>
        recent < 0 ? undefined : this.#recent.rise(recent, cell, rows.get(track, ZEROS + cell - FIRST_COUNT)),
      peak: (index) => rows.get(track, PEAKS + index),
      samples: () => this.#samples(track),
    };
  }

  #samples(track: number): Samples {
    if (!this.#rows.get(track, FILED)) return new Samples(this.#rows.pageOf(track), [this.#rows.startOf(track)]);
    const record = this.#wholeRecord(track), starts = startsIn(record), numbers: number[] = [];
    for (const start of starts) for (let at = start; at < start + SAMPLE; at++) numbers.push(record[at]);
    return new Samples(numbers, starts.map((_, index) => index * SAMPLE));
  }

  /** Files the sample that is at hand, before one that was taken `at` a time replaces it. */
  #makeWay(numbers: Float64Array, base: number, at: number): void {
    const held = numbers[base + AT], width = numbers[base + WIDTH];
    // The record would keep only the later of two samples in one span, unless the earlier is the first of all.
    const isOutdated = at > held && held > numbers[base + FIRST] && Math.floor(at / width) === Math.floor(held / width);
    if (held > 0 && !isOutdated) this.#file(numbers, base);
  }

  #file(numbers: Float64Array, base: number): void {
    const filed = numbers[base + FILED] ||= this.#records.length < RECORDS_IN_MEMORY
      ? this.#records.add() + 1
      : -1 - this.#shelf.reserve(COPY_BYTES.length);
    numbers[base + WIDTH] = addSample(
      filed > 0 ? this.#records.row(filed - 1 | 0) : this.#copyOf(filed),
      numbers,
      base,
    );
    numbers[base + FIRST] = Math.min(numbers[base + FIRST], numbers[base + AT]);
    if (filed < 0) this.#shelf.write(-1 - filed, COPY_BYTES);
  }

  /** A copy of a record, which lasts until the next call. */
  #copyOf(filed: number): Float64Array {
    if (filed < 0) COPY_BYTES.set(this.#shelf.read(-1 - filed, COPY_BYTES.length));
    else if (filed > 0) COPY.set(this.#records.row(filed - 1 | 0));
    else COPY.fill(0);
    return COPY;
  }

  /** Such a copy, with the last sample in it too. */
  #wholeRecord(track: number): Float64Array {
    addSample(this.#copyOf(this.#rows.get(track, FILED)), this.#rows.pageOf(track), this.#rows.startOf(track));
    return COPY;
  }
}
