import { Cell, Identity, Origin, Protocol, Sign } from "../../abi";
import { copyIdentity, logMetric, raise, setCell } from "../../facts/capture";

/** NVMe counts data in thousands of 512-byte units. */
export const DATA_UNIT: f64 = 512000;

function counter(at: usize): f64 {
  return <f64> load<u64>(at) + <f64> load<u64>(at, 8) * 18446744073709551616.0;
}

/** Marks the capture as an NVMe drive's. */
export function markNvme(): void {
  setCell(Cell.Protocol, Protocol.Nvme);
  setCell(Cell.Rotation, 0);
}

/** Takes the critical warning byte, which is an NVMe drive's own word on its health. */
export function weighCriticalWarning(bits: f64): void {
  if (isNaN(bits)) return;
  markNvme();
  setCell(Cell.CriticalWarning, bits);
  raise(Sign.HasHealthLog | (bits == 0 ? Sign.SaysPassed : Sign.SaysFailed));
}

/** Reads the first 512 bytes of Identify Controller. */
export function readNvmeIdentify(at: usize): void {
  markNvme();
  copyIdentity(Identity.Serial, Identity.Firmware, at + 4, at + 24);
  copyIdentity(Identity.Model, Identity.Serial, at + 24, at + 64);
  copyIdentity(Identity.Firmware, Identity.Wwn, at + 64, at + 72);
  if (counter(at + 280) > 0) setCell(Cell.Capacity, counter(at + 280));
}

/** Reads the SMART / Health Information log. */
export function readNvmeHealth(at: usize): void {
  // The log has no checksum. No temperature and no spares means that nothing was read.
  if (load<u64>(at) == 0) return;
  weighCriticalWarning(load<u8>(at));
  const kelvin = <i32> load<u16>(at, 1);
  if (kelvin) logMetric(Cell.Temperature, kelvin - 273, Origin.HealthLog);
  logMetric(Cell.SpareRemaining, load<u8>(at, 3), Origin.HealthLog);
  setCell(Cell.SpareThreshold, load<u8>(at, 4));
  logMetric(Cell.LifeRemaining, 100 - <i32> load<u8>(at, 5), Origin.HealthLog);
  logMetric(Cell.BytesRead, counter(at + 32) * DATA_UNIT, Origin.HealthLog);
  logMetric(Cell.BytesWritten, counter(at + 48) * DATA_UNIT, Origin.HealthLog);
  logMetric(Cell.PowerCycles, counter(at + 112), Origin.HealthLog);
  logMetric(Cell.PowerOnHours, counter(at + 128), Origin.HealthLog);
  setCell(Cell.UnsafeShutdowns, counter(at + 144));
  logMetric(Cell.Uncorrectable, counter(at + 160), Origin.HealthLog);
  setCell(Cell.ErrorCount, counter(at + 176));
}
