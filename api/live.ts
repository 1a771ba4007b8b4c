// The API for live drives. Each function loads what it needs when called, so that reading a file pays nothing for it.
export type { Capture, LogPages, Obstacle } from "../core/capture.ts";
export type { ScsiCommand, ScsiResult, Transport } from "../core/transport.ts";
export type { Drive, LogReading } from "../drive/drive.ts";
export type { DeviceOptions } from "../drive/ata/session.ts";
export type { SelfTestOptions, StartableTest } from "../drive/ata/self_test_commands.ts";
export { captureDrives, type CaptureOutcome } from "./capture_drives.ts";
export { type DriveOptions, openDrive } from "./open_drive.ts";
export { scanDrives, type ScannedDrive } from "./scan_drives.ts";
