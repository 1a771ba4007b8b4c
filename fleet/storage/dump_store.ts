// What a row has no room for: the path of its dump, and the bytes of a capture that may have to be explained.
import type { ColumnBatch } from "../../batch/batch.ts";
import type { Place } from "../../core/decoder/decoder.ts";
import type { Piece } from "../../core/decoder/piece.ts";
import { Cell, Field } from "../../core/fields.generated.ts";
import type { Row } from "../row.ts";
import type { Spill } from "./spill.ts";

/** A path's number is its place in the spill file times this, plus its length. */
const PATH_BYTES = 2 ** 20;
/** The numbers of a slot: where it is in the spill file, its size, how much of it is filled, and the index of its reader. */
const AT = 0, ROOM = 1, LENGTH = 2, READER = 3;

/** How a capture's bytes are decoded. */
type Reader = Pick<Piece, "format" | "form" | "header">;

/** The paths and captures that rows point to. */
export class DumpStore {
  readonly #paths: Spill;
  readonly #captures: Spill;
  readonly #slots: number[] = [];
  readonly #readers: Reader[] = [];
  readonly #readerIndexes = new Map<string, number>();
  #lastPiece: Piece | undefined;
  #lastReader = 0;
  #lastPath: { path: string | null; number: number } = { path: null, number: NaN };
  #buffer = new Uint8Array();

  /** Paths and captures spill apart, so that the many of one kind do not push the few of the other out of memory. */
  constructor(newSpill: () => Spill) {
    this.#paths = newSpill();
    this.#captures = newSpill();
  }

  /** Keeps a path, and returns its number for `Field.Path`. */
  addPath(path: string | null): number {
    if (path === null) return NaN;
    if (path === this.#lastPath.path) return this.#lastPath.number;
    const bytes = new TextEncoder().encode(path).subarray(0, PATH_BYTES - 1), at = this.#paths.reserve(bytes.length);
    this.#paths.write(at, bytes);
    return (this.#lastPath = { path, number: at * PATH_BYTES + bytes.length }).number;
  }

  /** The path of a row's dump. */
  pathOf = ({ [Field.Path]: number }: Row): string | null => {
    if (Number.isNaN(number)) return null;
    if (number === this.#lastPath.number) return this.#lastPath.path;
    const bytes = this.#paths.readInto(Math.floor(number / PATH_BYTES), this.#room(number % PATH_BYTES));
    return (this.#lastPath = { path: new TextDecoder().decode(bytes), number }).path;
  };

  /** Keeps a capture's bytes, over those in a `slot` unless that is NaN. Returns its slot, for `Field.Bytes`. */
  addCapture(batch: ColumnBatch, row: number, slot: number): number {
    const piece = batch.source(row), slots = this.#slots;
    const bytes = piece.bytes.subarray(batch.cell(Cell.Start, row), batch.cell(Cell.End, row));
    if (Number.isNaN(slot)) slot = slots.push(this.#captures.reserve(bytes.length), bytes.length, 0, 0) - 4;
    else if (bytes.length > slots[slot + ROOM]) {
      // A drive's reports grow a little at a time.
      slots[slot + AT] = this.#captures.reserve(slots[slot + ROOM] = Math.ceil(bytes.length * 1.25));
    }
    slots[slot + LENGTH] = bytes.length;
    slots[slot + READER] = piece === this.#lastPiece ? this.#lastReader : this.#readerOf(piece);
    this.#captures.write(slots[slot + AT], bytes);
    return slot;
  }

  /** A row's capture, to decode before another is asked for; `undefined` if it is plainly `ok` and was not kept. */
  pieceOf(row: Row, { host, device }: Place): Piece | undefined {
    const slot = row[Field.Bytes], slots = this.#slots;
    if (Number.isNaN(slot)) return undefined;
    const path = this.pathOf(row), { format, form, header } = this.#readers[slots[slot + READER]];
    const bytes = this.#captures.readInto(slots[slot + AT], this.#room(slots[slot + LENGTH]));
    return { path, format, form, bytes, header, host: host ?? undefined, device: device ?? undefined };
  }

  #readerOf(piece: Piece): number {
    const { format, form, header } = this.#lastPiece = piece;
    const key = `${format} ${form} ${header?.separator} ${header?.roles}`, indexes = this.#readerIndexes;
    if (!indexes.has(key)) indexes.set(key, this.#readers.push({ format, form, header }) - 1);
    return this.#lastReader = indexes.get(key)!;
  }

  #room(length: number): Uint8Array {
    if (this.#buffer.length < length) this.#buffer = new Uint8Array(2 * length);
    return this.#buffer.subarray(0, length);
  }
}
