// The metrics that the capture's logs give. Where two give the same one, the later offer stands.
import { Cell, Counter, ERROR_BITS, FieldCount, Flag, Gap, List, MetricOrigin, Protocol, StatisticField } from "../abi";
import { addGap, cell, flags, knows, raise, setCell } from "../facts/capture";
import { entryAt, fieldOf, lengthOf } from "../facts/lists";
import { entryWithId, rawOf } from "../facts/table";
import { addressErrors } from "./error_log";

/** NVMe counts data in thousands of 512-byte units. */
const DATA_UNIT: f64 = 512000;

/** Each metric as a log gives it. */
export const LOGGED: usize = memory.data(FieldCount.Metrics * 8, 16);
/** The `MetricOrigin` of each logged metric. */
export const LOGGED_ORIGINS: usize = memory.data(FieldCount.Metrics * 2, 16);

let offered = 0;

function offer(metric: Cell, value: f64, origin: MetricOrigin): void {
  if (isNaN(value)) return;
  store<f64>(LOGGED + (<usize> metric << 3), value);
  store<u16>(LOGGED_ORIGINS + (<usize> metric << 1), <u16> origin);
  offered |= 1 << metric;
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

/** The page and offset of the statistic that holds the highest temperature that a drive may work at. */
export const RATED_CELSIUS = 0x5058;

/** Some logs keep 32 bits of a count of sectors. An attribute that agrees with those, in some unit, has the rest. */
function unwrapped(sectors: f64, id: u8): f64 {
  const entry = entryWithId(id);
  if (!entry || sectors > 0xffffffff) return sectors;
  for (let index = 0; index < 3; index++) {
    // A sector, 32 MiB or a GiB. A count too large for the last two could only agree by chance.
    const shift = index == 0 ? 0 : index == 1 ? 16 : 21;
    const whole = <f64> rawOf(entry) * <f64> (1 << shift);
    const beyond = <f64> <i32> (<i64> sectors - (rawOf(entry) << shift));
    if (whole > 0xffffffff && (shift == 0 || rawOf(entry) < 1 << 25) && abs(beyond) <= <f64> (2 << max(shift, 16))) {
      return whole + beyond;
    }
  }
  return sectors;
}

function offerStatistic(entry: usize): void {
  const page = <i32> fieldOf(entry, StatisticField.Page);
  const metric = metricOfStatistic(page, <i32> fieldOf(entry, StatisticField.Offset));
  const value = fieldOf(entry, StatisticField.Value);
  if (metric == Cell.LifeRemaining) {
    // Some hard disks have the solid-state page too, and leave it at zero.
    if (!(cell(Cell.Rotation) > 0)) offer(metric, 100 - value, MetricOrigin.Statistics);
  } else if (metric == Cell.BytesWritten || metric == Cell.BytesRead) {
    const sectors = value == 0xffffffff || value == 0xffffffffffff
      ? NaN
      : unwrapped(value, metric == Cell.BytesWritten ? 241 : 242);
    offer(metric, sectors * (knows(Cell.SectorSize) ? cell(Cell.SectorSize) : 512), MetricOrigin.Statistics);
  } else if (metric >= 0 && !(ERROR_BITS >> metric & 1 && fieldOf(entry, StatisticField.IsNormalised))) {
    // An error count that is marked as normalised is a grade, such as 100.
    offer(metric, metric == Cell.Uncorrectable ? max(value - addressErrors(), 0) : value, MetricOrigin.Statistics);
  }
}

function plusUncorrected(sum: f64, page: Cell): f64 {
  const count = cell(page + Counter.Uncorrected);
  return isNaN(sum) ? count : isNaN(count) ? sum : sum + count;
}

/** The reads, writes and verifies that a SCSI drive could not correct; NaN if it counts none of them. */
function uncorrectedByScsi(): f64 {
  return plusUncorrected(
    plusUncorrected(cell(Cell.ReadCounters + Counter.Uncorrected), Cell.WriteCounters),
    Cell.VerifyCounters,
  );
}

function bytesCounted(page: Cell): f64 {
  return nearest(cell(page + Counter.Gigabytes) * 1e3) * 1e6;
}

function offerHealthLog(): void {
  offer(Cell.Temperature, cell(Cell.LogTemperature), MetricOrigin.HealthLog);
  offer(Cell.PowerOnHours, cell(Cell.LogHours), MetricOrigin.HealthLog);
  offer(Cell.PowerCycles, cell(Cell.LogPowerCycles), MetricOrigin.HealthLog);
  offer(Cell.LifeRemaining, 100 - cell(Cell.PercentUsed), MetricOrigin.HealthLog);
  // Virtual drives, and a few real ones, keep no figure for their spares.
  const hasNoFigure = cell(Cell.LogSpare) == 0 && cell(Cell.SpareThreshold) == 0 &&
    !(<i32> cell(Cell.CriticalWarning) & 1);
  if (!hasNoFigure) offer(Cell.SpareRemaining, cell(Cell.LogSpare), MetricOrigin.HealthLog);
  offer(Cell.BytesRead, cell(Cell.UnitsRead) * DATA_UNIT, MetricOrigin.HealthLog);
  offer(Cell.BytesWritten, cell(Cell.UnitsWritten) * DATA_UNIT, MetricOrigin.HealthLog);
  offer(Cell.Uncorrectable, cell(Cell.MediaErrors), MetricOrigin.HealthLog);
  offer(Cell.BytesRead, bytesCounted(Cell.ReadCounters), MetricOrigin.HealthLog);
  offer(Cell.BytesWritten, bytesCounted(Cell.WriteCounters), MetricOrigin.HealthLog);
  offer(Cell.Reallocated, cell(Cell.GrownDefects), MetricOrigin.HealthLog);
  offer(Cell.Pending, cell(Cell.PendingDefects), MetricOrigin.HealthLog);
  offer(Cell.Uncorrectable, uncorrectedByScsi(), MetricOrigin.HealthLog);
}

function offerFarm(): void {
  offer(Cell.Temperature, cell(Cell.FarmTemperature), MetricOrigin.FarmLog);
  offer(Cell.PowerOnHours, cell(Cell.FarmHours), MetricOrigin.FarmLog);
  offer(Cell.PowerCycles, cell(Cell.FarmPowerCycles), MetricOrigin.FarmLog);
  offer(Cell.Reallocated, cell(Cell.FarmReallocated), MetricOrigin.FarmLog);
  offer(Cell.Pending, cell(Cell.FarmCandidates), MetricOrigin.FarmLog);
  offer(Cell.Uncorrectable, cell(Cell.FarmUnrecoverableReads), MetricOrigin.FarmLog);
}

/** An estimate counts from 1, for up to 10% used, to 11, for past its life. Any other value is no estimate. */
function percentUsedBy(estimate: Cell): f64 {
  return cell(estimate) >= 1 && cell(estimate) <= 11 ? (cell(estimate) - 1) * 10 : -1;
}

/** An eMMC has an estimate for each of its two kinds of flash, and lasts as long as the more worn one. */
function weighEmmc(): void {
  setCell(Cell.Protocol, Protocol.Emmc);
  setCell(Cell.Rotation, 0);
  const used = max(percentUsedBy(Cell.LifeTimeA), percentUsedBy(Cell.LifeTimeB));
  if (used >= 0) setCell(Cell.PercentUsed, used);
  if (!(cell(Cell.PreEndOfLife) >= 1 && cell(Cell.PreEndOfLife) <= 3)) setCell(Cell.PreEndOfLife, NaN);
  if (used >= 0 || knows(Cell.PreEndOfLife)) raise(Flag.HasHealthLog);
  else addGap(Gap.SmartUnsupported);
}

/** Tells the kind of drive, and its SMART status, from the health log that it gave. The choice of plugin depends on that. */
export function weighHealthLog(): void {
  // The critical warning is an NVMe drive's SMART status.
  if (knows(Cell.CriticalWarning)) {
    setCell(Cell.Protocol, Protocol.Nvme);
    raise(Flag.HasHealthLog | (cell(Cell.CriticalWarning) == 0 ? Flag.SaysPassed : Flag.SaysFailed));
  } else if (knows(Cell.GrownDefects) || !isNaN(uncorrectedByScsi())) {
    setCell(Cell.Protocol, Protocol.Scsi);
    raise(Flag.HasHealthLog);
  } else if (knows(Cell.PreEndOfLife) || knows(Cell.LifeTimeA) || knows(Cell.LifeTimeB)) weighEmmc();
  if (cell(Cell.Protocol) == Protocol.Nvme) setCell(Cell.Rotation, 0);
}

/** Gathers the logs' metrics into `LOGGED`, and returns a bit for each that they gave. */
export function gatherLogged(): i32 {
  offered = 0;
  // FARM gives metrics only where the capture has no SMART counters.
  if (!(flags & (Flag.HasTable | Flag.HasHealthLog))) offerFarm();
  offer(Cell.Temperature, cell(Cell.SctTemperature), MetricOrigin.SctStatus);
  if (cell(Cell.Protocol) != Protocol.Ata) offerHealthLog();
  for (let index = 0; index < lengthOf(List.Statistics); index++) offerStatistic(entryAt(List.Statistics, index));
  return offered;
}
