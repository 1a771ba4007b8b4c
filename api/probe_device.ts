import type { Obstacle } from "../core/capture.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import { SmartlensError } from "../core/errors.ts";
import type { Report } from "../core/report.ts";
import { type DeviceOptions, Session } from "../drive/ata/session.ts";
import { DriveProblem } from "../drive/scsi/send_scsi.ts";
import { openTransport } from "./open_transport.ts";

/** Finds out which drive a device is and whether it can be read. It reads no log, and sends no vendor command. */
export async function probeDevice(
  path: string,
  decoder: Decoder,
  options: DeviceOptions,
): Promise<{ report: Report; obstacle: Obstacle | undefined }> {
  const session = new Session(await openTransport(path), path, decoder, options);
  try {
    const { capture, report } = await session.examine();
    const hasOwnWay = capture.obstacle === "no-pass-through" && session.plugin?.collect;
    return { report, obstacle: hasOwnWay ? undefined : capture.obstacle };
  } catch (cause) {
    throw cause instanceof DriveProblem
      ? new SmartlensError(`Cannot read ${path}: ${cause.message}`, { cause })
      : cause;
  } finally {
    await session.transport.close();
  }
}
