import { PAGE_SIZE } from "../../core/logs/page.ts";
import type { AtaCommandName } from "../../core/plugin.ts";

/** An ATA command: its registers, and how data moves. A register that is left out is 0. */
export interface AtaCommand {
  name: AtaCommandName;
  command: number;
  feature?: number;
  count?: number;
  lbaLow?: number;
  lbaMid?: number;
  lbaHigh?: number;
  /** Bits 39 to 32 of the LBA. Giving it makes this a 48-bit command. */
  lbaMidUpper?: number;
  device?: number;
  /** The drive sends `count` sectors. */
  reads?: boolean;
  /** The sectors to send. */
  data?: Uint8Array;
  /** The answer is in the registers. Never set with `reads`: that makes the command fail on Linux. */
  wantsRegisters?: boolean;
  timeoutMs?: number;
}

/** The opcode of every SMART command. */
export const SMART_OPCODE = 0xb0;

const SMART = { command: SMART_OPCODE, lbaMid: 0x4f, lbaHigh: 0xc2 };

/** The commands that smartlens sends. SMART commands get their device register from the drive's plugin. */
export const ATA = {
  identify: (): AtaCommand => ({ name: "identify", command: 0xec, count: 1, reads: true }),
  checkPowerMode: (): AtaCommand => ({ name: "check-power-mode", command: 0xe5, wantsRegisters: true }),
  readData: (): AtaCommand => ({ ...SMART, name: "read-data", feature: 0xd0, count: 1, reads: true }),
  readThresholds: (): AtaCommand => ({ ...SMART, name: "read-thresholds", feature: 0xd1, count: 1, reads: true }),
  autosave: (on: boolean): AtaCommand => ({ ...SMART, name: "autosave", feature: 0xd2, count: on ? 0xf1 : 0 }),
  executeOffline: (subcommand: number): AtaCommand => ({
    ...SMART,
    name: "self-test",
    feature: 0xd4,
    lbaLow: subcommand,
  }),
  readLog: (address: number, count: number): AtaCommand => ({
    ...SMART,
    name: "read-log",
    feature: 0xd5,
    count,
    lbaLow: address,
    reads: true,
  }),
  writeLog: (address: number, data: Uint8Array): AtaCommand => ({
    ...SMART,
    name: "write-log",
    feature: 0xd6,
    count: data.length / PAGE_SIZE,
    lbaLow: address,
    data,
  }),
  enable: (): AtaCommand => ({ ...SMART, name: "enable", feature: 0xd8 }),
  disable: (): AtaCommand => ({ ...SMART, name: "disable", feature: 0xd9 }),
  returnStatus: (): AtaCommand => ({ ...SMART, name: "return-status", feature: 0xda, wantsRegisters: true }),
  readLogExt: (address: number, page: number, count: number): AtaCommand => ({
    name: "read-log-ext",
    command: 0x2f,
    count,
    lbaLow: address,
    lbaMid: page & 0xff,
    lbaMidUpper: page >> 8,
    reads: true,
  }),
} as const;
