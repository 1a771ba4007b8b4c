// The library unpacks, a block at a time so that a small file cannot fill memory at once. It checks no checksum, and a
// flipped digit in a report would go unseen, so that is done here.
import { Decompress } from "fzstd";
import { readUint } from "../../../core/logs/page.ts";
import type { ByteSource } from "../byte_source.ts";
import { ByteRange, Window } from "../window.ts";
import { unpackingDamage } from "./unpacker.ts";
import xxhash from "xxhash-wasm";

const MAGIC = 0xfd2fb528;
const SKIPPABLE = 0x184d2a5;
const MAX_BLOCK_BYTES = 1 << 17;
/** zstd itself needs a flag to go past this. */
const MAX_WINDOW_BYTES = 1 << 27;
/** The library moves its whole window for each block. This many bytes may be moved for each one unpacked. */
const MOVING_BUDGET = 4096;

const hashing = xxhash();

async function take(window: Window, count: number): Promise<Uint8Array> {
  if (!await window.fill(count)) throw new Error("cut short");
  return window.take(count).slice();
}

/** Reads a frame's header from its descriptor on. */
async function readHeader(window: Window): Promise<{ bytes: Uint8Array; windowBytes: number; hasChecksum: boolean }> {
  const [flags] = await take(window, 1);
  const isOneSegment = flags >> 5 & 1, sizeBytes = flags >> 6 ? 1 << (flags >> 6) : isOneSegment;
  const rest = await take(window, 1 - isOneSegment + [0, 1, 2, 4][flags & 3] + sizeBytes);
  const windowBytes = isOneSegment
    ? readUint(rest, rest.length - sizeBytes, sizeBytes) + (sizeBytes === 2 ? 256 : 0)
    : 2 ** (10 + (rest[0] >> 3)) * (1 + (rest[0] & 7) / 8);
  if (windowBytes > MAX_WINDOW_BYTES) {
    throw new Error(`its window is over ${MAX_WINDOW_BYTES >> 20} MiB, which is the limit`);
  }
  return { bytes: Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, flags, ...rest), windowBytes, hasChecksum: (flags & 4) !== 0 };
}

async function* unpackFrame(window: Window, budget: { left: number }): AsyncGenerator<Uint8Array> {
  const { bytes, windowBytes, hasChecksum } = await readHeader(window);
  const hash = (await hashing).create64();
  const unpacked: Uint8Array[] = [];
  const frame = new Decompress((block) => unpacked.push(block));
  frame.push(bytes);
  for (let isLast = false; !isLast;) {
    const header = await take(window, 3);
    const size = readUint(header, 0, 3) >> 3, isRun = (header[0] >> 1 & 3) === 1;
    if (size > MAX_BLOCK_BYTES) throw new Error("a block is too long");
    if ((budget.left -= windowBytes) < 0) throw new Error("its blocks are too small for its window");
    isLast = (header[0] & 1) === 1;
    frame.push(header);
    frame.push(await take(window, isRun ? 1 : size));
    const checksum = isLast && hasChecksum ? await take(window, 4) : undefined;
    if (isLast) frame.push(checksum ?? new Uint8Array(), true);
    for (const block of unpacked) hash.update(block);
    if (checksum && readUint(checksum, 0, 4) !== Number(hash.digest() & 0xffffffffn)) {
      throw new Error("its checksum fails");
    }
    for (const block of unpacked.splice(0)) {
      budget.left += MOVING_BUDGET * block.length;
      yield block;
    }
  }
}

/** Unpacks zstd data of any number of frames. */
export async function* unzstd(source: ByteSource): AsyncGenerator<Uint8Array> {
  const window = new Window(source);
  const budget = { left: 16 * MAX_WINDOW_BYTES };
  try {
    do {
      const magic = readUint(await take(window, 4), 0, 4);
      if (magic >>> 4 === SKIPPABLE) await new ByteRange(window, readUint(await take(window, 4), 0, 4)).skip();
      else if (magic === MAGIC) yield* unpackFrame(window, budget);
      else throw new Error("other data follows it");
    } while (await window.skipZeros());
  } catch (error) {
    throw unpackingDamage(error);
  }
}
