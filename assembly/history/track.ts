// Follows each drive of a fleet over its captures. The sample that came last is at hand, and the others are in a record
// that is seldom touched.
import { Cell, History, Size } from "../abi";
import { addRecord, readRecord, writeRecord, writeSample } from "../host";
import { reserve } from "../reserve";
import { addSample, AT, bucketOf, copySample, copySamples, extendTo, EXTENT, isOutdated, SAMPLE } from "./buckets";
import { gather } from "./gather";
import { addCounts, beginDays, COUNTS, findRise, mergeDays } from "./recent_counts";

// A track is that sample, its record's extent, three peaks, and when each count was last 0.
const PEAKS = SAMPLE + EXTENT, ZEROS = PEAKS + 24;
// Then the address of its record or, below 0, the complement of that record's number with the host; and the
// address of its recent days.
const FILED = ZEROS + <i32> COUNTS, DAYS = FILED + 4;

/** About 28 MB. The host keeps the records of any more drives. */
const RECORDS_IN_MEMORY = 18 << 10;
let recordCount = 0;

/** A record on its way to or from the host. */
const RECORD: usize = memory.data(History.RecordBytes, 16);
const EXTENT_COPY: usize = memory.data(EXTENT, 8);
/** What `listSamples` found. */
export const SAMPLES: usize = memory.data(History.RecordBytes, 16);
/** The cells of the capture that is being added. */
const CAPTURE: usize = memory.data(Size.Fed * 8, 16);

/** Makes an empty track. */
export function beginTrack(): usize {
  return reserve(DAYS + 4);
}

/** A copy of a track's record, in `RECORD`. */
function copyRecord(track: usize): usize {
  const filed = load<i32>(track, FILED);
  if (filed < 0) readRecord(~filed, RECORD);
  else if (filed > 0) memory.copy(RECORD, <usize> filed, History.RecordBytes);
  else memory.fill(RECORD, 0, History.RecordBytes);
  return RECORD;
}

/** Puts the sample that is at hand in the track's record. */
function file(track: usize): void {
  const extent = track + SAMPLE, at = load<f64>(track, AT);
  let filed = load<i32>(track, FILED);
  if (extendTo(extent, at)) {
    if (filed > 0) copySample(<usize> filed + bucketOf(extent, at), track);
    else writeSample(~filed, bucketOf(extent, at) / SAMPLE, track);
    return;
  }
  if (filed == 0 && recordCount++ < RECORDS_IN_MEMORY) filed = <i32> reserve(History.RecordBytes);
  addSample(filed > 0 ? <usize> filed : copyRecord(track), extent, track);
  if (filed == 0) filed = ~addRecord();
  if (filed < 0) writeRecord(~filed, RECORD);
  store<i32>(track, filed, FILED);
}

/** Files the sample that is at hand, and puts another there. */
function replaceSample(track: usize, sample: usize): void {
  const held = load<f64>(track, AT);
  if (held > 0 && !isOutdated(track + SAMPLE, held, load<f64>(sample, AT))) file(track);
  copySample(track, sample);
}

function raiseTo(address: usize, value: f64): void {
  if (value > load<f64>(address)) store<f64>(address, value);
}

/** The place of the peak of a counter that never falls: the hours, the power cycles or the bytes written. */
function peakOf(track: usize, counter: Cell): usize {
  return track + PEAKS + (counter == Cell.PowerOnHours ? 0 : counter == Cell.PowerCycles ? 8 : 16);
}

/** Adds a capture whose cells begin at `cells`, `stride` bytes apart. `at` is in milliseconds, and above 0. */
export function addToTrack(track: usize, at: f64, cells: usize, stride: usize): void {
  gather(CAPTURE, cells, stride, Size.Fed);
  const counts = CAPTURE + Cell.Reallocated * 8;
  let hasErrors = false;
  for (let which: usize = 0; which < COUNTS; which += 8) {
    if (load<f64>(counts + which) > 0) hasErrors = true;
    else if (load<f64>(counts + which) == 0) raiseTo(track + ZEROS + which, at);
  }
  // Most drives never count an error, and need no days.
  if (hasErrors) {
    if (!load<usize>(track, DAYS)) store<usize>(track, beginDays(counts), DAYS);
    addCounts(load<usize>(track, DAYS), at, counts);
  }
  raiseTo(peakOf(track, Cell.PowerOnHours), load<f64>(CAPTURE + Cell.PowerOnHours * 8));
  raiseTo(peakOf(track, Cell.PowerCycles), load<f64>(CAPTURE + Cell.PowerCycles * 8));
  raiseTo(peakOf(track, Cell.BytesWritten), load<f64>(CAPTURE + Cell.BytesWritten * 8));
  // The counts past the metrics have been used, so the time can take their place.
  store<f64>(CAPTURE, at, AT);
  replaceSample(track, CAPTURE);
}

/** Copies a track's samples to `SAMPLES`, oldest first, and returns how many there are. */
export function listSamples(track: usize): usize {
  memory.copy(EXTENT_COPY, track + SAMPLE, EXTENT);
  addSample(copyRecord(track), EXTENT_COPY, track);
  return copySamples(SAMPLES, RECORD, EXTENT_COPY);
}

/** Adds all that another track of the same drive has kept, which is not used afterwards. */
export function mergeTracks(track: usize, other: usize): void {
  const count = listSamples(other), days = load<usize>(track, DAYS), otherDays = load<usize>(other, DAYS);
  for (let index: usize = 0; index < count; index++) replaceSample(track, SAMPLES + index * SAMPLE);
  for (let at: usize = PEAKS; at < <usize> FILED; at += 8) raiseTo(track + at, load<f64>(other + at));
  if (!days) store<usize>(track, otherDays, DAYS);
  else if (otherDays) mergeDays(days, otherDays);
}

/** The highest that the hours, the power cycles or the bytes written have been in any capture, kept or not. */
export function trackPeak(track: usize, counter: Cell): f64 {
  return load<f64>(peakOf(track, counter));
}

/** Whether a count of errors has risen lately; `RISE` then says how. */
export function trackRise(track: usize, count: Cell): bool {
  const days = load<usize>(track, DAYS), which = <usize> (count - Cell.Reallocated) * 8;
  return days != 0 && findRise(days, which, load<f64>(track + ZEROS + which));
}
