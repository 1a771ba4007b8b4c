import type { ColumnBatch } from "../../batch/batch.ts";
import type { Place } from "../../core/decoder/decoder.ts";
import type { Piece } from "../../core/decoder/piece.ts";
import { Cell } from "../../core/fields.generated.ts";
import type { DriveName, Provenance, Snapshot } from "../snapshot.ts";
import { CELLS, type CoreMemory } from "./core_memory.ts";
import type { Spill } from "./spill.ts";

// A row is the capture's cells, its verdict, whether its bytes were kept, and the capacity that the row has in the spill file.
const VERDICT = CELLS, IS_KEPT = CELLS + 1, SPILLED_AT = CELLS + 2, CAPACITY = CELLS + 3;
const NO_CELLS: readonly number[] = Array.from({ length: CELLS }, () => NaN);

/** Captures that have been copied out of their batches, a row each. A later capture can be taken over an earlier. */
export class SnapshotTable {
  readonly #memory: CoreMemory;
  /** Where each row starts among the memory's numbers. */
  readonly #starts: number[] = [];
  readonly #names: (DriveName | undefined)[] = [];
  readonly #places: (Place | undefined)[] = [];
  readonly #sources: (Provenance | undefined)[] = [];
  readonly #spill: Spill;
  readonly #keepsAll: boolean;
  readonly #scratch: number;
  #lastPiece: Piece | undefined;
  #lastSource: Provenance | undefined;

  /** With `keepsAll`, even a capture that is `ok` by its columns can be decoded again. */
  constructor(memory: CoreMemory, spill: Spill, keepsAll: boolean) {
    this.#memory = memory;
    this.#spill = spill;
    this.#keepsAll = keepsAll;
    this.#scratch = this.add();
  }

  /** Adds an empty row. */
  add(): number {
    this.#names.push(undefined);
    this.#places.push(undefined);
    this.#sources.push(undefined);
    return this.#starts.push(this.#memory.core.reserve((CAPACITY + 1) * 8) >> 3) - 1;
  }

  /** Where a row's cells begin in the memory. */
  addressOf(index: number): number {
    return this.#starts[index] * 8;
  }

  /** Where a row's capture was taken. */
  placeOf(index: number): Place {
    return this.#places[index]!;
  }

  /** Which drive a row's capture names. */
  nameOf(index: number): DriveName {
    return this.#names[index]!;
  }

  /** One of a row's numbers, by `Cell`. */
  cell(index: number, cell: number): number {
    return this.#memory.numbers[this.#starts[index] + cell];
  }

  /** Copies a capture of the open batch into a row. Its bytes are kept too if they will be needed. */
  take(index: number, batch: ColumnBatch, row: number, name: DriveName): void {
    const { cells, length } = batch, verdict = batch.verdicts[row];
    const memory = this.#memory, numbers = memory.numbers, start = this.#starts[index];
    if (!Object.is(numbers[start + Cell.PlaceHash], cells[Cell.PlaceHash * length + row])) {
      this.#places[index] = batch.place(row);
    }
    memory.core.call.gather(start * 8, memory.addressOf(row), memory.stride, CELLS);
    numbers[start + VERDICT] = verdict;
    this.#names[index] = name;
    const piece = batch.source(row);
    this.#sources[index] = piece === this.#lastPiece && !piece.ranges ? this.#lastSource : this.#sourceOf(batch, row);
    const isKept = verdict > 0 || this.#keepsAll;
    numbers[start + IS_KEPT] = isKept ? 1 : 0;
    if (isKept) this.#spillBytes(numbers, start, piece);
  }

  /** The same, as an object that has no row. */
  of(batch: ColumnBatch, row: number, name: DriveName): Snapshot {
    this.#memory.numbers[this.#starts[this.#scratch] + CAPACITY] = 0;
    this.take(this.#scratch, batch, row, name);
    return this.get(this.#scratch);
  }

  get(index: number): Snapshot {
    const numbers = this.#memory.numbers, start = this.#starts[index], cells = NO_CELLS.slice();
    for (let cell = 0; cell < CELLS; cell++) cells[cell] = numbers[start + cell];
    return {
      cells,
      time: cells[Cell.Time],
      verdict: numbers[start + VERDICT] | 0,
      name: this.#names[index]!,
      place: this.#places[index]!,
      source: this.#sources[index]!,
      spilledAt: numbers[start + IS_KEPT] ? numbers[start + SPILLED_AT] : -1,
    };
  }

  /** Puts a snapshot in a row, and returns the row. */
  set(index: number, { cells, verdict, name, place, source, spilledAt }: Snapshot): number {
    const isKept = spilledAt >= 0 ? 1 : 0, capacity = isKept * (cells[Cell.End] - cells[Cell.Start]);
    this.#memory.numbers.set([...cells, verdict, isKept, spilledAt, capacity], this.#starts[index]);
    this.#names[index] = name;
    this.#places[index] = place;
    this.#sources[index] = source;
    return index;
  }

  /** A snapshot's capture, to decode before another is asked for; `undefined` if it is plainly `ok` and was not kept. */
  pieceOf({ cells, source, place, spilledAt }: Snapshot): Piece | undefined {
    if (spilledAt < 0) return undefined;
    const bytes = this.#spill.read(spilledAt, cells[Cell.End] - cells[Cell.Start]);
    const { path, format, form, header } = source;
    return { path, format, form, bytes, header, host: place.host ?? undefined, device: place.device ?? undefined };
  }

  #sourceOf(batch: ColumnBatch, row: number): Provenance {
    const { format, form, header } = this.#lastPiece = batch.source(row);
    return this.#lastSource = { path: batch.path(row), format, form, header };
  }

  #spillBytes(numbers: Float64Array, start: number, piece: Piece): void {
    const bytes = piece.bytes.subarray(numbers[start + Cell.Start], numbers[start + Cell.End]),
      capacity = numbers[start + CAPACITY];
    if (bytes.length > capacity) {
      // A drive's reports grow a little at a time.
      numbers[start + CAPACITY] = capacity === 0 ? bytes.length : Math.ceil(bytes.length * 1.25);
      numbers[start + SPILLED_AT] = this.#spill.reserve(numbers[start + CAPACITY]);
    }
    this.#spill.write(numbers[start + SPILLED_AT], bytes);
  }
}
