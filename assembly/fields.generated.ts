// Generated from core/schema.ts by `npm run generate`. Do not edit.

/** The numbers of a capture; NaN where unknown. The metrics come first, in order. */
export enum Cell {
  Temperature = 0,
  PowerOnHours = 1,
  PowerCycles = 2,
  LifeRemaining = 3,
  SpareRemaining = 4,
  BytesWritten = 5,
  BytesRead = 6,
  Reallocated = 7,
  Pending = 8,
  Uncorrectable = 9,
  ReportedErrors = 10,
  LinkErrors = 11,
  Time = 12,
  Capacity = 13,
  Flags = 14,
  Gaps = 15,
  Plugin = 16,
  PlaceHash = 17,
  Start = 18,
  End = 19,
  Rotation = 20,
  Protocol = 21,
  ModelHash = 22,
  IdentityHash = 23,
  LifeUsed = 24,
  SectorSize = 25,
  SelfTestByte = 26,
  OfflineByte = 27,
  OfflineCapabilities = 28,
  ErrorLogCapabilities = 29,
  GeneralPurposeLog = 30,
  SmartSupported = 31,
  SmartEnabled = 32,
  ErrorCount = 34,
  SctTemperature = 35,
  CriticalWarning = 36,
  LogTemperature = 37,
  LogHours = 38,
  LogPowerCycles = 39,
  LogSpare = 40,
  SpareThreshold = 41,
  PercentUsed = 42,
  UnitsRead = 43,
  UnitsWritten = 44,
  MediaErrors = 45,
  UnsafeShutdowns = 46,
  HostReads = 47,
  HostWrites = 48,
  BusyMinutes = 49,
  WarningMinutes = 50,
  CriticalMinutes = 51,
  WarningCelsius = 52,
  CriticalCelsius = 53,
  LightThrottles = 54,
  HeavyThrottles = 55,
  LightThrottleSeconds = 56,
  HeavyThrottleSeconds = 57,
  Sensors = 58,
  GrownDefects = 66,
  PendingDefects = 67,
  TripCelsius = 68,
  StartStops = 69,
  RatedStartStops = 70,
  LoadUnloads = 71,
  RatedLoadUnloads = 72,
  NonMediumErrors = 73,
  ReadCounters = 74,
  WriteCounters = 81,
  VerifyCounters = 88,
  ExceptionCode = 95,
  MediumScans = 96,
  FaultSense = 97,
  LifeTimeA = 98,
  LifeTimeB = 99,
  PreEndOfLife = 100,
  FarmHours = 101,
  FarmSpindleHours = 102,
  FarmHeadHours = 103,
  FarmPowerCycles = 104,
  FarmTemperature = 105,
  FarmUnrecoverableReads = 106,
  FarmReallocated = 107,
  FarmCandidates = 108,
  HoursSinceReadError = 109,
  WitnessedHours = 110,
  ExceededCelsius = 111,
}

/** How many cells there are up to the end of each group, and how many sensors and texts. */
export enum FieldCount {
  Metrics = 10,
  Fed = 12,
  Kept = 20,
  Columns = 24,
  Common = 34,
  Cells = 112,
  Sensors = 8,
  Texts = 10,
}

/** What a capture holds or says: the bits of `Cell.Flags`. */
export enum Flag {
  SaysPassed = 1,
  SaysFailed = 2,
  HasTable = 4,
  HasThresholds = 8,
  HasHealthLog = 16,
  PrefailTripped = 32,
  AdvisoryTripped = 64,
  SelfTestFailed = 128,
  EarlierTestFailed = 256,
  LocalTime = 512,
  NamesHost = 1024,
  AssessedByPlugin = 2048,
  StatesMetrics = 4096,
  Alarmed = 8192,
  HasNotice = 16384,
  OnlyOldOrHot = 32768,
  TellsFailure = 65536,
  MarkedFailed = 131072,
  SolidState = 262144,
  ReadErrorOutdated = 524288,
}

/** What a capture lacks, or holds only in doubt: the bits of `Cell.Gaps`. */
export enum Gap {
  Asleep = 1,
  SmartDisabled = 2,
  SmartUnsupported = 4,
  NoPassThrough = 8,
  ReadRefused = 16,
  PowerModeFailed = 32,
  NotReady = 64,
  PartlyRead = 128,
  StatusUnreadable = 256,
  BadDataChecksum = 512,
  BadThresholdChecksum = 1024,
  BadIdentifyChecksum = 2048,
  BadSelfTestChecksum = 4096,
  UnreadableRow = 8192,
  EndsEarly = 16384,
  CutShort = 32768,
  PluginFailed = 65536,
}

/** The texts of a capture. The first four are its identity. */
export enum Text {
  Model = 0,
  Serial = 1,
  Firmware = 2,
  Wwn = 3,
  Host = 4,
  Device = 5,
  FailureReason = 6,
  PluginFailure = 7,
  ToolWarning = 8,
  Unread = 9,
}

/** The values of `Cell.Protocol`. */
export enum Protocol {
  Ata = 0,
  Nvme = 1,
  Scsi = 2,
  Emmc = 3,
}

/** The counts in one of SCSI's error counter pages. */
export enum Counter {
  CorrectedAtOnce = 0,
  CorrectedWithDelay = 1,
  Retries = 2,
  Corrected = 3,
  Corrections = 4,
  Gigabytes = 5,
  Uncorrected = 6,
}

/** The measures of a drive's history. */
export enum HistorySize {
  MonthDays = 30,
  LongMonthDays = 45,
  Buckets = 16,
  SampleNumbers = 11,
  RecordBytes = 1496,
}

/** The lowest and the highest value that each fed cell can really have. */
export const BOUNDS: usize = memory.data<f64>([-6e+1, 1.5e+2, 0e+0, 4e+5, 0e+0, 1e+7, -9e+2, 1e+2, 0e+0, 1e+2, 0e+0, 1e+18, 0e+0, 1e+18, 0e+0, 4.294967294e+9, 0e+0, 4.294967294e+9, 0e+0, 4.294967294e+9, 0e+0, 4.294967294e+9, 0e+0, 4.294967294e+9]);

/** The counts of errors. */
export const ERROR_CELLS: usize = memory.data<u8>([7, 8, 9, 10, 11]);
export const ERROR_COUNT = 5;
export const ERROR_BITS = 3968;

/** The counters that never fall. */
export const RISING_CELLS: usize = memory.data<u8>([1, 2, 5]);
export const RISING_COUNT = 3;
export const RISING_BITS = 38;
