// Made-up sectors, built from the ATA layout alone.

export type Row = {
  id: number;
  flags?: number;
  value?: number;
  worst?: number;
  threshold?: number;
  raw?: number | number[];
};

export function sealed(sector: Uint8Array) {
  sector[511] = -sector.subarray(0, 511).reduce((sum, byte) => sum + byte, 0);
  return sector;
}

export function littleEndian(value: number, width: number) {
  return Array.from({ length: width }, (_, index) => Math.floor(value / 256 ** index) % 256);
}

export function dataSector(rows: Row[], tail: Record<number, number> = {}) {
  const sector = new Uint8Array(512);
  sector[0] = 0x10;
  rows.forEach(({ id, flags = 0x32, value = 100, worst = value, raw = 0 }, slot) => {
    sector.set(
      [id, flags, flags >> 8, value, worst, ...Array.isArray(raw) ? raw : littleEndian(raw, 6)],
      2 + 12 * slot,
    );
  });
  for (const [offset, byte] of Object.entries(tail)) sector[Number(offset)] = byte;
  return sealed(sector);
}

export function thresholdSector(rows: Row[]) {
  const sector = new Uint8Array(512);
  sector[0] = 0x10;
  rows.forEach(({ id, threshold = 0 }, slot) => sector.set([id, threshold], 2 + 12 * slot));
  return sealed(sector);
}

export function identifySector(
  { model = "EXAMPLE DISK", serial = "S1", firmware = "1.0", words = {} as Record<number, number> } = {},
) {
  const sector = new Uint8Array(512);
  const put = (word: number, length: number, text: string) =>
    [...text.padEnd(2 * length)].forEach((letter, index) => sector[2 * word + (index ^ 1)] = letter.charCodeAt(0));
  put(10, 10, serial);
  put(23, 4, firmware);
  put(27, 20, model);
  for (const [word, value] of Object.entries({ 49: 0x200, 255: 0xa5, ...words })) {
    sector.set(littleEndian(value, 2), 2 * Number(word));
  }
  return sealed(sector);
}

export function joined(...parts: (Uint8Array | string)[]) {
  return new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
}

/** The three sectors of a drive. */
export function sectorsOf(rows: Row[], identity: Parameters<typeof identifySector>[0] = {}) {
  return { identify: identifySector(identity), data: dataSector(rows), thresholds: thresholdSector(rows) };
}

/** The same as one raw dump. */
export function rawDump(rows: Row[], identity: Parameters<typeof identifySector>[0] = {}) {
  return joined(...Object.values(sectorsOf(rows, identity)));
}

/** The same as a blob that `skdump --save` writes: each sector after its tag and its length. */
export function skdumpBlob(rows: Row[], identity: Parameters<typeof identifySector>[0] = {}) {
  const { identify, data, thresholds } = sectorsOf(rows, identity);
  return joined("IDFY\0\0\x02\0", identify, "SMDT\0\0\x02\0", data, "SMTH\0\0\x02\0", thresholds);
}

export const HEALTHY: Row[] = [
  { id: 5, flags: 0x33, threshold: 10 },
  { id: 9, raw: 1200 },
  { id: 12, raw: 34 },
  { id: 194, value: 35, raw: 35 },
  { id: 197 },
  { id: 198 },
];
