import type { Attribute, DriveInfo, Finding, Health, MetricName, Metrics, Report, Severity, Unit } from "./report.ts";

/** Which drives something applies to. Every condition that is given must hold. */
export interface Match {
  /** Tested against the model. A drive without IDENTIFY has its INQUIRY vendor and product there. */
  model?: RegExp;
  /** Tested against the firmware revision. */
  firmware?: RegExp;
  /** The drive has exactly these attribute ids. */
  attributeIds?: readonly number[];
  /** The drive has all of these ids. */
  hasAttributes?: readonly number[];
  /** The drive has none of these ids. */
  lacksAttributes?: readonly number[];
  /** The dump has no model, as with `smartctl -A`, and gives these ids names that match. */
  attributeNames?: Readonly<Record<number, RegExp>>;
  /** The drive says that it is solid-state (`true`), or does not say so (`false`). */
  solidState?: boolean;
  /** The device takes ATA pass-through commands (`true`) or refuses them (`false`). */
  passThrough?: boolean;
  /** The drive answered in this command set. A drive with an NVMe or SCSI health log matches only if this says so. */
  protocol?: "ata" | "nvme" | "scsi" | "emmc";
}

/** One number inside an attribute. Fields are little-endian. */
export interface FieldDefinition {
  /** Read the normalised `value` or `worst` byte instead of the raw bytes. */
  from?: "raw" | "value" | "worst";
  /** The first raw byte, from 0 to 5. Vendors who count from the start of the entry call byte 0 offset 5. Default 0. */
  offset?: number;
  /** The number of bytes. Default: the rest of the six. */
  width?: number;
  /** Two's complement. */
  signed?: boolean;
  /** Multiplies the number, to bring it into `unit`. */
  scale?: number;
  /** Added after `scale`. */
  add?: number;
  /** The unit after scaling. Default `count`. */
  unit?: Unit;
  /** The metric that it feeds, converted from `unit`. Of several fields, the first that the drive has wins. */
  metric?: MetricName;
  /** Feed the metric only if no other field and no standard log gives it. Of uncorrectable errors, the larger wins. */
  lastResort?: boolean;
  /** What it counts, where that is no metric: the average block's erases, or damaged transfers on the cable. */
  counts?: "erases" | "linkErrors";
  /** A warning to give when it reads too high or too low. */
  alarm?: Alarm;
}

/** When a field's reading is cause for a warning. It needs `above` or `atMost`. */
export interface Alarm {
  /** The reading is higher than this. */
  above?: number;
  /** The reading is this or lower. */
  atMost?: number;
  /** The finding's code. */
  code: string;
  /** What was found. `{}` stands for the reading. */
  message: string;
  /** What to do. */
  advice?: string;
}

/** Something that is known of every drive of some model and firmware. */
export interface Notice {
  /** The drives. With several matches, any one is enough. */
  when: Match | readonly Match[];
  /** What was found. */
  message: string;
  /** What to do. */
  advice?: string;
  /** Where that is published. It is given after the message. */
  source?: string;
  /** The finding's code. Default `known-bad-firmware`. */
  code?: string;
  /** Default `warning`. `unknown` is for a device whose data says nothing of its drives' health. */
  severity?: "warning" | "failing" | "unknown";
}

/** One row of a vendor's attribute table. */
export interface AttributeDefinition {
  /** The attribute's id, from 1 to 255. */
  id: number;
  /** What the vendor calls it. */
  name: string;
  /** The flags word that the vendor documents, used where a dump has none. */
  flags?: number;
  /** The numbers in it, by name. */
  fields?: Readonly<Record<string, FieldDefinition>>;
  /** Why a trip of this attribute means nothing. The trip then becomes a note that gives this reason. */
  falseAlarm?: string;
}

/** Attributes that differ on part of a family. */
export interface Variant {
  /** The drives that differ. With several matches, any one is enough. */
  when: Match | readonly Match[];
  /** They replace the definitions of the same ids, and their fields come first in feeding metrics. */
  attributes: readonly AttributeDefinition[];
}

/** The commands that a family may or may not know. */
export type AtaCommandName =
  | "identify"
  | "check-power-mode"
  | "read-data"
  | "read-thresholds"
  | "return-status"
  | "enable"
  | "disable"
  | "autosave"
  | "self-test"
  | "read-log"
  | "write-log"
  | "read-log-ext";

/** How to talk to a family's live drives. */
export interface Commands {
  /** The commands that it knows; no other is sent once the drive is identified. Default: all. */
  supported?: readonly AtaCommandName[];
  /** The device register for SMART commands. Default A0h. */
  deviceRegister?: number;
  /** The device register for SMART READ DATA, where it differs. */
  readDataDeviceRegister?: number;
  /** The longest that each captive self-test takes, in seconds. */
  captiveSeconds?: { short?: number; extended?: number; conveyance?: number };
}

/** What `interpret` is given. */
export interface DecodedDrive {
  /** Which drive it is. */
  drive: DriveInfo;
  /** Its attributes, decoded by the plugin's table. */
  attributes: readonly Attribute[];
  /** The metrics so far. */
  metrics: Readonly<Metrics>;
  /** What `collect` returned when the capture was taken. */
  replies: Readonly<Record<string, Uint8Array>>;
  /** An NVMe drive's health log, as in the Report. */
  nvme?: Report["nvme"];
  /** A SCSI drive's log pages, as in the Report. */
  scsi?: Report["scsi"];
  /** The self-tests, errors and other logs, as in the Report. */
  logs?: Report["logs"];
}

/** What `interpret` adds to a Report. */
export interface Interpretation {
  /** Metrics to set. `null` withdraws one. */
  metrics?: Partial<Metrics>;
  /** Findings to add. They count towards the verdict. The `message` says what was found, and `advice` what to do. */
  findings?:
    readonly (Pick<Finding, "code" | "severity" | "message"> & { attributeId?: number | null; advice?: string })[];
  /** Plain JSON data for the Report's `vendor`. */
  vendor?: Record<string, unknown>;
  /** Doubts about the data. */
  warnings?: readonly string[];
  /** The vendor replies were enough to judge the drive, although it has no SMART table. */
  assessed?: boolean;
}

/** Sends a vendor SCSI command that reads `length` bytes. Rejects if the drive refuses it. */
export type VendorRead = (cdb: Uint8Array, length: number) => Promise<Uint8Array>;

/** Reads one of an NVMe drive's vendor log pages, C0h to FFh. Rejects if the drive refuses it. */
export type VendorLogRead = (id: number, length: number) => Promise<Uint8Array>;

/** A rule of your own. It is applied to every drive, whichever plugin decodes that. */
export interface PluginRule {
  /** The finding's code. */
  code: string;
  /** The finding's severity, which counts towards the verdict. */
  severity: Severity;
  /** What was found. */
  message: string;
  /** What to do. */
  advice?: string;
  /** Whether a drive gets the finding. The Report has the findings of the built-in rules. */
  when(report: Report): boolean;
}

/** What a plugin's format states of one capture. Every part is optional. */
export interface PluginCapture
  extends
    Partial<Pick<DriveInfo, "model" | "serial" | "firmware" | "capacityBytes" | "protocol">>,
    Partial<Pick<Report["source"], "host" | "device">> {
  /** When it was taken, in ISO 8601. */
  capturedAt?: string | null;
  /** The drive's SMART status. */
  selfAssessment?: Health["selfAssessment"];
  /** Its metrics. Any of them is enough for a verdict. */
  metrics?: Partial<Metrics>;
  /** Its ATA attributes, which the drive's plugin decodes. */
  attributes?: readonly {
    id: number;
    name?: string;
    value?: number;
    worst?: number;
    threshold?: number;
    raw?: number;
  }[];
}

/** A text format of your own. */
export interface PluginFormat {
  /** Its `source.format`: lower-case words joined by hyphens. */
  name: string;
  /** Whether a file is in this format, from up to its first 64 KiB. */
  recognises(text: string): boolean;
  /** The captures in a whole file. */
  read(text: string): Iterable<PluginCapture>;
}

/** A plugin that adds only rules or formats, and decodes no drive. */
export type PluginAdditions = Pick<Plugin, "id" | "name" | "rules" | "formats">;

/** Describes one family of drives. */
export interface Plugin {
  /** Lower-case words joined by hyphens, such as `acme-x100`. */
  id: string;
  /** The family, as people call it. */
  name: string;
  /** The id of a plugin to build on. This one then has all of that one's attributes and settings that it does not give. */
  extends?: string;
  /** The drives that it serves. With several matches, any one is enough. */
  match: Match | readonly Match[];
  /** The vendor's table. Ids that it leaves out are read as `generic-ata` reads them. */
  attributes: readonly AttributeDefinition[];
  /** Differences within the family. All that match apply, and a later one wins. */
  variants?: readonly Variant[];
  /** Known defects. They apply to the drives that they match, whichever plugin serves those. */
  notices?: readonly Notice[];
  /** The family's hours begin again at this count. They are corrected where attributes 9 and 240 bear that out. */
  hoursRestartAt?: number;
  /** The highest temperature that the family is rated for, from 60 up. It counts where a drive gives no limit itself. */
  ratedCelsius?: number;
  /** Metrics that the family's Device Statistics or SCT status get wrong, and must not fill. */
  distrustStatistics?: readonly MetricName[];
  /** Bytes 362 to 511 of the SMART sectors are reserved: there is no self-test status, and a zero checksum is fine. */
  reservedTail?: boolean;
  /** How to talk to its live drives. */
  commands?: Commands;
  /** ATA logs that must never be read from some models, whichever plugin serves them. */
  harmfulLogs?: readonly { model: RegExp; addresses: readonly number[] }[];
  /** Reads vendor data from a live drive. It runs only on a drive that the plugin matches or was forced on. */
  collect?: (read: VendorRead, readLog: VendorLogRead) => Promise<Record<string, Uint8Array>>;
  /** Says what a table cannot. It makes an object for each capture, so bulk decoding of this family is slower. */
  interpret?: (decoded: DecodedDrive) => Interpretation | undefined;
  /** Rules for every drive. They make an object for each capture, so bulk decoding is slower. */
  rules?: readonly PluginRule[];
  /** Formats to read. They are asked before the built-in ones, of any text but smartctl's own. */
  formats?: readonly PluginFormat[];
}
