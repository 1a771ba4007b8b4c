import { byteSum, PAGE_SIZE } from "../core/logs/page.ts";
import type { DriveState } from "./drive_state.ts";
import type { Family, Row } from "./family.ts";

/** Writes a little-endian number of `width` bytes. */
export function put(bytes: Uint8Array, offset: number, width: number, value: number): void {
  for (let i = 0; i < width; i++, value = Math.floor(value / 256)) bytes[offset + i] = value;
}

/** Gives a sector its checksum. */
export function sealed(sector: Uint8Array): Uint8Array {
  sector[511] -= byteSum(sector);
  return sector;
}

/** Writes text, padded with spaces. ATA swaps each pair of bytes. */
function putText(bytes: Uint8Array, offset: number, length: number, text: string, swap: 0 | 1): void {
  for (let i = 0; i < length; i++) bytes[offset + (i ^ swap)] = i < text.length ? text.charCodeAt(i) : 0x20;
}

/** Standard INQUIRY data. */
export function inquiryData(family: Family, state: DriveState): Uint8Array {
  const data = new Uint8Array(36);
  const [vendor, product] = family.inquiry ?? ["ATA", state.model];
  data.set([0, 0, family.inquiry ? 2 : 5, 2, 31]);
  putText(data, 8, 8, vendor, 0);
  putText(data, 16, 16, product, 0);
  putText(data, 32, 4, state.firmware, 0);
  return data;
}

/** The IDENTIFY DEVICE sector. */
export function identifySector(family: Family, state: DriveState): Uint8Array {
  const sector = new Uint8Array(PAGE_SIZE);
  const word = (index: number, value: number, words: number = 1): void => put(sector, index * 2, words * 2, value);
  const loggingAndTests = family.fullFeatured ? 0x23 : 0;
  word(0, 0x0040);
  putText(sector, 20, 20, state.serial, 1);
  putText(sector, 46, 8, state.firmware, 1);
  putText(sector, 54, 40, state.model, 1);
  word(49, 0x0300);
  word(60, Math.min(family.sectors, 0x0fffffff), 2);
  word(80, family.fullFeatured ? 0x03f0 : 0x00f0);
  word(82, 0x0001);
  word(83, 0x4400);
  word(84, 0x4000 | loggingAndTests);
  word(85, state.smartEnabled ? 1 : 0);
  word(86, 0x0400);
  word(87, 0x4000 | loggingAndTests);
  word(100, family.sectors, 4);
  word(206, family.fullFeatured ? 1 : 0);
  word(217, state.rotationRpm || 1);
  sector[510] = 0xa5;
  return sealed(sector);
}

/** The SMART READ DATA sector, with the status bytes of offline collection and of the self-test. */
export function dataSector(family: Family, rows: readonly Row[], offline: number, selfTest: number): Uint8Array {
  const sector = table(rows);
  rows.forEach(([, flags, value, worst, , raw], i) => {
    const at = 2 + 12 * i;
    sector[at + 1] = flags;
    sector[at + 3] = value;
    sector[at + 4] = worst;
    put(sector, at + 5, 6, raw);
  });
  if (family.fullFeatured) {
    // Seconds for offline collection, what it can do, and the minutes for a short, extended and conveyance test.
    sector.set([offline, selfTest, 0x58, 0x02, 0, 0x79, 0x03, 0, 0x01, 0, 2, 44, 4], 362);
  }
  return family.reservedTail ? sector : sealed(sector);
}

/** The SMART READ THRESHOLDS sector. */
export function thresholdSector(family: Family, rows: readonly Row[]): Uint8Array {
  const sector = table(rows);
  rows.forEach((row, i) => sector[3 + 12 * i] = row[4]);
  return family.reservedTail ? sector : sealed(sector);
}

function table(rows: readonly Row[]): Uint8Array {
  const sector = new Uint8Array(PAGE_SIZE);
  sector[0] = 0x10;
  rows.forEach(([id], i) => sector[2 + 12 * i] = id);
  return sector;
}
