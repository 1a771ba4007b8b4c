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
  CriticalWarning = 38,
  LogTemperature = 39,
  LogHours = 40,
  LogPowerCycles = 41,
  LogSpare = 42,
  SpareThreshold = 43,
  PercentUsed = 44,
  UnitsRead = 45,
  UnitsWritten = 46,
  MediaErrors = 47,
  UnsafeShutdowns = 48,
  HostReads = 49,
  HostWrites = 50,
  BusyMinutes = 51,
  WarningMinutes = 52,
  CriticalMinutes = 53,
  WarningCelsius = 54,
  CriticalCelsius = 55,
  LightThrottles = 56,
  HeavyThrottles = 57,
  LightThrottleSeconds = 58,
  HeavyThrottleSeconds = 59,
  Sensors = 60,
  GrownDefects = 68,
  PendingDefects = 69,
  TripCelsius = 70,
  StartStops = 71,
  RatedStartStops = 72,
  LoadUnloads = 73,
  RatedLoadUnloads = 74,
  NonMediumErrors = 75,
  ReadCounters = 76,
  WriteCounters = 83,
  VerifyCounters = 90,
  ExceptionCode = 97,
  MediumScans = 98,
  FaultSense = 99,
  LifeTimeA = 100,
  LifeTimeB = 101,
  PreEndOfLife = 102,
  FarmHours = 103,
  FarmSpindleHours = 104,
  FarmHeadHours = 105,
  FarmPowerCycles = 106,
  FarmTemperature = 107,
  FarmUnrecoverableReads = 108,
  FarmReallocated = 109,
  FarmCandidates = 110,
  HoursSinceReadError = 111,
  WitnessedHours = 112,
  ExceededCelsius = 113,
}

/** How many cells there are up to the end of each group, and how many sensors and texts. */
export enum FieldCount {
  Metrics = 13,
  Fed = 15,
  Kept = 23,
  Columns = 27,
  Common = 36,
  Cells = 114,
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
  SampleNumbers = 14,
  RecordBytes = 1904,
}

/** The same few figures for every drive, in plain units. What is not known is `null`. */
export interface Metrics {
  /** The temperature now. */
  temperatureCelsius: number | null;
  /** Whole hours powered on. */
  powerOnHours: number | null;
  /** Times powered on. */
  powerCycles: number | null;
  /** Rated write endurance left, from 0 to 100. */
  lifeRemainingPercent: number | null;
  /** Spare blocks left, from 0 to 100. */
  spareRemainingPercent: number | null;
  /** Bytes that the host has written. */
  bytesWritten: number | null;
  /** Bytes that the host has read. */
  bytesRead: number | null;
  /** Sectors retired and replaced by spares. Many SSDs count flash blocks here. */
  reallocatedSectors: number | null;
  /** Sectors that could not be read and wait to be rewritten. */
  pendingSectors: number | null;
  /** Reads that error correction could not save. */
  uncorrectableErrors: number | null;
  /** Flash blocks that are out of use, those from the factory included. */
  badBlocks: number | null;
  /** Flash blocks that are left to replace bad ones. */
  spareBlocks: number | null;
  /** How often the average flash block has been erased, rounded. */
  meanEraseCount: number | null;
}
