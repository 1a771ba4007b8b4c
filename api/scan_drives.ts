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
  /** Whether smartlens can read its health now. */
  status: "ready" | Obstacle | "nvme" | "error";
  /** Unless it is `ready`: why not, and what to do. */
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
  const { probeDevice } = await import("./probe_device.ts");
  const disks: ListedDisk[] =
    options.devices?.map((path) => ({ path, links: [], nvme: false, model: null, capacityBytes: null })) ??
      await (await import("../transports/native/list_disks.ts")).listDisks();

  return await forEachDevice(disks, async ({ path, links, nvme, model, capacityBytes }): Promise<ScannedDrive> => {
    try {
      const { report: { drive, plugin }, obstacle } = await probeDevice(path, decoder, options);
      return {
        path,
        links,
        model: drive.model ?? model,
        serial: drive.serial,
        capacityBytes: drive.capacityBytes ?? capacityBytes,
        plugin: obstacle && plugin.matchedBy === "fallback" ? null : plugin.id,
        status: obstacle ?? "ready",
        problem: obstacle ? `Cannot read ${path}: ${explainObstacle(obstacle, path)}` : null,
      };
    } catch (error) {
      if (!(error instanceof SmartlensError) || error.kind === "usage") throw error;
      const status = nvme ? "nvme" : "error";
      return { path, links, model, serial: null, capacityBytes, plugin: null, status, problem: error.message };
    }
  });
}
