import type { Obstacle } from "../core/capture.ts";
import { encodeCapture } from "../core/decoder/encode_capture.ts";
import { SmartlensError } from "../core/errors.ts";
import { within } from "../core/time_limit.ts";
import { parseLength } from "../core/text/times.ts";
import { createDecoder } from "./create_decoder.ts";
import type { DriveOptions } from "./open_drive.ts";
import type { ReadOptions } from "./read_options.ts";
import { exclusionIn } from "./select_options.ts";

/** What became of one device. */
export interface CaptureOutcome {
  /** The device, as it was named. */
  device: string;
  /** Why no record was written; `null` if one was. */
  error: SmartlensError | null;
  /** Why its record holds no health data; `null` if it holds some. */
  obstacle: Obstacle | null;
  /** Either of those in a sentence that says what to do. */
  problem: string | null;
}

/** Options of {@link captureDrives}. */
export interface CaptureOptions extends DriveOptions, Pick<ReadOptions, "local" | "exclude"> {
  /** Wakes a sleeping disk if the archive has no reading of it from this long, such as `7d`. */
  wakeAfter?: string;
}

/** How long a finished record waits for a slower device that was named before it. */
const PATIENCE_MS = 2000;

/**
 * Appends a capture of each device to an archive file, or hands each record to a function. A device that fails costs
 * only its own record. Records come in the order given, except that a slow device does not hold the others back.
 *
 * @example
 * ```ts
 * import { captureDrives, decode } from "smartlens";
 *
 * const records: Uint8Array[] = [];
 * await captureDrives(["sim:p400e", "sim:eu500"], (record) => void records.push(record));
 * console.log((await decode(records[1]!))[0]?.plugin.id); // micron-eu500
 * ```
 */
export async function captureDrives(
  devices: readonly string[],
  output: string | ((record: Uint8Array) => void | Promise<void>),
  options: CaptureOptions = {},
): Promise<CaptureOutcome[]> {
  const decoder = createDecoder(options);
  if (options.local) devices = [...devices, ...await (await import("./list_drives.ts")).localDevices(options)];
  const isExcluded = await exclusionIn(options);
  const wakeAfter = options.wakeAfter === undefined ? undefined : parseLength(options.wakeAfter);
  if (wakeAfter && typeof output !== "string") {
    throw new SmartlensError("Cannot tell how long a disk has slept without an archive to look in", { kind: "usage" });
  }
  const isDue = wakeAfter && (await import("./devices/wake_when_due.ts")).dueByArchive(output as string, wakeAfter);
  const { captureDevice } = await import("./devices/read_device.ts");
  const { explainObstacle } = await import("../drive/explain_obstacle.ts");
  const { forEachDevice } = await import("../drive/for_each_device.ts");
  const archive = typeof output === "string"
    ? await (await import("../transports/files/open_archive.ts")).openArchive(output)
    : { append: output, close: (): void => {} };
  let earlier: Promise<unknown> = Promise.resolve();
  let writing: Promise<void> = Promise.resolve();

  async function captureOne(device: string, turn: Promise<unknown>): Promise<CaptureOutcome> {
    let capture, record: Uint8Array;
    try {
      capture = await captureDevice(device, decoder, options);
      if (capture.obstacle === "asleep" && isDue && await isDue(decoder.decodeCapture(capture, null))) {
        capture = await captureDevice(device, decoder, { ...options, wake: true });
      }
      record = encodeCapture(capture);
    } catch (error) {
      if (!(error instanceof SmartlensError)) throw error;
      return { device, error, obstacle: null, problem: error.message };
    }
    await within(PATIENCE_MS, turn);
    await (writing = writing.then(() => archive.append(record)));
    const obstacle = capture.replies ? null : capture.obstacle ?? null;
    const missing = capture.unread ?? capture.pluginFailure;
    const problem = missing
      ? `The record of ${device} is not whole. ${missing}`
      : obstacle && `${device} gave no health data: ${explainObstacle(obstacle, device)}`;
    return { device, error: null, obstacle, problem };
  }

  try {
    return await forEachDevice(devices.filter((device) => !isExcluded?.(device)), (device) => {
      const outcome = captureOne(device, earlier);
      earlier = Promise.allSettled([within(PATIENCE_MS, earlier), outcome]).then(() => {});
      return outcome;
    });
  } finally {
    await archive.close();
  }
}
