import { execFileSync } from "node:child_process";
import { closeSync, existsSync, openSync, readlinkSync, readSync, writeFileSync, writeSync } from "node:fs";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import type { Duplex } from "node:stream";
import type { NvmeTransport, Transport } from "../../core/transport.ts";
import { ROOT, start } from "./programs.ts";

const EFAULT = 14, EINVAL = 22, PAGE = 4096;

const pageOffsets = new WeakMap<object, Set<number>>();

/** Where in their pages the data buffers that a device was given began. */
export function pageOffsetsOf(device: object) {
  return pageOffsets.get(device) ?? pageOffsets.set(device, new Set()).get(device)!;
}

/**
 * Runs a real program whose SCSI and NVMe commands on the regular files `folder/NAME` are answered by `devices[NAME]`. A transport
 * that throws an error with `errno` fails the ioctl, and one with `hostStatus` fails as a host adapter does.
 */
export function behindIoctl(folder: string, devices: Record<string, Transport | NvmeTransport>, command: string[]) {
  const launcher = join(folder, "intercept");
  if (!existsSync(launcher)) execFileSync("cc", [join(ROOT, "test/support/intercept.c"), "-o", launcher]);
  for (const name of Object.keys(devices)) writeFileSync(join(folder, name), "");
  const { child, result } = start([launcher, ...command]);
  const channel = (child.stdio[3] as Duplex).on("error", () => {});
  createInterface({ input: channel }).on("error", () => {}).on("line", async (line) => {
    const [id, pid, fd, address] = line.split(" ");
    const device = devices[basename(readlinkSync(`/proc/${pid}/fd/${fd}`))];
    channel.write(`${id} ${await answer(device, pid, Number(address))}\n`);
  });
  return result;
}

// The offsets are those of sg_io_hdr in <scsi/sg.h>. smartctl working through them shows that they are right.
async function answer(device: Transport | NvmeTransport, pid: string, address: number) {
  const memory = openSync(`/proc/${pid}/mem`, "r+");
  const peek = (at: number, length: number) => {
    const buffer = Buffer.alloc(length);
    readSync(memory, buffer, 0, length, at);
    return buffer;
  };
  const poke = (at: number, data: Uint8Array) => data.length && writeSync(memory, data, 0, data.length, at);
  try {
    if ("admin" in device) {
      // The offsets are those of nvme_admin_cmd in <linux/nvme_ioctl.h>.
      if (address === 0) return EFAULT;
      const command = peek(address, 72);
      const [namespace, length, dword10, timeoutMs] = [4, 36, 40, 64].map((offset) => command.readUInt32LE(offset));
      const { status, data } = await device.admin({ opcode: command[0], namespace, dword10, length, timeoutMs });
      const dataAt = Number(command.readBigUInt64LE(24));
      if (length > 0) pageOffsetsOf(device).add(dataAt % PAGE);
      poke(dataAt, data);
      return status ? EINVAL : 0;
    }
    const header = peek(address, 88);
    if (header.readInt32LE(0) !== "S".charCodeAt(0)) return (device as { probeErrno?: number }).probeErrno ?? EINVAL;
    const [dataAt, cdbAt, senseAt] = [16, 24, 32].map((offset) => Number(header.readBigUInt64LE(offset)));
    const direction = (["none", "out", "in"] as const)[-header.readInt32LE(4) - 1];
    const length = header.readUInt32LE(12);
    header.fill(0, 64);
    try {
      const { status, data, sense } = await device.execute({
        cdb: new Uint8Array(peek(cdbAt, header[8])),
        direction,
        timeoutMs: header.readUInt32LE(40),
        ...direction === "out" ? { data: new Uint8Array(peek(dataAt, length)) } : { length },
      });
      header.set([status, status >> 1, 0, Math.min(sense.length, header[9])], 64);
      header.writeUInt16LE(sense.length ? 8 : 0, 70);
      header.writeInt32LE(direction === "in" ? length - data.length : 0, 72);
      header.writeUInt32LE(status ? 1 : 0, 80);
      if (length > 0) pageOffsetsOf(device).add(dataAt % PAGE);
      if (length > 0 && "fillsPage" in device) poke(dataAt, new Uint8Array(PAGE).fill(0xaa));
      poke(dataAt, data);
      poke(senseAt, sense.subarray(0, header[67]));
    } catch (error) {
      const { errno, hostStatus, data } = error as { errno?: number; hostStatus?: number; data?: Uint8Array };
      if (errno) return errno;
      if (!hostStatus) throw error;
      header.writeUInt16LE(hostStatus, 68);
      if (data) poke(dataAt, data);
    }
    poke(address, header);
    return 0;
  } finally {
    closeSync(memory);
  }
}
