// A drive's history in a fixed space: its earliest capture, and the latest in each of up to 16 spans of time. The spans
// are aligned and double in width as the history grows, so what is kept does not depend on the order of arrival.
import { History, Size } from "../abi";
import { gather } from "./gather";

const BUCKETS: usize = 16;

/** A sample is the metrics, and then its time, which is 0 if there is none. */
export const AT = Size.Metrics * 8, SAMPLE = AT + 8;

// A record of `History.RecordBytes` begins with its last time and its spans' width, and goes on with the earliest sample
// and the buckets. One of zeros is empty.
const LAST = 0, WIDTH = 8, EARLIEST = 16, FIRST_BUCKET = EARLIEST + SAMPLE;

/** Room for the buckets while they are being widened. */
const NARROW: usize = memory.data(History.RecordBytes, 16);

/** Copies a sample. */
export function copySample(to: usize, from: usize): void {
  gather(to, from, 8, SAMPLE / 8);
}

/** Settles a tie in time by the metrics, so that order does not settle it. */
function outranks(sample: usize, other: usize): bool {
  for (let at: usize = 0; at < <usize> AT; at += 8) {
    const kept = load<f64>(other + at), offered = load<f64>(sample + at);
    if (kept != offered && !(isNaN(kept) && isNaN(offered))) return isNaN(kept) || offered > kept;
  }
  return false;
}

function bucketOf(record: usize, at: f64, step: usize): usize {
  return record + FIRST_BUCKET + (<usize> <i64> (at / load<f64>(record, WIDTH)) + step) % BUCKETS * SAMPLE;
}

function offer(record: usize, sample: usize): void {
  const at = load<f64>(sample, AT), bucket = bucketOf(record, at, 0), kept = load<f64>(bucket, AT);
  if (at > kept || (at == kept && outranks(sample, bucket))) copySample(bucket, sample);
}

/** Any run of 15 widths touches at most 16 buckets. */
function isTooNarrow(record: usize): bool {
  return load<f64>(record, LAST) - load<f64>(record, EARLIEST + AT) > <f64> (BUCKETS - 1) * load<f64>(record, WIDTH);
}

function widen(record: usize): void {
  while (isTooNarrow(record)) store<f64>(record, 2 * load<f64>(record, WIDTH), WIDTH);
  memory.copy(NARROW, record + FIRST_BUCKET, BUCKETS * SAMPLE);
  memory.fill(record + FIRST_BUCKET, 0, BUCKETS * SAMPLE);
  for (let sample = NARROW; sample < NARROW + BUCKETS * SAMPLE; sample += SAMPLE) {
    if (load<f64>(sample, AT) > 0) offer(record, sample);
  }
}

/** Adds a sample to a record, and returns the width of its spans. */
export function addSample(record: usize, sample: usize): f64 {
  const at = load<f64>(sample, AT), first = load<f64>(record, EARLIEST + AT);
  if (first == 0 || at < first || (at == first && outranks(sample, record + EARLIEST))) {
    copySample(record + EARLIEST, sample);
  }
  if (at > load<f64>(record, LAST)) store<f64>(record, at, LAST);
  if (first == 0) store<f64>(record, History.Day, WIDTH);
  if (isTooNarrow(record)) widen(record);
  offer(record, sample);
  return load<f64>(record, WIDTH);
}

/** Copies a record's samples to `list`, oldest first, and returns how many there are. */
export function copySamples(list: usize, record: usize): usize {
  const first = load<f64>(record, EARLIEST + AT);
  let count: usize = 1;
  copySample(list, record + EARLIEST);
  for (let step: usize = 0; step < BUCKETS; step++) {
    const bucket = bucketOf(record, first, step);
    if (load<f64>(bucket, AT) > first) copySample(list + count++ * SAMPLE, bucket);
  }
  return count;
}
