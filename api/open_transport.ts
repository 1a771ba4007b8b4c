import type { NvmeTransport, Transport } from "../core/transport.ts";
import type { DeviceName } from "../transports/device_name.ts";

/** Opens a device, or the simulated drive that a `sim:` path names. Only the code for that kind is loaded. */
export async function openTransport(device: DeviceName): Promise<Transport | NvmeTransport> {
  if (device.path.startsWith("sim:")) return (await import("../simulator/simulate_path.ts")).simulatePath(device.path);
  return await (await import("../transports/native/open_device.ts")).openDevice(device);
}
