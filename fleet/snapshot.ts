import type { ColumnBatch } from "../batch/batch.ts";
import type { Place } from "../core/decoder/decoder.ts";
import type { Piece } from "../core/decoder/piece.ts";
import { Cell } from "../core/decoder/wasm.generated.ts";

const NO_CELLS: readonly number[] = Array.from({ length: Cell.End + 1 }, () => NaN);

/** Who a drive says it is. */
export interface Name {
  model: string | null;
  serial: string | null;
  firmware: string | null;
  wwn: string | null;
}

/** Holds the bytes of captures, which may be more than fit in memory. */
export interface Shelf {
  reserve(length: number): number;
  write(at: number, bytes: Uint8Array): void;
  /** What it gives may last only until the next call. */
  read(at: number, length: number): Uint8Array;
}

/** How one run keeps its captures. */
export interface Keeping {
  shelf: Shelf;
  /** Even a capture that is `ok` by its columns will be decoded again. */
  keepsAll: boolean;
}

/** How to decode some kept bytes. Most captures share one. */
type Kind = Pick<Piece, "format" | "form" | "header">;

let lastKind: Kind | undefined;

function kindOf({ format, form, header }: Piece): Kind {
  const isSame = lastKind?.format === format && lastKind.form === form && lastKind.header === header;
  return isSame ? lastKind! : lastKind = { format, form, header };
}

/** One capture, copied out of its batch. It can be taken again over the old one, which a million captures need. */
export class Snapshot {
  /** The capture's numbers, by `Cell`, up to `End`. */
  readonly cells: number[] = NO_CELLS.slice();
  name!: Name;
  place!: Place;
  /** Its index in `VERDICTS`, before any policy. */
  verdict = 0;
  path: string | null = null;

  /** `undefined` if its bytes were not kept. */
  #kind: Kind | undefined;
  #shelvedAt = 0;
  #room = 0;

  /** Copies a row of a batch. Without `keeping`, that is its numbers alone. */
  take(batch: ColumnBatch, row: number, name: Name, keeping?: Keeping): this {
    const { cells, length } = batch;
    const own = this.cells;
    if (!Object.is(own[Cell.PlaceHash], cells[Cell.PlaceHash * length + row]) || !this.place) {
      this.place = batch.place(row);
    }
    for (let cell = 0; cell < own.length; cell++) own[cell] = cells[cell * length + row];
    const source = batch.source(row);
    this.name = name;
    this.verdict = batch.verdicts[row];
    this.path = source.ranges ? batch.path(row) : source.path;
    this.#kind = undefined;
    if (!keeping || (this.verdict === 0 && !keeping.keepsAll)) return this;

    const bytes = source.bytes.subarray(own[Cell.Start], own[Cell.End]);
    if (bytes.length > this.#room) {
      // A drive's reports grow a little at a time.
      this.#room = this.#room === 0 ? bytes.length : Math.ceil(bytes.length * 1.25);
      this.#shelvedAt = keeping.shelf.reserve(this.#room);
    }
    keeping.shelf.write(this.#shelvedAt, bytes);
    this.#kind = kindOf(source);
    return this;
  }

  get time(): number {
    return this.cells[Cell.Time];
  }

  get hours(): number {
    return this.cells[Cell.PowerOnHours];
  }

  /** The capture, to decode before the shelf is read again; `undefined` if it is plainly `ok` and was not kept. */
  piece(shelf: Shelf): Piece | undefined {
    if (!this.#kind) return undefined;
    const bytes = shelf.read(this.#shelvedAt, this.cells[Cell.End] - this.cells[Cell.Start]);
    return { ...this.#kind, path: this.path, host: this.place.host ?? undefined, bytes };
  }
}
