// The API for live drives. Each function loads what it needs when called, so that reading a file pays nothing for it.
export type { Capture, LogPages, Obstacle, ScsiPages } from "../core/capture.ts";
export type { NvmeCommand, NvmeResult, NvmeTransport, ScsiCommand, ScsiResult, Transport } from "../core/transport.ts";
export type { Drive, LogReading } from "../drive/drive.ts";
export type { DeviceOptions, SelfTestOptions, StartableTest } from "../drive/dialect.ts";
export { captureDrives, type CaptureOptions, type CaptureOutcome } from "./capture_drives.ts";
export { type DriveOptions, openDrive } from "./open_drive.ts";
export { scanDrives, type ScannedDrive } from "./scan_drives.ts";
