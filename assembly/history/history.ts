// Follows each drive of a fleet over its captures. The sample that came last is at hand, and the others are in a record
// that is seldom touched.
import {
  Cell,
  ERROR_BITS,
  ERROR_CELLS,
  ERROR_COUNT,
  FieldCount,
  HistorySize,
  RISING_BITS,
  RISING_CELLS,
  RISING_COUNT,
} from "../abi";
import { addRecord, readRecord, writeRecord, writeSample } from "../host";
import { reserve } from "../reserve";
import { addSample, AT, bucketOf, copySample, copySamples, extendTo, EXTENT, isOutdated, SAMPLE } from "./buckets";
import { gather } from "./gather";
import { addCounts, beginDays, COUNTS, findChange, mayHaveRisen, mergeDays, RISE } from "./recent_counts";

// A history is that sample, its record's extent, the peak of each counter that never falls, and when each count was last 0.
const PEAKS = SAMPLE + EXTENT, ZEROS = PEAKS + RISING_COUNT * 8;
// Then the address of its record or, below 0, the complement of that record's number with the host; and the
// address of its recent days.
const FILED = ZEROS + <i32> COUNTS, DAYS = FILED + 4;

let recordsLeft = 0;

/** A record on its way to or from the host. */
const RECORD: usize = memory.data(HistorySize.RecordBytes, 16);
const EXTENT_COPY: usize = memory.data(EXTENT, 8);
/** What `listSamples` found. */
export const SAMPLES: usize = memory.data(HistorySize.RecordBytes, 16);
/** The sample of the capture that is being added, and its counts of errors. */
const NEW_SAMPLE: usize = memory.data(SAMPLE, 16), NEW_COUNTS: usize = memory.data(<i32> COUNTS, 16);

/** Sets how many records are kept in this memory. The host keeps those of any more drives. */
export function limitRecords(count: i32): void {
  recordsLeft = count;
}

/** Makes an empty history. */
export function beginHistory(): usize {
  return reserve(DAYS + 4);
}

/** A copy of a history's record, in `RECORD`. */
function copyRecord(history: usize): usize {
  const filed = load<i32>(history, FILED);
  if (filed < 0) readRecord(~filed, RECORD);
  else if (filed > 0) memory.copy(RECORD, <usize> filed, HistorySize.RecordBytes);
  else memory.fill(RECORD, 0, HistorySize.RecordBytes);
  return RECORD;
}

/** Puts the sample that is at hand in the history's record. */
function file(history: usize): void {
  const extent = history + SAMPLE, at = load<f64>(history, AT);
  let filed = load<i32>(history, FILED);
  if (extendTo(extent, at)) {
    if (filed > 0) copySample(<usize> filed + bucketOf(extent, at), history);
    else writeSample(~filed, bucketOf(extent, at) / SAMPLE, history);
    return;
  }
  if (filed == 0 && recordsLeft-- > 0) filed = <i32> reserve(HistorySize.RecordBytes);
  addSample(filed > 0 ? <usize> filed : copyRecord(history), extent, history);
  if (filed == 0) filed = ~addRecord();
  if (filed < 0) writeRecord(~filed, RECORD);
  store<i32>(history, filed, FILED);
}

/** Files the sample that is at hand, and puts another there. */
function replaceSample(history: usize, sample: usize): void {
  const held = load<f64>(history, AT);
  if (held > 0 && !isOutdated(history + SAMPLE, held, load<f64>(sample, AT))) file(history);
  copySample(history, sample);
}

function raiseTo(address: usize, value: f64): void {
  if (value > load<f64>(address)) store<f64>(address, value);
}

/** Where a cell's number is among those of a set of cells, which lie in the cells' order. */
function placeOf(cell: Cell, set: i32): usize {
  return <usize> popcnt(set & (1 << cell) - 1) * 8;
}

/** Adds a capture whose cells begin at `cells`, `stride` bytes apart. `at` is in milliseconds, and above 0. */
export function addToHistory(history: usize, at: f64, cells: usize, stride: usize): void {
  let hasErrors = false;
  for (let index: usize = 0; index < <usize> ERROR_COUNT; index++) {
    const count = load<f64>(cells + load<u8>(index, ERROR_CELLS) * stride);
    store<f64>(index * 8, count, NEW_COUNTS);
    if (count > 0) hasErrors = true;
    else if (count == 0) raiseTo(history + ZEROS + index * 8, at);
  }
  // Most drives never count an error, and need no days.
  if (hasErrors) {
    if (!load<usize>(history, DAYS)) store<usize>(history, beginDays(NEW_COUNTS), DAYS);
    addCounts(load<usize>(history, DAYS), at, NEW_COUNTS);
  }
  for (let index: usize = 0; index < <usize> RISING_COUNT; index++) {
    raiseTo(history + PEAKS + index * 8, load<f64>(cells + load<u8>(index, RISING_CELLS) * stride));
  }
  gather(NEW_SAMPLE, cells, stride, FieldCount.Metrics);
  store<f64>(NEW_SAMPLE, at, AT);
  replaceSample(history, NEW_SAMPLE);
}

/** Copies a history's samples to `SAMPLES`, oldest first, and returns how many there are. */
export function listSamples(history: usize): usize {
  memory.copy(EXTENT_COPY, history + SAMPLE, EXTENT);
  addSample(copyRecord(history), EXTENT_COPY, history);
  return copySamples(SAMPLES, RECORD, EXTENT_COPY);
}

/** Adds all that another history of the same drive has kept, which is not used afterwards. */
export function mergeHistories(history: usize, other: usize): void {
  const count = listSamples(other), days = load<usize>(history, DAYS), otherDays = load<usize>(other, DAYS);
  for (let index: usize = 0; index < count; index++) replaceSample(history, SAMPLES + index * SAMPLE);
  for (let at: usize = PEAKS; at < <usize> FILED; at += 8) raiseTo(history + at, load<f64>(other + at));
  if (!days) store<usize>(history, otherDays, DAYS);
  else if (otherDays) mergeDays(days, otherDays);
}

/** The highest that the hours, the power cycles or the bytes written have been in any capture, kept or not. */
export function historyPeak(history: usize, counter: Cell): f64 {
  return load<f64>(history + PEAKS + placeOf(counter, RISING_BITS));
}

/** Whether a count of errors has risen lately; `RISE` then says how. */
export function historyRise(history: usize, count: Cell): bool {
  const days = load<usize>(history, DAYS), which = placeOf(count, ERROR_BITS);
  const zeroAt = load<f64>(history + ZEROS + which);
  return days != 0 && mayHaveRisen(days, which, zeroAt) && findChange(days, which, zeroAt) &&
    load<f64>(RISE, 8) > load<f64>(RISE);
}

/** For a count that has not risen lately: over how many of the last days the readings show that. */
export function historySteadyDays(history: usize, count: Cell): f64 {
  const days = load<usize>(history, DAYS), which = placeOf(count, ERROR_BITS);
  return days != 0 && findChange(days, which, load<f64>(history + ZEROS + which)) ? load<f64>(RISE, 16) : 0;
}
