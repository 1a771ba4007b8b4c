// The words that the lines of a report begin with, and what each line then holds.
import { Cell, Gap, Text } from "../../abi";
import { hasLabels, on } from "./label_index";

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
  FarmSection,
  LogDirectory,
  ErrorSection,
  SelectiveSection,
  PhySection,
  PowerStates,
  CounterSection,
  NoSelfTests,
  Heading,
  TableHeading,
  StatisticsHeading,
  DefectsSection,
  TrueNasHeading,
  NvmeErrorCount,
  AtaModel,
  NvmeModel,
  OldScsiDevice,
  ScsiVendor,
  // The kinds below each give one fact, and do not shape the report. These have the label's target for it.
  Gap,
  Text,
  Number,
  FirstNumber,
  Count,
  Celsius,
  Percent,
  Code,
  BracketedCode,
  ErrorCounters,
  FarmSum,
  FarmHeadSum,
  FarmText,
  // These each have a way of their own.
  ToolWarning,
  ScsiProduct,
  Capacity,
  NamespaceSize,
  Rotation,
  LocalTime,
  SmartSupport,
  Asleep,
  Assessment,
  ScsiAssessment,
  GeneralPurposeLog,
  NoErrors,
  Sensor,
  NvmeSelfTestStatus,
  FarmInterface,
  OldScsiSupport,
  ErrorHeading,
  ErrorRegisters,
  ErrorCommands,
  UnnumberedTest,
  SctLimit,
  FarmTemperature,
}

/** The target of these labels is a gap that the line shows. */
function learnStructure(): void {
  on(Line.Banner, "smartctl ");
  on(Line.InformationSection, "=== START OF INFORMATION");
  on(Line.DataSection, "=== START OF READ SMART DATA");
  on(Line.DataSection, "=== START OF SMART DATA");
  on(Line.GeneralValues, "General SMART Values");
  on(Line.TableHeader, "ID# ");
  on(Line.SelfTestSection, "SMART Self-test log");
  on(Line.SelfTestSection, "SMART Extended Self-test Log");
  on(Line.SelfTestSection, "Read SMART Self-test Log", Gap.LogRefused);
  on(Line.SelfTestSection, "Read SMART Extended Self-test Log", Gap.LogRefused);
  on(Line.SelfTestSection, "Device does not support Self");
  on(Line.NvmeSelfTestSection, "Self-test Log (NVMe");
  on(Line.SelfTestSection, "Warning: device does not support Self Test");
  on(Line.NoSelfTests, "No self-tests ");
  on(Line.NoSelfTests, "Self-tests not supported");
  on(Line.NoSelfTests, "Read Self-test Log failed", Gap.LogRefused);
  on(Line.LogDirectory, "General Purpose Log Directory");
  on(Line.ErrorSection, "SMART Error Log");
  on(Line.ErrorSection, "SMART Extended Comprehensive Error Log");
  on(Line.ErrorSection, "Error Information (NVMe");
  on(Line.ErrorSection, "Read Error Information Log", Gap.LogRefused);
  on(Line.SelectiveSection, "SMART Selective self-test log");
  on(Line.SelectiveSection, "Selective Self-tests/Logging not");
  on(Line.SelectiveSection, "Read SMART Selective");
  on(Line.SelectiveSection, "Device does not support Selective");
  on(Line.PhySection, "SATA Phy Event Counters");
  on(Line.PhySection, "Read SATA Phy Event Counters");
  on(Line.PowerStates, "Supported Power States");
  on(Line.CounterSection, "Error counter log:");
  on(Line.DefectsSection, "Pending Defects log");
  on(Line.TrueNasHeading, "########## SMART status report for ");
  // More always follows each of these.
  on(Line.Heading, "SMART Attributes Data Structure");
  on(Line.TableHeading, "Vendor Specific SMART Attributes");
  on(Line.Heading, "SMART/Health Information");
  on(Line.Heading, "Manufactured in ");
  on(Line.Heading, "Vendor (");
  on(Line.Heading, "Num  Test");
  on(Line.Heading, "Description   ");
  on(Line.StatisticsHeading, "Page  Offset");
  on(Line.StatisticsHeading, "Page Offset");
  on(Line.Heading, "Copyright (C)");
  on(Line.FarmSection, "Seagate Field Access Reliability Metrics");
}

function learnIdentity(): void {
  on(Line.AtaModel, "Device Model:");
  on(Line.NvmeModel, "Model Number:");
  on(Line.ScsiVendor, "Vendor:");
  on(Line.OldScsiDevice, "Device: ");
  on(Line.OldScsiSupport, "Device supports SMART and is ");
  on(Line.Gap, "Device does not support SMART", Gap.SmartUnsupported);
  on(Line.ScsiProduct, "Product:");
  on(Line.Text, "Serial Number:", Text.Serial);
  on(Line.Text, "Firmware Version:", Text.Firmware);
  on(Line.Text, "Revision:", Text.Firmware);
  on(Line.Text, "LU WWN Device Id:", Text.Wwn);
  on(Line.Text, "Logical Unit id:", Text.Wwn);
  on(Line.Capacity, "User Capacity:");
  on(Line.Capacity, "Total NVM Capacity:");
  on(Line.NamespaceSize, "Namespace 1 Size/Capacity:");
  on(Line.NamespaceSize, "Namespace 1 Size:");
  on(Line.Number, "Sector Size:", Cell.SectorSize);
  on(Line.Number, "Sector Sizes:", Cell.SectorSize);
  on(Line.Rotation, "Rotation Rate:");
  on(Line.LocalTime, "Local Time is:");
  on(Line.SmartSupport, "SMART support is:");
}

function learnComplaints(): void {
  on(Line.Gap, "SMART Disabled.", Gap.SmartDisabled);
  on(Line.Gap, "SMART Status, Attributes and Thresholds cannot", Gap.ReadRefused);
  on(Line.Gap, "Read SMART Data failed", Gap.ReadRefused);
  on(Line.Gap, "Read SMART Data failed: scsi error aborted command", Gap.ReadRefused | Gap.ReadAborted);
  on(Line.Gap, "Read NVMe SMART/Health Information", Gap.HealthLogFailed);
  on(Line.Gap, "Unknown USB bridge", Gap.NoPassThrough);
  on(Line.Gap, "Unsupported USB bridge", Gap.NoPassThrough);
  on(Line.ToolWarning, "==> WARNING:");
  on(Line.Gap, "device is NOT READY", Gap.NotReady);
  on(Line.Gap, "device becoming ready", Gap.NotReady);
  on(Line.Gap, "device Test Unit Ready", Gap.NotReady);
  on(Line.Asleep, "Device is in ");
  on(Line.Gap, "Warning: This result is based on an Attribute check", Gap.StatusUnreadable);
  on(Line.Gap, "Warning! SMART Attribute Data Structure error", Gap.BadDataChecksum);
  on(Line.Gap, "Warning! SMART Attribute Thresholds Structure error", Gap.BadThresholdChecksum);
  on(Line.Gap, "Warning! Drive Identity Structure error", Gap.BadIdentifyChecksum);
  on(Line.Gap, "Read SMART Error Log failed", Gap.LogRefused);
  on(Line.Gap, "Read SMART Extended Comprehensive Error Log failed", Gap.LogRefused);
  on(Line.Gap, "Warning! SMART Self-Test Log Structure", Gap.BadSelfTestChecksum);
  on(Line.Gap, "Warning! SMART Extended Self-test Log Structure", Gap.BadSelfTestChecksum);
}

function learnAta(): void {
  // It says nothing, and is known so that a line cut inside it is seen.
  on(Line.Gap, "See vendor-specific Attribute list for marginal Attributes.");
  on(Line.Assessment, "SMART overall-health self-assessment test result:");
  on(Line.BracketedCode, "Offline data collection status:", Cell.OfflineByte);
  on(Line.BracketedCode, "Self-test execution status:", Cell.SelfTestByte);
  on(Line.BracketedCode, "capabilities:", Cell.OfflineCapabilities);
  on(Line.BracketedCode, "Error logging capability:", Cell.ErrorLogCapabilities);
  on(Line.GeneralPurposeLog, "General Purpose Logging supported");
  on(Line.Number, "Device Error Count:", Cell.ErrorCount);
  on(Line.Number, "ATA Error Count:", Cell.ErrorCount);
  on(Line.NoErrors, "No Errors Logged");
  on(Line.ErrorRegisters, "ER ST SC");
  on(Line.ErrorRegisters, "ER -- ST");
  on(Line.ErrorCommands, "CR FR SC");
  on(Line.ErrorCommands, "CR FEATR");
  on(Line.Celsius, "Current Temperature:", Cell.SctTemperature);
  on(Line.SctLimit, "Specified Max Operating Temperature:");
  on(Line.UnnumberedTest, "Short offline");
  on(Line.UnnumberedTest, "Extended offline");
  on(Line.UnnumberedTest, "Conveyance offline");
}

function learnNvme(): void {
  on(Line.Celsius, "Warning  Comp. Temp. Threshold:", Cell.WarningCelsius);
  on(Line.Celsius, "Warning Comp. Temp. Threshold:", Cell.WarningCelsius);
  on(Line.Celsius, "Critical Comp. Temp. Threshold:", Cell.CriticalCelsius);
  on(Line.Code, "Critical Warning:", Cell.CriticalWarning);
  on(Line.Celsius, "Temperature:", Cell.LogTemperature);
  on(Line.Number, "Available Spare:", Cell.LogSpare);
  on(Line.Number, "Available Spare Threshold:", Cell.SpareThreshold);
  on(Line.Percent, "Percentage Used:", Cell.PercentUsed);
  on(Line.Count, "Data Units Read:", Cell.UnitsRead);
  on(Line.Count, "Data Units Written:", Cell.UnitsWritten);
  on(Line.Count, "Host Read Commands:", Cell.HostReads);
  on(Line.Count, "Host Write Commands:", Cell.HostWrites);
  on(Line.Count, "Controller Busy Time:", Cell.BusyMinutes);
  on(Line.Count, "Power Cycles:", Cell.LogPowerCycles);
  on(Line.Count, "Power On Hours:", Cell.LogHours);
  on(Line.Count, "Unsafe Shutdowns:", Cell.UnsafeShutdowns);
  on(Line.Count, "Media and Data Integrity Errors:", Cell.MediaErrors);
  on(Line.NvmeErrorCount, "Error Information Log Entries:", Cell.ErrorCount);
  on(Line.Number, "Warning  Comp. Temperature Time:", Cell.WarningMinutes);
  on(Line.Number, "Warning Comp. Temperature Time:", Cell.WarningMinutes);
  on(Line.Number, "Critical Comp. Temperature Time:", Cell.CriticalMinutes);
  on(Line.Sensor, "Temperature Sensor ");
  on(Line.Number, "Thermal Temp. 1 Transition Count:", Cell.LightThrottles);
  on(Line.Number, "Thermal Temp. 2 Transition Count:", Cell.HeavyThrottles);
  on(Line.Number, "Thermal Temp. 1 Total Time:", Cell.LightThrottleSeconds);
  on(Line.Number, "Thermal Temp. 2 Total Time:", Cell.HeavyThrottleSeconds);
  on(Line.NvmeSelfTestStatus, "Self-test status:");
}

function learnScsi(): void {
  on(Line.ScsiAssessment, "SMART Health Status:");
  on(Line.Percent, "Percentage used endurance indicator:", Cell.PercentUsed);
  on(Line.Percent, "SS Media used endurance indicator:", Cell.PercentUsed);
  on(Line.Celsius, "Current Drive Temperature:", Cell.LogTemperature);
  // The environmental page has such a line for each of the drive's sensors.
  on(Line.FirstNumber, "Current temperature =", Cell.LogTemperature);
  on(Line.Celsius, "Drive Trip Temperature:", Cell.TripCelsius);
  on(Line.Number, "Accumulated power on time, hours:minutes", Cell.LogHours);
  on(Line.Number, "number of hours powered up =", Cell.LogHours);
  on(Line.Number, "Accumulated start-stop cycles:", Cell.StartStops);
  on(Line.Number, "Specified cycle count over device lifetime:", Cell.RatedStartStops);
  on(Line.Number, "Accumulated load-unload cycles:", Cell.LoadUnloads);
  on(Line.Number, "Specified load-unload count over device lifetime:", Cell.RatedLoadUnloads);
  on(Line.Number, "Elements in grown defect list:", Cell.GrownDefects);
  on(Line.Number, "Pending defect count:", Cell.PendingDefects);
  on(Line.ErrorCounters, "read:", Cell.ReadCounters);
  on(Line.ErrorCounters, "write:", Cell.WriteCounters);
  on(Line.ErrorCounters, "verify:", Cell.VerifyCounters);
  on(Line.Number, "Number of background medium scans performed:", Cell.MediumScans);
  on(Line.Number, "Non-medium error count:", Cell.NonMediumErrors);
}

/** Several of these are also a report's own labels, and mean something else here. */
function learnFarm(): void {
  on(Line.FarmText, "Serial Number:", Text.Serial, true);
  on(Line.FarmText, "World Wide Name:", Text.Wwn, true);
  on(Line.FarmText, "Firmware Rev:", Text.Firmware, true);
  on(Line.FarmText, "Model Number:", Text.Model, true);
  on(Line.FarmText, "Product ID:", Text.Model, true);
  on(Line.FirstNumber, "Rotation Rate (RPM):", Cell.Rotation, true);
  on(Line.FarmInterface, "Device Interface:", 0, true);
  on(Line.FirstNumber, "Rotation Rate:", Cell.Rotation, true);
  on(Line.Number, "Power on Hours:", Cell.FarmHours, true);
  on(Line.Number, "Power on Hour:", Cell.FarmHours, true);
  on(Line.Number, "Spindle Power on Hours:", Cell.FarmSpindleHours, true);
  on(Line.Number, "Head Flight Hours:", Cell.FarmHeadHours, true);
  on(Line.Number, "Power Cycle Count:", Cell.FarmPowerCycles, true);
  on(Line.Number, "Unrecoverable Read Errors:", Cell.FarmUnrecoverableReads, true);
  on(Line.Number, "Unrecoverable Write Errors:", Cell.FarmUnrecoverableWrites, true);
  on(Line.FarmSum, "Number of Reallocated Sectors:", Cell.FarmReallocated, true);
  on(Line.FarmSum, "Number of Reallocated Candidate Sectors:", Cell.FarmCandidates, true);
  on(Line.FarmHeadSum, "Number of Reallocated Sectors ", Cell.FarmReallocatedByHead, true);
  on(Line.FarmHeadSum, "Number of Reallocation Candidate Sectors ", Cell.FarmCandidatesByHead, true);
  on(Line.FarmTemperature, "Current Temperature (Celsius):", 0, true);
  // It says nothing, and is known so that it is not taken for the limit in the SCT status.
  on(Line.Gap, "Specified Max Operating Temperature:", 0, true);
}

/** Builds the look-up table, once. */
export function learnLabels(): void {
  if (hasLabels()) return;
  on(Line.ErrorHeading, "Error ");
  learnStructure();
  learnIdentity();
  learnComplaints();
  learnAta();
  learnNvme();
  learnScsi();
  learnFarm();
}
