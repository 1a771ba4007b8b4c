import type { Capture } from "../capture.ts";
import { SmartlensError } from "../errors.ts";
import { crc32 } from "./byte_tools.ts";
import { Header, Section, SectionAddress } from "./wasm.generated.ts";

/** A drive's SMART status, by its number in a record. */
export const STATUSES: readonly Capture["status"][] = [undefined, "passed", "failed", "unreadable"];
/** The obstacles, by their number in a record. */
export const OBSTACLES: readonly Capture["obstacle"][] = [
  undefined,
  "asleep",
  "smart-disabled",
  "smart-unsupported",
  "no-pass-through",
];
/** Stands in an obstacle's place, in the record of a drive that was not found. */
const NOT_FOUND = 5;
const NO_TIME = -1n;

interface Part {
  kind: number;
  bytes: Uint8Array;
  address?: number;
  page?: number;
}

function replyPart(name: string, reply: Uint8Array): Part {
  const label = new TextEncoder().encode(name);
  if (label.length > 255) throw new SmartlensError(`Cannot store the reply "${name}": its name is over 255 bytes`);
  const bytes = new Uint8Array(label.length + reply.length);
  bytes.set(label);
  bytes.set(reply, label.length);
  return { kind: Section.Reply, address: label.length, bytes };
}

function partsOf(capture: Capture): Part[] {
  const text = (value?: string): Uint8Array | undefined => value ? new TextEncoder().encode(value) : undefined;
  const { scsi, systemNames } = capture;
  const singles: [kind: Section, bytes: Uint8Array | undefined, address?: number][] = [
    [Section.Identify, capture.identify],
    [Section.Data, capture.data],
    [Section.Thresholds, capture.thresholds],
    [Section.Host, text(capture.host)],
    [Section.Device, text(capture.device)],
    [Section.Inquiry, capture.inquiry],
    [Section.NvmeIdentify, capture.nvmeIdentify],
    [Section.PluginFailure, text(capture.pluginFailure)],
    [Section.Collector, text(capture.collectedBy)],
    [Section.NvmeNamespace, capture.nvmeNamespace],
    [Section.ScsiCapacity, scsi?.capacity],
    [Section.ScsiDefects, scsi?.defects],
    [Section.ScsiSense, scsi?.sense],
    [Section.Unread, text(capture.unread)],
    [Section.SystemName, text(systemNames?.model), SectionAddress.Model],
    [Section.SystemName, text(systemNames?.serial), SectionAddress.Serial],
    [Section.SystemName, text(systemNames?.firmware), SectionAddress.Firmware],
    [Section.ExtendedCsd, capture.extendedCsd],
    [Section.SmartctlJson, capture.smartctlJson],
  ];
  return [
    ...singles.flatMap(([kind, bytes, address]) => bytes ? [{ kind, bytes, address }] : []),
    ...(capture.logs ?? []).map((pages) => ({ kind: Section.Log, ...pages })),
    ...Object.entries(capture.nvmeLogs ?? {}).map(([id, bytes]) => ({
      kind: Section.NvmeLog,
      address: Number(id),
      bytes,
    })),
    ...(scsi?.vitalData ?? []).map((bytes) => ({ kind: Section.ScsiVitalData, bytes })),
    ...(scsi?.logPages ?? []).map((bytes) => ({ kind: Section.ScsiLog, bytes })),
    ...(scsi?.faults ?? []).map((bytes) => ({ kind: Section.ScsiSense, address: SectionAddress.Fault, bytes })),
    ...(capture.warnings ?? []).map((warning) => ({ kind: Section.Warning, bytes: new TextEncoder().encode(warning) })),
    ...Object.entries(capture.replies ?? {}).map(([name, reply]) => replyPart(name, reply)),
  ];
}

function sizeOf(part: Part): number {
  return Header.SectionSize + Math.ceil(part.bytes.length / 8) * 8;
}

/** Encodes a capture as one record of the capture format, which docs/formats.md describes. */
export function encodeCapture(capture: Capture): Uint8Array {
  const parts = partsOf(capture);
  const length = parts.reduce<number>((sum, part) => sum + sizeOf(part), Header.Size);
  if (length > Header.MaxLength) {
    throw new SmartlensError(`Cannot store a capture of ${length} bytes: a record holds at most ${Header.MaxLength}`);
  }
  const record = new Uint8Array(length);
  const view = new DataView(record.buffer);
  view.setUint32(Header.Magic, Header.MagicLow, true);
  view.setUint32(Header.Magic + 4, Header.MagicHigh, true);
  view.setUint32(Header.Length, length, true);
  view.setUint16(Header.Version, Header.CurrentVersion, true);
  record[Header.Status] = STATUSES.indexOf(capture.status);
  record[Header.Obstacle] = capture.isMissing ? NOT_FOUND : OBSTACLES.indexOf(capture.obstacle);
  record[Header.IsLocalTime] = capture.isLocalTime ? 1 : 0;
  view.setBigInt64(Header.Time, Number.isFinite(capture.time) ? BigInt(Math.round(capture.time!)) : NO_TIME, true);

  let at: number = Header.Size;
  for (const part of parts) {
    record[at] = part.kind;
    record[at + 1] = part.address ?? 0;
    view.setUint16(at + 2, part.page ?? 0, true);
    view.setUint32(at + 4, part.bytes.length, true);
    record.set(part.bytes, at + Header.SectionSize);
    at += sizeOf(part);
  }
  view.setUint32(Header.Crc, crc32(record.subarray(Header.Length)), true);
  return record;
}
