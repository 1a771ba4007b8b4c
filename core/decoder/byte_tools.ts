// The core's fast loops over bytes, for code that is decoding nothing.
import { SILENT_HOST, WasmCore } from "./wasm_core.ts";

let tools: WasmCore | undefined;

function toolCore(): WasmCore {
  return tools ??= new WasmCore(SILENT_HOST);
}

/** zlib's CRC-32 of at most a mebibyte. */
export function crc32(bytes: Uint8Array): number {
  const core = toolCore();
  return core.call.crc32(core.load(bytes), bytes.length);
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
