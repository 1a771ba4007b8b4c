// Reads a zip archive from its local headers, front to back, so that it can come from a pipe or another archive. The
// libraries that can do that check no CRC, and a flipped digit in a report would go unseen.
import { Unreadable } from "../../formats/unreadable.ts";
import { hasAt } from "../../formats/text.ts";
import { type ByteSource, sourceOfChunks } from "./byte_source.ts";
import type { ArchiveVisitor } from "./walk_tar.ts";
import { Window } from "./window.ts";

const LOCAL_HEADER = 0x04034b50;
const DESCRIPTOR = 0x08074b50;
/** What `zip -s` puts first, even when all fits in one file. */
const SPLIT_SIGNATURES: readonly string[] = ["PK\x07\x08", "PK00"];
/** The records after the files: for each signature, its fixed length and where the lengths of its other parts stand. */
const DIRECTORY_RECORDS: ReadonlyMap<number, [length: number, ...lengthsAt: number[]]> = new Map([
  [0x02014b50, [46, 28, 30, 32]],
  [0x06064b50, [12, 4]],
  [0x07064b50, [20]],
  [0x06054b50, [22, 20]],
]);
const HEADER_BYTES = 30;
const LONGEST_DESCRIPTOR = 24;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255);

/** What is known of an entry. If it has a descriptor, the CRC and sizes are known only once its data is read. */
interface Entry {
  name: string;
  method: number;
  isEncrypted: boolean;
  hasDescriptor: boolean;
  crc: number;
  packedSize: number;
  size: number;
  /** How much of the packed data has been read; -1 once all has. */
  position: number;
}

/** Whether the bytes begin as a zip archive does. */
export function isZip(bytes: Uint8Array): boolean {
  return hasAt(bytes, SPLIT_SIGNATURES.some((signature) => hasAt(bytes, 0, signature)) ? 4 : 0, "PK\x03\x04");
}

async function readHeader(window: Window): Promise<Entry> {
  const { view } = window;
  await window.require(HEADER_BYTES);
  const nameLength = view.getUint16(window.start + 26, true);
  const length = HEADER_BYTES + nameLength + view.getUint16(window.start + 28, true);
  await window.require(length);
  const at = window.start;
  const name = new TextDecoder().decode(window.take(length).subarray(HEADER_BYTES, HEADER_BYTES + nameLength));
  let packedSize = view.getUint32(at + 18, true);
  let size = view.getUint32(at + 22, true);
  for (
    let field = at + HEADER_BYTES + nameLength;
    field + 20 <= at + length;
    field += 4 + view.getUint16(field + 2, true)
  ) {
    if (view.getUint16(field, true) !== 1 || packedSize !== 0xffffffff) continue; // the Zip64 sizes
    size = Number(view.getBigUint64(field + 4, true));
    packedSize = Number(view.getBigUint64(field + 12, true));
  }
  const flags = view.getUint16(at + 6, true);
  const [method, crc] = [view.getUint16(at + 8, true), view.getUint32(at + 14, true)];
  return {
    name,
    method,
    isEncrypted: (flags & 1) !== 0,
    hasDescriptor: (flags & 8) !== 0,
    crc,
    packedSize,
    size,
    position: 0,
  };
}

/** Reads data up to a descriptor. That may lack its signature, but has the right size in it, and a header after it. */
async function readToDescriptor(window: Window, entry: Entry): Promise<Uint8Array> {
  await window.require(LONGEST_DESCRIPTOR + 4);
  const { view, bytes, start } = window;
  const limit = Math.min(window.end - LONGEST_DESCRIPTOR - 4, start + 0xfffe);
  for (let at = start; at <= limit; at++) {
    const crcAt = view.getUint32(at, true) === DESCRIPTOR ? at + 4 : at;
    if (view.getUint32(crcAt + 4, true) !== (entry.position + at - start) % 2 ** 32) continue;
    const isZip64 = !hasAt(bytes, crcAt + 12, "PK") ||
      hasAt(bytes, crcAt + 20, "PK") && view.getUint32(crcAt + 8) === 0;
    const end = crcAt + (isZip64 ? 20 : 12);
    if (crcAt === at && !hasAt(bytes, end, "PK\x03\x04") && !hasAt(bytes, end, "PK\x01\x02")) continue;
    const data = window.take(at - start);
    entry.crc = view.getUint32(crcAt, true);
    entry.size = view.getUint32(crcAt + (isZip64 ? 12 : 8), true);
    entry.position = -1;
    window.take(end - at);
    return data;
  }
  entry.position += limit + 1 - start;
  return window.take(limit + 1 - start);
}

/** The next part of an entry's packed data, at most 65,535 bytes. */
async function readPacked(window: Window, entry: Entry): Promise<Uint8Array> {
  if (entry.hasDescriptor) return await readToDescriptor(window, entry);
  if (entry.packedSize > 0) await window.require(1);
  const data = window.take(Math.min(entry.packedSize - entry.position, window.length, 0xffff));
  entry.position = entry.position + data.length === entry.packedSize ? -1 : entry.position + data.length;
  return data;
}

/** The entry dressed as a gzip member, so that the inflater checks its CRC and size. */
async function* asGzip(window: Window, entry: Entry): AsyncGenerator<Uint8Array> {
  yield GZIP_HEADER;
  while (entry.position >= 0) {
    const data = await readPacked(window, entry);
    const { length } = data;
    if (entry.method === STORED) {
      yield Uint8Array.of(entry.position < 0 ? 1 : 0, length, length >> 8, ~length, ~length >> 8);
    }
    yield data;
  }
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, entry.crc, true);
  trailer.setUint32(4, entry.size % 2 ** 32, true);
  yield new Uint8Array(trailer.buffer);
}

/** Visits each file of a zip archive, as a source of gzip data. After a damaged header, it goes on at the next. */
export async function walkZip(source: ByteSource, visitor: ArchiveVisitor): Promise<void> {
  const window = new Window(source);
  let isLost = false;
  while (window.length >= 4 || await window.fill(4)) {
    const signature = window.view.getUint32(window.start, true);
    const record = DIRECTORY_RECORDS.get(signature);
    if (record) {
      const [length, ...lengthsAt] = record;
      // All of the files have been read by now, so a cut directory costs nothing.
      if (!await window.fill(length)) return;
      const whole = lengthsAt.reduce((sum, at) => sum + window.view.getUint16(window.start + at, true), length);
      if (!await window.fill(whole)) return;
      window.take(whole);
      // `cat` may have put another archive after this one.
      if (!await window.skipZeros()) return;
      continue;
    }
    if (!isLost && SPLIT_SIGNATURES.some((signature) => hasAt(window.bytes, window.start, signature))) {
      window.take(4);
      continue;
    }
    if (signature !== LOCAL_HEADER) {
      if (!isLost) visitor.damage("a zip header is damaged or other data follows, so that was skipped");
      isLost = true;
      window.start++;
      continue;
    }
    isLost = false;
    const entry = await readHeader(window);
    if (entry.isEncrypted) visitor.damage("it is encrypted", entry.name);
    else if (entry.method !== STORED && entry.method !== DEFLATED) {
      visitor.damage(`it is packed by zip method ${entry.method}, and only deflate is read`, entry.name);
    } else if (!entry.name.endsWith("/")) {
      const isReported = await visitor.entry(entry.name, sourceOfChunks(asGzip(window, entry)));
      if (isReported && window.hasFailed) return;
    }
    while (entry.position >= 0) await readPacked(window, entry);
  }
  if (!isLost) throw new Unreadable("the archive is cut short");
}
