import { causeOf, SmartlensError } from "../../core/errors.ts";
import type { Connection } from "../../drive/choose_dialect.ts";
import type { DeviceOptions } from "../../drive/dialect.ts";
import type { DeviceName } from "../../transports/device_name.ts";

/** Why drives are read by smartctl; `undefined` if they are not, and empty if that was asked for. */
export async function whyViaSmartctl({ via }: DeviceOptions): Promise<string | undefined> {
  if (via === "smartctl") return "";
  if (via !== undefined) {
    throw new SmartlensError(`Cannot read via ${via}: the only way is smartctl`, { kind: "usage" });
  }
  // Deno without --allow-ffi is more likely a slip than a wish for another program.
  if ("Deno" in globalThis && process.platform === "linux") return undefined;
  const { loadSystemCalls } = await import("../../transports/native/load_system_calls.ts");
  return await loadSystemCalls().then(() => undefined, causeOf);
}

async function throughSmartctl({ path, type }: DeviceName, why: string): Promise<Connection> {
  const { runSmartctl } = await import("../../transports/run_smartctl.ts");
  return {
    deviceType: type,
    smartctl: (args, otherType) =>
      runSmartctl(args, { path, type: otherType ?? type }).catch((cause: unknown) => {
        throw new Error(`${causeOf(cause)}${why && `. It is needed since ${why}`}`, { cause });
      }),
    close: () => Promise.resolve(),
  };
}

/** Opens the way to a device, or to the simulated drive that a `sim:` path names. Only the code for that way is loaded. */
export async function connect(device: DeviceName, options: DeviceOptions): Promise<Connection> {
  const { path, type } = device;
  if (path.startsWith("sim:")) return (await import("../../simulator/simulate_path.ts")).simulatePath(path);
  if (process.platform === "linux" && type === undefined) {
    const { describeDisk, describedNameOf } = await import("../../transports/native/describe_disk.ts");
    const name = await describedNameOf(path);
    if (name) return { describe: () => describeDisk(name), close: () => Promise.resolve() };
  }
  const why = await whyViaSmartctl(options);
  if (why !== undefined) return await throughSmartctl(device, why);
  return await (await import("../../transports/native/open_device.ts")).openDevice(device);
}
