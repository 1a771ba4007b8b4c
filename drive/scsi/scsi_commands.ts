import type { ScsiCommand } from "../../core/transport.ts";
import { DEFAULT_TIMEOUT_MS } from "../drive_problem.ts";

const CUMULATIVE = 0x40;
const START = 0x01;
/** The grown list, with each defect as its bytes from the index. */
const GROWN_DEFECTS = 0x0c;

function reading(length: number, ...cdb: number[]): ScsiCommand {
  return { cdb: Uint8Array.from(cdb), direction: "in", length, timeoutMs: DEFAULT_TIMEOUT_MS };
}

function withoutData(cdb: readonly number[], timeoutMs: number = DEFAULT_TIMEOUT_MS): ScsiCommand {
  return { cdb: Uint8Array.from(cdb), direction: "none", timeoutMs };
}

/** The SCSI commands that smartlens sends, apart from ATA PASS-THROUGH. Only the last two change a drive. */
export const SCSI = {
  inquiry: (length: number): ScsiCommand => reading(length, 0x12, 0, 0, length >> 8, length, 0),
  vitalData: (page: number, length: number): ScsiCommand => reading(length, 0x12, 1, page, length >> 8, length, 0),
  testUnitReady: (): ScsiCommand => withoutData([0x00, 0, 0, 0, 0, 0]),
  requestSense: (): ScsiCommand => reading(18, 0x03, 0, 0, 0, 18, 0),
  logSense: (page: number, subpage: number, length: number): ScsiCommand =>
    reading(length, 0x4d, 0, CUMULATIVE | page, subpage, 0, 0, 0, length >> 8, length, 0),
  readCapacity10: (): ScsiCommand => reading(8, 0x25, 0, 0, 0, 0, 0, 0, 0, 0, 0),
  readCapacity16: (): ScsiCommand => reading(32, 0x9e, 0x10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 32, 0, 0),
  defectHeader10: (): ScsiCommand => reading(4, 0x37, 0, GROWN_DEFECTS, 0, 0, 0, 0, 0, 4, 0),
  defectHeader12: (): ScsiCommand => reading(8, 0xb7, GROWN_DEFECTS, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0),
  startUnit: (): ScsiCommand => withoutData([0x1b, 0, 0, 0, START, 0]),
  selfTest: (code: number, timeoutMs?: number): ScsiCommand => withoutData([0x1d, code << 5, 0, 0, 0, 0], timeoutMs),
} as const;
