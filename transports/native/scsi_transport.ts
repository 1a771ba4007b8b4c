import type { ScsiCommand, ScsiResult, Transport } from "../../core/transport.ts";
import { boundedTimeout, type DeviceFile, noAnswer } from "./device_file.ts";
import { SG_IO_HEADER as AT, SG_IO_HEADER_SIZE } from "./sg_io_header.ts";
import { type Ioctl, REQUEST } from "./system_calls.ts";
import { DATA_AT, transferBlock } from "./transfer_block.ts";

const SG_DXFER = { none: -1, out: -2, in: -3 } as const;
const SENSE_SIZE = 64;
const CDB_AT = SG_IO_HEADER_SIZE, SENSE_AT = CDB_AT + 16;
const DID_TIME_OUT = 3, DID_ERROR = 7, DRIVER_TIMEOUT = 6;
/** DID_NO_CONNECT and DID_BAD_TARGET. */
const HOST_LOST_DEVICE: readonly number[] = [1, 4];
/** DID_BUS_BUSY, DID_IMM_RETRY and DID_REQUEUE: the command was not run, and may be sent again. */
const HOST_BUSY: readonly number[] = [2, 0xc, 0xd];
const GOOD = 0, CHECK_CONDITION = 2, BUSY = 8;
const INQUIRY = 0x12;

function pack({ cdb, direction, length = 0, data }: ScsiCommand, timeoutMs: number): Ioctl {
  if (cdb.length < 6 || cdb.length > 16) throw new Error(`a CDB has 6 to 16 bytes, not ${cdb.length}`);
  const buffer = direction === "out" && data ? data : new Uint8Array(direction === "in" ? length : 0);
  const block = transferBlock(buffer.length), view = new DataView(block.buffer);
  block.set(cdb, CDB_AT);
  block.set(buffer, DATA_AT);
  view.setInt32(AT.interface_id, "S".charCodeAt(0), true);
  view.setInt32(AT.dxfer_direction, SG_DXFER[direction], true);
  view.setUint8(AT.cmd_len, cdb.length);
  view.setUint8(AT.mx_sb_len, SENSE_SIZE);
  view.setUint32(AT.dxfer_len, buffer.length, true);
  view.setUint32(AT.timeout, timeoutMs, true);
  const pointers = [AT.dxferp, DATA_AT, AT.cmdp, CDB_AT, AT.sbp, SENSE_AT];
  return { request: REQUEST.scsi, block, pointers, isUnprivileged: cdb[0] === INQUIRY };
}

/** A Linux device, spoken to by SG_IO. */
export class ScsiTransport implements Transport {
  readonly usbSerial: Transport["usbSerial"];
  readonly #file: DeviceFile;
  #lastData: Uint8Array = new Uint8Array();

  constructor(file: DeviceFile, usbSerial?: Transport["usbSerial"]) {
    this.usbSerial = usbSerial;
    this.#file = file;
  }

  /** Sends a command. */
  async execute(command: ScsiCommand): Promise<ScsiResult> {
    const timeoutMs = boundedTimeout(command.timeoutMs);
    const { block } = await this.#file.ioctl(pack(command, timeoutMs), timeoutMs);
    const view = new DataView(block.buffer);
    const hostStatus = view.getUint16(AT.host_status, true);
    const length = command.direction === "in" ? (command.length ?? 0) - Math.max(0, view.getInt32(AT.resid, true)) : 0;
    const data = block.slice(DATA_AT, DATA_AT + Math.max(length, 0));
    const sense = block.slice(SENSE_AT, SENSE_AT + Math.min(block[AT.sb_len_wr], SENSE_SIZE));

    if (hostStatus === DID_TIME_OUT || (block[AT.driver_status] & 0xf) === DRIVER_TIMEOUT) throw noAnswer(timeoutMs);
    if (HOST_LOST_DEVICE.includes(hostStatus)) throw new Error("the device is gone or offline");
    if (HOST_BUSY.includes(hostStatus)) return { status: BUSY, data: new Uint8Array(), sense };
    // aacraid says DID_ERROR of reads that have worked. One that has not leaves nothing, or the data of the one before.
    const hasWorked = hostStatus === DID_ERROR && block[AT.status] === GOOD && this.#isFresh(data);
    if (hostStatus && block[AT.status] !== CHECK_CONDITION && !hasWorked) {
      throw new Error(`its controller or USB bridge failed the command (host status ${hostStatus})`);
    }
    if (data.length > 0) this.#lastData = data;
    // Some host adapters deliver sense with a status of GOOD.
    return { status: block[AT.status] || (sense.some(Boolean) ? CHECK_CONDITION : GOOD), data, sense };
  }

  /** Releases the device. */
  close(): Promise<void> {
    return this.#file.close();
  }

  #isFresh(data: Uint8Array): boolean {
    return data.some((byte, index) => byte !== 0 && byte !== this.#lastData[index]);
  }
}
