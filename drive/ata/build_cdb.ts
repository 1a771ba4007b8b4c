import type { AtaCommand } from "./ata_commands.ts";

const PROTOCOL = { nonData: 3, pioIn: 4, pioOut: 5 } as const;
const CK_COND = 0x20;
const T_DIR_IN = 0x08;
const BYTE_BLOCK = 0x04;
const LENGTH_IN_COUNT = 0x02;

/** Wraps an ATA command in SCSI ATA PASS-THROUGH (16) or (12). A 48-bit command fits the first only. */
export function buildCdb(ata: AtaCommand, size: 12 | 16): Uint8Array {
  const { command, feature = 0, count = 0, lbaLow = 0, lbaMid = 0, lbaHigh = 0, lbaMidUpper, device = 0 } = ata;
  const protocol = (ata.reads ? PROTOCOL.pioIn : ata.data ? PROTOCOL.pioOut : PROTOCOL.nonData) << 1;
  // Without data, SAT ignores T_DIR and BYTE_BLOCK. They are set as smartctl sets them: bridges are tested with that.
  const flags = BYTE_BLOCK | (ata.data ? 0 : T_DIR_IN) | (ata.reads || ata.data ? LENGTH_IN_COUNT : 0) |
    (ata.wantsRegisters ? CK_COND : 0);
  if (size === 12) {
    return Uint8Array.of(0xa1, protocol, flags, feature, count, lbaLow, lbaMid, lbaHigh, device, command, 0, 0);
  }
  const extend = lbaMidUpper === undefined ? 0 : 1;
  const registers = [0, feature, count >> 8, count, 0, lbaLow, lbaMidUpper ?? 0, lbaMid, 0, lbaHigh, device, command];
  return Uint8Array.of(0x85, protocol | extend, flags, ...registers, 0);
}
