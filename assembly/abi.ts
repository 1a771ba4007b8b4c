// What the core and its host agree on. The build copies these enums into core/decoder/wasm.generated.ts.

/** The numbers known about the capture being decoded; NaN where unknown. The first ten are the metrics, in order. */
export enum Cell {
  Temperature,
  PowerOnHours,
  PowerCycles,
  LifeRemaining,
  SpareRemaining,
  BytesWritten,
  BytesRead,
  Reallocated,
  Pending,
  Uncorrectable,
  Time,
  Capacity,
  Rotation,
  Protocol,
  Signs,
  Plugin,
  ModelHash,
  IdentityHash,
  PlaceHash,
  Start,
  End,
  // The cells above leave a batch as columns. The rest serve Reports only.
  LifeUsed,
  SectorSize,
  SelfTestByte,
  OfflineByte,
  OfflineCapabilities,
  ErrorLogCapabilities,
  GeneralPurposeLog,
  SmartSupported,
  SmartEnabled,
  ErrorCount,
  CriticalWarning,
  SpareThreshold,
  UnsafeShutdowns,
}

/** Sizes and counts. */
export enum Size {
  Metrics = 10,
  Columns = 21,
  Cells = 34,
  BatchRows = 2048,
  // Not a power of two, so that the columns of one row do not fight over a cache set.
  ColumnStride = 2056,
  Slots = 32,
  Entry = 12,
  Sector = 512,
  // SIMD loads may run this far past the end of the input.
  InputPadding = 128,
}

/** Yes-or-no facts about a capture: the bits of `Cell.Signs`. */
export enum Sign {
  SaysPassed = 0x1,
  SaysFailed = 0x2,
  StatusUnreadable = 0x4,
  HasTable = 0x8,
  HasThresholds = 0x10,
  HasHealthLog = 0x20,
  PrefailTripped = 0x40,
  AdvisoryTripped = 0x80,
  SelfTestFailed = 0x100,
  BadDataChecksum = 0x200,
  BadThresholdChecksum = 0x400,
  BadIdentifyChecksum = 0x800,
  UnreadableRow = 0x1000,
  EndsEarly = 0x2000,
  LocalTime = 0x4000,
  Asleep = 0x8000,
  SmartDisabled = 0x10000,
  SmartUnsupported = 0x20000,
  NoPassThrough = 0x40000,
}

/** What a capture is decoded for. */
export enum Purpose {
  Columns,
  Health,
  Report,
}

/** The values of `Cell.Protocol`. */
export enum Protocol {
  Ata,
  Nvme,
  Scsi,
}

/** Where a metric came from, unless it is an attribute's id. */
export enum Origin {
  Statistics = 256,
  SctStatus,
  HealthLog,
}

/** Why a stretch of input gave no capture. */
export enum Fault {
  NoDriveData,
  CutBeforeHealth,
  CutInTable,
  CutInHealthLog,
  DamagedRecord,
  NewerRecord,
}

/** Byte offsets of the strings that name a drive. Each is padded with spaces up to the next. */
export enum Identity {
  Model = 0,
  Serial = 64,
  Firmware = 96,
  Wwn = 112,
  Size = 128,
}

/** Sets of table slots, a bit for each. */
export enum SlotSet {
  Used,
  LacksFlags,
  LacksValue,
  LacksWorst,
  HasThreshold,
  Tripped,
  TrippedBefore,
  FalseAlarm,
}

/** What a printed raw value says beyond its bytes. */
export enum Form {
  Bytes,
  Temperature,
  Duration,
}

/** Byte offsets in the note kept on each printed row. */
export enum Printed {
  KnownBytes = 0,
  Form = 1,
  NameStart = 4,
  NameEnd = 8,
  TextStart = 12,
  TextEnd = 16,
  Reading = 24,
  Min = 32,
  Max = 40,
  Size = 48,
}

/** Byte offsets in a compiled plugin. Its feeds, the fields that give metrics, follow the header. */
export enum Layout {
  Plugin = 0,
  ReservedTail = 4,
  Distrusted = 8,
  FirstLastResort = 12,
  FeedCount = 16,
  FalseAlarms = 32,
  Feeds = 288,
}

/** Byte offsets in a compiled field. Its number is `bytes * Scale / Divisor + Add`. */
export enum Field {
  Id = 0,
  EntryOffset = 1,
  RawBytes = 2,
  Metric = 4,
  Form = 5,
  Mask = 8,
  SignBit = 16,
  Scale = 24,
  Divisor = 32,
  Add = 40,
  SecondsPerUnit = 48,
  // Bytes below this are the metric as they stand: positive, in need of no arithmetic, and within bounds.
  PlainBelow = 56,
  Size = 64,
}

/** Byte offsets in an entry of the SMART data sector. */
export enum Entry {
  Id = 0,
  Flags = 1,
  Value = 3,
  Worst = 4,
  Raw = 5,
}

/** The header of a capture record: byte offsets, then constants. docs/formats.md describes the format. */
export enum Header {
  Magic = 0,
  Crc = 8,
  Length = 12,
  Version = 16,
  Status = 18,
  Obstacle = 19,
  IsLocalTime = 20,
  Time = 24,
  Size = 32,
  SectionSize = 8,
  CurrentVersion = 1,
  MaxLength = 0x100000,
  // 89h "SLENS" CR LF
  MagicLow = 0x454c5389,
  MagicHigh = 0x0a0d534e,
}

/** The kinds of section in a capture record. */
export enum Section {
  Identify = 1,
  Data,
  Thresholds,
  Inquiry,
  Log,
  Reply,
  Host,
  Device,
  NvmeIdentify,
  NvmeHealth,
}
