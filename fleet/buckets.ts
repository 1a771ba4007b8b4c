// A drive's history in a fixed space: its earliest capture, and the latest in each of up to 16 spans of time. The spans
// are aligned and double in width as the history grows, so what is kept does not depend on the order of arrival.
import { Size } from "../core/decoder/wasm.generated.ts";
import { DAY } from "../core/times.ts";
import { copyNumbers } from "./copy_numbers.ts";

const BUCKETS = 16;

/** A sample is the metrics, and then its time, which is 0 if there is none. */
export const AT: number = Size.Metrics, SAMPLE: number = Size.Metrics + 1;

// A record begins with its last time and its spans' width, and goes on with the earliest sample and the buckets.
const LAST = 0, WIDTH = 1, EARLIEST = 2, FIRST_BUCKET = EARLIEST + SAMPLE;

/** How many numbers a record has. One of zeros is empty. */
export const RECORD: number = FIRST_BUCKET + BUCKETS * SAMPLE;

/** Room for the buckets while they are being widened. */
const narrow = new Float64Array(RECORD);

/** Settles a tie in time by the metrics, so that order does not settle it. */
function outranks(numbers: Float64Array, start: number, record: Float64Array, slot: number): boolean {
  for (let metric = 0; metric < AT; metric++) {
    const kept = record[slot + metric], offered = numbers[start + metric];
    if (!Object.is(kept, offered)) return Number.isNaN(kept) || offered > kept;
  }
  return false;
}

function slotOf(record: Float64Array, at: number, step: number = 0): number {
  return FIRST_BUCKET + (at / record[WIDTH] + step & BUCKETS - 1) * SAMPLE;
}

function offer(record: Float64Array, numbers: Float64Array, start: number): void {
  const at = numbers[start + AT], slot = slotOf(record, at), kept = record[slot + AT];
  if (at > kept || (at === kept && outranks(numbers, start, record, slot))) {
    copyNumbers(numbers, start, 1, record, slot, SAMPLE);
  }
}

/** Any run of 15 widths touches at most 16 buckets. */
function isTooNarrow(record: Float64Array): boolean {
  return record[LAST] - record[EARLIEST + AT] > (BUCKETS - 1) * record[WIDTH];
}

function widen(record: Float64Array): void {
  while (isTooNarrow(record)) record[WIDTH] *= 2;
  narrow.set(record);
  record.fill(0, FIRST_BUCKET);
  for (let start = FIRST_BUCKET; start < RECORD; start += SAMPLE) {
    if (narrow[start + AT] > 0) offer(record, narrow, start);
  }
}

/** Adds the sample at `start` in `numbers` to a record, and returns the width of its spans. */
export function addSample(record: Float64Array, numbers: Float64Array, start: number): number {
  const at = numbers[start + AT], first = record[EARLIEST + AT] || Infinity;
  if (at < first || (at === first && outranks(numbers, start, record, EARLIEST))) {
    copyNumbers(numbers, start, 1, record, EARLIEST, SAMPLE);
  }
  if (at > record[LAST]) record[LAST] = at;
  record[WIDTH] ||= DAY;
  if (isTooNarrow(record)) widen(record);
  offer(record, numbers, start);
  return record[WIDTH];
}

/** Where a record's samples start, oldest first. */
export function startsIn(record: Float64Array): number[] {
  const first = record[EARLIEST + AT], starts = [EARLIEST];
  for (let step = 0; step < BUCKETS; step++) {
    const slot = slotOf(record, first, step);
    if (record[slot + AT] > first) starts.push(slot);
  }
  return starts;
}
