import { BOUNDS, Cell, Entry, ERROR_BITS, Field, FieldCount, Flag, Gap, Layout, MetricOrigin, Size } from "../abi";
import { addGap, cell, detailed, flags, hasLogs, raise, setCell } from "../facts/capture";
import { entries, rawOf, slotsWith } from "../facts/table";
import { noteImplausible } from "../host";
import { fieldValue } from "./field";
import { gatherLogged, LOGGED, LOGGED_ORIGINS } from "./logged";

/** The attribute id or `MetricOrigin` of each known metric. */
export const ORIGINS: usize = memory.data(FieldCount.Fed * 2, 16);

/** Drives count uncorrectable errors apart for reads and for scans, and a zero in one must not hide the other. */
const LARGEST_WINS = 1 << Cell.Uncorrectable;
const JUDGED_COUNTS = 1 << Cell.Reallocated | 1 << Cell.Pending | 1 << Cell.Uncorrectable;

/** The counts of errors that had a value which cannot be true. */
let dropped = 0;

/** Notes that a metric's value was not believed. */
export function noteDropped(metric: i32): void {
  dropped |= 1 << metric & JUDGED_COUNTS;
}

/** Notes a count that was dropped, and that nothing else gives. With thresholds, the drive's own score of it still counts. */
// @inline
export function weighDropped(): void {
  for (let rest = flags & Flag.HasThresholds ? 0 : dropped; rest; rest &= rest - 1) {
    if (isNaN(cell(ctz(rest)))) addGap(Gap.ImpossibleCount);
  }
}

function isPossible(metric: i32, value: f64): bool {
  return value >= load<f64>(<usize> metric << 4, BOUNDS) && value <= load<f64>(<usize> metric << 4, BOUNDS + 8);
}

/** A word of ones, which is a count that has run out of room, or a filler. */
const ALL_ONES: f64 = 0xffff;

/** Hours that have stopped there are wrong. A drive that really had so many errors would have lowered its value. */
function isFiller(metric: i32, slot: u32): bool {
  if (!(ERROR_BITS >> metric & 1)) {
    return metric == Cell.PowerOnHours || metric == Cell.PowerCycles || metric == Cell.Temperature;
  }
  return load<u8>(entries + slot * Size.Entry, Entry.Value) >= 100 &&
    (rawOf(entries + slot * Size.Entry) & 0xffffffff) == 0xffffffff;
}

/** Offers a value to a metric, which keeps the largest. Returns the metric's bit if the value is a possible one. */
function offer(metric: i32, value: f64, origin: i32): i32 {
  if (!isPossible(metric, value)) {
    if (detailed && !isNaN(value) && metric < FieldCount.Metrics) noteImplausible(metric, origin, value);
    if (!isNaN(value)) noteDropped(metric);
    return 0;
  }
  if (!(value <= cell(metric))) {
    setCell(metric, value);
    store<u16>(<usize> metric << 1, <u16> origin, ORIGINS);
  }
  return 1 << metric;
}

/** Offers the feeds from `first` up to `last` to the `wanted` metrics. Returns those that took one. */
function feed(layout: usize, first: u32, last: u32, wanted: i32): i32 {
  const end = layout + Layout.Feeds + last * Field.Size;
  let settled = 0;
  for (let field = layout + Layout.Feeds + first * Field.Size; field < end; field += Field.Size) {
    const metric = <i32> load<u8>(field, Field.Metric);
    if (!((wanted & (~settled | LARGEST_WINS)) >> metric & 1)) continue;
    const found = slotsWith(field);
    if (!found) continue;
    const value = inline.always(fieldValue(ctz(found), field));
    if (value != ALL_ONES || !isFiller(metric, ctz(found))) {
      settled |= inline.always(offer(metric, value, load<u8>(field, Field.Id)));
    } else noteDropped(metric);
  }
  return settled;
}

/** Checks the metrics that the dump has stated as such. Returns those that are possible. */
function takeStated(): i32 {
  let settled = 0;
  for (let metric = 0; metric < FieldCount.Metrics; metric++) {
    const value = cell(metric);
    setCell(metric, NaN);
    settled |= offer(metric, value, MetricOrigin.Plugin);
  }
  if (settled) raise(Flag.AssessedByPlugin);
  return settled;
}

/** A plugin speaks only for its family's ATA logs. Forced on a mixed fleet, it must not silence a health log. */
function isDistrusted(layout: usize, metric: i32, origin: i32): bool {
  const isAtaLog = origin == MetricOrigin.Statistics || origin == MetricOrigin.SctStatus;
  return isAtaLog && (load<i32>(layout, Layout.Distrusted) >> metric & 1) != 0;
}

/** Settles each metric: as stated, else from the plugin's fields, else from a standard log, else from the fields of last resort. */
// @inline
export function settleMetrics(layout: usize): void {
  dropped = 0;
  const firstLastResort = load<u32>(layout, Layout.FirstLastResort);
  const feedCount = load<u32>(layout, Layout.FeedCount);
  const stated = flags & Flag.StatesMetrics ? takeStated() : 0;
  let settled = stated | feed(layout, 0, firstLastResort, ~stated);
  // The largest count of uncorrectable errors wins between the log and the fields of last resort too.
  const contested = ~settled & LARGEST_WINS;
  const logged = hasLogs ? gatherLogged() : 0;
  for (let rest = logged & ~settled; rest; rest &= rest - 1) {
    const metric = ctz(rest), origin = <i32> load<u16>(LOGGED_ORIGINS + (<usize> metric << 1));
    if (isDistrusted(layout, metric, origin)) continue;
    settled |= offer(metric, load<f64>(LOGGED + (<usize> metric << 3)), origin);
  }
  if (feedCount > firstLastResort) feed(layout, firstLastResort, feedCount, ~settled | contested);

  // Drives without a sensor say 0, far more often than a drive is that cold.
  if (cell(Cell.Temperature) == 0) setCell(Cell.Temperature, NaN);
  // A cell is set only if it changes, since a vector that is loaded over a fresh store has to wait for it.
  const hours = cell(Cell.PowerOnHours), life = cell(Cell.LifeRemaining);
  if (hours > floor(hours)) setCell(Cell.PowerOnHours, floor(hours));
  // No drive is more exact than hundredths, and 100 - 66.63 is not 33.37.
  if (life > floor(life)) setCell(Cell.LifeRemaining, nearest(life * 100) / 100);
  setCell(Cell.LifeUsed, 100 - cell(Cell.LifeRemaining));
  if (cell(Cell.LifeRemaining) <= 0) setCell(Cell.LifeRemaining, 0);
}
