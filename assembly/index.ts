// The module's exports. core/decoder/wasm_core.ts is their only caller.
import { entries, isPrinted } from "./facts/table";
import { layout } from "./normalise/kind";

export { CELLS, IDENTITY, LIST_LENGTHS, LISTS, setPurpose, TEXTS } from "./facts/capture";
export { giveDevice, giveHost } from "./facts/place";
export { PRINTED } from "./facts/stated_rows";
export { IDS, SLOT_SETS, THRESHOLDS } from "./facts/table";
export {
  beginRow,
  beginSeries,
  blockOf,
  compareWithLast,
  endRow,
  lastSlot,
  lengthOfSeries,
  restartBlock,
} from "./fleet/deal_rows";
export { addSignature, hasStraySignature } from "./signatures";
export { fieldValue } from "./normalise/field";
export { clearRows, COLUMNS, IDENTITIES, rowCount, VERDICTS } from "./normalise/finish";
export { ORIGINS } from "./normalise/metrics";
export { SCREEN_CEILINGS, SCREEN_FLOORS, screenFlags } from "./normalise/screen";
export { CSV_ROLES, scanCsv } from "./readers/csv/scanner";
export { scanJson } from "./readers/json/scanner";
export { crc32 } from "./readers/records/crc32";
export { readRecords } from "./readers/records/records";
export { readEncodedFacts } from "./readers/encoded_facts";
export { scanText } from "./readers/text/scanner";
export { reserve } from "./reserve";
export { findText } from "./search";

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
