import type { Piece } from "./piece.ts";
import { Purpose } from "./wasm.generated.ts";
import { Label, type WasmCore } from "./wasm_core.ts";

/** Copies a piece into the core, and runs the reader of its form over it for one `Purpose`. */
export function runPiece(core: WasmCore, piece: Piece, purpose: number): void {
  const { call } = core;
  const { form, bytes, bytes: { length }, ranges, header, host, device } = piece;
  const input = ranges ? core.load(bytes.subarray(ranges[0], ranges.at(-1))) - ranges[0] : core.load(bytes);
  call.setPurpose(purpose);
  call.giveHost(...core.loadLabel(host, Label.Host));
  call.giveDevice(...core.loadLabel(device, Label.Device));

  if (form === "records") {
    // Check the CRC only on the first pass over an archive. Any other record was just made, or has passed already.
    call.readRecords(input, length, purpose === Purpose.Columns && piece.format === "capture");
  } else if (ranges) {
    for (let index = 0; index < ranges.length; index += 2) call.scanText(input, ranges[index], ranges[index + 1]);
  } else if (form === "text") {
    call.scanText(input, 0, length);
  } else if (form === "json") {
    call.scanJson(input, length, !piece.offset, !piece.goesOn);
  } else if (form === "csv") {
    const { roles, separator } = header!;
    new Uint16Array(core.bytes.buffer, core.at.CSV_ROLES).set(roles);
    call.scanCsv(input, length, roles.length, separator);
  } else {
    call.readEncodedFacts(input, length);
  }
}
