// The core's fast loops over bytes, for code that is decoding nothing.
import { WasmCore } from "./wasm_core.ts";

let tools: WasmCore | undefined;

function toolCore(): WasmCore {
  return tools ??= new WasmCore();
}

/** zlib's CRC-32. */
export function crc32(bytes: Uint8Array): number {
  const core = toolCore();
  return core.call.crc32(core.load(bytes), bytes.length);
}

/** Whether a byte is among some. Node's own search is several times as fast as copying them into the core. */
export function hasByte(bytes: Uint8Array, byte: number): boolean {
  const native = (globalThis as { Buffer?: { prototype: Uint8Array } }).Buffer?.prototype ?? bytes;
  return native.indexOf.call(bytes, byte) >= 0;
}

/** Every place where one of some short texts stands in the bytes, in order. */
export function placesOf(bytes: Uint8Array, texts: readonly string[]): number[] {
  const core = toolCore();
  const start = core.load(bytes), end = start + bytes.length;
  const places: number[] = [];
  for (const text of texts) {
    const [sought, soughtEnd] = core.loadLabel(text);
    for (let at = start; (at = core.call.findText(at, end, sought, soughtEnd - sought)); at++) places.push(at - start);
  }
  return places.sort((a, b) => a - b);
}

/** A text of 11 to 48 bytes that belongs to one format, its `owner`. */
export type Signature = [text: string, owner: number, mustBeginLine: boolean];

let hasSignatures = false;

/**
 * For each range of the bytes, given as pairs of start and end: whether it holds anything that is not its owner's.
 * `signatures` must be the same in every call.
 */
export function hasStraySignature(
  bytes: Uint8Array,
  ranges: ArrayLike<number>,
  { signatures, owner, takesSemicolons }: { signatures: () => Signature[]; owner: number; takesSemicolons: boolean },
): boolean[] {
  const core = toolCore(), { call } = core;
  for (const [text, signatureOwner, mustBeginLine] of hasSignatures ? [] : signatures()) {
    const [start, end] = core.loadLabel(text);
    call.addSignature(start, end - start, signatureOwner, mustBeginLine);
  }
  hasSignatures = true;
  const start = core.load(bytes);
  const found: boolean[] = [];
  for (let index = 0; index < ranges.length; index += 2) {
    found.push(call.hasStraySignature(start + ranges[index], start + ranges[index + 1], owner, takesSemicolons) !== 0);
  }
  return found;
}
