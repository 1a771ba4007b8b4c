// The lines of a report that each state one fact.
import { Cell, Identity, Origin, Protocol, Sign } from "../../abi";
import { cell, copyIdentity, IDENTITY, logged, logMetric, raise, setCell } from "../../facts/capture";
import { distrustSelfTestLog } from "../../normalise/self_test";
import { DATA_UNIT, weighCriticalWarning } from "../records/nvme";
import {
  at,
  atEnd,
  lineEnd,
  readCode,
  readGrouped,
  readNumber,
  skipBlanks,
  skipPast,
  take,
  takePhrase,
} from "./cursor";
import { Line } from "./labels";
import { readLocalTime } from "./local_time";
import { readErrorCounterRow } from "./log_rows";

const TEST_RUNNING = 0xf0;

function fromHealthLog(metric: Cell, value: f64): void {
  logMetric(metric, value, Origin.HealthLog);
}

/** Reads the code in `(0x82)` or `(   0)`. */
function readBracketed(): f64 {
  if (!take("(")) return NaN;
  skipBlanks();
  const code = readCode();
  return take(")") && code >= 0 && code <= 255 ? code : NaN;
}

/** Copies `5 00a075 10c1a2b3c` or `0x5000c500…` without its blanks. The host judges whether it is whole. */
function readWwn(): void {
  takePhrase("0x");
  let to = IDENTITY + Identity.Wwn;
  for (let from = at; from < lineEnd; from++) {
    const byte = load<u8>(from);
    if (byte <= 0x20) continue;
    // A longer id is no WWN, and its first 16 digits may be shared.
    if (to == IDENTITY + Identity.Size) return store<u8>(to - 1, 0x2e);
    store<u8>(to++, byte);
  }
}

function readProduct(): void {
  let start = <i32> Identity.Serial;
  while (start > 0 && load<u8>(IDENTITY + start - 1) == 0x20) start--;
  copyIdentity(min(start ? start + 1 : 0, Identity.Serial), Identity.Serial, at, lineEnd);
}

function readCapacity(): void {
  const bytes = readGrouped();
  if (bytes > 0) setCell(Cell.Capacity, bytes);
}

function readSmartSupport(): void {
  if (takePhrase("Available")) {
    setCell(Cell.SmartSupported, 1);
  } else if (takePhrase("Enabled")) {
    setCell(Cell.SmartEnabled, 1);
  } else if (takePhrase("Disabled")) {
    setCell(Cell.SmartEnabled, 0);
    raise(Sign.SmartDisabled);
  } else if (takePhrase("Unavailable")) {
    setCell(Cell.SmartSupported, 0);
    raise(Sign.SmartUnsupported);
  }
}

/** Reads `Short self-test in progress (40% completed)` into the form of ATA's status byte. */
function readNvmeSelfTestStatus(): void {
  if (takePhrase("No self-test") || !skipPast("(")) return;
  const done = readNumber();
  if (done >= 0 && done <= 100) setCell(Cell.SelfTestByte, TEST_RUNNING + min<f64>(9, ceil((100 - done) / 10)));
}

function readTemperature(): void {
  const celsius = readNumber();
  if (!atEnd()) fromHealthLog(Cell.Temperature, celsius);
}

/** Reads the rest of a line whose label is of the given kind. */
export function readFact(kind: Line): void {
  switch (kind) {
    case Line.ScsiProduct:
      return readProduct();
    case Line.Serial:
      copyIdentity(Identity.Serial, Identity.Firmware, at, lineEnd);
      return;
    case Line.Firmware:
      copyIdentity(Identity.Firmware, Identity.Wwn, at, lineEnd);
      return;
    case Line.Wwn:
      return readWwn();
    case Line.Capacity:
      return readCapacity();
    case Line.NamespaceSize:
      if (isNaN(cell(Cell.Capacity))) readCapacity();
      return;
    case Line.SectorSize:
      return setCell(Cell.SectorSize, readNumber());
    case Line.Rotation:
      return setCell(Cell.Rotation, takePhrase("Solid") ? 0 : readNumber());
    case Line.LocalTime:
      return readLocalTime();
    case Line.SmartSupport:
      return readSmartSupport();
    case Line.SmartDisabled:
      return raise(Sign.SmartDisabled);
    case Line.UnknownBridge:
      return raise(Sign.NoPassThrough);
    case Line.Asleep:
      if (takePhrase("STANDBY") || takePhrase("SLEEP") || takePhrase("IDLE")) raise(Sign.Asleep);
      return;
    case Line.Assessment:
      return raise(takePhrase("PASSED") ? Sign.SaysPassed : takePhrase("FAILED") ? Sign.SaysFailed : 0);
    case Line.ScsiAssessment:
      setCell(Cell.Protocol, Protocol.Scsi);
      // Anything but OK is the name of a predicted failure, and none of those is a single letter.
      if (takePhrase("OK")) raise(Sign.HasHealthLog | Sign.SaysPassed);
      else if (lineEnd - at > 1) raise(Sign.HasHealthLog | Sign.SaysFailed);
      return;
    case Line.StatusUnreadable:
      return raise(Sign.StatusUnreadable);
    case Line.OfflineStatus:
      return setCell(Cell.OfflineByte, readBracketed());
    case Line.SelfTestStatus:
      return setCell(Cell.SelfTestByte, readBracketed());
    case Line.OfflineCapabilities:
      return setCell(Cell.OfflineCapabilities, readBracketed());
    case Line.ErrorLogCapabilities:
      return setCell(Cell.ErrorLogCapabilities, readBracketed());
    case Line.GeneralPurposeLog:
      return setCell(Cell.GeneralPurposeLog, 1);
    case Line.ErrorCount:
      return setCell(Cell.ErrorCount, readGrouped());
    case Line.NoErrors:
      if (isNaN(cell(Cell.ErrorCount))) setCell(Cell.ErrorCount, 0);
      return;
    case Line.BadDataChecksum:
      return raise(Sign.BadDataChecksum);
    case Line.BadThresholdChecksum:
      return raise(Sign.BadThresholdChecksum);
    case Line.BadIdentifyChecksum:
      return raise(Sign.BadIdentifyChecksum);
    case Line.BadSelfTestChecksum:
      return distrustSelfTestLog();
    case Line.SctTemperature: {
      const celsius = readNumber();
      if (!atEnd() && isNaN(logged(Cell.Temperature))) logMetric(Cell.Temperature, celsius, Origin.SctStatus);
      return;
    }
    case Line.CriticalWarning:
      return weighCriticalWarning(readCode());
    case Line.Temperature:
      return readTemperature();
    case Line.Spare:
      return fromHealthLog(Cell.SpareRemaining, readNumber());
    case Line.SpareThreshold:
      return setCell(Cell.SpareThreshold, readNumber());
    case Line.PercentUsed: {
      const used = readNumber();
      if (take("%")) fromHealthLog(Cell.LifeRemaining, 100 - used);
      return;
    }
    case Line.UnitsRead:
      return fromHealthLog(Cell.BytesRead, readGrouped() * DATA_UNIT);
    case Line.UnitsWritten:
      return fromHealthLog(Cell.BytesWritten, readGrouped() * DATA_UNIT);
    case Line.PowerCycles:
      return fromHealthLog(Cell.PowerCycles, readGrouped());
    case Line.PowerOnHours:
      return fromHealthLog(Cell.PowerOnHours, readGrouped());
    case Line.UnsafeShutdowns:
      return setCell(Cell.UnsafeShutdowns, readGrouped());
    case Line.MediaErrors:
      return fromHealthLog(Cell.Uncorrectable, readGrouped());
    case Line.NvmeSelfTestStatus:
      return readNvmeSelfTestStatus();
    case Line.ScsiHours:
      return fromHealthLog(Cell.PowerOnHours, readNumber());
    case Line.GrownDefects:
      return fromHealthLog(Cell.Reallocated, readNumber());
    case Line.PendingDefects:
      return fromHealthLog(Cell.Pending, readNumber());
    case Line.ReadCounters:
      return readErrorCounterRow(Cell.BytesRead);
    case Line.WriteCounters:
      return readErrorCounterRow(Cell.BytesWritten);
    case Line.VerifyCounters:
      return readErrorCounterRow(-1);
  }
}
