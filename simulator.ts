/**
 * Simulated drives, for trying smartlens and for testing plugins and monitoring without hardware.
 *
 * @module
 */
export type { BridgeFault } from "./simulator/bridge.ts";
export type { DriveState, SimulatedFamily } from "./simulator/drive_state.ts";
export { SimulatedDrive, type SimulatorOptions } from "./simulator/simulated_drive.ts";
export { SimulatedNvmeDrive } from "./simulator/simulated_nvme.ts";
export { SimulatedSasDrive } from "./simulator/simulated_sas.ts";
