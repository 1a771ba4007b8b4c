import type { Metrics } from "./fields.generated.ts";
import type { Format } from "./format.generated.ts";
import type { Logs, SelfTestStatus } from "./logs/types.ts";
import { METRICS } from "./schema.ts";

/** What to make of a drive. `unknown`: there is no health data that can be trusted. */
export type Verdict = "ok" | "warning" | "failing" | "unknown";

/** The verdict that a finding leads to. A `note` leaves it alone. */
export type Severity = "note" | "unknown" | "warning" | "failing";

/** One reason behind a verdict. */
export interface Finding {
  /** A stable name for programs, such as `worn-out`. */
  code: string;
  /** The verdict that this finding leads to. */
  severity: Severity;
  /** The attribute that shows it, if one does. */
  attributeId: number | null;
  /** The whole text: `summary`, `detail` and `advice`. */
  message: string;
  /** What was found, in a line. */
  summary: string;
  /** What to do; `null` if nothing, or if an earlier finding has said it. */
  advice: string | null;
  /** Why it matters, where the summary leaves that open. */
  detail: string | null;
}

/** What to do about a drive. People see it as "Replace now", "Watch", "Look into", "Not seen lately", "Not judged" and so on. */
export type Action = "replace" | "watch" | "look" | "missing" | "unknown" | "asleep" | "ok" | "ignored" | "gone";

/**
 * A drive's verdict, or what overrides it: its history is worse than its latest capture (`trend`), it was not woken
 * (`asleep`), it has left the fleet (`gone`), or a policy ignores it.
 */
export type State = Verdict | "trend" | "asleep" | "gone" | "ignored";

/** How likely a drive is to fail soon: replace the `high` ones now, and watch the `raised` ones. */
export type Risk = "high" | "raised" | "normal";

/** A kind of evidence that a verdict can lack. */
export type Unchecked = "status" | "errors" | "wear" | "self-tests" | "error-log";

/** A verdict and its reasons. */
export interface Health {
  /** The worst severity among the findings. */
  verdict: Verdict;
  /** The drive's SMART status: smartctl's PASSED or FAILED line. */
  selfAssessment: "passed" | "failed" | null;
  /** The reasons, worst first. */
  findings: Finding[];
  /** What the verdict does not rest on, since the capture lacks it or the drive does not offer it. */
  unchecked: Unchecked[];
  /** What to do, by this capture alone. A fleet also weighs the drive's history. */
  action: Action;
}

export type { Metrics };

/** The name of a metric. */
export type MetricName = keyof Metrics;

/** The metrics, in the order that every output uses. */
export const METRIC_NAMES: readonly MetricName[] = METRICS.map(({ name }) => name as MetricName);

/** Where a metric came from. `health-log` is that of an NVMe, SCSI or eMMC drive; `plugin` is a plugin's `interpret`. */
export type MetricSource =
  | `attribute-${number}`
  | "device-statistics"
  | "sct-status"
  | "health-log"
  | "plugin"
  | "farm-log";

/** The unit of a decoded field. */
export type Unit =
  | "count"
  | "percent"
  | "percent-used"
  | "celsius"
  | "hours"
  | "minutes"
  | "seconds"
  | "milliseconds"
  | "bytes"
  | "sectors"
  | "blocks";

/** One row of a drive's SMART table. */
export interface Attribute {
  /** The attribute's id, from 1 to 255. A few drives use one twice. */
  id: number;
  /** The plugin's name for it, else the name in the dump, else `Attribute ID`. */
  name: string;
  /** The flags word. Bit 0 marks a pre-fail attribute. */
  flags: number | null;
  /** The normalised value. Higher is better. */
  value: number | null;
  /** The lowest normalised value so far. */
  worst: number | null;
  /** The value at or below which the attribute trips; 0 for never. */
  threshold: number | null;
  /** The 48 raw bits, or `null` where a text report does not determine them. */
  raw: number | null;
  /** The raw value as a text report printed it. */
  rawText: string | null;
  /** The numbers that the plugin reads from it. A field that the dump does not determine is `null`. */
  fields: Record<string, number | null>;
  /** The unit of each of `fields`. */
  units: Record<string, Unit>;
}

/** What an ATA drive says it can do. A `null` means that the capture does not say. */
export interface Capabilities {
  /** It has the SMART feature set. */
  smart: boolean | null;
  /** SMART is turned on. */
  smartEnabled: boolean | null;
  /** It runs short and extended self-tests. */
  selfTest: boolean | null;
  /** It runs the conveyance self-test. */
  conveyanceSelfTest: boolean | null;
  /** It runs selective self-tests. */
  selectiveSelfTest: boolean | null;
  /** It keeps an error log. */
  errorLog: boolean | null;
  /** It answers READ LOG EXT. */
  generalPurposeLog: boolean | null;
}

/** Which drive a Report is about. */
export interface DriveInfo {
  /** The command set that it answered in. */
  protocol: "ata" | "nvme" | "scsi" | "emmc" | null;
  /** The model string. */
  model: string | null;
  /** The serial number; `null` if it is blank or masked. */
  serial: string | null;
  /** The firmware revision. */
  firmware: string | null;
  /** The World Wide Name as 16 hex digits; `null` if it is zero or masked. */
  wwn: string | null;
  /** The capacity that the host can use. */
  capacityBytes: number | null;
  /** Revolutions a minute; 0 for a solid-state drive. */
  rotationRpm: number | null;
  /** What an ATA drive can do; `null` for other protocols. */
  capabilities: Capabilities | null;
}

/** The state of the running or the latest self-test. A drive that never ran one also says `passed`. */
export interface SelfTest {
  /** How it ended, or that it has not. */
  status: SelfTestStatus;
  /** How much of it was left, in steps of 10. */
  remainingPercent: number;
}

/** The state of offline data collection. */
export interface OfflineCollection {
  /** How the latest run ended, or that it has not. */
  status: "never-started" | "completed" | "in-progress" | "suspended" | "aborted" | "failed" | "unknown";
  /** The drive starts it by itself. */
  automatic: boolean;
}

/** What an NVMe health log holds beyond the metrics. */
export interface NvmeHealth {
  /** The critical warning bits; 0 is healthy. */
  criticalWarning: number;
  /** The spare percentage below which the drive raises a critical warning. */
  spareThresholdPercent: number | null;
  /** Times that power was lost without notice. */
  unsafeShutdowns: number | null;
  /** Rated endurance used. Unlike the life left, it goes on past 100. */
  usedPercent: number | null;
  /** Read commands completed. */
  readCommands: number | null;
  /** Write commands completed. */
  writeCommands: number | null;
  /** Time spent working on commands. */
  busyMinutes: number | null;
  /** The temperature that the drive calls too hot. */
  warningCelsius: number | null;
  /** The temperature at which it may shut down or lose data. */
  criticalCelsius: number | null;
  /** Time spent between those two. */
  warningMinutes: number | null;
  /** Time spent above the second. */
  criticalMinutes: number | null;
  /** The reading of each further temperature sensor, from the first to the last that it has. */
  sensorsCelsius: (number | null)[];
  /** Times that it slowed down a little to cool off. */
  lightThrottles: number | null;
  /** Time spent so. */
  lightThrottleSeconds: number | null;
  /** Times that it slowed down a lot. */
  heavyThrottles: number | null;
  /** Time spent so. */
  heavyThrottleSeconds: number | null;
  /** The newest entries of its error log; `null` unless smartlens read the drive itself. */
  errors: NvmeError[] | null;
}

/** An entry of an NVMe drive's error log. Most are of commands that it does not know, and are harmless. */
export interface NvmeError {
  /** Counts from the drive's first error. */
  number: number;
  /** The status code type, times 256, plus the status code. Type 2 is an error of the media. */
  status: number;
  /** The block of a media error. */
  lba: number | null;
}

/** What a SCSI drive counts of its reads, its writes or its verifies. */
export interface ErrorCounters {
  /** Errors that error correction fixed without delay. */
  correctedAtOnce: number | null;
  /** Errors that it took longer to correct. */
  correctedWithDelay: number | null;
  /** Errors corrected by reading or writing again. */
  retries: number | null;
  /** All errors that were corrected. */
  corrected: number | null;
  /** Times that error correction ran. */
  corrections: number | null;
  /** Bytes processed. */
  bytes: number | null;
  /** Errors that could not be corrected. */
  uncorrected: number | null;
}

/** What a SCSI or SAS drive's log pages hold beyond the metrics. */
export interface ScsiHealth {
  /** Why the drive says that it is failing, if it does. */
  failureReason: string | null;
  /** The highest temperature that it is made for. */
  tripCelsius: number | null;
  /** Times that it has spun up. */
  startStops: number | null;
  /** How many it is made for. */
  ratedStartStops: number | null;
  /** Times that it has loaded its heads. */
  loadUnloads: number | null;
  /** How many it is made for. */
  ratedLoadUnloads: number | null;
  /** Errors that are not the medium's, such as the link's. */
  nonMediumErrors: number | null;
  /** Its count of reads. */
  read: ErrorCounters | null;
  /** Its count of writes. */
  write: ErrorCounters | null;
  /** Its count of verifies. */
  verify: ErrorCounters | null;
  /** How often it has scanned its medium in the background. */
  mediumScans: number | null;
}

/** Figures from the Field Access Reliability Metrics log of a Seagate disk, which is kept apart from its SMART data. */
export interface FarmLog {
  /** Hours powered on. */
  powerOnHours: number;
  /** Hours spinning. */
  spindleHours: number | null;
  /** Hours with the heads loaded. */
  headHours: number | null;
  /** Times powered on. */
  powerCycles: number | null;
  /** Reads that could not be corrected. */
  unrecoverableReads: number | null;
  /** Sectors replaced by spares. */
  reallocatedSectors: number | null;
  /** Sectors that wait to be replaced. */
  candidateSectors: number | null;
}

/** Where a capture came from. */
export interface Source {
  /** The file or device, with the path inside each archive appended; `null` for bytes that were given no name. */
  path: string | null;
  /** The form that it was in. */
  format: Format;
  /** The machine that it was taken on, where the capture says. */
  host: string | null;
  /** The device that it was read from, where the capture says. */
  device: string | null;
}

/** What one capture of one drive means. */
export interface Report {
  /** The version of this shape. Keys may be added without changing it. */
  schemaVersion: 1;
  /** Where the capture came from. */
  source: Source;
  /** When it was taken, in ISO 8601. It has no zone where the dump's is missing or ambiguous. */
  capturedAt: string | null;
  /** Which drive it is. */
  drive: DriveInfo;
  /** The plugin that decoded it, and why that one. */
  plugin: { id: string; matchedBy: "model" | "signature" | "forced" | "fallback" };
  /** The verdict and its reasons. */
  health: Health;
  /** The figures that compare across drives. */
  metrics: Metrics;
  /** Where each known metric came from. */
  metricSources: Partial<Record<MetricName, MetricSource>>;
  /** The SMART table in the drive's order; empty for NVMe and SCSI. */
  attributes: Attribute[];
  /** The rest of an NVMe drive's health log; `null` for other drives. */
  nvme: NvmeHealth | null;
  /** The running or the latest self-test. */
  selfTest: SelfTest | null;
  /** Offline data collection. */
  offlineCollection: OfflineCollection | null;
  /** The logs that the capture holds. */
  logs: Logs;
  /** What a plugin read from vendor commands. */
  vendor: Record<string, unknown> | null;
  /** Doubts about the data, such as a bad checksum. */
  warnings: string[];
  /** The rest of a SCSI drive's log pages; `null` for other drives. */
  scsi: ScsiHealth | null;
  /** A Seagate disk's FARM log, where the capture holds one. */
  farm: FarmLog | null;
}
