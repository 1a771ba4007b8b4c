// The group-by: rows come in any order, and go out a series at a time, however many there are.
//
// 1. The core deals each row into one of 256 partitions, by its series. It stores only the fields that differ from the
//    series' previous row, about 5 of 27, after a header of two halves: a bit for each of those, and the series. A full
//    block of a partition goes to the spill file.
// 2. `end` reads one partition at a time, moves each series' rows together, and writes it back over the same blocks.
// 3. `rowsOf` can then read any series in one piece.
import { Log } from "../../core/decoder/wasm.generated.ts";
import { WasmCore } from "../../core/decoder/wasm_core.ts";
import { SmartlensError } from "../../core/errors.ts";
import { Field } from "../../core/fields.generated.ts";
import type { Row } from "../row.ts";
import type { Spill } from "./spill.ts";

/** So many series in a row share a partition, so that reading them in turn seldom needs another block. */
const RUN = 16;
const BLOCK_BYTES = Log.Block * 8;
const BLANK: Row = Array.from({ length: Field.At + 1 }, () => NaN);

function partitionOf(series: number): number {
  return series / RUN & Log.Partitions - 1;
}

function countBits(bits: number): number {
  bits -= bits >> 1 & 0x55555555;
  bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
  return Math.imul(bits + (bits >> 4) & 0x0f0f0f0f, 0x01010101) >> 24;
}

/** Numbered series of rows. */
export class RowLog {
  length = 0;
  readonly #spill: Spill;
  #core: WasmCore | undefined;
  /** For each partition, where its blocks are in the spill file. */
  readonly #blocks: number[][] = [];
  /** For each series, once all are added: where its numbers start and end in its partition. */
  #starts = new Float64Array();
  #ends = new Float64Array();
  /** The blocks that were read last, as numbers and as halves, and which they are. */
  #window = new Float64Array();
  #halves = new Int32Array();
  #shown = { partition: -1, start: 0, end: 0 };

  constructor(spill: Spill) {
    this.#spill = spill;
  }

  /** The core that a row is begun in, with `beginRow`. */
  get core(): WasmCore {
    return this.#core ??= new WasmCore();
  }

  /** Adds an empty series, and returns its number. */
  begin(): number {
    if (this.length === Log.MaxSeries) {
      throw new SmartlensError("Cannot hold over 4 million drives: choose fewer with --model or --serial");
    }
    this.#blocks[partitionOf(this.length)] ??= [];
    this.core.call.beginSeries(this.length, partitionOf(this.length));
    return this.length++;
  }

  /** Ends the row that was begun last. */
  endRow(series: number, origin: number, path: number, slot: number): void {
    if (this.#core!.call.endRow(series, partitionOf(series), origin, path, slot)) this.#flush(partitionOf(series));
  }

  /** Adds a row that has been read from another log. */
  add(series: number, row: Row): void {
    const cells = this.core.renewViews().load(new Uint8Array(new Float64Array(row).buffer));
    this.core.call.beginRow(series, cells, 8, row[Field.Verdict], row[Field.Known]);
    this.endRow(series, row[Field.Origin], row[Field.Path], row[Field.Bytes]);
  }

  /** Ends the adding. */
  end(): void {
    const sizes = new Float64Array(Log.Partitions);
    this.#starts = new Float64Array(this.length).map((_, series) => {
      const start = sizes[partitionOf(series)];
      sizes[partitionOf(series)] += this.core.call.lengthOfSeries(series);
      return start;
    });
    this.#ends = this.#starts.slice();
    const grouped = new Float64Array(Math.max(...sizes) + Log.Block);
    for (const [partition, blocks] of this.#blocks.entries()) {
      if (sizes[partition] % Log.Block > 0) this.#flush(partition);
      this.#show(partition, 0, sizes[partition]);
      this.#group(grouped, sizes[partition]);
      blocks.forEach((at, block) =>
        this.#spill.write(at, new Uint8Array(grouped.buffer, block * BLOCK_BYTES, BLOCK_BYTES))
      );
    }
    this.#shown.partition = -1;
    this.#core = undefined;
  }

  /** The rows of some series, each in the order that they came. */
  rowsOf(list: readonly number[]): Row[] {
    const rows: Row[] = [];
    for (const series of list) {
      const start = this.#starts[series],
        end = this.#ends[series],
        offset = this.#show(partitionOf(series), start, end);
      const window = this.#window, halves = this.#halves;
      for (let at = start - offset | 0, last = end - offset | 0, row = BLANK; at < last; rows.push(row)) {
        row = row.slice();
        for (let changed = halves[2 * at++]; changed !== 0; changed &= changed - 1) {
          row[31 - Math.clz32(changed & -changed)] = window[at++];
        }
      }
    }
    return rows;
  }

  #flush(partition: number): void {
    const { bytes, call } = this.core.renewViews(),
      block = call.blockOf(partition),
      at = this.#spill.reserve(BLOCK_BYTES);
    this.#spill.write(at, bytes.subarray(block, block + BLOCK_BYTES));
    this.#blocks[partition].push(at);
    call.restartBlock(partition);
  }

  /** Copies each row of the window to the end of its series. */
  #group(grouped: Float64Array, size: number): void {
    const window = this.#window, halves = this.#halves, ends = this.#ends;
    for (let at = 0; at < size;) {
      const series = halves[2 * at + 1], end = at + 1 + countBits(halves[2 * at]);
      let to = ends[series] | 0;
      while (at < end) grouped[to++] = window[at++];
      ends[series] = to;
    }
  }

  /** Brings some of a partition's numbers into the window, and returns which of them the window starts with. */
  #show(partition: number, start: number, end: number): number {
    const shown = this.#shown;
    if (shown.partition === partition && shown.start <= start && end <= shown.end) return shown.start;
    const first = Math.floor(start / Log.Block),
      blocks = this.#blocks[partition].slice(first, Math.ceil(end / Log.Block));
    if (this.#window.length < blocks.length * Log.Block) {
      this.#window = new Float64Array(Math.ceil(1.25 * blocks.length) * Log.Block);
      this.#halves = new Int32Array(this.#window.buffer);
    }
    blocks.forEach((at, block) =>
      this.#spill.readInto(at, new Uint8Array(this.#window.buffer, block * BLOCK_BYTES, BLOCK_BYTES))
    );
    return (this.#shown = { partition, start: first * Log.Block, end: (first + blocks.length) * Log.Block }).start;
  }
}
