// Reads the live drives of a round.
import { decode } from "../api/decode.ts";
import { localDevices } from "../api/list_drives.ts";
import { type DriveOptions, openDrive } from "../api/open_drive.ts";
import { exclusionIn } from "../api/select_options.ts";
import { liveKindOf } from "../api/reading/stored_inputs.ts";
import { dueToWake } from "../api/devices/wake_when_due.ts";
import { encodeCapture } from "../core/decoder/encode_capture.ts";
import { causeOf, SmartlensError } from "../core/errors.ts";
import type { Report } from "../core/report.ts";
import { withinSeconds } from "../core/time_limit.ts";
import { parseLength } from "../core/text/times.ts";
import { isAsleep } from "../core/health/actions.ts";
import type { Drive } from "../drive/drive.ts";
import { forEachDevice } from "../drive/for_each_device.ts";
import type { FleetDrive } from "../fleet/types.ts";
import type { CaptureStore, Reading } from "./capture_store.ts";
import type { Faults } from "./faults.ts";
import type { RoundOptions } from "./types.ts";

/** Each command has a time limit of its own. This one is for a drive that is slow at all of them. */
const DEVICE_SECONDS = 600;

/** Opens a device by its name. */
export type Opener = (device: string, options: DriveOptions) => Promise<Drive>;

/** A drive that was read in this round. */
export interface LiveReading extends Reading {
  /** Opens it again for the length of `work`. */
  use<T>(work: (drive: Drive) => Promise<T>): Promise<T>;
}

/** What the devices gave in one round. */
export interface LiveRound {
  /** Any device was asked for. */
  isWanted: boolean;
  readings: LiveReading[];
  /** Why each of the other devices could not be read. */
  errors: Map<string, string>;
  /** Whether the options leave a device out. */
  isExcluded(device: string): boolean;
}

/** Whether a live drive's report is of one of the fleet's drives. */
export function isReportOf({ drive: { serial }, source }: Report, drive: FleetDrive): boolean {
  return serial && drive.serial
    ? serial === drive.serial
    : source.host === drive.host && source.device === drive.device;
}

/** Whether a drive whose captures `isOwn` was looked for in a round, and gave no reading. */
export function isMissed(drive: FleetDrive, live: LiveRound, isOwn: (path: string | null) => boolean): boolean {
  return live.isWanted && isOwn(drive.path) && !live.readings.some(({ report }) => isReportOf(report, drive));
}

/** The inputs that are live drives, and the rest. */
export async function splitInputs(inputs: readonly string[]): Promise<{ devices: string[]; dumps: string[] }> {
  const kinds = await Promise.all(inputs.map(liveKindOf));
  // A link under /dev/disk goes when its drive dies.
  const devices = inputs.filter((input, index) => kinds[index] === "drive" || input.startsWith("/dev/disk/"));
  return { devices, dumps: inputs.filter((input) => !devices.includes(input)) };
}

/** A promise's outcome, unless the signal comes first. */
function unlessStopped<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal!.reason);
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", stop));
  });
}

async function read(device: string, options: RoundOptions & DriveOptions, open: Opener): Promise<LiveReading> {
  const use = <T>(work: (drive: Drive) => Promise<T>): Promise<T> => {
    const done = open(device, options).then((drive) => work(drive).finally(() => drive.close()));
    return withinSeconds(DEVICE_SECONDS, unlessStopped(done, options.signal));
  };
  const record = encodeCapture({ device, ...await use((drive) => drive.capture()) });
  const [report]: Report[] = await decode(record, { ...options, path: device });
  return { record, report, use };
}

/** Captures each device, and with `local` those of this machine. A sleeping disk is woken only when that is due. */
export async function captureLive(
  named: readonly string[],
  options: RoundOptions,
  store: CaptureStore,
  faults: Faults,
  open: Opener = openDrive,
): Promise<LiveRound> {
  const { local = false, wakeAfter, signal } = options, errors = new Map<string, string>();
  const found = !local ? [] : await localDevices(options).catch((error: unknown) => {
    if (error instanceof SmartlensError && error.kind === "usage") throw error;
    faults.set("list", causeOf(error));
    return [];
  });
  const isExcluded = await exclusionIn(options) ?? ((): boolean => false);
  const devices = [...new Set([...named, ...found])].filter((device) => !isExcluded(device));
  const since = wakeAfter === undefined ? undefined : Date.now() - parseLength(wakeAfter);
  const isDue = since === undefined ? undefined : dueToWake(() => store.filesSince(since), since);

  const readings = await forEachDevice(devices, async (device): Promise<LiveReading[]> => {
    try {
      const reading = await read(device, { ...options, wake: false }, open);
      const wakes = isAsleep(reading.report.health) && await isDue?.(reading.report);
      return [wakes ? await read(device, { ...options, wake: true }, open) : reading];
    } catch (error) {
      signal?.throwIfAborted();
      errors.set(device, error instanceof SmartlensError ? error.message : `Cannot read ${device}: ${causeOf(error)}`);
      return [];
    }
  });
  return { isWanted: local || named.length > 0, readings: readings.flat(), errors, isExcluded };
}
