// The disks that take neither SCSI nor NVMe commands. They are never opened: Linux has all that can be known in sysfs.
import { realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Capture } from "../../core/capture.ts";
import { explainErrno } from "./explain_errno.ts";
import { readText } from "./sysfs.ts";
import { ERRNO } from "./system_calls.ts";

/** Their names: virtio and Xen disks, eMMC chips and SD cards, and a mainframe's disks. */
export const DESCRIBED_DISK: RegExp = /^(x?vd[a-z]+|mmcblk\d+|dasd[a-z]+)$/;

/** Offsets in the Extended CSD register. The two estimates of life follow `PRE_EOL_INFO`. */
const SEC_COUNT = 212, PRE_EOL_INFO = 267;

/** The kernel's name for the device at a path, if it is such a disk. */
export async function describedNameOf(path: string): Promise<string | undefined> {
  const name = /^\/dev\/(.+)/.exec(await realpath(path).catch(() => path))?.[1];
  return name && DESCRIBED_DISK.test(name) ? name : undefined;
}

/** Linux reads these when it finds the chip, and not again, so they are as of the last start. */
async function describeEmmc(folder: string): Promise<Capture> {
  const [sectors, model, serial, firmware, preEndOfLife, lifeTime] = await Promise.all(
    ["size", "device/name", "device/serial", "device/fwrev", "device/pre_eol_info", "device/life_time"]
      .map((file) => readText(join(folder, file))),
  );
  const extendedCsd = new Uint8Array(512);
  new DataView(extendedCsd.buffer).setUint32(SEC_COUNT, Number(sectors), true);
  const health = [preEndOfLife, ...lifeTime.split(" ", 2)].map((digits) => parseInt(digits, 16) || 0);
  extendedCsd.set(health, PRE_EOL_INFO);
  const systemNames = { model, serial, firmware: firmware.replace(/^0x/, "") };
  return { extendedCsd, systemNames, ...!health.some(Boolean) && { obstacle: "smart-unsupported" } };
}

/** What the Linux system at `root` knows of such a disk. Throws if it has none of that name. */
export async function describeDisk(name: string, root: string = "/"): Promise<Capture> {
  const folder = join(root, "sys/block", name);
  await stat(folder).catch((cause: NodeJS.ErrnoException) => {
    throw cause.code === "ENOENT" ? new Error(explainErrno(ERRNO.ENOENT)) : cause;
  });
  const type = await readText(join(folder, "device/type"));
  if (type === "MMC") return await describeEmmc(folder);
  const [model, serial] = type === "SD"
    ? [`SD card ${await readText(join(folder, "device/name"))}`, await readText(join(folder, "device/serial"))]
    : [name.startsWith("dasd") ? "DASD" : "Virtual disk", await readText(join(folder, "serial"))];
  return { obstacle: "smart-unsupported", systemNames: { model, serial } };
}
