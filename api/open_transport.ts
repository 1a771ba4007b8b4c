import type { Transport } from "../core/transport.ts";

/** Opens a device, or the simulated drive that a `sim:` path names. Only the code for that kind is loaded. */
export async function openTransport(path: string): Promise<Transport> {
  if (path.startsWith("sim:")) return (await import("../simulator/simulate_path.ts")).simulatePath(path);
  return await (await import("../transports/native/open_device.ts")).openDevice(path);
}
