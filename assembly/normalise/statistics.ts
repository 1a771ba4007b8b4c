import { Cell, Origin } from "../abi";
import { cell, logMetric } from "../facts/capture";

const SUPPORTED_AND_VALID: u64 = 0xc0 << 56;
const NORMALISED: u64 = 0x20 << 56;

function sectorsToBytes(sectors: f64): f64 {
  const size = cell(Cell.SectorSize);
  return sectors * (isNaN(size) ? 512 : size);
}

/** The metric that the Device Statistics entry at `offset` of `page` gives; -1 for none. */
export function metricOfStatistic(page: i32, offset: i32): i32 {
  const place = page << 12 | offset;
  if (place == 0x1008) return Cell.PowerCycles;
  if (place == 0x1010) return Cell.PowerOnHours;
  if (place == 0x1018) return Cell.BytesWritten;
  if (place == 0x1028) return Cell.BytesRead;
  if (place == 0x3020) return Cell.Reallocated;
  if (place == 0x3038) return Cell.Pending;
  if (place == 0x4008) return Cell.Uncorrectable;
  if (place == 0x5008) return Cell.Temperature;
  return place == 0x7008 ? Cell.LifeRemaining : -1;
}

/** Offers an entry to its metric, if it has one. An error count that is marked as normalised is a grade, such as 100. */
export function weighStatistic(page: i32, offset: i32, value: f64, isNormalised: bool): void {
  const metric = metricOfStatistic(page, offset);
  if (metric == Cell.LifeRemaining) {
    // Some hard disks have the solid-state page too, and leave it at zero.
    if (!(cell(Cell.Rotation) > 0)) logMetric(metric, 100 - value, Origin.Statistics);
  } else if (metric >= 0 && !(isNormalised && metric >= Cell.Reallocated)) {
    logMetric(
      metric,
      metric == Cell.BytesWritten || metric == Cell.BytesRead ? sectorsToBytes(value) : value,
      Origin.Statistics,
    );
  }
}

/** Weighs one page of the Device Statistics log, which names itself in its header. */
export function weighStatisticsPage(at: usize, page: i32): void {
  if (<i32> load<u8>(at, 2) != page || page > 7) return;
  for (let offset = 8; offset <= 0x38; offset += 8) {
    const entry = load<u64>(at + offset);
    if ((entry & SUPPORTED_AND_VALID) != SUPPORTED_AND_VALID) continue;
    const isLong = page == 1 && offset >= 0x18;
    const value = page == 5
      ? <i64> <i8> entry
      : <i64> (entry & (page == 7 ? 0xff : isLong ? 0xffffffffffff : 0xffffffff));
    weighStatistic(page, offset, <f64> value, (entry & NORMALISED) != 0);
  }
}
