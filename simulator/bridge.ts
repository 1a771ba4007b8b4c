import type { Completion, TaskFile } from "./ata_device.ts";

/** Every fault that the simulator imitates. */
export const BRIDGE_FAULTS = [
  "only-12",
  "no-pass-through",
  "fixed-sense",
  "linux-fixed-sense",
  "lba-mid-only",
  "garbage-registers",
  "zero-sense",
  "no-registers",
  "unit-attention",
  "hang",
  "vanish",
  "cut-sense",
  "stray-aborted-key",
  "stray-hardware-key",
  "slow-spin-up",
  "small-transfers",
  "freeze-on-directory",
  "hang-on-error-log",
  "busy",
  "fails-ck-cond",
  "fails-power-check",
  "no-serial-page",
] as const;

/** A way in which a USB bridge, or the kernel, gets between a host and a drive. */
export type BridgeFault = typeof BRIDGE_FAULTS[number];

/** Reads the ATA registers out of an ATA PASS-THROUGH command of either size. */
export function taskFileOf(cdb: Uint8Array): TaskFile {
  if (cdb[0] === 0xa1) {
    const [, , , feature, count, lbaLow, lbaMid, lbaHigh, device, command] = cdb;
    return { command, feature, count, lbaLow, lbaMid, lbaMidUpper: 0, lbaHigh, device };
  }
  const upper = (index: number): number => cdb[1] & 1 ? cdb[index] : 0;
  const [feature, count, lbaLow, lbaMid, lbaHigh, device, command] = [4, 6, 8, 10, 12, 13, 14].map((i) => cdb[i]);
  return { command, feature, count: upper(5) << 8 | count, lbaLow, lbaMid, lbaMidUpper: upper(9), lbaHigh, device };
}

/** Fixed-format sense data with no registers in it. */
export function plainSense(key: number, code: number, qualifier: number = 0): Uint8Array {
  return Uint8Array.of(0x70, 0, key, 0, 0, 0, 0, 10, 0, 0, 0, 0, code, qualifier, 0, 0, 0, 0);
}

/** The sense data that carries a command's registers back, as well as a bridge with these faults does it. */
export function registerSense(task: TaskFile, completion: Completion, faults: ReadonlySet<BridgeFault>): Uint8Array {
  const { aborted } = completion;
  const [key, qualifier, error] = aborted ? [0x0b, 0x00, 0x04] : [0x01, 0x1d, 0x00];
  let { count, lbaLow, lbaMid, lbaHigh, device } = { ...task, ...completion };
  let status = aborted ? 0x51 : 0x50;
  if (faults.has("no-registers")) return aborted ? plainSense(key, 0) : new Uint8Array();
  if (!aborted && faults.has("zero-sense")) return new Uint8Array(32);
  if (!aborted && faults.has("lba-mid-only")) [count, lbaLow, lbaHigh, device, status] = [0, 0, 0, 0, 0];
  if (!aborted && faults.has("garbage-registers")) [count, lbaMid, lbaHigh, status] = [0x00, 0x3a, 0x91, 0x08];

  const fixed = plainSense(key, 0, qualifier);
  if (faults.has("fixed-sense")) {
    fixed.set([0xf0, 0, key, error, status, device, count, 10, 0, lbaLow, lbaMid, lbaHigh]);
    return fixed;
  }
  if (aborted && faults.has("linux-fixed-sense")) {
    fixed.set([error, status, device, count], 8);
    return fixed;
  }
  const descriptor = [0x09, 12, 0, error, 0, count, 0, lbaLow, 0, lbaMid, 0, lbaHigh, device, status];
  const strayKey = faults.has("stray-aborted-key") ? 0x0b : faults.has("stray-hardware-key") ? 0x04 : key;
  const sense = Uint8Array.of(0x72, aborted ? key : strayKey, 0, qualifier, 0, 0, 0, descriptor.length, ...descriptor);
  return faults.has("cut-sense") ? sense.slice(0, 18) : sense;
}
