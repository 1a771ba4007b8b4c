// The inner loop of fleet/storage/row_log.ts. It holds each series' last row, and each partition's open block.
import { Cell, FieldCount, Gap, Log, RISING_BITS, RowField } from "../abi";
import { reserve } from "../reserve";

const ROW_BYTES = RowField.At * 8, PAGE_BITS = 10;
// A series is its last row, and then how many numbers it has stored. A block is how many it holds, and then those.
const LENGTH = ROW_BYTES, SERIES_BYTES = ROW_BYTES + 8, NUMBERS = 8;
const HOUR: f64 = 3600000;

const PAGES: usize = memory.data(Log.MaxSeries >> PAGE_BITS << 2, 4);
const BLOCKS: usize = memory.data(Log.Partitions * 4, 4);
/** The row that is being added. */
const ROW: usize = memory.data(ROW_BYTES + 16, 16);
/** Its series' last row, and a bit for each field in which they differ. */
let last: usize = 0, changed = 0;

// @inline
function addressOf(series: u32): usize {
  return load<usize>(series >> PAGE_BITS << 2, PAGES) + (series & (1 << PAGE_BITS) - 1) * SERIES_BYTES;
}

// @inline
function numberIn(row: usize, field: i32): f64 {
  return load<f64>(row + (<usize> field << 3));
}

// @inline
function setField(field: i32, value: f64): void {
  store<f64>(ROW + (<usize> field << 3), value);
  changed |= <i32> (load<u64>(last + (<usize> field << 3)) != reinterpret<u64>(value)) << field;
}

/** Begins the next series, in a partition. */
export function beginSeries(series: u32, partition: u32): void {
  if (series % (1 << PAGE_BITS) == 0) store<usize>(series >> PAGE_BITS << 2, reserve(SERIES_BYTES << PAGE_BITS), PAGES);
  if (!load<usize>(partition << 2, BLOCKS)) {
    store<usize>(partition << 2, reserve(Log.Block * 8 + 2 * SERIES_BYTES), BLOCKS);
  }
  for (let at: usize = 0; at < <usize> ROW_BYTES; at += 8) store<f64>(addressOf(series) + at, NaN);
}

/** How many numbers a series has stored. */
export function lengthOfSeries(series: u32): f64 {
  return load<f64>(addressOf(series), LENGTH);
}

/** Begins a row of a series, from cells that lie `stride` bytes apart. It takes two at a time, without a branch. */
export function beginRow(series: u32, cells: usize, stride: usize, verdict: i32, known: i32): void {
  const before = last = addressOf(series);
  let differing = 0, given = 0;
  for (let cell = 0; cell < FieldCount.Kept; cell += 2, cells += 2 * stride) {
    const pair = v128.load64_lane(cells + stride, v128.load64_zero(cells), 1), at = <usize> cell << 3;
    differing |= i64x2.bitmask(i64x2.ne(pair, v128.load(before + at))) << cell;
    given |= i64x2.bitmask(f64x2.eq(pair, pair)) << cell;
    v128.store(at, pair, ROW);
  }
  changed = differing & (1 << FieldCount.Kept) - 1;
  setField(RowField.Verdict, verdict);
  setField(RowField.Known, <i32> numberIn(ROW, Cell.Gaps) & Gap.BadDataChecksum ? 0 : given & known);
}

/** The slot of the bytes of that series' last row. */
export function lastSlot(): f64 {
  return numberIn(last, RowField.Bytes);
}

/** Whether a capture follows on another by its date, its counters and its verdict. */
function follows(row: usize, other: usize): bool {
  let hasRisen = false;
  for (let cells = changed & RISING_BITS; cells; cells &= cells - 1) {
    if (numberIn(row, ctz(cells)) < numberIn(other, ctz(cells))) return false;
    hasRisen = true;
  }
  if (numberIn(row, RowField.Verdict) < numberIn(other, RowField.Verdict)) return false;
  if (isNaN(numberIn(row, Cell.Time)) && isNaN(numberIn(other, Cell.Time))) {
    return hasRisen && numberIn(row, RowField.Known) > 0;
  }
  // Two drives may give one name in one round, and a drive cannot run for longer than has passed.
  const elapsed = (numberIn(row, Cell.Time) - numberIn(other, Cell.Time)) / HOUR;
  return elapsed > 0.25 && !(numberIn(row, Cell.PowerOnHours) - numberIn(other, Cell.PowerOnHours) > elapsed + 16);
}

// @inline
function isParted(time: f64): bool {
  return numberIn(ROW, Cell.Time) < time != numberIn(last, Cell.Time) < time;
}

/**
 * 1 if that row outdates its series' last one, and -1 if that outdates it. One outdates another if it holds the same kinds
 * of evidence, and is the later by every measure, so that no rule can prefer the other. No two on either side of one of
 * the three times do.
 */
export function compareWithLast(earliest: f64, baseline: f64, now: f64): i32 {
  const kind = 1 << Cell.Capacity | 1 << Cell.Flags | 1 << Cell.Gaps | 1 << Cell.Parts | 1 << RowField.Known;
  if (changed & kind || isParted(earliest) || isParted(baseline) || isParted(now)) return 0;
  return follows(ROW, last) ? 1 : follows(last, ROW) ? -1 : 0;
}

/** Ends that row, and adds its changed fields to a partition's block. Returns whether the block is full. */
export function endRow(series: u32, partition: u32, origin: i32, path: f64, slot: f64): bool {
  setField(RowField.Origin, origin);
  setField(RowField.Path, path);
  setField(RowField.Bytes, slot);
  const block = load<usize>(partition << 2, BLOCKS),
    used = load<i32>(block),
    before = last,
    length = 1 + popcnt(changed);
  let to = block + NUMBERS + (<usize> used << 3);
  store<u64>(to, <u64> series << 32 | <u32> changed);
  for (let fields = changed; fields; fields &= fields - 1) {
    const at = <usize> ctz(fields) << 3, value = load<u64>(at, ROW);
    store<u64>(to += 8, value);
    store<u64>(before + at, value);
  }
  store<f64>(before, load<f64>(before, LENGTH) + length, LENGTH);
  store<i32>(block, used + length);
  return used + length >= Log.Block;
}

/** The address of the numbers in a partition's block. */
export function blockOf(partition: u32): usize {
  return load<usize>(partition << 2, BLOCKS) + NUMBERS;
}

/** Empties a partition's block, but for the end of a row that ran over. */
export function restartBlock(partition: u32): void {
  const numbers = blockOf(partition);
  memory.copy(numbers, numbers + Log.Block * 8, SERIES_BYTES);
  store<i32>(numbers - NUMBERS, load<i32>(numbers - NUMBERS) - Log.Block);
}
