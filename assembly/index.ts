// The module's exports. core/decoder/wasm_core.ts is their only caller.
import { entries, isPrinted } from "./facts/table";
import { layout } from "./normalise/finish";

export { CELLS, IDENTITY, setPurpose } from "./facts/capture";
export { crc32 } from "./readers/records/crc32";
export { fieldValue, PRINTED } from "./normalise/field";
export { clearRows, COLUMNS, IDENTITIES, rowCount } from "./normalise/finish";
export { BOUNDS, ORIGINS } from "./normalise/metrics";
export { readRecords } from "./readers/records/records";
export { IDS, SLOT_SETS, THRESHOLDS } from "./facts/table";
export { scanText } from "./readers/text/scanner";

/** Sets memory aside for good. */
export function reserve(size: usize): usize {
  return heap.alloc(size);
}

/** The address of the table's first entry. */
export function tableEntries(): usize {
  return entries;
}

/** Whether the table came from text. */
export function tableIsPrinted(): bool {
  return isPrinted;
}

/** The compiled plugin that served the last capture. */
export function chosenLayout(): usize {
  return layout;
}
