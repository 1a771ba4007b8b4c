import { Cell, Size } from "../core/decoder/wasm.generated.ts";
import type { Change } from "../core/health/rule.ts";
import { DAY } from "../core/times.ts";
import { COUNTS, FIRST_COUNT, RecentCounts } from "./recent_counts.ts";
import { Samples } from "./samples.ts";

const BUCKETS = 16;
const FIRST_WIDTH = DAY;

// A slot holds a sample: the ten metrics, then its time, which is 0 if the slot is empty. After the buckets come a slot
// for the earliest sample and one for the track's own numbers.
const AT = Size.Metrics;
const SLOT = Size.Metrics + 1;
const EARLIEST = BUCKETS;
const OWN = BUCKETS + 1;
const Own = { First: 0, Last: 1, Width: 2, Peaks: 3, Zeros: 6 } as const;

/** The counters that never fall on one drive. A track knows the highest that each has been. */
export const RISING_COUNTERS: readonly number[] = [Cell.PowerOnHours, Cell.PowerCycles, Cell.BytesWritten];

// Tracks share pages in which the same slot of each lies side by side, so that a day's round of captures writes in order.
const TRACKS_A_PAGE = 256;
const SLOT_STRIDE = TRACKS_A_PAGE * SLOT;

/** Room for the buckets while they are being widened. */
const narrow = new Float64Array(BUCKETS * SLOT);

function copySample(
  from: Float64Array,
  start: number,
  stride: number,
  to: Float64Array,
  slot: number,
  at: number,
): void {
  for (let metric = 0; metric < AT; metric++) to[slot + metric] = from[start + metric * stride];
  to[slot + AT] = at;
}

/** Settles a tie in time by the metrics, so that order does not settle it. */
function outranks(cells: Float64Array, start: number, stride: number, numbers: Float64Array, slot: number): boolean {
  for (let metric = 0; metric < AT; metric++) {
    const kept = numbers[slot + metric];
    const offered = cells[start + metric * stride];
    if (!Object.is(kept, offered)) return Number.isNaN(kept) || offered > kept;
  }
  return false;
}

/**
 * A drive's history in a fixed space: its earliest capture, and the latest in each of up to 16 spans of time. The spans
 * are aligned and double in width as the history grows, so what is kept does not depend on the order of arrival.
 */
export class Track {
  readonly #numbers: Float64Array;
  readonly #base: number;
  /** Most drives never count an error, and need none. */
  #recent: RecentCounts | undefined;

  constructor(page: Float64Array, index: number) {
    this.#numbers = page;
    this.#base = index * SLOT;
    const own = this.#base + OWN * SLOT_STRIDE;
    page[own + Own.First] = Infinity;
    page[own + Own.Width] = FIRST_WIDTH;
  }

  /** Adds a capture whose metrics begin at `start` in `cells`, `stride` apart. `at` is in milliseconds, and above 0. */
  add(at: number, cells: Float64Array, start: number, stride: number): void {
    const numbers = this.#numbers, zeros = this.#base + OWN * SLOT_STRIDE + Own.Zeros;
    const first = start + FIRST_COUNT * stride;
    let hasErrors = false;
    for (let index = 0; index < COUNTS; index++) {
      const count = cells[first + index * stride];
      if (count > 0) hasErrors = true;
      else if (count === 0 && at > numbers[zeros + index]) numbers[zeros + index] = at;
    }
    if (hasErrors) (this.#recent ??= new RecentCounts()).add(at, cells, first, stride);
    this.#addSample(at, cells, start, stride);
  }

  #addSample(at: number, cells: Float64Array, start: number, stride: number): void {
    const numbers = this.#numbers, base = this.#base;
    const own = base + OWN * SLOT_STRIDE;
    const first = numbers[own + Own.First];
    if (at <= first) {
      const earliest = base + EARLIEST * SLOT_STRIDE;
      if (at < first || outranks(cells, start, stride, numbers, earliest)) {
        copySample(cells, start, stride, numbers, earliest, at);
      }
      numbers[own + Own.First] = at;
    }
    if (at > numbers[own + Own.Last]) numbers[own + Own.Last] = at;
    for (let index = 0; index < RISING_COUNTERS.length; index++) {
      const value = cells[start + RISING_COUNTERS[index] * stride];
      if (value > numbers[own + Own.Peaks + index]) numbers[own + Own.Peaks + index] = value;
    }
    // Any run of 15 widths touches at most 16 buckets.
    if (numbers[own + Own.Last] - numbers[own + Own.First] > (BUCKETS - 1) * numbers[own + Own.Width]) this.#widen();

    const slot = base + (at / numbers[own + Own.Width] & BUCKETS - 1) * SLOT_STRIDE;
    const kept = numbers[slot + AT];
    if (at > kept || (at === kept && outranks(cells, start, stride, numbers, slot))) {
      copySample(cells, start, stride, numbers, slot, at);
    }
  }

  /** Adds all that another track of the same drive has kept. */
  merge(other: Track): void {
    for (const start of other.#starts()) this.#addSample(other.#numbers[start + AT], other.#numbers, start, 1);
    for (let at = OWN * SLOT_STRIDE + Own.Peaks; at < OWN * SLOT_STRIDE + Own.Zeros + COUNTS; at++) {
      this.#numbers[this.#base + at] = Math.max(this.#numbers[this.#base + at], other.#numbers[other.#base + at]);
    }
    if (other.#recent) (this.#recent ??= new RecentCounts()).merge(other.#recent);
  }

  /** How a count of errors, by `Cell`, rose over the last month, or since the capture before if that is older. */
  rise(cell: number): Change | undefined {
    return this.#recent?.rise(cell, this.#numbers[this.#base + OWN * SLOT_STRIDE + Own.Zeros + cell - FIRST_COUNT]);
  }

  /** The highest that one of the `RISING_COUNTERS` has been in any capture, kept or not. */
  peak(index: number): number {
    return this.#numbers[this.#base + OWN * SLOT_STRIDE + Own.Peaks + index];
  }

  /** The captures that are kept. */
  samples(): Samples {
    return new Samples(this.#numbers, this.#starts());
  }

  #starts(): number[] {
    const numbers = this.#numbers, base = this.#base;
    const own = base + OWN * SLOT_STRIDE;
    const first = numbers[own + Own.First];
    const starts = [base + EARLIEST * SLOT_STRIDE];
    for (let step = 0; step < BUCKETS; step++) {
      const slot = base + (first / numbers[own + Own.Width] + step & BUCKETS - 1) * SLOT_STRIDE;
      if (numbers[slot + AT] > first) starts.push(slot);
    }
    return starts;
  }

  #widen(): void {
    const numbers = this.#numbers, base = this.#base;
    const own = base + OWN * SLOT_STRIDE;
    while (numbers[own + Own.Last] - numbers[own + Own.First] > (BUCKETS - 1) * numbers[own + Own.Width]) {
      numbers[own + Own.Width] *= 2;
    }
    let count = 0;
    for (let slot = base; slot < base + BUCKETS * SLOT_STRIDE; slot += SLOT_STRIDE) {
      if (numbers[slot + AT] === 0) continue;
      copySample(numbers, slot, 1, narrow, SLOT * count++, numbers[slot + AT]);
      numbers[slot + AT] = 0;
    }
    for (let from = 0; from < count * SLOT; from += SLOT) {
      const at = narrow[from + AT];
      const slot = base + (at / numbers[own + Own.Width] & BUCKETS - 1) * SLOT_STRIDE;
      if (at > numbers[slot + AT]) copySample(narrow, from, 1, numbers, slot, at);
    }
  }
}

/** Hands out tracks. */
export class TrackPages {
  #page = new Float64Array();
  #used = TRACKS_A_PAGE;

  /** An empty track. */
  newTrack(): Track {
    if (this.#used === TRACKS_A_PAGE) {
      this.#page = new Float64Array((OWN + 1) * SLOT_STRIDE);
      this.#used = 0;
    }
    return new Track(this.#page, this.#used++);
  }
}
