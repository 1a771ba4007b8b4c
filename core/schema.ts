// Every field of a capture is declared here, once. `npm run generate` numbers them for the core and for its host, and
// works out the sizes that follow from them. No number is ever stored, so the lists may be put in any order, except
// where a comment says otherwise. The metrics' order is that of every output: a new metric goes last.

/** What a metric is counted in. That settles how it is printed, and which units of a plugin's fields can feed it. */
export type MetricUnit = "celsius" | "hours" | "count" | "percent-left" | "bytes" | "errors";

/** A number that attributes or logs feed, and that a fleet's history follows. */
export interface FedField {
  /** Its name in `Cell`. */
  cell: string;
  unit: MetricUnit;
  /** The lowest and the highest value that it can really have. Any other is ignored, with a warning. */
  bounds: readonly [lowest: number, highest: number];
  /** A drive only ever adds to it, so it shows which of two captures is the later. */
  neverFalls?: boolean;
}

/** One of the figures that compare across drives. */
export interface MetricField extends FedField {
  /** Its key in a Report's `metrics`, and its column. */
  name: string;
  /** What people call it. */
  label: string;
  /** Its doc comment, and its description in the JSON schema. */
  meaning: string;
}

/** All ones in 32 bits is a placeholder. */
const ERROR_BOUNDS = [0, 0xfffffffe] as const;

/** The metrics. */
export const METRICS: readonly MetricField[] = [
  {
    name: "temperatureCelsius",
    cell: "Temperature",
    label: "Temperature",
    meaning: "The temperature now.",
    unit: "celsius",
    bounds: [-60, 150],
  },
  {
    name: "powerOnHours",
    cell: "PowerOnHours",
    label: "Powered on",
    meaning: "Whole hours powered on.",
    unit: "hours",
    // 45 years.
    bounds: [0, 400_000],
    neverFalls: true,
  },
  {
    name: "powerCycles",
    cell: "PowerCycles",
    label: "Power cycles",
    meaning: "Times powered on.",
    unit: "count",
    bounds: [0, 10_000_000],
    neverFalls: true,
  },
  {
    name: "lifeRemainingPercent",
    cell: "LifeRemaining",
    label: "Life left",
    meaning: "Rated write endurance left, from 0 to 100.",
    unit: "percent-left",
    // Drives do run far past their rating. The metric is held at 0 afterwards.
    bounds: [-900, 100],
  },
  {
    name: "spareRemainingPercent",
    cell: "SpareRemaining",
    label: "Spare blocks left",
    meaning: "Spare blocks left, from 0 to 100.",
    unit: "percent-left",
    bounds: [0, 100],
  },
  {
    name: "bytesWritten",
    cell: "BytesWritten",
    label: "Written",
    meaning: "Bytes that the host has written.",
    unit: "bytes",
    bounds: [0, 1e18],
    neverFalls: true,
  },
  {
    name: "bytesRead",
    cell: "BytesRead",
    label: "Read",
    meaning: "Bytes that the host has read.",
    unit: "bytes",
    bounds: [0, 1e18],
  },
  {
    name: "reallocatedSectors",
    cell: "Reallocated",
    label: "Reallocated sectors",
    meaning: "Sectors retired and replaced by spares. Many SSDs count flash blocks here.",
    unit: "errors",
    bounds: ERROR_BOUNDS,
  },
  {
    name: "pendingSectors",
    cell: "Pending",
    label: "Pending sectors",
    meaning: "Sectors that could not be read and wait to be rewritten.",
    unit: "errors",
    bounds: ERROR_BOUNDS,
  },
  {
    name: "uncorrectableErrors",
    cell: "Uncorrectable",
    label: "Uncorrectable errors",
    meaning: "Reads that error correction could not save.",
    unit: "errors",
    bounds: ERROR_BOUNDS,
  },
  {
    name: "badBlocks",
    cell: "BadBlocks",
    label: "Bad blocks",
    meaning: "Flash blocks that are out of use, those from the factory included.",
    unit: "count",
    bounds: [0, 1e9],
    neverFalls: true,
  },
  {
    name: "spareBlocks",
    cell: "SpareBlocks",
    label: "Spare blocks",
    meaning: "Flash blocks that are left to replace bad ones.",
    unit: "count",
    bounds: [0, 1e9],
  },
  {
    name: "meanEraseCount",
    cell: "MeanErases",
    label: "Mean erase count",
    meaning: "How often the average flash block has been erased, rounded.",
    unit: "count",
    bounds: [0, 1e7],
    neverFalls: true,
  },
];

/** The counts that a history follows, and no Report shows. */
export const HIDDEN_COUNTS: readonly FedField[] = [
  // Attribute 187 alone, whose growth a larger 198 would hide in the metric.
  { cell: "ReportedErrors", unit: "errors", bounds: ERROR_BOUNDS },
  { cell: "LinkErrors", unit: "errors", bounds: ERROR_BOUNDS },
  // The time that an NVMe drive has spent above its critical temperature.
  { cell: "OverheatedMinutes", unit: "count", bounds: ERROR_BOUNDS },
];

/** The counts in one of SCSI's error counter pages, in the order of their parameter codes. */
export const SCSI_COUNTERS: readonly string[] = [
  "CorrectedAtOnce",
  "CorrectedWithDelay",
  "Retries",
  "Corrected",
  "Corrections",
  "Gigabytes",
  "Uncorrected",
];

/** How many temperature sensors an NVMe drive can have beside its main one. */
export const NVME_SENSORS = 8;

/** The name of a number, or of the first of a run of them. */
type Cells = readonly (string | readonly [first: string, count: number])[];

/** A capture's other numbers, grouped by what keeps them. */
export const CELLS: Readonly<Record<"kept" | "columns" | "common" | "logged", Cells>> = {
  // A fleet keeps these of each capture.
  kept: ["Time", "Capacity", "Flags", "Gaps", "Parts", "Plugin", "PlaceHash"],
  // These too leave the core as columns. `Start` and `End` are the capture's place in its input. `IdentityHash` is
  // negative for a dump that plainly names no drive.
  columns: ["Start", "End", "Rotation", "Protocol", "ModelHash", "IdentityHash"],
  // The rest serve only the rules and Reports. Any capture may have these.
  common: [
    "LifeUsed",
    "SectorSize",
    "SelfTestByte",
    "OfflineByte",
    "OfflineCapabilities",
    "ErrorLogCapabilities",
    "GeneralPurposeLog",
    "SmartSupported",
    "SmartEnabled",
  ],
  // The figures of logs, as those state them. Most captures have none, so they are cleared only after use.
  logged: [
    "ErrorCount",
    "SctTemperature",
    // The highest operating temperature in the SCT status.
    "SctLimitCelsius",
    // NVMe's health log, and what SCSI's log pages have in common with it. Those up to `BusyMinutes` are cleared as a run.
    "CriticalWarning",
    "LogTemperature",
    "LogHours",
    "LogPowerCycles",
    "LogSpare",
    "SpareThreshold",
    "PercentUsed",
    "UnitsRead",
    "UnitsWritten",
    "MediaErrors",
    "UnsafeShutdowns",
    "HostReads",
    "HostWrites",
    "BusyMinutes",
    "WarningMinutes",
    "CriticalMinutes",
    "WarningCelsius",
    "CriticalCelsius",
    "LightThrottles",
    "HeavyThrottles",
    "LightThrottleSeconds",
    "HeavyThrottleSeconds",
    ["Sensors", NVME_SENSORS],
    // SCSI's log pages. `ExceptionCode` is an informational exception's sense code times 256, plus its qualifier.
    "GrownDefects",
    "PendingDefects",
    "TripCelsius",
    "StartStops",
    "RatedStartStops",
    "LoadUnloads",
    "RatedLoadUnloads",
    "NonMediumErrors",
    ["ReadCounters", SCSI_COUNTERS.length],
    ["WriteCounters", SCSI_COUNTERS.length],
    ["VerifyCounters", SCSI_COUNTERS.length],
    "ExceptionCode",
    "MediumScans",
    // The sense key, code and qualifier with which a SCSI drive says that it cannot work, a byte each.
    "FaultSense",
    // An eMMC's two estimates of its wear, and how far its reserved blocks are used, in EXT_CSD's codes.
    "LifeTimeA",
    "LifeTimeB",
    "PreEndOfLife",
    // Seagate's Field Access Reliability Metrics.
    "FarmHours",
    "FarmSpindleHours",
    "FarmHeadHours",
    "FarmPowerCycles",
    "FarmTemperature",
    "FarmUnrecoverableReads",
    "FarmReallocated",
    "FarmCandidates",
    "FarmUnrecoverableWrites",
    "FarmReallocatedByHead",
    "FarmCandidatesByHead",
    // What the logs show when they are weighed against the metrics.
    "HoursSinceReadError",
    "WitnessedHours",
    "LatestErrorHours",
    "RecentLinkErrors",
    // The drive's own limit, where that can be trusted.
    "RatedCelsius",
  ],
};

/** The numbers that follow the kept cells in a fleet's row. `At` is worked out from the others, and goes last. */
export const ROW_FIELDS: readonly string[] = [
  // Its index in `VERDICTS`, before any policy; and a bit for each fed cell that it gives, and that can be trusted.
  "Verdict",
  "Known",
  // Where the fleet keeps its name and place, the path of its dump, and its bytes.
  "Origin",
  "Path",
  "Bytes",
  // When it was taken, as far as can be told.
  "At",
];

/** What a capture holds or says: the bits of `Cell.Flags`. */
export const FLAGS: readonly string[] = [
  "SaysPassed",
  "SaysFailed",
  "HasTable",
  "HasThresholds",
  "HasHealthLog",
  "PrefailTripped",
  "AdvisoryTripped",
  "SelfTestFailed",
  "EarlierTestFailed",
  "LocalTime",
  "NamesHost",
  "NamesDevice",
  "AssessedByPlugin",
  // Its dump gives metrics as such, which lie in their own cells until they are checked.
  "StatesMetrics",
  "Alarmed",
  "HasNotice",
  // An NVMe drive's critical warning is of nothing but its age or its temperature.
  "OnlyOldOrHot",
  // The dump says whether the drive failed on that day, and that it did.
  "TellsFailure",
  "MarkedFailed",
  // The drive says that it is solid-state, or its table or its metrics are those of flash.
  "SolidState",
  // An extended self-test has passed since the last unreadable sector in the error log.
  "ReadErrorOutdated",
  // The tool that wrote the dump raises an alarm, which `Text.ToolAlarm` gives: a RAID controller has dropped the drive,
  // smartctl knows of a defect in its very firmware, or anything else.
  "ControllerFailed",
  "FirmwareAffected",
  "ToolAlarmed",
  // Device Statistics counts more uncorrectable errors than any attribute does.
  "ErrorsFromStatistics",
  // It is known to be a hard disk.
  "Spinning",
  "OverOwnLimit",
  // It holds all that the drive offers, as a live read and a whole report do.
  "Whole",
  // It holds what a plugin's `collect` gave. `Text.Collector` may name the plugin.
  "HasReplies",
];

/** The kinds of evidence that a capture holds, beside its metrics: the bits of `Cell.Parts`. */
export const PARTS: readonly string[] = [
  "Status",
  // Any attributes, even a few columns of a CSV file; the drive's whole table; and the thresholds for that.
  "Attributes",
  "WholeTable",
  "Thresholds",
  // The health log of an NVMe, SCSI or eMMC drive.
  "HealthLog",
  // Data that only a plugin reads, or metrics that a dump states as such.
  "PluginData",
  // How the last self-test ended; and the log of the tests before it.
  "SelfTestStatus",
  "SelfTestLog",
  "ErrorLog",
  "Statistics",
  "Farm",
  "Firmware",
  // Whether the fleet's operator has marked it as failed, and what its RAID controller makes of it.
  "OperatorsMark",
  "ControllerState",
  // Another tool's alarm, or the status and counters that such a tool goes by.
  "ToolAlarm",
];

/** What a capture lacks, or holds only in doubt: the bits of `Cell.Gaps`. */
export const GAPS: readonly string[] = [
  "Asleep",
  "SmartDisabled",
  "SmartUnsupported",
  "NoPassThrough",
  // `watch` looked for the drive, and did not find it.
  "NotFound",
  // The SMART data could not be read; and the drive aborted that command, as one with SMART off does.
  "ReadRefused",
  "ReadAborted",
  // smartctl could not get the drive's power mode, and gave up; or a SCSI drive failed TEST UNIT READY.
  "PowerModeFailed",
  "NotReady",
  // A part that could have shown a fault was offered, and could not be read.
  "PartlyRead",
  "StatusUnreadable",
  "BadDataChecksum",
  "BadThresholdChecksum",
  "BadIdentifyChecksum",
  "BadSelfTestChecksum",
  // smartctl asked for a self-test or error log, and did not get it. Many drives and bridges have none.
  "LogRefused",
  "UnreadableRow",
  // Something else in a report looks like data, and could not be read.
  "UnreadData",
  // An NVMe drive's health log could not be read, or came as zeros.
  "HealthLogFailed",
  "BlankHealthLog",
  // A full report has no self-test log, which is suspect; or it has surely lost its end.
  "EndsEarly",
  "CutShort",
  "PluginFailed",
  // It has no error counts, wear or spares, though the drive may offer them.
  "TooLittle",
  // A count of errors is past its bounds, and nothing else gives it.
  "ImpossibleCount",
];

/** A capture's texts. The first four are its identity. */
export const TEXTS: readonly string[] = [
  "Model",
  "Serial",
  "Firmware",
  "Wwn",
  "Host",
  "Device",
  "FailureReason",
  "PluginFailure",
  "ToolWarning",
  "ToolAlarm",
  "Unread",
  "Collector",
];

/** The values of `Cell.Protocol`, as a Report names them. */
export const PROTOCOLS = ["ata", "nvme", "scsi", "emmc"] as const;
