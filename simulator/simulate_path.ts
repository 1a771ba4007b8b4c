import { SmartlensError } from "../core/errors.ts";
import type { NvmeTransport, Transport } from "../core/transport.ts";
import type { BridgeFault } from "./bridge.ts";
import { checkChoice } from "./check_choice.ts";
import type { DriveState, SimulatedFamily } from "./drive_state.ts";
import { FAMILIES, SimulatedDrive, type SimulatorOptions } from "./simulated_drive.ts";
import { NVME_FAULTS, SimulatedNvmeDrive } from "./simulated_nvme.ts";
import { SAS_FAULTS, SimulatedSasDrive } from "./simulated_sas.ts";

/** A short self-test then takes five seconds. */
const DEFAULT_SPEED = 20;

/** Makes the drive that a path such as `sim:p400e,wear=95,fault=only-12` describes. */
export function simulatePath(path: string): Transport | NvmeTransport {
  const [name, ...settings] = path.slice("sim:".length).split(",");
  checkChoice("drive", name, [...Object.keys(FAMILIES), "nvme", "sas"]);
  const make = (options: SimulatorOptions): (Transport | NvmeTransport) & { state: DriveState } => {
    if (name !== "nvme" && name !== "sas") return new SimulatedDrive(name as SimulatedFamily, options);
    for (const fault of options.faults ?? []) checkChoice("fault", fault, name === "nvme" ? NVME_FAULTS : SAS_FAULTS);
    return name === "nvme" ? new SimulatedNvmeDrive(options) : new SimulatedSasDrive(options);
  };
  // A setting takes the type of its default. `failingLba` is null by default, and takes a number.
  const examples: Record<string, unknown> = { seed: 0, speed: 0, ...make({}).state, failingLba: 0 };
  const options: Record<string, unknown> = {};
  const faults: BridgeFault[] = [];
  const refuse = (reason: string): never => {
    throw new SmartlensError(`Cannot open ${path}: ${reason}`, { kind: "usage" });
  };

  for (const setting of settings) {
    const [key, text = ""] = setting.split("=");
    const type = Object.hasOwn(examples, key) ? typeof examples[key] : undefined;
    if (key === "fault") faults.push(text as BridgeFault);
    else if (type === "string") options[key] = text;
    else if (type === "boolean") {
      options[key] = ["", "true", "false"].includes(text) ? text !== "false" : refuse(`${key} is true or false`);
    } else if (type === "number") {
      options[key] = /^\d{1,14}(\.\d+)?$/.test(text) ? Number(text) : refuse(`${key} takes a number, not "${text}"`);
    } else refuse(`there is no setting "${key}". The settings are fault, ${Object.keys(examples).join(", ")}`);
  }
  return make({ speed: DEFAULT_SPEED, ...options, faults });
}
