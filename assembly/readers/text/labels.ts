// Tells what a line of a report holds from the words that it begins with.
import { afterBlanks, at, lineEnd, seek } from "./cursor";

/** The kinds of line that matter. */
export enum Line {
  Other,
  Banner,
  InformationSection,
  DataSection,
  GeneralValues,
  TableHeader,
  SelfTestSection,
  NvmeSelfTestSection,
  ReadFailed,
  NvmeErrorCount,
  AtaModel,
  NvmeModel,
  ScsiVendor,
  // The kinds below each give one fact, and do not shape the report.
  ScsiProduct,
  Serial,
  Firmware,
  Wwn,
  Capacity,
  NamespaceSize,
  SectorSize,
  Rotation,
  LocalTime,
  SmartSupport,
  SmartDisabled,
  UnknownBridge,
  Asleep,
  Assessment,
  ScsiAssessment,
  StatusUnreadable,
  OfflineStatus,
  SelfTestStatus,
  OfflineCapabilities,
  ErrorLogCapabilities,
  GeneralPurposeLog,
  ErrorCount,
  NoErrors,
  BadDataChecksum,
  BadThresholdChecksum,
  BadIdentifyChecksum,
  BadSelfTestChecksum,
  SctTemperature,
  CriticalWarning,
  Temperature,
  Spare,
  SpareThreshold,
  PercentUsed,
  UnitsRead,
  UnitsWritten,
  PowerCycles,
  PowerOnHours,
  UnsafeShutdowns,
  MediaErrors,
  NvmeSelfTestStatus,
  ScsiHours,
  GrownDefects,
  PendingDefects,
  ReadCounters,
  WriteCounters,
  VerifyCounters,
}

// A label is 64 lower-case bytes, a mask of those in use, its length, its kind and the next label of its bucket.
const LABEL_SIZE = 96;
const MASK = 64;
const LENGTH = 72;
const KIND = 76;
const NEXT = 80;
const LABELS: usize = memory.data(96 * LABEL_SIZE, 16);
const BUCKETS: usize = memory.data(4 << 10, 16);

let nextLabel: usize = LABELS;

function bucketOf(text: usize): usize {
  return BUCKETS + (((load<u32>(text) | 0x20202020) * 0x9e3779b1 >> 22) << 2);
}

function on(kind: Line, text: string): void {
  const label = nextLabel;
  nextLabel += LABEL_SIZE;
  for (let index = 0; index < text.length; index++) store<u8>(label + index, <u8> text.charCodeAt(index) | 0x20);
  store<u64>(label, (<u64> 1 << text.length) - 1, MASK);
  store<u32>(label, text.length, LENGTH);
  store<i32>(label, kind, KIND);
  store<usize>(label, load<usize>(bucketOf(label)), NEXT);
  store<usize>(bucketOf(label), label);
}

/** Builds the look-up table, once. */
export function learnLabels(): void {
  if (nextLabel != LABELS) return;
  on(Line.Banner, "smartctl ");
  on(Line.InformationSection, "=== START OF INFORMATION");
  on(Line.DataSection, "=== START OF READ SMART DATA");
  on(Line.GeneralValues, "General SMART Values");
  on(Line.TableHeader, "ID# ");
  on(Line.SelfTestSection, "SMART Self-test log");
  on(Line.SelfTestSection, "SMART Extended Self-test Log");
  on(Line.SelfTestSection, "Read SMART Self-test Log");
  on(Line.SelfTestSection, "Read SMART Extended Self-test Log");
  on(Line.SelfTestSection, "Device does not support Self");
  on(Line.NvmeSelfTestSection, "Self-test Log (NVMe");
  on(Line.ReadFailed, "Read SMART Data failed");
  on(Line.ReadFailed, "Read NVMe SMART/Health Information");
  on(Line.AtaModel, "Device Model:");
  on(Line.NvmeModel, "Model Number:");
  on(Line.ScsiVendor, "Vendor:");
  on(Line.ScsiProduct, "Product:");
  on(Line.Serial, "Serial Number:");
  on(Line.Firmware, "Firmware Version:");
  on(Line.Firmware, "Revision:");
  on(Line.Wwn, "LU WWN Device Id:");
  on(Line.Wwn, "Logical Unit id:");
  on(Line.Capacity, "User Capacity:");
  on(Line.Capacity, "Total NVM Capacity:");
  on(Line.NamespaceSize, "Namespace 1 Size/Capacity:");
  on(Line.NamespaceSize, "Namespace 1 Size:");
  on(Line.SectorSize, "Sector Size:");
  on(Line.SectorSize, "Sector Sizes:");
  on(Line.Rotation, "Rotation Rate:");
  on(Line.LocalTime, "Local Time is:");
  on(Line.SmartSupport, "SMART support is:");
  on(Line.SmartDisabled, "SMART Disabled.");
  // A drive with SMART turned off aborts its commands, whatever its IDENTIFY says.
  on(Line.SmartDisabled, "Read SMART Data failed: scsi error aborted command");
  on(Line.ReadFailed, "SMART Status, Attributes and Thresholds cannot");
  on(Line.UnknownBridge, "Unknown USB bridge");
  on(Line.UnknownBridge, "Unsupported USB bridge");
  on(Line.Asleep, "Device is in ");
  on(Line.Assessment, "SMART overall-health self-assessment test result:");
  on(Line.ScsiAssessment, "SMART Health Status:");
  on(Line.StatusUnreadable, "Warning: This result is based on an Attribute check");
  on(Line.OfflineStatus, "Offline data collection status:");
  on(Line.SelfTestStatus, "Self-test execution status:");
  on(Line.OfflineCapabilities, "capabilities:");
  on(Line.ErrorLogCapabilities, "Error logging capability:");
  on(Line.GeneralPurposeLog, "General Purpose Logging supported");
  on(Line.ErrorCount, "Device Error Count:");
  on(Line.ErrorCount, "ATA Error Count:");
  on(Line.NvmeErrorCount, "Error Information Log Entries:");
  on(Line.NoErrors, "No Errors Logged");
  on(Line.BadDataChecksum, "Warning! SMART Attribute Data Structure error");
  on(Line.BadThresholdChecksum, "Warning! SMART Attribute Thresholds Structure error");
  on(Line.BadIdentifyChecksum, "Warning! Drive Identity Structure error");
  on(Line.BadSelfTestChecksum, "Warning! SMART Self-Test Log Structure");
  on(Line.BadSelfTestChecksum, "Warning! SMART Extended Self-test Log Structure");
  on(Line.SctTemperature, "Current Temperature:");
  on(Line.CriticalWarning, "Critical Warning:");
  on(Line.Temperature, "Temperature:");
  on(Line.Temperature, "Current Drive Temperature:");
  on(Line.Spare, "Available Spare:");
  on(Line.SpareThreshold, "Available Spare Threshold:");
  on(Line.PercentUsed, "Percentage Used:");
  on(Line.PercentUsed, "Percentage used endurance indicator:");
  on(Line.PercentUsed, "SS Media used endurance indicator:");
  on(Line.UnitsRead, "Data Units Read:");
  on(Line.UnitsWritten, "Data Units Written:");
  on(Line.PowerCycles, "Power Cycles:");
  on(Line.PowerOnHours, "Power On Hours:");
  on(Line.UnsafeShutdowns, "Unsafe Shutdowns:");
  on(Line.MediaErrors, "Media and Data Integrity Errors:");
  on(Line.NvmeSelfTestStatus, "Self-test status:");
  on(Line.ScsiHours, "Accumulated power on time, hours:minutes");
  on(Line.ScsiHours, "number of hours powered up =");
  on(Line.GrownDefects, "Elements in grown defect list:");
  on(Line.PendingDefects, "Pending defect count:");
  on(Line.ReadCounters, "read:");
  on(Line.WriteCounters, "write:");
  on(Line.VerifyCounters, "verify:");
}

function sameBytes(label: usize, offset: usize): u64 {
  const lowered = v128.or(v128.load(at + offset), i8x16.splat(0x20));
  return <u64> i8x16.bitmask(i8x16.eq(lowered, v128.load(label + offset))) << offset;
}

/** Moves past the label at the cursor and the blanks after it, and returns its kind. */
export function takeLabel(): Line {
  for (let label = load<usize>(bucketOf(at)); label; label = load<usize>(label, NEXT)) {
    const mask = load<u64>(label, MASK);
    if (~sameBytes(label, 0) & mask & 0xffff) continue;
    if (~(0xffff | sameBytes(label, 16) | sameBytes(label, 32) | sameBytes(label, 48)) & mask) continue;
    const end = at + load<u32>(label, LENGTH);
    if (end > lineEnd) continue;
    seek(afterBlanks(end));
    return load<i32>(label, KIND);
  }
  return Line.Other;
}
