import type { Obstacle } from "../core/capture.ts";
import { OBSTACLES } from "../core/decoder/encode_capture.ts";
import { SmartlensError } from "../core/errors.ts";
import type { Report } from "../core/report.ts";
import type { ListedDisk } from "../transports/native/list_disks.ts";
import { createDecoder } from "./create_decoder.ts";
import { decode } from "./decode.ts";
import type { DriveOptions } from "./open_drive.ts";

/** One drive that a scan found. */
export interface ScannedDrive {
  /** The device, such as `/dev/sda`. */
  path: string;
  /** Its names under `/dev/disk/by-id`, which last across reboots. */
  links: string[];
  /** Its model. */
  model: string | null;
  /** Its serial number. */
  serial: string | null;
  /** Its size. */
  capacityBytes: number | null;
  /** The id of the plugin that decodes it. */
  plugin: string | null;
  /** Whether its health can be read now. A `raid-volume` has none, and its drives are listed. No drive gets `nvme`. */
  status: "ready" | Obstacle | "nvme" | "error" | "raid-volume";
  /** If it cannot be read: why not, and what to do. */
  problem: string | null;
}

/**
 * Lists this machine's drives, or only `devices`, and asks each which it is. Sleeping disks stay asleep.
 *
 * @example
 * ```ts
 * import { scanDrives } from "smartlens";
 *
 * for (const { path, status } of await scanDrives({ devices: ["sim:p400e"] })) console.log(path, status);
 * ```
 */
export async function scanDrives(
  options: DriveOptions & { devices?: readonly string[] } = {},
): Promise<ScannedDrive[]> {
  const decoder = createDecoder(options);
  const { explainObstacle } = await import("../drive/explain_obstacle.ts");
  const { forEachDevice } = await import("../drive/for_each_device.ts");
  const { readDevice } = await import("./read_device.ts");
  const disks: ListedDisk[] = options.devices?.map((path) => ({ path, links: [], model: null, capacityBytes: null })) ??
    await (await import("./list_drives.ts")).listDrives(options);

  return await forEachDevice(disks, async ({ path, links, model, capacityBytes, isVolume }): Promise<ScannedDrive> => {
    const unread = { path, links, model, serial: null, capacityBytes, plugin: null };
    if (isVolume) return { ...unread, status: "raid-volume", problem: null };
    try {
      const said = await readDevice(path, "identity", decoder, options);
      const [{ drive, plugin }, obstacle] = said instanceof Uint8Array
        ? await fromSmartctl(said, path, options)
        : [decoder.decodeCapture(said, { path, format: "device" }), said.replies ? undefined : said.obstacle];
      return {
        ...unread,
        model: drive.model ?? model,
        serial: drive.serial,
        capacityBytes: drive.capacityBytes ?? capacityBytes,
        plugin: obstacle && plugin.matchedBy === "fallback" ? null : plugin.id,
        status: obstacle ?? "ready",
        problem: obstacle ? `Cannot read ${path}: ${explainObstacle(obstacle, path)}` : null,
      };
    } catch (error) {
      if (!(error instanceof SmartlensError) || error.kind === "usage") throw error;
      return { ...unread, status: "error", problem: error.message };
    }
  });
}

async function fromSmartctl(
  json: Uint8Array,
  path: string,
  { plugins, as }: DriveOptions,
): Promise<[Report, Obstacle | undefined]> {
  const [report] = await decode(json, { path, plugins, as });
  return [report, OBSTACLES.find((obstacle) => report.health.findings.some(({ code }) => code === obstacle))];
}
