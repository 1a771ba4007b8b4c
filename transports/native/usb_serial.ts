import { realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { readText } from "./sysfs.ts";

/** The serial number of the USB device that a disk such as `/dev/sda` or `/dev/sg0` is in, if it is in one that has any. */
export async function usbSerialOf(device: string, root: string = "/"): Promise<string | undefined> {
  const name = basename(device), kind = name.startsWith("sg") ? "scsi_generic" : "block";
  let folder = await realpath(join(root, "sys/class", kind, name, "device")).catch(() => "");
  // The nearest one is the drive's. Those above it are hubs.
  for (; folder.includes("/usb"); folder = dirname(folder)) {
    if (await readText(join(folder, "idVendor"))) return await readText(join(folder, "serial")) || undefined;
  }
}
