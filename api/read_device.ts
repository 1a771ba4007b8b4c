// Reads a device by its name, either directly or by running smartctl.
import type { Capture } from "../core/capture.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import { causeOf, SmartlensError } from "../core/errors.ts";
import { chooseDialect } from "../drive/choose_dialect.ts";
import type { DeviceOptions } from "../drive/dialect.ts";
import { Drive } from "../drive/drive.ts";
import { DriveProblem } from "../drive/drive_problem.ts";
import { type DeviceName, deviceNamed } from "../transports/device_name.ts";
import { loadSystemCalls } from "../transports/native/load_system_calls.ts";
import { smartctlReport } from "../transports/run_smartctl.ts";
import { openTransport } from "./open_transport.ts";

/** Why drives are read by smartctl; `undefined` if they are not, and empty if that was asked for. */
export async function whyViaSmartctl({ via }: DeviceOptions): Promise<string | undefined> {
  if (via === "smartctl") return "";
  if (via !== undefined) {
    throw new SmartlensError(`Cannot read via ${via}: the only way is smartctl`, { kind: "usage" });
  }
  // Deno without --allow-ffi is more likely a slip than a wish for another program.
  if ("Deno" in globalThis && process.platform === "linux") return undefined;
  return await loadSystemCalls().then(() => undefined, causeOf);
}

/** Opens a device, reads all that it has to say, and closes it. */
export async function captureDevice(input: string, decoder: Decoder, options: DeviceOptions): Promise<Capture> {
  const device = deviceNamed(input, options.deviceType);
  const drive = new Drive(await openTransport(device), device.name, decoder, options);
  try {
    return await drive.capture();
  } finally {
    await drive.close();
  }
}

async function identifyDevice(device: DeviceName, decoder: Decoder, options: DeviceOptions): Promise<Capture> {
  const transport = await openTransport(device);
  try {
    return await (await chooseDialect(transport, device.name, decoder, options)).identify();
  } catch (cause) {
    throw cause instanceof DriveProblem
      ? new SmartlensError(`Cannot read ${device.name}: ${cause.message}`, { cause })
      : cause;
  } finally {
    await transport.close();
  }
}

/** Reads all of a drive, or only which it is. Gives a capture, or smartctl's JSON. */
export async function readDevice(
  input: string,
  what: "all" | "identity",
  decoder: Decoder,
  options: DeviceOptions,
): Promise<Capture | Uint8Array> {
  const device = deviceNamed(input, options.deviceType);
  const why = input.startsWith("sim:") ? undefined : await whyViaSmartctl(options);
  if (why === undefined) {
    return await (what === "all" ? captureDevice(input, decoder, options) : identifyDevice(device, decoder, options));
  }
  return await smartctlReport(device, what, options.wake ? "never" : options.skipIdle ? "idle" : "standby").catch(
    (cause: unknown) => {
      throw new SmartlensError(`Cannot read ${device.name}: ${causeOf(cause)}${why && `. It is needed since ${why}`}`, {
        cause,
      });
    },
  );
}
