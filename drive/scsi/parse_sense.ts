import { isBlank } from "../../core/logs/page.ts";

/** The ATA registers after a command. */
export interface AtaRegisters {
  error: number;
  status: number;
  count: number;
  /** `null` where the sense data ends before it. */
  lbaMid: number | null;
  lbaHigh: number | null;
}

/** SCSI sense data, decoded. */
export interface Sense {
  key: number;
  /** The additional sense code in the high byte, and its qualifier in the low. */
  code: number;
  registers: AtaRegisters | null;
}

/** The sense keys that change what is done next. */
export const SENSE_KEY = {
  none: 0,
  recovered: 1,
  notReady: 2,
  mediumError: 3,
  hardwareError: 4,
  illegalRequest: 5,
  unitAttention: 6,
  aborted: 0xb,
} as const;

/** Bits of the ATA status register. */
export const ATA_STATUS = { error: 0x01, seekComplete: 0x10, fault: 0x20, ready: 0x40, busy: 0x80 } as const;

const ATA_INFORMATION_AVAILABLE = 0x001d;
const ATA_STATUS_RETURN = 0x09;
const FAILURE_PREDICTED = 0x5d;
/** Not ready for a cause that it cannot report, or until someone sees to it. */
const NOT_READY_CODES: readonly number[] = [0x0400, 0x0403];
/** With any qualifier: its format is corrupted, it has failed, it has failed inside, or it failed to set itself up. */
const BROKEN_CODES: readonly number[] = [0x31, 0x3e, 0x44, 0x4c];

/** The response codes of sense data. One more than either is an earlier command's error, which was deferred. */
const FIXED = 0x70, DESCRIPTOR = 0x72;

/** Decodes fixed or descriptor sense data; `null` for anything else. */
export function parseSense(bytes: Uint8Array): Sense | null {
  const format = bytes[0] & 0x7e;
  if (bytes.length < 8 || (format !== FIXED && format !== DESCRIPTOR)) return null;
  // Bytes past the stated length are left over from something else.
  const sense = bytes.subarray(0, 8 + bytes[7]), isFixed = format === FIXED;
  const key = sense[isFixed ? 2 : 1] & 0xf;
  const code = !isFixed ? sense[2] << 8 | sense[3] : sense.length >= 14 ? sense[12] << 8 | sense[13] : 0;
  if (!(sense[0] & 1)) return { key, code, registers: isFixed ? fromFixed(sense, code) : fromDescriptor(sense) };
  // A deferred error says nothing of this command, which was not run. It counts only for what it says of the drive.
  const deferred = { key, code, registers: null };
  return tellsOfFault(deferred) ? deferred : null;
}

/** Whether a drive says that it expects to fail. One without log page 2Fh may say so after any command. */
export function predictsFailure({ code }: Sense): boolean {
  return code >> 8 === FAILURE_PREDICTED;
}

/** Whether a SCSI drive says that it cannot work, as against being stopped, empty or busy with a long job. */
export function tellsOfFault({ key, code }: Sense): boolean {
  if (key === SENSE_KEY.notReady) return NOT_READY_CODES.includes(code) || BROKEN_CODES.includes(code >> 8);
  // usb-storage makes up a hardware error without a code for any failure that a bridge does not explain.
  return (key === SENSE_KEY.mediumError || key === SENSE_KEY.hardwareError) && code !== 0;
}

function fromDescriptor(sense: Uint8Array): AtaRegisters | null {
  for (let at = 8; at + 10 <= sense.length; at += 2 + sense[at + 1]) {
    if (sense[at] !== ATA_STATUS_RETURN || sense[at + 1] < 12) continue;
    const [error, count, lbaMid, lbaHigh, status] = [3, 5, 9, 11, 13].map((offset) => sense[at + offset]);
    // usb-storage cuts sense data to 18 bytes, which is just after LBA mid.
    return { error, status: status ?? 0, count, lbaMid, lbaHigh: lbaHigh ?? null };
  }
  return null;
}

/** Nothing marks these fields as registers, so outside 00h/1Dh they count only if they look like a failed command. */
function fromFixed(sense: Uint8Array, code: number): AtaRegisters | null {
  if (sense.length < 12) return null;
  const failed = (status: number): boolean =>
    (status & ATA_STATUS.ready) !== 0 && (status & (ATA_STATUS.error | ATA_STATUS.fault | ATA_STATUS.busy)) !== 0;
  if (code === ATA_INFORMATION_AVAILABLE || failed(sense[4])) {
    return { error: sense[3], status: sense[4], count: sense[6], lbaMid: sense[10], lbaHigh: sense[11] };
  }
  // Linux 6.1 writes the four at bytes 8 to 11 instead, and the LBA past the end.
  if (isBlank(sense.subarray(3, 7)) && failed(sense[9])) {
    return { error: sense[8], status: sense[9], count: sense[11], lbaMid: null, lbaHigh: null };
  }
  return null;
}
