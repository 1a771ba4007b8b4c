import { realpath, stat } from "node:fs/promises";
import { basename } from "node:path";
import { causeOf, SmartlensError } from "../../core/errors.ts";
import type { NvmeTransport, Transport } from "../../core/transport.ts";
import type { DeviceName } from "../device_name.ts";
import { DeviceFile } from "./device_file.ts";
import { loadSystemCalls } from "./load_system_calls.ts";
import { nvmeTransport } from "./nvme_transport.ts";
import { ScsiTransport } from "./scsi_transport.ts";
import { usbSerialOf } from "./usb_serial.ts";

const SCSI_GENERIC_MAJOR = 21;

/** Opens a Linux device with this runtime's native transport. */
export async function openDevice({ name, path, type }: DeviceName): Promise<Transport | NvmeTransport> {
  const member = /^megaraid,(\d{1,3})$/.exec(type ?? "")?.[1];
  if (type !== undefined && type !== "nvme" && !(Number(member) <= 255)) {
    const message = `Cannot open ${name}: by itself, smartlens knows the types nvme and megaraid,N. Add --via smartctl`;
    throw new SmartlensError(message, { kind: "usage" });
  }
  try {
    if (path.includes("\0")) throw new Error("a path cannot hold a NUL character");
    const calls = await loadSystemCalls();
    // A failure here is left for `open` to explain. Deno may also be allowed FFI and no look at /dev.
    const target = await realpath(path).catch(() => path);
    if (member) return await (await import("./megaraid.ts")).openMember(await hostOf(target), Number(member), calls);
    const isNvme = /^\/dev\/(nvme|ng)\d/.test(target);
    if (!isNvme) await refuseOtherDevices(path);
    const file = await DeviceFile.open(path, calls);
    return isNvme || type === "nvme" ? nvmeTransport(file) : new ScsiTransport(file, () => usbSerialOf(target));
  } catch (cause) {
    throw new SmartlensError(`Cannot open ${name}: ${causeOf(cause)}`, { cause });
  }
}

/** The number of the SCSI host that `/dev/bus/N` names, or that a volume such as `/dev/sda` is on. */
async function hostOf(path: string): Promise<number> {
  const place = await realpath(`/sys/block/${basename(path)}/device`).catch(() => path);
  const host = /^\/dev\/bus\/(\d+)$|\/host(\d+)\/target/.exec(place);
  if (!host) throw new Error("name the controller as /dev/bus/N, or by one of its volumes, such as /dev/sda");
  return Number(host[1] ?? host[2]);
}

/** Merely opening some devices acts on them: a watchdog starts, a tape rewinds. */
async function refuseOtherDevices(path: string): Promise<void> {
  const info = await stat(path).catch(() => undefined);
  if (info?.isDirectory() || (info?.isCharacterDevice() && (info.rdev >> 8 & 0xfff) !== SCSI_GENERIC_MAJOR)) {
    throw new Error("it is not a drive. Name one like /dev/sda or /dev/nvme0; `smartlens scan` lists them");
  }
}
