import { type Decoder, pieceOfRow, type Place } from "../core/decoder/decoder.ts";
import { firmwareIn, IDENTITY_BYTES, type LongNames, modelIn, serialIn, wwnIn } from "../core/decoder/identity.ts";
import type { Piece } from "../core/decoder/piece.ts";
import { isoTime } from "../core/decoder/read_drive_info.ts";
import type { Rows } from "../core/decoder/rows.ts";
import { Cell } from "../core/fields.generated.ts";
import { HashMap } from "./hash_map.ts";
import { VERDICTS } from "../core/health/verdict.ts";
import { type DriveInfo, METRIC_NAMES, type MetricName, type Report, type Verdict } from "../core/report.ts";
import { PROTOCOLS } from "../core/schema.ts";
import { pooled } from "./pooled.ts";
import { type DecodedParcel, pathAt, positionOf } from "./decode_parcel.ts";

const NOWHERE: Place = { host: null, device: null };
const MAX_PLACES = 1 << 16;
let places = new HashMap<Place>(), names = new Map<string | null, string | null>();

/** Up to a few thousand captures as columns, in input order. In a column of numbers, NaN means unknown. */
export interface Batch {
  /** How many captures it holds. */
  readonly length: number;
  /** A column for each metric. */
  readonly metrics: Readonly<Record<MetricName, Float64Array>>;
  /** When each capture was taken, in milliseconds since 1970. A time without a zone is counted as UTC. */
  readonly times: Float64Array;
  /** Each drive's capacity. */
  readonly capacityBytes: Float64Array;
  /** Each capture's verdict, in rising order of urgency: 0 ok, 1 unknown, 2 warning, 3 failing. */
  readonly verdicts: Uint8Array;
  /** The file that a capture came from. */
  path(row: number): string | null;
  /** A capture's model. */
  model(row: number): string | null;
  /** A capture's serial number. */
  serial(row: number): string | null;
  /** The host that a capture was taken on. */
  host(row: number): string | null;
  /** The device that it was read from. */
  device(row: number): string | null;
  /** A capture's whole Report, made when asked for. */
  report(row: number): Report;
}

/** A {@link Batch} with all that the table writers and the fleet's history read. */
export class ColumnBatch implements Batch {
  readonly length: number;
  readonly metrics: Record<MetricName, Float64Array>;
  readonly times: Float64Array;
  readonly capacityBytes: Float64Array;
  readonly verdicts: Uint8Array;
  /** All columns in one: `Cell` c of row r is at `c * length + r`. */
  readonly cells: Float64Array;
  /** The index of the piece that each capture came from. */
  readonly pieceIndexes: Uint32Array;
  /** The decoder that makes its Reports. */
  readonly decoder: Decoder;

  readonly #pieces: readonly Piece[];
  readonly #rows: Rows;

  constructor(decoder: Decoder, pieces: readonly Piece[], rows: Rows) {
    this.decoder = decoder;
    this.#pieces = pieces;
    this.#rows = rows;
    this.length = rows.count;
    this.cells = rows.cells;
    this.verdicts = rows.verdicts;
    this.pieceIndexes = rows.pieceIndexes;
    this.metrics = {} as Record<MetricName, Float64Array>;
    METRIC_NAMES.forEach((name, cell) => this.metrics[name] = this.column(cell));
    this.times = this.column(Cell.Time);
    this.capacityBytes = this.column(Cell.Capacity);
  }

  /** The column of one `Cell`. */
  column(cell: number): Float64Array {
    return this.cells.subarray(cell * this.length, (cell + 1) * this.length);
  }

  /** One `Cell` of one capture. */
  cell(cell: number, row: number): number {
    return this.cells[cell * this.length + row];
  }

  /** The run of input that a capture came from. */
  source(row: number): Piece {
    return this.#pieces[this.#rows.pieceIndexes[this.#checked(row)]];
  }

  /** Where a capture stands in its parcel. */
  position(row: number): number {
    return positionOf(this.#rows.pieceIndexes[row], this.cell(Cell.Start, row));
  }

  /** The bytes of one capture, which `decoder` can explain. They last only as long as the batch does. */
  piece(row: number): Piece {
    const piece = pieceOfRow(this.#pieces, this.#rows, this.#checked(row));
    piece.path = this.path(row);
    return piece;
  }

  path(row: number): string | null {
    return pathAt(this.source(row), this.cell(Cell.Start, row));
  }

  model(row: number): string | null {
    return modelIn(this.#rows.identities, this.#checked(row) * IDENTITY_BYTES, this.#longNames(row));
  }

  serial(row: number): string | null {
    return serialIn(this.#rows.identities, this.#checked(row) * IDENTITY_BYTES, this.#longNames(row));
  }

  host(row: number): string | null {
    return this.place(row).host;
  }

  device(row: number): string | null {
    return this.place(row).device;
  }

  /** Where a capture was taken. The columns hold only a hash of that, so each new one is decoded again. */
  place(row: number): Place {
    const hash = this.cell(Cell.PlaceHash, this.#checked(row));
    if (Number.isNaN(hash)) return NOWHERE;
    const known = places.get(hash);
    if (known) return known;
    if (places.values.length > MAX_PLACES) [places, names] = [new HashMap(), new Map()];
    const { host, device } = this.decoder.place(this.piece(row));
    return places.add(hash, { host: pooled(names, host), device: pooled(names, device) });
  }

  firmware(row: number): string | null {
    return firmwareIn(this.#rows.identities, row * IDENTITY_BYTES, this.#longNames(row));
  }

  wwn(row: number): string | null {
    return wwnIn(this.#rows.identities, row * IDENTITY_BYTES);
  }

  protocol(row: number): DriveInfo["protocol"] {
    return PROTOCOLS[this.cell(Cell.Protocol, row)] ?? null;
  }

  capturedAt(row: number): string | null {
    return isoTime(this.times[row], this.cell(Cell.Flags, row));
  }

  pluginId(row: number): string {
    return this.decoder.registry.plugins[this.cell(Cell.Plugin, row)].id;
  }

  verdict(row: number): Verdict {
    return VERDICTS[this.verdicts[row]];
  }

  report(row: number): Report {
    return this.decoder.report(this.piece(row));
  }

  #longNames(row: number): LongNames {
    return { text: (which) => this.decoder.text(this.piece(row), which) };
  }

  #checked(row: number): number {
    if (row >>> 0 === row && row < this.length) return row;
    throw new RangeError(`Cannot read row ${row} of a batch of ${this.length}`);
  }
}

/** The batches of a decoded parcel. */
export function batchesOf(decoder: Decoder, { pieces, rows }: DecodedParcel): ColumnBatch[] {
  return rows.map((run) => new ColumnBatch(decoder, pieces, run));
}
