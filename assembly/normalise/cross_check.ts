// Weighs the metrics against each other and against the logs. A drive's figures can each be possible, and not all true.
import {
  Cell,
  Entry,
  Flag,
  Form,
  Layout,
  List,
  MetricOrigin,
  Printed,
  Protocol,
  Size,
  StatisticField,
  TestField,
} from "../abi";
import { cell, detailed, flags, hasLogs, knows, raise, setCell } from "../facts/capture";
import { entryAt, fieldOf, lengthOf } from "../facts/lists";
import { LOWEST_LIMIT } from "../facts/sct";
import { PRINTED } from "../facts/stated_rows";
import { entries, entryWithId, isPrinted, rawOf } from "../facts/table";
import { noteImplausible } from "../host";
import { readingOf } from "./alarms";
import { weighErrorLog } from "./error_log";
import { RATED_CELSIUS } from "./logged";
import { noteDropped, ORIGINS } from "./metrics";

const SATA_BYTES_AN_HOUR: f64 = 600e6 * 3600;
/** No flash is rated for fewer than several hundred erases. */
const FEW_ERASES: f64 = 100;
/** The erases that the flash of a drive with a wrapping log is rated for. */
const RATINGS: StaticArray<f64> = [3000, 2000, 1500, 1000];
/** A disk's heads fly for most of its hours. On real disks whose hours began again it is 75% or more. */
const LEAST_FLYING_SHARE: f64 = 0.7;
/** No drive is rated for more, so a higher limit of temperature is a filler. */
const HIGHEST_LIMIT: f64 = 125;
/** Two of the bits of NVMe's critical warning. */
const TEMPERATURE_WARNING = 0x02, RELIABILITY_WARNING = 0x04;

function withdraw(metric: Cell): void {
  if (detailed) noteImplausible(metric, originOf(metric), cell(metric));
  noteDropped(metric);
  setCell(metric, NaN);
}

function isHardDisk(): bool {
  return !(flags & Flag.SolidState);
}

function originOf(metric: Cell): i32 {
  return load<u16>(<usize> metric << 1, ORIGINS);
}

/**
 * Adds a `period` to hours that have restarted from 0. Attribute 9's value falls from 100 as the hours rise, so after a
 * restart it is high again while its worst is still about 11.
 */
function restartHours(period: f64): void {
  const entry = entryWithId(9), hours = cell(Cell.PowerOnHours);
  if (!entry || !(hours < period)) return;
  const worst = load<u8>(entry, Entry.Worst);
  if (worst < 10 || worst > 13 || load<u8>(entry, Entry.Value) <= worst + 1) return;
  const flying = entryWithId(240), corrected = hours + period;
  const isBorneOut = !flying || <f64> (rawOf(flying) & 0xffffff) >= corrected * LEAST_FLYING_SHARE;
  if (isBorneOut) setCell(Cell.PowerOnHours, corrected);
  else withdraw(Cell.PowerOnHours);
}

/** WD's disks count down past zero in 16 bits. They are known by attribute 5, whose health score begins at 200. */
function checkPending(): void {
  const reallocated = entryWithId(5), pending = cell(Cell.Pending);
  if (pending <= 0xffff && reallocated && load<u8>(reallocated, Entry.Value) > 100) withdraw(Cell.Pending);
}

/** The log has one byte for the life used, and some drives let it wrap round at 256%. The erases show how often. */
function unwrapWear(erases: f64): void {
  const used = cell(Cell.LifeUsed);
  // Flash that is rated for under 6,000 erases accounts for the figure as it stands.
  if (!(erases >= 2560 && used < 100 && erases > (used + 1) * 60)) return;
  for (let index = 0; index < RATINGS.length; index++) {
    const beyond = erases * 100 / unchecked(RATINGS[index]) - used, wraps = nearest(beyond / 256);
    if (wraps < 1 || abs(beyond - wraps * 256) > 1) continue;
    setCell(Cell.LifeUsed, used + wraps * 256);
    return setCell(Cell.LifeRemaining, 0);
  }
  withdraw(Cell.LifeRemaining);
  setCell(Cell.LifeUsed, NaN);
}

function checkWear(layout: usize): void {
  const erases = readingOf(layout + Layout.Erases);
  if (cell(Cell.LifeRemaining) <= 10 && erases > 0 && erases < FEW_ERASES) withdraw(Cell.LifeRemaining);
  else if (originOf(Cell.LifeRemaining) == MetricOrigin.Statistics) unwrapWear(erases);
}

function checkTraffic(): void {
  const protocol = cell(Cell.Protocol);
  const speed = SATA_BYTES_AN_HOUR * (protocol == Protocol.Nvme ? 50 : protocol == Protocol.Scsi ? 16 : 1);
  const limit = speed * ((knows(Cell.WitnessedHours) ? cell(Cell.WitnessedHours) : cell(Cell.PowerOnHours)) + 24);
  const written = cell(Cell.BytesWritten), read = cell(Cell.BytesRead);
  if (!(written > limit || read > limit || written + read > limit)) return;
  if (written > limit / 4) withdraw(Cell.BytesWritten);
  if (read > limit / 4) withdraw(Cell.BytesRead);
}

/** An SSD without a sensor gives one number as its temperature, its lowest and its highest. */
function isTemperatureFixed(): bool {
  const entry = entryWithId(194);
  if (!entry || load<u8>(entry, Entry.Value) != load<u8>(entry, Entry.Worst)) return false;
  const now = cell(Cell.Temperature);
  const lowest = printedExtreme(entry, Printed.Min);
  if (!isNaN(lowest)) return lowest == now && printedExtreme(entry, Printed.Max) == now;
  return rawOf(entry) == <i64> now * 0x100010001;
}

function printedExtreme(entry: usize, which: Printed): f64 {
  const note = PRINTED + (entry - entries) / Size.Entry * Printed.Size;
  return isPrinted && load<u8>(note, Printed.Form) == Form.Temperature ? load<f64>(note + which) : NaN;
}

/** Whether a self-test's hours are a filler: nearly all ones, or about 32,330, as on Seagate's ST500LT012 at any age. */
function isFillerStamp(hours: f64): bool {
  return hours >= 0xff00 || abs(hours - 32330) <= 100;
}

/** Notes the hours that a log has seen, if they are far beyond the drive's own count. */
function witnessHours(): void {
  const hours = cell(Cell.PowerOnHours);
  if (cell(Cell.FarmHours) > hours * 1.05 + 100) return setCell(Cell.WitnessedHours, cell(Cell.FarmHours));
  // Many SSDs log their tests at hours that mean nothing.
  if (!isHardDisk()) return;
  let highest: f64 = isFillerStamp(cell(Cell.LatestErrorHours)) || !knows(Cell.LatestErrorHours)
    ? 0
    : cell(Cell.LatestErrorHours);
  for (let index = 0; index < lengthOf(List.SelfTests); index++) {
    const then = fieldOf(entryAt(List.SelfTests, index), TestField.Hours);
    if (then > highest && !isFillerStamp(then)) highest = then;
  }
  if (highest > hours + 1000) setCell(Cell.WitnessedHours, highest);
}

/** The highest temperature that the drive says it may work at. SATA SSDs state limits that they were not built to. */
function ratedCelsius(): f64 {
  if (cell(Cell.Protocol) != Protocol.Ata) {
    return knows(Cell.TripCelsius) ? cell(Cell.TripCelsius) : cell(Cell.WarningCelsius);
  }
  for (let index = 0; index < lengthOf(List.Statistics) && isHardDisk(); index++) {
    const entry = entryAt(List.Statistics, index);
    const place = <i32> fieldOf(entry, StatisticField.Page) << 12 | <i32> fieldOf(entry, StatisticField.Offset);
    if (place == RATED_CELSIUS) return fieldOf(entry, StatisticField.Value);
  }
  return NaN;
}

function weighHeat(): void {
  const stated = ratedCelsius(), bySct = cell(Cell.Rotation) > 0 ? cell(Cell.SctLimitCelsius) : NaN;
  const isSound = stated >= LOWEST_LIMIT && stated <= HIGHEST_LIMIT,
    rated = isSound && !(bySct < stated) ? stated : bySct;
  if (rated <= HIGHEST_LIMIT) setCell(Cell.RatedCelsius, rated);
  if (cell(Cell.Temperature) > rated) raise(Flag.OverOwnLimit);
  if (knows(Cell.CriticalMinutes)) setCell(Cell.OverheatedMinutes, cell(Cell.CriticalMinutes));
}

function weighLogs(): void {
  weighErrorLog();
  witnessHours();
  weighHeat();
  if (!(cell(Cell.CriticalWarning) > 0)) return;
  // Many drives call their reliability degraded as soon as their rated life is used, with nothing else amiss.
  const isOnlyOld = cell(Cell.PercentUsed) >= 100 && !(cell(Cell.MediaErrors) > 0);
  const mild = TEMPERATURE_WARNING | (isOnlyOld ? RELIABILITY_WARNING : 0);
  if (!(<i32> cell(Cell.CriticalWarning) & ~mild)) raise(Flag.OnlyOldOrHot);
}

/** Corrects or withdraws the metrics that the rest of the capture contradicts. */
// @inline
export function crossCheck(layout: usize): void {
  if (load<u32>(layout, Layout.HoursRestartAt)) restartHours(load<u32>(layout, Layout.HoursRestartAt));
  if (!isHardDisk()) {
    if (cell(Cell.PowerOnHours) >= 100 && isTemperatureFixed()) setCell(Cell.Temperature, NaN);
    if (cell(Cell.LifeRemaining) <= 10 || (hasLogs && knows(Cell.LifeRemaining))) checkWear(layout);
  } else if (cell(Cell.Pending) > 0xff00) checkPending();
  if (hasLogs) weighLogs();
  const traffic = max(cell(Cell.PowerOnHours), 0) * SATA_BYTES_AN_HOUR / 2;
  if (cell(Cell.BytesWritten) > traffic || cell(Cell.BytesRead) > traffic) checkTraffic();
}
