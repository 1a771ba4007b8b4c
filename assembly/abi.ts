// The memory layouts that the core and its host agree on. The build copies these enums into
// core/decoder/wasm.generated.ts. A capture's own fields are declared in core/schema.ts.
export * from "./fields.generated";

/** The logs whose entries are kept, newest first. */
export enum List {
  SelfTests,
  Errors,
  Commands,
  Statistics,
}

/** The numbers in an entry of `List.SelfTests`, in ATA's codes. `Log` is 0 for a drive's fullest log, and 1 for another. */
export enum TestField {
  Log,
  Subcommand,
  Status,
  Remaining,
  Hours,
  Lba,
}

/** The numbers in an entry of `List.Errors`. Its commands follow the previous entry's, up to `CommandsEnd`. */
export enum ErrorField {
  Log,
  Number,
  Hours,
  Error,
  Status,
  Lba,
  CommandsEnd,
}

/** The numbers in an entry of `List.Commands`. */
export enum CommandField {
  Command,
  Feature,
  Count,
  Lba,
  Milliseconds,
}

/** The numbers in an entry of `List.Statistics`. */
export enum StatisticField {
  Page,
  Offset,
  Value,
  IsNormalised,
}

/** Sizes and counts. */
export enum Size {
  Lists = 4,
  ListEntries = 4096,
  EntryFields = 8,
  // Not a power of two, so that the columns of one row do not fight over a cache set.
  BatchRows = 2040,
  Slots = 32,
  Entry = 12,
  Sector = 512,
  CsvColumns = 4096,
  // SIMD loads may run this far past the end of the input.
  InputPadding = 128,
}

/** The measures of a fleet's log of rows. A block is so many numbers. */
export enum Log {
  Partitions = 256,
  Block = 2048,
  MaxSeries = 4194304,
}

/** What a capture is decoded for. */
export enum Purpose {
  Columns,
  Health,
  Report,
}

/** Where a metric came from, unless it is an attribute's id. */
export enum MetricOrigin {
  Statistics = 256,
  SctStatus,
  HealthLog,
  FarmLog,
  Plugin,
}

/** Why a part of the input gave no capture. */
export enum Fault {
  NoDriveData,
  CutBeforeHealth,
  CutInTable,
  CutInHealthLog,
  DamagedRecord,
  NewerRecord,
  BrokenJson,
  BrokenRow,
  UnreadableDate,
  NoHealthAsked,
  FailedRun,
}

/** Byte offsets of the strings that name a drive. Each is padded with spaces up to the next. */
export enum Identity {
  Model = 0,
  Serial = 64,
  Firmware = 96,
  Wwn = 112,
  Size = 128,
  // The last byte of a field that was too short for its name. No UTF-8 has it.
  Overflow = 0xff,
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
  Rounded,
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

/** Byte offsets in a compiled plugin. Its feeds, the fields that give metrics, follow the header, and then its alarms. */
export enum Layout {
  Plugin = 0,
  ReservedTail = 4,
  Distrusted = 8,
  FirstLastResort = 12,
  FeedCount = 16,
  AlarmCount = 20,
  Flags = 24,
  HoursRestartAt = 28,
  // A byte of `TripNote` bits for each attribute id.
  TripNotes = 32,
  // The field with the average erase count; its id is 0 if there is none.
  Erases = 288,
  Feeds = 352,
}

/** What a plugin says of an attribute's reaching its threshold. */
export enum TripNote {
  FalseAlarm = 1,
  // The maker documents it as pre-fail, which counts where a dump has no flags.
  Prefail = 2,
}

/** Byte offsets in a compiled alarm, which begins with its field. */
export enum Alarm {
  Floor = 64,
  Ceiling = 72,
  Size = 80,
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
  PluginFailure,
  Warning,
  NvmeNamespace,
  NvmeLog,
  ScsiVitalData,
  ScsiLog,
  ScsiCapacity,
  ScsiDefects,
  ScsiSense,
  SystemName,
  ExtendedCsd,
  SmartctlJson,
  Unread,
  Collector,
}

/** The addresses that tell apart the sections of one kind. */
export enum SectionAddress {
  // Stored archives have `Section.Unread` as a `PluginFailure` with this address.
  Unread = 1,
  // A `ScsiSense` that ended another command than REQUEST SENSE.
  Fault = 1,
  // Each `SystemName`.
  Model = 0,
  Serial = 1,
  Firmware = 2,
}

/** What a column of a Drive Stats table holds. The host gives each column its role, and above that an attribute's id. */
export enum Role {
  Other,
  Date,
  Serial,
  Model,
  Capacity,
  Failure,
  Host,
  Device,
  Normalised,
  Raw,
}

/** How to read a date such as `1/2/2018`. The host gives it above the role of the dates' column. */
export enum DayOrder {
  Unknown,
  DayFirst,
  MonthFirst,
}

/** The items of a capture's encoded facts. Each is this kind (2 bytes), which one (2) and a length (4), then its numbers or text. */
export enum Item {
  Figure,
  Flags,
  Gaps,
  Status,
  Obstacle,
  Text,
  Attribute,
  // The raw value of the attribute before it, as smartctl prints it, and a line feed.
  RawText,
  Entry,
  End,
}
