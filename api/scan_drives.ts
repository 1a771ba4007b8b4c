import type { Obstacle } from "../core/capture.ts";
import { SmartlensError } from "../core/errors.ts";
import type { ListedDisk } from "../transports/native/list_disks.ts";
import { createDecoder } from "./create_decoder.ts";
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
  /** Whether its health can be read now. A `raid-volume` has none: its drives are listed, or its `problem` says how to reach them. */
  status: "ready" | Obstacle | "error" | "raid-volume";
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
  const { identifyDevice } = await import("./devices/read_device.ts");
  const disks: ListedDisk[] = options.devices?.map((path) => ({ path, links: [], model: null, capacityBytes: null })) ??
    await (await import("./list_drives.ts")).listDrives(options);

  return await forEachDevice(disks, async ({ path, links, model, capacityBytes, isVolume }): Promise<ScannedDrive> => {
    const unread = { path, links, model, serial: null, capacityBytes, plugin: null };
    if (isVolume) return { ...unread, status: "raid-volume", problem: null };
    try {
      const capture = await identifyDevice(path, decoder, options);
      const { drive, plugin, health } = decoder.decodeCapture(capture, path);
      const obstacle = capture.replies ? undefined : capture.obstacle;
      const volume = health.findings.find(({ code }) => code === "raid-volume");
      const why = capture.unread ?? volume?.message ?? (obstacle && explainObstacle(obstacle, path));
      return {
        ...unread,
        model: drive.model ?? model,
        serial: drive.serial,
        capacityBytes: drive.capacityBytes ?? capacityBytes,
        plugin: obstacle && plugin.matchedBy === "fallback" ? null : plugin.id,
        status: capture.unread ? "error" : volume ? "raid-volume" : obstacle ?? "ready",
        problem: why ? `Cannot read ${path}: ${why}` : null,
      };
    } catch (error) {
      if (!(error instanceof SmartlensError) || error.kind === "usage") throw error;
      return { ...unread, status: "error", problem: error.message };
    }
  });
}
