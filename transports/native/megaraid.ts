// The drives behind a MegaRAID or Dell PERC controller, by its driver's ioctl. The layouts are those of megaraid_sas.h.
import { execFile } from "node:child_process";
import { readFile, stat } from "node:fs/promises";
import { promisify } from "node:util";
import type { ScsiCommand, ScsiResult, Transport } from "../../core/transport.ts";
import { boundedTimeout, DeviceFile } from "./device_file.ts";
import { explainErrno } from "./explain_errno.ts";
import { ERRNO, REQUEST, type SystemCalls } from "./system_calls.ts";
import { DATA_AT, transferBlock } from "./transfer_block.ts";

/** Linux makes no node for the driver, so the first tool that needs one does. They all use this name. */
const NODE = "/dev/megaraid_sas_ioctl_node";

const PACKET = { hostNumber: 0, listOffset: 4, listCount: 8, senseOffset: 12, senseLength: 16, frame: 20, vector: 148 };
const FRAME = {
  command: 0,
  senseLength: 1,
  status: 2,
  scsiStatus: 3,
  target: 4,
  cdbLength: 6,
  listCount: 7,
  flags: 16,
  length: 20,
};
const PASS_THROUGH = { command: 4, sense: 24, cdb: 32, list: 48 };
const CONTROLLER = { command: 5, opcode: 24, list: 40 };
const SENSE_AT = 408, SENSE_SIZE = 96;
const CHECK_CONDITION = 2;
const READS = 0x10;
const STATUS = { ok: 0x00, notFound: 0x0c, doneWithError: 0x2d };
const LIST_DRIVES = 0x02010000, LIST_HEADER = 8, LIST_ENTRY = 24, MAX_DRIVES = 256;

async function openNode(calls: SystemCalls): Promise<DeviceFile> {
  const major = Number(/^ *(\d+) megaraid_sas_ioctl$/m.exec(await readFile("/proc/devices", "utf8"))?.[1]);
  if (!major) throw new Error("this machine has no MegaRAID controller");
  const node = await stat(NODE).catch(() => undefined);
  // The number can change when the driver is loaded again, and may then be another driver's.
  if (node && (node.rdev >> 8 & 0xfff) !== major) throw new Error(`${NODE} is out of date. Remove it`);
  if (!node) {
    await promisify(execFile)("mknod", ["-m", "600", NODE, "c", String(major), "0"]).catch(async () => {
      await stat(NODE).catch(() => Promise.reject(new Error(explainErrno(ERRNO.EACCES))));
    });
  }
  return await DeviceFile.open(NODE, calls);
}

/** A packet that reads `length` bytes, if any. */
function packetOf(host: number, { command, list }: { command: number; list: number }, length: number): DataView {
  const packet = new DataView(transferBlock(length).buffer);
  packet.setUint16(PACKET.hostNumber, host, true);
  packet.setUint8(PACKET.frame + FRAME.command, command);
  packet.setUint8(PACKET.frame + FRAME.status, 0xff);
  if (length === 0) return packet;
  packet.setUint32(PACKET.listOffset, list, true);
  packet.setUint32(PACKET.listCount, 1, true);
  packet.setUint8(PACKET.frame + FRAME.listCount, 1);
  packet.setUint16(PACKET.frame + FRAME.flags, READS, true);
  packet.setUint32(PACKET.frame + FRAME.length, length, true);
  packet.setUint32(PACKET.vector + 8, length, true);
  return packet;
}

async function send(file: DeviceFile, packet: DataView, pointers: number[], timeoutMs: number): Promise<Uint8Array> {
  const call = {
    request: REQUEST.megaraid,
    block: new Uint8Array(packet.buffer),
    pointers: [PACKET.vector, DATA_AT, ...pointers],
  };
  return (await file.ioctl(call, boundedTimeout(timeoutMs))).block;
}

/** The numbers of the drives behind the controller that is SCSI host number `host`. */
export async function listMembers(host: number, calls: SystemCalls): Promise<number[]> {
  const file = await openNode(calls);
  try {
    const packet = packetOf(host, CONTROLLER, LIST_HEADER + MAX_DRIVES * LIST_ENTRY);
    packet.setUint32(PACKET.frame + CONTROLLER.opcode, LIST_DRIVES, true);
    const block = await send(file, packet, [], 60_000);
    if (block[PACKET.frame + FRAME.status] !== STATUS.ok) throw new Error("its controller does not list its drives");
    const list = new DataView(block.buffer, DATA_AT);
    return Array.from(
      { length: Math.min(list.getUint32(4, true), MAX_DRIVES) },
      (_, index) => LIST_HEADER + index * LIST_ENTRY,
    )
      // Enclosures are listed too, with another device type.
      .filter((entry) => list.getUint8(entry + 6) === 0).map((entry) => list.getUint16(entry, true));
  } finally {
    await file.close();
  }
}

/** Opens drive number `member` behind that controller. */
export async function openMember(host: number, member: number, calls: SystemCalls): Promise<Transport> {
  const file = await openNode(calls);
  return {
    async execute({ cdb, direction, length = 0, timeoutMs }: ScsiCommand): Promise<ScsiResult> {
      // Some firmware takes a SMART log for data, and marks sectors as bad.
      if (direction === "out") throw new Error("smartlens writes nothing through a MegaRAID controller");
      if (cdb.length > 16) throw new Error(`a CDB has 6 to 16 bytes, not ${cdb.length}`);
      const packet = packetOf(host, PASS_THROUGH, direction === "in" ? length : 0);
      packet.setUint32(PACKET.senseOffset, PASS_THROUGH.sense, true);
      packet.setUint32(PACKET.senseLength, SENSE_SIZE, true);
      packet.setUint8(PACKET.frame + FRAME.senseLength, SENSE_SIZE);
      packet.setUint8(PACKET.frame + FRAME.target, member);
      packet.setUint8(PACKET.frame + FRAME.cdbLength, cdb.length);
      new Uint8Array(packet.buffer).set(cdb, PACKET.frame + PASS_THROUGH.cdb);
      const block = await send(file, packet, [PACKET.frame + PASS_THROUGH.sense, SENSE_AT], timeoutMs);

      const status = block[PACKET.frame + FRAME.status], data = block.slice(DATA_AT, DATA_AT + length);
      if (status === STATUS.ok) return { status: 0, data, sense: new Uint8Array() };
      if (status === STATUS.doneWithError) {
        const sense = block.slice(SENSE_AT, SENSE_AT + SENSE_SIZE);
        return { status: block[PACKET.frame + FRAME.scsiStatus] || CHECK_CONDITION, data, sense };
      }
      throw new Error(
        status === STATUS.notFound
          ? "its controller has no such drive. `smartlens scan` lists them"
          : `its controller failed the command (status ${status})`,
      );
    },
    close: () => file.close(),
  };
}
