// Reads a device by its name.
import type { Capture } from "../../core/capture.ts";
import type { Decoder } from "../../core/decoder/decoder.ts";
import { SmartlensError } from "../../core/errors.ts";
import { chooseDialect } from "../../drive/choose_dialect.ts";
import type { DeviceOptions } from "../../drive/dialect.ts";
import { Drive } from "../../drive/drive.ts";
import { DriveProblem } from "../../drive/drive_problem.ts";
import { deviceNamed } from "../../transports/device_name.ts";
import { connect } from "./connect.ts";

/** Opens a device, reads all that it has to say, and closes it. */
export async function captureDevice(input: string, decoder: Decoder, options: DeviceOptions): Promise<Capture> {
  const device = deviceNamed(input, options.deviceType);
  const drive = new Drive(await connect(device, options), device.name, decoder, options);
  try {
    return await drive.capture();
  } finally {
    await drive.close();
  }
}

/** The same, but reads only which drive it is and whether it can be read. */
export async function identifyDevice(input: string, decoder: Decoder, options: DeviceOptions): Promise<Capture> {
  const device = deviceNamed(input, options.deviceType), connection = await connect(device, options);
  try {
    return await (await chooseDialect(connection, device.name, decoder, options)).identify();
  } catch (cause) {
    throw cause instanceof DriveProblem
      ? new SmartlensError(`Cannot read ${device.name}: ${cause.message}`, { cause })
      : cause;
  } finally {
    await connection.close();
  }
}
