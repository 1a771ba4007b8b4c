import type { Format } from "./format.generated.ts";

/** Why a drive gave no SMART data. */
export type Obstacle = "asleep" | "smart-disabled" | "smart-unsupported" | "no-pass-through";

/** Consecutive 512-byte pages of one ATA log. */
export interface LogPages {
  /** The log's address, such as `0x06` for the self-test log. */
  address: number;
  /** The number of the first page in `bytes`. */
  page: number;
  /** One or more whole pages. */
  bytes: Uint8Array;
}

/** A SAS or SCSI drive's replies, each with its header. */
export interface ScsiPages {
  /** Pages of vital product data. */
  vitalData: Uint8Array[];
  /** Log pages. */
  logPages: Uint8Array[];
  /** The reply to READ CAPACITY: 8 bytes of the 10-byte command, or 32 of the 16-byte one. */
  capacity?: Uint8Array;
  /** The header of the grown defect list: 4 bytes of the 10-byte command, or 8 of the 12-byte one. */
  defects?: Uint8Array;
  /** The reply to REQUEST SENSE. */
  sense?: Uint8Array;
  /** The sense data of commands that the drive answered by saying that it cannot work, or that it will fail. */
  faults?: Uint8Array[];
}

/** What a drive said, undecoded. Every part is optional: bridges and dump formats each leave some out. */
export interface Capture {
  /** When it was taken, in milliseconds since 1970 UTC. */
  time?: number;
  /** `time` is a wall clock's in an unknown zone, counted as if that were UTC. */
  isLocalTime?: boolean;
  /** The machine it was taken on. */
  host?: string;
  /** The device it was read from, such as `/dev/sda`. */
  device?: string;
  /** Standard SCSI INQUIRY data. */
  inquiry?: Uint8Array;
  /** The ATA IDENTIFY DEVICE sector. */
  identify?: Uint8Array;
  /** The SMART READ DATA sector. */
  data?: Uint8Array;
  /** The SMART READ THRESHOLDS sector. */
  thresholds?: Uint8Array;
  /** The answer to SMART RETURN STATUS. `unreadable`: it was asked, but the bridge lost the registers. */
  status?: "passed" | "failed" | "unreadable";
  /** Why there is no `data`. */
  obstacle?: Obstacle;
  /** It was looked for, and not found. Its `systemNames` say which drive it was. */
  isMissing?: boolean;
  /** ATA log pages. */
  logs?: LogPages[];
  /** Replies to vendor commands, under the names that a plugin's `collect` gave them. */
  replies?: Record<string, Uint8Array>;
  /** The id of that plugin. */
  collectedBy?: string;
  /** The first 512 bytes or more of NVMe Identify Controller. */
  nvmeIdentify?: Uint8Array;
  /** Why a plugin's `collect` gave nothing, if it threw or never answered. */
  pluginFailure?: string;
  /** The first 512 bytes of NVMe Identify Namespace, for a controller that does not give its capacity. */
  nvmeNamespace?: Uint8Array;
  /** NVMe log pages, by their id: 01h for errors, 02h for health and 06h for self-tests. */
  nvmeLogs?: Record<number, Uint8Array>;
  /** What a SAS or SCSI drive said. */
  scsi?: ScsiPages;
  /** What could not be read, in sentences. */
  warnings?: string[];
  /** Which of the missing parts could have shown a fault, in a sentence. The verdict is then `unknown` at best. */
  unread?: string;
  /** What the system or a USB bridge calls a drive that does not name itself. */
  systemNames?: { model?: string; serial?: string; firmware?: string };
  /** An eMMC's 512-byte Extended CSD register, or as much of it as the system gives. The rest is zeros. */
  extendedCsd?: Uint8Array;
  /** The report of a smartctl that read the drive, in place of the drive's own replies. */
  smartctlJson?: Uint8Array;
}

/** The `source.format` of a capture that has just been taken. */
export function liveFormatOf({ smartctlJson }: Capture): Format {
  return smartctlJson ? "device-via-smartctl" : "device";
}
