// The tar libraries make a stream of each entry, which costs more than decoding the entry does.
import { Unreadable } from "../../formats/unreadable.ts";
import { isPlainReport } from "../../formats/smartctl_text.ts";
import { hasAt } from "../../formats/text.ts";
import type { ByteSource } from "./byte_source.ts";
import { BLOCK, checksumHolds, nameIn, nameOfEntry, sizeOfEntry, sumOfBlock } from "./tar_header.ts";
import { ByteRange, Window } from "./window.ts";

/** What is done with the contents of an archive. */
export interface ArchiveVisitor {
  /** Reads an entry, or as much of it as is wanted. Returns whether it has reported damage. */
  entry(name: string, source: ByteSource): Promise<boolean>;
  /** Takes a part of a tar archive whose files are all smartctl's text. `ranges` has the start and end of each. */
  reports(bytes: Uint8Array, ranges: number[]): Promise<void>;
  /** Tells of an entry that is another name for one elsewhere in the archive. */
  link(name: string, target: string): void;
  /** Reports a fault that the rest of the archive survives. */
  damage(cause: string, name?: string): void;
}

const MAX_EXTENDED_HEADER = 1 << 17;
/** Reading this far ahead keeps nearly every report whole in the window. */
const LOOK_AHEAD = 1 << 15;
const LINK_TYPES = "12";
/** GNU's sparse file, `S`, is read without its holes. A log that was emptied while it was being written is one. */
const FILE_TYPES = "0\x007S";
/** pixz adds a list of the files after the end of an archive. */
const PIXZ_MAGIC = "\xa6\x4c\x32\x2e\xd6\x14\xae\xdb";

/** What a GNU or POSIX extended header says of the next entry. */
function readExtendedHeader(type: string, bytes: Uint8Array): { name?: string; size?: number } | undefined {
  if (type === "L") return { name: nameIn(bytes, 0, bytes.length) };
  const text = new TextDecoder().decode(bytes);
  const name = /^\d+ path=(.*)$/m.exec(text)?.[1];
  const size = /^\d+ size=(\d+)$/m.exec(text)?.[1];
  return (name ?? size) === undefined ? undefined : { name, size: size === undefined ? undefined : Number(size) };
}

/** Passes over the plain reports that are at hand, making no object for any, and returns where each lay from the start. */
function takeReports(window: Window): number[] {
  const { bytes, view, start, end } = window;
  const ranges: number[] = [];
  let at = start;
  while (at + BLOCK <= end && bytes[at + 156] === 0x30 && checksumHolds(bytes, at, sumOfBlock(view, at))) {
    const size = sizeOfEntry(bytes, at);
    const next = at + BLOCK + Math.ceil(size / BLOCK) * BLOCK;
    if (next > end || !isPlainReport(bytes, at + BLOCK, at + BLOCK + size)) break;
    ranges.push(at + BLOCK - start, at + BLOCK + size - start);
    at = next;
  }
  window.start = at;
  return ranges;
}

/** Passes over pixz's list. Each entry is a name, a zero and an offset of 8 bytes, and the last has an empty name. */
async function skipPixzList(window: Window): Promise<void> {
  window.take(PIXZ_MAGIC.length);
  for (let nameLength = -1; nameLength !== 0; window.take(nameLength + 9)) {
    await window.readAhead(LOOK_AHEAD);
    nameLength = window.bytes.subarray(window.start, window.end).indexOf(0);
    if (nameLength < 0) throw new Unreadable("the archive is cut short");
    await window.require(nameLength + 9);
  }
}

/** Passes over the blocks that list a sparse file's further holes. Each says whether another follows. */
async function skipSparseMap(window: Window): Promise<void> {
  do await window.require(BLOCK); while (window.take(BLOCK)[504]);
}

/** Visits each file of a tar archive. After a damaged header, it goes on at the next sound one. */
export async function walkTar(source: ByteSource, visitor: ArchiveVisitor): Promise<void> {
  const window = new Window(source);
  const { bytes, view } = window;
  let extended: { name?: string; size?: number } | undefined;
  let isLost = false;
  let hasEnded = false;
  while (true) {
    if (window.length < LOOK_AHEAD) await window.readAhead(LOOK_AHEAD);
    if (hasEnded && window.length >= PIXZ_MAGIC.length && hasAt(bytes, window.start, PIXZ_MAGIC)) {
      await skipPixzList(window);
      continue;
    }
    if (window.length < BLOCK && !await window.fill(BLOCK)) break;
    const at = window.start;
    const ranges = extended ? [] : takeReports(window);
    if (ranges.length > 0) {
      isLost = hasEnded = false;
      await visitor.reports(bytes.subarray(at, window.start), ranges);
      continue;
    }

    window.start += BLOCK;
    const sum = sumOfBlock(view, at);
    // Zero blocks end an archive, but another may have been appended.
    hasEnded = sum === 0;
    if (hasEnded) continue;
    if (!checksumHolds(bytes, at, sum)) {
      if (!isLost) visitor.damage("a tar header is damaged, so the file behind it was skipped");
      isLost = true;
      continue;
    }
    isLost = false;
    const type = String.fromCharCode(bytes[at + 156]);
    const size = extended?.size ?? sizeOfEntry(bytes, at);
    const body = new ByteRange(window, size);
    if ((type === "L" || type === "x") && size <= MAX_EXTENDED_HEADER) {
      await window.require(size);
      extended = readExtendedHeader(type, bytes.subarray(window.start, window.start + size));
    } else if (type !== "K") {
      const name = extended?.name ?? nameOfEntry(bytes, at);
      if (LINK_TYPES.includes(type)) visitor.link(name, nameIn(bytes, at + 157, at + 257));
      if (type === "S" && bytes[at + 482]) await skipSparseMap(window);
      if (FILE_TYPES.includes(type) && await visitor.entry(name, body) && window.hasFailed) return;
      extended = undefined;
    }
    await body.skip();
    await new ByteRange(window, (BLOCK - size % BLOCK) % BLOCK).skip();
  }
  if (!hasEnded && !isLost) throw new Unreadable("the archive is cut short");
  if (!isLost && await window.skipZeros()) throw new Unreadable("other data follows the archive, and was not read");
}
