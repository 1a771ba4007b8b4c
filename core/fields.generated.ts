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
  OverheatedMinutes = 15,
  Time = 16,
  Capacity = 17,
  Flags = 18,
  Gaps = 19,
  Parts = 20,
  Plugin = 21,
  PlaceHash = 22,
  Start = 23,
  End = 24,
  Rotation = 25,
  Protocol = 26,
  ModelHash = 27,
  IdentityHash = 28,
  LifeUsed = 29,
  SectorSize = 30,
  SelfTestByte = 31,
  OfflineByte = 32,
  OfflineCapabilities = 33,
  ErrorLogCapabilities = 34,
  GeneralPurposeLog = 35,
  SmartSupported = 36,
  SmartEnabled = 37,
  ErrorCount = 38,
  SctTemperature = 39,
  SctLimitCelsius = 40,
  CriticalWarning = 41,
  LogTemperature = 42,
  LogHours = 43,
  LogPowerCycles = 44,
  LogSpare = 45,
  SpareThreshold = 46,
  PercentUsed = 47,
  UnitsRead = 48,
  UnitsWritten = 49,
  MediaErrors = 50,
  UnsafeShutdowns = 51,
  HostReads = 52,
  HostWrites = 53,
  BusyMinutes = 54,
  WarningMinutes = 55,
  CriticalMinutes = 56,
  WarningCelsius = 57,
  CriticalCelsius = 58,
  LightThrottles = 59,
  HeavyThrottles = 60,
  LightThrottleSeconds = 61,
  HeavyThrottleSeconds = 62,
  Sensors = 63,
  GrownDefects = 71,
  PendingDefects = 72,
  TripCelsius = 73,
  StartStops = 74,
  RatedStartStops = 75,
  LoadUnloads = 76,
  RatedLoadUnloads = 77,
  NonMediumErrors = 78,
  ReadCounters = 79,
  WriteCounters = 86,
  VerifyCounters = 93,
  ExceptionCode = 100,
  MediumScans = 101,
  FaultSense = 102,
  LifeTimeA = 103,
  LifeTimeB = 104,
  PreEndOfLife = 105,
  FarmHours = 106,
  FarmSpindleHours = 107,
  FarmHeadHours = 108,
  FarmPowerCycles = 109,
  FarmTemperature = 110,
  FarmUnrecoverableReads = 111,
  FarmReallocated = 112,
  FarmCandidates = 113,
  FarmUnrecoverableWrites = 114,
  FarmReallocatedByHead = 115,
  FarmCandidatesByHead = 116,
  HoursSinceReadError = 117,
  WitnessedHours = 118,
  LatestErrorHours = 119,
  RecentLinkErrors = 120,
  RatedCelsius = 121,
}

/** How many cells there are up to the end of each group, and how many sensors and texts. */
export enum FieldCount {
  Metrics = 13,
  Fed = 16,
  Kept = 23,
  Columns = 29,
  Common = 38,
  Cells = 122,
  Sensors = 8,
  Texts = 12,
}

/** The numbers that follow the kept cells in a fleet's row. schema.ts says what each is. */
export enum Field {
  Verdict = 23,
  Known = 24,
  Origin = 25,
  Path = 26,
  Bytes = 27,
  At = 28,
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
  NamesDevice = 2048,
  AssessedByPlugin = 4096,
  StatesMetrics = 8192,
  Alarmed = 16384,
  HasNotice = 32768,
  OnlyOldOrHot = 65536,
  TellsFailure = 131072,
  MarkedFailed = 262144,
  SolidState = 524288,
  ReadErrorOutdated = 1048576,
  ControllerFailed = 2097152,
  FirmwareAffected = 4194304,
  ToolAlarmed = 8388608,
  ErrorsFromStatistics = 16777216,
  Spinning = 33554432,
  OverOwnLimit = 67108864,
  Whole = 134217728,
  HasReplies = 268435456,
}

/** The kinds of evidence that a capture holds: the bits of `Cell.Parts`. */
export enum Part {
  Status = 1,
  Attributes = 2,
  WholeTable = 4,
  Thresholds = 8,
  HealthLog = 16,
  PluginData = 32,
  SelfTestStatus = 64,
  SelfTestLog = 128,
  ErrorLog = 256,
  Statistics = 512,
  Farm = 1024,
  Firmware = 2048,
  OperatorsMark = 4096,
  ControllerState = 8192,
  ToolAlarm = 16384,
}

/** What a capture lacks, or holds only in doubt: the bits of `Cell.Gaps`. */
export enum Gap {
  Asleep = 1,
  SmartDisabled = 2,
  SmartUnsupported = 4,
  NoPassThrough = 8,
  NotFound = 16,
  ReadRefused = 32,
  ReadAborted = 64,
  PowerModeFailed = 128,
  NotReady = 256,
  PartlyRead = 512,
  StatusUnreadable = 1024,
  BadDataChecksum = 2048,
  BadThresholdChecksum = 4096,
  BadIdentifyChecksum = 8192,
  BadSelfTestChecksum = 16384,
  LogRefused = 32768,
  UnreadableRow = 65536,
  UnreadData = 131072,
  HealthLogFailed = 262144,
  BlankHealthLog = 524288,
  EndsEarly = 1048576,
  CutShort = 2097152,
  PluginFailed = 4194304,
  TooLittle = 8388608,
  ImpossibleCount = 16777216,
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
  Collector = 11,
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
