/** How a self-test ended, or that it has not. */
export type SelfTestStatus =
  | "passed"
  | "aborted"
  | "interrupted"
  | "fatal-error"
  | "failed"
  | "failed-electrical"
  | "failed-servo"
  | "failed-read"
  | "failed-handling"
  | "in-progress"
  | "unknown";

/** The kinds of routine that a drive can run on itself. */
export type SelfTestKind = "offline" | "short" | "extended" | "conveyance" | "selective" | "other";

/** One entry of a self-test log. */
export interface SelfTestEntry {
  /** Which routine ran. */
  kind: SelfTestKind;
  /** The drive answered nothing else while it ran. */
  captive: boolean;
  /** How it ended. */
  status: SelfTestStatus;
  /** How much of it was left. */
  remainingPercent: number | null;
  /** Power-on hours at the time. ATA keeps 16 bits, so this wraps at 65,536. */
  powerOnHours: number | null;
  /** The first sector that failed. */
  failingLba: number | null;
}

/** One valid entry of the Device Statistics log. */
export interface Statistic {
  /** The log page that holds it. */
  page: number;
  /** Its byte offset in that page. */
  offset: number;
  /** What it counts. */
  name: string;
  /** The figure, in the unit that the name gives. */
  value: number;
}

/** A command that led up to a logged error. */
export interface LoggedCommand {
  /** Its ATA opcode. */
  command: number;
  /** Its feature register. */
  feature: number;
  /** Its count register. */
  count: number;
  /** Its LBA registers. */
  lba: number;
  /** Milliseconds since power-on. This wraps after 49 days. */
  milliseconds: number;
}

/** One entry of an error log. */
export interface ErrorEntry {
  /** Its place among all the drive's errors, from 1; `null` once the drive's count has stopped at 65,535. */
  number: number | null;
  /** Power-on hours at the time. ATA keeps 16 bits, so this wraps at 65,536. */
  powerOnHours: number;
  /** The error register. */
  error: number;
  /** The status register. */
  status: number;
  /** The error register in words, such as `uncorrectable`. */
  causes: string[];
  /** The sector that could not be read or found. Logs 01h and 02h keep only its low 28 bits. */
  lba: number | null;
  /** The command that failed, then up to four before it. */
  commands: LoggedCommand[];
}

/** One log that a drive's directory lists. */
export interface DirectoryEntry {
  /** The log's address. */
  address: number;
  /** What it holds. */
  name: string;
  /** Its size in 512-byte pages. */
  pages: number;
  /** A host may write it. */
  writable: boolean;
}

/** A run of sectors, both ends included. */
export interface Span {
  /** The first sector. */
  first: number;
  /** The last sector. */
  last: number;
}

/** The selective self-test log. */
export interface SelectiveLog {
  /** The spans to test. */
  spans: Span[];
  /** The span under test, from 1; `null` if there is none. */
  currentSpan: number | null;
  /** The sector under test. */
  currentLba: number | null;
  /** The rest of the drive is scanned after the spans. */
  scanRest: boolean;
  /** Minutes after power-on until an unfinished scan resumes. */
  resumeMinutes: number;
}

/** The latest error of a queued command. */
export interface NcqError {
  /** The command's queue tag; `null` if it was not a queued command. */
  tag: number | null;
  /** The error register. */
  error: number;
  /** The status register. */
  status: number;
  /** The error register in words. */
  causes: string[];
  /** The sector that could not be read or found. */
  lba: number | null;
}

/** One counter of events on the SATA link since power-on. */
export interface PhyEvent {
  /** The counter's id. Bit 15 marks a vendor's own. */
  id: number;
  /** What it counts. */
  name: string;
  /** The count. */
  value: number;
  /** The counter is full and has stopped. */
  saturated: boolean;
}

/** The SCT status log. Temperatures are in °C, and `null` where the drive gives none. */
export interface SctStatus {
  /** What the drive is doing. */
  state: "active" | "standby" | "sleep" | "self-test" | "offline-collection" | "sct-command" | "unknown";
  /** The temperature now. */
  temperatureCelsius: number | null;
  /** The lowest since power-on. */
  powerCycleMinCelsius: number | null;
  /** The highest since power-on. */
  powerCycleMaxCelsius: number | null;
  /** The lowest ever. */
  lifetimeMinCelsius: number | null;
  /** The highest ever. */
  lifetimeMaxCelsius: number | null;
  /** Sampling intervals spent above the recommended range. */
  overLimitCount: number | null;
  /** Sampling intervals spent below it. */
  underLimitCount: number | null;
}

/** The decoded logs of a capture. A key is absent if the capture does not hold that log. */
export interface Logs {
  /** Self-tests, newest first. */
  selfTests?: SelfTestEntry[];
  /** How many errors the drive has logged in its life. */
  errorCount?: number;
  /** Device Statistics. */
  statistics?: Statistic[];
  /** The logged errors that the capture holds, newest first. */
  errors?: ErrorEntry[];
  /** The logs that the drive has. */
  directory?: DirectoryEntry[];
  /** The selective self-test log. */
  selective?: SelectiveLog;
  /** The latest error of a queued command; `null` if there is none. */
  ncqError?: NcqError | null;
  /** SATA Phy event counters. */
  phyEvents?: PhyEvent[];
  /** SCT status. */
  sctStatus?: SctStatus;
}
