import { causeOf, SmartlensError } from "../core/errors.ts";
import type { DeviceOptions } from "../drive/dialect.ts";
import { listDisks, type ListedDisk } from "../transports/native/list_disks.ts";
import { loadSystemCalls } from "../transports/native/load_system_calls.ts";
import { listMembers } from "../transports/native/megaraid.ts";
import { smartctlScan } from "../transports/run_smartctl.ts";
import { whyViaSmartctl } from "./devices/connect.ts";

async function membersBySmartctl(host: number): Promise<number[]> {
  const devices = (await smartctlScan()).filter(({ path }) => path === `/dev/bus/${host}`);
  return devices.map(({ type }) => Number(type?.split(",").at(-1)));
}

/** This machine's drives and RAID volumes, each once. */
export async function listDrives(options: DeviceOptions): Promise<ListedDisk[]> {
  if (process.platform === "linux") {
    const usesSmartctl = await whyViaSmartctl(options) !== undefined;
    const membersOf = async (host: number): Promise<number[]> =>
      await (usesSmartctl ? membersBySmartctl(host) : listMembers(host, await loadSystemCalls()));
    return await listDisks((host) => membersOf(host).catch(() => []));
  }
  const devices = await smartctlScan().catch((cause: unknown) => {
    throw new SmartlensError(`Cannot list drives: ${causeOf(cause)}`, { cause });
  });
  return devices.map(({ name }) => ({ path: name, links: [], model: null, capacityBytes: null }));
}

/** The names of this machine's drives. A volume is left out, since its members are there. */
export async function localDevices(options: DeviceOptions): Promise<string[]> {
  if (options.deviceType) throw new SmartlensError("Cannot give every drive one device type", { kind: "usage" });
  const devices = (await listDrives(options)).flatMap(({ path, isVolume }) => isVolume ? [] : path);
  if (devices.length === 0) throw new SmartlensError("Found no drive on this machine");
  return devices;
}
