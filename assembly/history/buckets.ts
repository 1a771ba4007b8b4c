// A drive's history in a fixed space: its earliest capture, and the latest in each of up to 16 spans of time. The spans
// are aligned and double in width as the history grows, so what is kept does not depend on the order of arrival.
import { FieldCount, HistorySize } from "../abi";
import { DAY } from "./day";
import { gather } from "./gather";

const BUCKETS: usize = HistorySize.Buckets;

/** A sample is the metrics, and then its time, which is 0 if there is none. */
export const AT = FieldCount.Metrics * 8, SAMPLE = HistorySize.SampleNumbers * 8;

// A record of `HistorySize.RecordBytes` is the earliest sample and the buckets. Its extent is kept apart, where it is always
// at hand: its first and last time, and the width of its spans. Both are all zeros while it is empty.
const FIRST = 0, LAST = 8, WIDTH = 16;

/** The bytes of an extent. */
export const EXTENT = 24;

/** Room for the buckets while they are being widened. */
const NARROW: usize = memory.data(HistorySize.RecordBytes, 16);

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

/** Where in a record the bucket is that comes `step` spans after that of a time. */
export function bucketOf(extent: usize, at: f64, step: usize = 0): usize {
  return ((<usize> <i64> (at / load<f64>(extent, WIDTH)) + step) % BUCKETS + 1) * SAMPLE;
}

function offer(record: usize, extent: usize, sample: usize): void {
  const at = load<f64>(sample, AT), bucket = record + bucketOf(extent, at), kept = load<f64>(bucket, AT);
  if (at > kept || (at == kept && outranks(sample, bucket))) copySample(bucket, sample);
}

/** Whether the buckets reach up to a time. Any run of 15 widths touches at most 16 of them. */
function reaches(extent: usize, at: f64): bool {
  return at - load<f64>(extent, FIRST) <= <f64> (BUCKETS - 1) * load<f64>(extent, WIDTH);
}

function widen(record: usize, extent: usize): void {
  while (!reaches(extent, load<f64>(extent, LAST))) store<f64>(extent, 2 * load<f64>(extent, WIDTH), WIDTH);
  memory.copy(NARROW, record + SAMPLE, BUCKETS * SAMPLE);
  memory.fill(record + SAMPLE, 0, BUCKETS * SAMPLE);
  for (let sample = NARROW; sample < NARROW + BUCKETS * SAMPLE; sample += SAMPLE) {
    if (load<f64>(sample, AT) > 0) offer(record, extent, sample);
  }
}

/** Whether a record would drop the sample of one time for that of a later: they share a span, and it is not the first. */
// @inline
export function isOutdated(extent: usize, at: f64, later: f64): bool {
  const width = load<f64>(extent, WIDTH);
  return later > at && at > load<f64>(extent, FIRST) && width > 0 && floor(at / width) == floor(later / width);
}

/** Extends a record to a time, if a sample of then only overwrites its bucket, so that the record need not be read. */
export function extendTo(extent: usize, at: f64): bool {
  if (!(at > load<f64>(extent, LAST) && reaches(extent, at))) return false;
  store<f64>(extent, at, LAST);
  return true;
}

/** Adds any sample to a record. */
export function addSample(record: usize, extent: usize, sample: usize): void {
  const at = load<f64>(sample, AT), first = load<f64>(extent, FIRST);
  if (first == 0 || at < first || (at == first && outranks(sample, record))) {
    copySample(record, sample);
    store<f64>(extent, at, FIRST);
  }
  if (at > load<f64>(extent, LAST)) store<f64>(extent, at, LAST);
  if (first == 0) store<f64>(extent, DAY, WIDTH);
  if (!reaches(extent, load<f64>(extent, LAST))) widen(record, extent);
  offer(record, extent, sample);
}

/** Copies a record's samples to `list`, oldest first, and returns how many there are. */
export function copySamples(list: usize, record: usize, extent: usize): usize {
  const first = load<f64>(extent, FIRST);
  let count: usize = 1;
  copySample(list, record);
  for (let step: usize = 0; step < BUCKETS; step++) {
    const bucket = record + bucketOf(extent, first, step);
    if (load<f64>(bucket, AT) > first) copySample(list + count++ * SAMPLE, bucket);
  }
  return count;
}
