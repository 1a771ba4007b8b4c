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
  BadBlocks = 10,
  SpareBlocks = 11,
  MeanErases = 12,
  ReportedErrors = 13,
  LinkErrors = 14,
  Time = 15,
  Capacity = 16,
  Flags = 17,
  Gaps = 18,
  Plugin = 19,
  PlaceHash = 20,
  Start = 21,
  End = 22,
  Rotation = 23,
  Protocol = 24,
  ModelHash = 25,
  IdentityHash = 26,
  LifeUsed = 27,
  SectorSize = 28,
  SelfTestByte = 29,
  OfflineByte = 30,
  OfflineCapabilities = 31,
  ErrorLogCapabilities = 32,
  GeneralPurposeLog = 33,
  SmartSupported = 34,
  SmartEnabled = 35,
  ErrorCount = 36,
  SctTemperature = 37,
  ExceededSctCelsius = 38,
  CriticalWarning = 39,
  LogTemperature = 40,
  LogHours = 41,
  LogPowerCycles = 42,
  LogSpare = 43,
  SpareThreshold = 44,
  PercentUsed = 45,
  UnitsRead = 46,
  UnitsWritten = 47,
  MediaErrors = 48,
  UnsafeShutdowns = 49,
  HostReads = 50,
  HostWrites = 51,
  BusyMinutes = 52,
  WarningMinutes = 53,
  CriticalMinutes = 54,
  WarningCelsius = 55,
  CriticalCelsius = 56,
  LightThrottles = 57,
  HeavyThrottles = 58,
  LightThrottleSeconds = 59,
  HeavyThrottleSeconds = 60,
  Sensors = 61,
  GrownDefects = 69,
  PendingDefects = 70,
  TripCelsius = 71,
  StartStops = 72,
  RatedStartStops = 73,
  LoadUnloads = 74,
  RatedLoadUnloads = 75,
  NonMediumErrors = 76,
  ReadCounters = 77,
  WriteCounters = 84,
  VerifyCounters = 91,
  ExceptionCode = 98,
  MediumScans = 99,
  FaultSense = 100,
  LifeTimeA = 101,
  LifeTimeB = 102,
  PreEndOfLife = 103,
  FarmHours = 104,
  FarmSpindleHours = 105,
  FarmHeadHours = 106,
  FarmPowerCycles = 107,
  FarmTemperature = 108,
  FarmUnrecoverableReads = 109,
  FarmReallocated = 110,
  FarmCandidates = 111,
  FarmUnrecoverableWrites = 112,
  FarmReallocatedByHead = 113,
  FarmCandidatesByHead = 114,
  HoursSinceReadError = 115,
  WitnessedHours = 116,
  ExceededCelsius = 117,
}

/** How many cells there are up to the end of each group, and how many sensors and texts. */
export enum FieldCount {
  Metrics = 13,
  Fed = 15,
  Kept = 23,
  Columns = 27,
  Common = 36,
  Cells = 118,
  Sensors = 8,
  Texts = 11,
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
  ControllerFailed = 1048576,
  FirmwareAffected = 2097152,
  ToolAlarmed = 4194304,
}

/** What a capture lacks, or holds only in doubt: the bits of `Cell.Gaps`. */
export enum Gap {
  Asleep = 1,
  SmartDisabled = 2,
  SmartUnsupported = 4,
  NoPassThrough = 8,
  ReadRefused = 16,
  ReadAborted = 32,
  PowerModeFailed = 64,
  NotReady = 128,
  PartlyRead = 256,
  StatusUnreadable = 512,
  BadDataChecksum = 1024,
  BadThresholdChecksum = 2048,
  BadIdentifyChecksum = 4096,
  BadSelfTestChecksum = 8192,
  LogRefused = 16384,
  UnreadableRow = 32768,
  UnreadData = 65536,
  HealthLogFailed = 131072,
  BlankHealthLog = 262144,
  EndsEarly = 524288,
  CutShort = 1048576,
  PluginFailed = 2097152,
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
  ToolAlarm = 9,
  Unread = 10,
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
  SampleNumbers = 14,
  RecordBytes = 1904,
}

/** The lowest and the highest value that each fed cell can really have. */
export const BOUNDS: usize = memory.data<f64>([-6e+1, 1.5e+2, 0e+0, 4e+5, 0e+0, 1e+7, -9e+2, 1e+2, 0e+0, 1e+2, 0e+0, 1e+18, 0e+0, 1e+18, 0e+0, 4.294967294e+9, 0e+0, 4.294967294e+9, 0e+0, 4.294967294e+9, 0e+0, 1e+9, 0e+0, 1e+9, 0e+0, 1e+7, 0e+0, 4.294967294e+9, 0e+0, 4.294967294e+9]);

/** The counts of errors. */
export const ERROR_CELLS: usize = memory.data<u8>([7, 8, 9, 13, 14]);
export const ERROR_COUNT = 5;
export const ERROR_BITS = 25472;

/** The counters that never fall. */
export const RISING_CELLS: usize = memory.data<u8>([1, 2, 5]);
export const RISING_COUNT = 3;
export const RISING_BITS = 38;
