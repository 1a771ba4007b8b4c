import { FieldCount } from "../fields.generated.ts";
import { Identity, Size } from "./wasm.generated.ts";
import type { WasmCore } from "./wasm_core.ts";

const ROW_BYTES = FieldCount.Columns * 8 + Identity.Size + 8;

/** Decoded captures as columns. It is plain data, so that it can move between threads. */
export interface Rows {
  count: number;
  /** Cell `c` of row `r` is at `c * count + r`. */
  cells: Float64Array;
  /** The strings that name each row's drive, `Identity.Size` bytes a row. */
  identities: Uint8Array;
  /** The index of the piece that each row came from. */
  pieceIndexes: Uint32Array;
  /** Each row's index in `VERDICTS`. */
  verdicts: Uint8Array;
}

/** Lays `count` rows over memory, which is new unless it is given. */
export function rowsIn(count: number, buffer: ArrayBuffer = new ArrayBuffer(count * ROW_BYTES)): Rows {
  const identitiesStart = count * FieldCount.Columns * 8;
  const indexesStart = identitiesStart + count * Identity.Size;
  return {
    count,
    cells: new Float64Array(buffer, 0, count * FieldCount.Columns),
    identities: new Uint8Array(buffer, identitiesStart, count * Identity.Size),
    pieceIndexes: new Uint32Array(buffer, indexesStart, count),
    verdicts: new Uint8Array(buffer, indexesStart + count * 4, count),
  };
}

/** Moves the rows out of the core, into a `spare` buffer if they fit there. */
export function takeRows(core: WasmCore, pieceIndexes: Uint32Array, spare?: ArrayBuffer): Rows {
  const count = core.call.rowCount();
  core.call.clearRows();
  const fits = spare !== undefined && spare.byteLength >= count * ROW_BYTES;
  const rows = rowsIn(count, fits ? spare : undefined), { cells } = rows;
  for (let column = 0; column < FieldCount.Columns; column++) {
    const from = (core.at.COLUMNS >> 3) + column * Size.BatchRows;
    cells.set(core.numbers.subarray(from, from + count), column * count);
  }
  rows.identities.set(core.bytes.subarray(core.at.IDENTITIES, core.at.IDENTITIES + count * Identity.Size));
  rows.pieceIndexes.set(pieceIndexes.subarray(0, count));
  rows.verdicts.set(core.bytes.subarray(core.at.VERDICTS, core.at.VERDICTS + count));
  return rows;
}

/** Some of the rows, in new memory. */
export function pickRows(rows: Rows, picked: readonly number[]): Rows {
  const count = picked.length;
  const kept = rowsIn(count);
  picked.forEach((from, to) => {
    for (let column = 0; column < FieldCount.Columns; column++) {
      kept.cells[column * count + to] = rows.cells[column * rows.count + from];
    }
    kept.identities.set(rows.identities.subarray(from * Identity.Size, (from + 1) * Identity.Size), to * Identity.Size);
    kept.pieceIndexes[to] = rows.pieceIndexes[from];
    kept.verdicts[to] = rows.verdicts[from];
  });
  return kept;
}
