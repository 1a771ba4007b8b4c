import type { DriveState } from "./drive_state.ts";

/** One attribute as a drive holds it. */
export type Row = readonly [id: number, flags: number, value: number, worst: number, threshold: number, raw: number];

/** How one family of simulated drives behaves. */
export interface Family {
  defaults: Pick<DriveState, "model" | "firmware" | "answersIdentify"> & Partial<DriveState>;
  /** The vendor and product in INQUIRY. A SATA drive has none: the kernel makes them up from its model. */
  inquiry?: readonly [vendor: string, product: string];
  sectors: number;
  /** The SMART subcommands that it knows. With none, it takes no ATA commands at all. */
  features: readonly number[];
  /** The device registers that it accepts for a subcommand. smartctl sends 00h, so all accept that. */
  deviceRegisters: readonly number[];
  /** Bytes 362 to 511 of its SMART sectors are zero. */
  reservedTail?: boolean;
  /** It has self-tests, logs and CHECK POWER MODE. */
  fullFeatured?: boolean;
  attributes(state: DriveState): Row[];
  /** Answers a vendor SCSI command; `undefined` refuses it. */
  vendorCommand?(cdb: Uint8Array, state: DriveState): Uint8Array | undefined;
}

/** The whole percent of `total` that is left after `used`, but no less than `floor`. */
export function percentLeft(used: number, total: number, floor: number): number {
  return Math.max(floor, Math.floor(100 * (total - Math.floor(used)) / total));
}
