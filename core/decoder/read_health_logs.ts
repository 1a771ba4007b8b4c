// What the NVMe, SCSI and FARM logs of the capture that the core decoded last hold beyond its metrics.
import { Cell, Counter, FieldCount, Flag, Protocol, Text } from "../fields.generated.ts";
import { decodeNvmeErrors } from "../logs/decode_nvme_errors.ts";
import { exceptionReason } from "../logs/exception_reason.ts";
import type { ErrorCounters, FarmLog, NvmeHealth, ScsiHealth } from "../report.ts";
import { orNull } from "./read_drive_info.ts";
import type { WasmCore } from "./wasm_core.ts";

/** An NVMe drive's health log. */
export function readNvmeHealth(core: WasmCore, errorLog?: Uint8Array): NvmeHealth | null {
  const figure = (cell: number): number | null => orNull(core.cell(cell));
  const criticalWarning = figure(Cell.CriticalWarning);
  if (criticalWarning === null) return null;
  const sensorsCelsius = Array.from({ length: FieldCount.Sensors }, (_, sensor) => figure(Cell.Sensors + sensor));
  while (sensorsCelsius.at(-1) === null) sensorsCelsius.pop();
  return {
    criticalWarning,
    spareThresholdPercent: figure(Cell.SpareThreshold),
    unsafeShutdowns: figure(Cell.UnsafeShutdowns),
    usedPercent: figure(Cell.PercentUsed),
    readCommands: figure(Cell.HostReads),
    writeCommands: figure(Cell.HostWrites),
    busyMinutes: figure(Cell.BusyMinutes),
    warningCelsius: figure(Cell.WarningCelsius),
    criticalCelsius: figure(Cell.CriticalCelsius),
    warningMinutes: figure(Cell.WarningMinutes),
    criticalMinutes: figure(Cell.CriticalMinutes),
    sensorsCelsius,
    lightThrottles: figure(Cell.LightThrottles),
    lightThrottleSeconds: figure(Cell.LightThrottleSeconds),
    heavyThrottles: figure(Cell.HeavyThrottles),
    heavyThrottleSeconds: figure(Cell.HeavyThrottleSeconds),
    errors: errorLog ? decodeNvmeErrors(errorLog) : null,
  };
}

function readErrorCounters(core: WasmCore, first: number): ErrorCounters | null {
  const count = (counter: number): number | null => orNull(core.cell(first + counter));
  const counters: ErrorCounters = {
    correctedAtOnce: count(Counter.CorrectedAtOnce),
    correctedWithDelay: count(Counter.CorrectedWithDelay),
    retries: count(Counter.Retries),
    corrected: count(Counter.Corrected),
    corrections: count(Counter.Corrections),
    bytes: orNull(Math.round(core.cell(first + Counter.Gigabytes) * 1e3) * 1e6),
    uncorrected: count(Counter.Uncorrected),
  };
  return Object.values(counters).some((value) => value !== null) ? counters : null;
}

/** Why a SCSI drive says that it is failing. */
export function readFailureReason(core: WasmCore): string | null {
  const code = core.cell(Cell.ExceptionCode);
  return code > 0 ? exceptionReason(code) : core.text(Text.FailureReason);
}

/** A SCSI drive's log pages. */
export function readScsiHealth(core: WasmCore): ScsiHealth | null {
  if (core.cell(Cell.Protocol) !== Protocol.Scsi || !(core.cell(Cell.Flags) & Flag.HasHealthLog)) return null;
  const figure = (cell: number): number | null => orNull(core.cell(cell));
  return {
    failureReason: readFailureReason(core),
    // A drive that names no limit says 0 or 255.
    tripCelsius: core.cell(Cell.TripCelsius) % 255 > 0 ? figure(Cell.TripCelsius) : null,
    startStops: figure(Cell.StartStops),
    ratedStartStops: figure(Cell.RatedStartStops),
    loadUnloads: figure(Cell.LoadUnloads),
    ratedLoadUnloads: figure(Cell.RatedLoadUnloads),
    nonMediumErrors: figure(Cell.NonMediumErrors),
    read: readErrorCounters(core, Cell.ReadCounters),
    write: readErrorCounters(core, Cell.WriteCounters),
    verify: readErrorCounters(core, Cell.VerifyCounters),
    mediumScans: figure(Cell.MediumScans),
  };
}

/** A Seagate disk's FARM log. */
export function readFarmLog(core: WasmCore): FarmLog | null {
  const figure = (cell: number): number | null => orNull(core.cell(cell));
  const powerOnHours = figure(Cell.FarmHours);
  return powerOnHours === null ? null : {
    powerOnHours,
    spindleHours: figure(Cell.FarmSpindleHours),
    headHours: figure(Cell.FarmHeadHours),
    powerCycles: figure(Cell.FarmPowerCycles),
    unrecoverableReads: figure(Cell.FarmUnrecoverableReads),
    reallocatedSectors: figure(Cell.FarmReallocated),
    candidateSectors: figure(Cell.FarmCandidates),
  };
}
