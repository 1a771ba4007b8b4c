import type { NvmeTransport, Transport } from "../core/transport.ts";
import type { DeviceOptions } from "../drive/dialect.ts";
import type { Drive } from "../drive/drive.ts";
import { deviceNamed } from "../transports/device_name.ts";
import { createDecoder, type PluginOptions } from "./create_decoder.ts";

/** Which plugins know the drives, and how to talk to them. */
export interface DriveOptions extends PluginOptions, DeviceOptions {}

/**
 * Opens a drive: a Linux device such as `/dev/sda` or `/dev/nvme0`, a simulated one such as `sim:p400e`, or any Transport.
 * Nothing is sent to it until the first call.
 *
 * @example
 * ```ts
 * import { openDrive } from "smartlens";
 *
 * const drive = await openDrive("sim:p400e");
 * console.log((await drive.read()).health.verdict);
 * await drive.close();
 * ```
 */
export async function openDrive(
  device: string | Transport | NvmeTransport,
  options: DriveOptions = {},
): Promise<Drive> {
  const decoder = createDecoder(options);
  const { Drive } = await import("../drive/drive.ts");
  if (typeof device !== "string") return new Drive(device, undefined, decoder, options);
  const { connect } = await import("./devices/connect.ts");
  const named = deviceNamed(device, options.deviceType);
  return new Drive(await connect(named, options), named.name, decoder, options);
}
