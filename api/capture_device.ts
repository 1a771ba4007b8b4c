import type { Capture } from "../core/capture.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import type { DeviceOptions } from "../drive/ata/session.ts";
import { Drive } from "../drive/drive.ts";
import { openTransport } from "./open_transport.ts";

/** Opens a device or a `sim:` path, reads all that it has to say, and closes it. */
export async function captureDevice(path: string, decoder: Decoder, options: DeviceOptions): Promise<Capture> {
  const drive = new Drive(await openTransport(path), path, decoder, options);
  try {
    return await drive.capture();
  } finally {
    await drive.close();
  }
}
