import { type DeviceOptions, type Drive, type DriveOptions, openDrive } from "../mod.ts";
import { type DecodeFlags, pluginOptionsOf } from "./reading.ts";

/** The flags that `withDecodeOptions` and `withDeviceOptions` add. */
export type DriveFlags = DecodeFlags & DeviceOptions;

/** The library's options for those flags. */
export async function driveOptionsOf(flags: DriveFlags): Promise<DriveOptions> {
  return { ...flags, ...await pluginOptionsOf(flags) };
}

/** Keeps a device open for the length of `use`. */
export async function withDrive(
  device: string,
  flags: DriveFlags,
  use: (drive: Drive) => Promise<void>,
): Promise<void> {
  const drive = await openDrive(device, await driveOptionsOf(flags));
  try {
    await use(drive);
  } finally {
    await drive.close();
  }
}
