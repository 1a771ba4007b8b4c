import type { ColumnBatch } from "../batch/batch.ts";
import type { Piece } from "../core/decoder/piece.ts";
import { Cell, Size } from "../core/decoder/wasm.generated.ts";
import type { Report } from "../core/report.ts";

/** A capture this small is cheaper to keep than to explain, as a later one will probably replace it. */
const MAX_KEPT_BYTES = 4096;

const NO_CELLS: readonly number[] = Array.from({ length: Size.Columns }, () => NaN);

/** Who a drive says it is. */
export interface Name {
  model: string | null;
  serial: string | null;
  firmware: string | null;
  wwn: string | null;
}

/** What a fleet needs of a capture's Report. */
export type Explanation = Pick<Report, "health"> & Partial<Report>;

/** Makes the explanations of one run. */
export interface Explainer {
  /** Whether even a capture that is `ok` by its columns must be explained. */
  explainsAll: boolean;
  explain(piece: Piece): Explanation;
}

/** One capture, copied out of its batch. It can be taken again over the old one, which a million captures need. */
export class Snapshot {
  /** The capture's numbers, by `Cell`. */
  readonly cells: number[] = NO_CELLS.slice();
  name!: Name;
  /** Its index in `VERDICTS`, before any policy. */
  verdict = 0;
  path: string | null = null;

  #piece: Piece | undefined;
  #isKept = false;
  #explanation: Explanation | undefined;

  /** Copies a row of a batch. With `keeps`, it is explained only if it is still here at the end. */
  take(batch: ColumnBatch, row: number, name: Name, explainer: Explainer, keeps: boolean): this {
    const { cells, length } = batch;
    const own = this.cells;
    for (let cell = 0; cell < own.length; cell++) own[cell] = cells[cell * length + row];
    const source = batch.source(row);
    this.name = name;
    this.verdict = batch.verdicts[row];
    this.path = source.ranges ? batch.path(row) : source.path;
    this.#explanation = undefined;
    this.#isKept = false;
    if (this.verdict === 0 && !explainer.explainsAll) return this;

    const piece = batch.piece(row);
    this.#isKept = keeps && piece.bytes.length <= MAX_KEPT_BYTES;
    if (!this.#isKept) {
      this.#explanation = explainer.explain(piece);
      return this;
    }
    const bytes = this.#piece?.bytes.length === piece.bytes.length
      ? this.#piece.bytes
      : new Uint8Array(piece.bytes.length);
    bytes.set(piece.bytes);
    piece.bytes = bytes;
    this.#piece = piece;
    return this;
  }

  get time(): number {
    return this.cells[Cell.Time];
  }

  get hours(): number {
    return this.cells[Cell.PowerOnHours];
  }

  /** The capture's explanation; `undefined` if it is plainly `ok` and none was wanted. */
  explanation(explainer: Explainer): Explanation | undefined {
    return this.#isKept ? explainer.explain(this.#piece!) : this.#explanation;
  }
}
