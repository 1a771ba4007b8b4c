import type { Capture } from "./capture.ts";
import type { Cell } from "./fields.generated.ts";
import type { DriveInfo, Metrics } from "./report.ts";

/** The name of a number that a dump can state. schema.ts lists them, each in the unit that drives give it in. */
export type Figure = keyof typeof Cell;

/** One row of an attribute table, with as much as the dump gives. */
export interface StatedAttribute {
  id: number;
  name?: string;
  flags?: number;
  value?: number;
  worst?: number;
  threshold?: number;
  raw?: number;
  /** The raw value as smartctl prints it, in place of `raw`. */
  rawText?: string;
}

/** One entry of a self-test log, in ATA's codes. */
export interface StatedSelfTest {
  subcommand: number;
  status: number;
  hours?: number;
  lba?: number;
}

/** One entry of an ATA error log. */
export interface StatedError {
  number?: number;
  hours: number;
  error: number;
  status: number;
  lba?: number;
}

/**
 * What a dump states of one capture, before it is normalised. The core's readers set these same facts in its memory; a
 * reader in TypeScript returns them in this form. Every part is optional.
 */
export interface Facts extends Pick<Capture, "time" | "isLocalTime" | "host" | "device" | "status" | "obstacle"> {
  protocol?: NonNullable<DriveInfo["protocol"]>;
  model?: string;
  serial?: string;
  firmware?: string;
  wwn?: string;
  /** Why a SCSI drive says that it is failing. */
  failureReason?: string;
  /** Metrics that the dump gives as such, and not in an attribute or a log. They count as health data. */
  metrics?: Partial<Metrics>;
  /** Which plugin's format failed in reading it, and why. */
  pluginFailure?: string;
  /** The capacity, the figures of the NVMe, SCSI and FARM logs, and any other number. NaN states nothing. */
  figures?: Partial<Record<Figure, number>>;
  /** An NVMe drive's further temperatures, from the first sensor on. */
  sensors?: readonly (number | undefined)[];
  /** A SCSI drive's counts of reads, writes and verifies, each in the order of `Counter`. */
  errorCounters?: readonly (readonly (number | undefined)[])[];
  attributes?: readonly StatedAttribute[];
  /** Newest first. */
  selfTests?: readonly StatedSelfTest[];
  /** Newest first. */
  errors?: readonly StatedError[];
  /** A self-test has failed, and the dump has no entry for it. */
  hasFailedSelfTest?: boolean;
  /** Bad news from the tool that wrote the dump, as a sentence. */
  alarm?: string;
  /** That news is that a RAID controller has dropped the drive as failed. */
  isDropped?: boolean;
  /** The dump visibly ends early. */
  isCut?: boolean;
}
