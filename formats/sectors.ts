// Raw 512-byte sectors, which have no header: each is told from what it holds.
import type { Capture } from "../core/capture.ts";
import { isBlank, PAGE_SIZE } from "../core/logs/page.ts";
import { Unreadable } from "./unreadable.ts";
import type { DumpFormat } from "./format.ts";

/** The sectors that a raw dump can hold. */
export type SectorKind = "identify" | "data" | "thresholds";

const ENTRY_SIZE = 12;
const KINDS: readonly SectorKind[] = ["identify", "data", "thresholds"];

function isIdentify(sector: Uint8Array): boolean {
  const model = sector.subarray(54, 94);
  const isPrintable = model.every((byte, at) => (byte >= 0x20 && byte < 0x7f) || (byte === 0 && at >= 4));
  // Bit 9 of word 49 says that the drive has LBA, as all with SMART do.
  return isPrintable && (sector[99] & 2) !== 0 && sector.subarray(0, 20).includes(0);
}

function usedEntries(sector: Uint8Array): Uint8Array[] {
  const entries = Array.from(
    { length: 30 },
    (_, slot) => sector.subarray(2 + slot * ENTRY_SIZE).subarray(0, ENTRY_SIZE),
  );
  return entries.filter(([id]) => id !== 0);
}

/** Which sector this is, if any. A cut one is judged by what there is of it. */
export function kindOfSector(bytes: Uint8Array): SectorKind | undefined {
  const sector = new Uint8Array(PAGE_SIZE);
  sector.set(bytes.subarray(0, PAGE_SIZE));
  if (isIdentify(sector)) return "identify";
  const entries = usedEntries(sector);
  if (entries.length < 3 || new Set(entries.map(([id]) => id)).size < entries.length * 0.8) return undefined;
  const share = (test: (entry: Uint8Array) => boolean): number => entries.filter(test).length / entries.length;
  // A data entry has flags that fit about one byte, then a value. A threshold entry is mostly padding.
  if (share((entry) => entry[2] <= 3 && entry[3] !== 0) >= 0.6) return "data";
  return share((entry) => isBlank(entry.subarray(2))) >= 0.5 ? "thresholds" : undefined;
}

/** Whether two sets of sectors can be of one capture: no kind twice, and thresholds for the data's ids. */
export function canJoin(first: Capture, second: Capture): boolean {
  if (KINDS.some((kind) => first[kind] && second[kind])) return false;
  const { data, thresholds } = { ...first, ...second };
  if (!data || !thresholds) return true;
  const listed = new Set(usedEntries(thresholds).map(([id]) => id));
  const entries = usedEntries(data);
  return entries.filter(([id]) => listed.has(id)).length >= Math.min(entries.length, listed.size) * 0.8;
}

/** Groups a run of sectors, in any order, into captures. */
export function readSectors(bytes: Uint8Array): Capture[] {
  if (bytes.length % PAGE_SIZE !== 0) throw new Unreadable(`${bytes.length} bytes, but a SMART sector has 512`);
  const captures: Capture[] = [];
  for (let at = 0; at < bytes.length; at += PAGE_SIZE) {
    const sector = bytes.slice(at, at + PAGE_SIZE);
    // Some drives answer READ THRESHOLDS with nothing but a revision.
    if (at > 0 && isBlank(sector.subarray(2, 511))) continue;
    const kind = kindOfSector(sector);
    if (!kind) throw new Unreadable(`the sector at byte ${at} is not SMART data, thresholds or IDENTIFY`);
    const last = captures.at(-1);
    if (last && canJoin(last, { [kind]: sector })) last[kind] = sector;
    else captures.push({ [kind]: sector });
  }
  return captures;
}

/** Sectors as the drive gave them. */
export const rawSectors: DumpFormat = {
  name: "sectors",
  rank: 9,
  recognises: ({ bytes, text }) => !text && kindOfSector(bytes) !== undefined,
  joinsFiles: true,
  read: ({ bytes }) => readSectors(bytes).map((capture) => ({ capture })),
};
