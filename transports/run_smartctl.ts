// Runs the installed smartctl, for the drives and the systems that smartlens cannot talk to itself.
import { execFile } from "node:child_process";
import { delimiter } from "node:path";
import { causeOf } from "../core/errors.ts";
import { type DeviceName, deviceNamed } from "./device_name.ts";
import process from "node:process";

const TIME_LIMIT_SECONDS = 180;
/** Ten times a long report, and less than a parcel. */
const MAX_OUTPUT_BYTES = 900_000;
/** cron, and a user who is not root, often lack these in their path. */
const USUAL_FOLDERS = process.platform === "win32"
  ? ["C:\\Program Files\\smartmontools\\bin"]
  : ["/usr/sbin", "/sbin", "/usr/local/sbin", "/opt/homebrew/bin"];

/** On the BSDs, it lists enclosures, optical drives and tapes too. */
const NO_DISK = /^\/dev\/(ses|enc|a?cd|n?sa|ch)\d/;

function run(args: readonly string[]): Promise<Uint8Array> {
  const env = { ...process.env, PATH: [process.env.PATH ?? [], USUAL_FOLDERS].flat().join(delimiter), LC_ALL: "C" };
  return new Promise((resolve, reject) => {
    const settings = { env, encoding: "buffer", maxBuffer: MAX_OUTPUT_BYTES, windowsHide: true } as const;
    const child = execFile("smartctl", args, settings, (error, stdout) => {
      clearTimeout(timer);
      // Its exit status is a set of bits about the drive. What it has printed says whether it worked.
      if (!error || typeof error.code === "number") resolve(stdout);
      else if (error.code === "ENOENT") reject(new Error("smartctl is not installed. It comes with smartmontools"));
      else reject(new Error(`smartctl failed (${error.signal ?? causeOf(error)})`));
    });
    // A process that waits for a hung drive cannot be killed, so its end is not waited for.
    const timer = setTimeout(() => {
      child.kill("SIGKILL");
      for (const stream of [child.stdin, child.stdout, child.stderr]) stream?.destroy();
      child.unref();
      reject(new Error(`smartctl gave no answer within ${TIME_LIMIT_SECONDS} s`));
    }, TIME_LIMIT_SECONDS * 1000);
  });
}

/** smartctl's JSON for a device. `args` must ask for that. */
export async function runSmartctl(
  args: readonly string[],
  { path, type }: Omit<DeviceName, "name">,
): Promise<Uint8Array> {
  const output = await run([...args, ...type === undefined ? [] : [`--device=${type}`], "--", path]);
  if (output[0] !== "{".charCodeAt(0)) throw new Error("smartctl printed no JSON: it must be version 7.0 or later");
  return output;
}

/** The devices that smartctl finds, without opening any. */
export async function smartctlScan(): Promise<DeviceName[]> {
  const lines = new TextDecoder().decode(await run(["--scan"])).matchAll(/^([^#\n].*?) -d (\S+) #/gm);
  // Those three are its guesses from the name, and it does better when it is not told.
  return [...lines].filter(([, path]) => !NO_DISK.test(path)).map(([, path, type]) =>
    deviceNamed(path, /^(ata|scsi|nvme)$/.test(type) ? undefined : type)
  );
}
