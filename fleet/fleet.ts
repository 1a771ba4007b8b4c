// Turns each capture into a row, and files it under its origin. No capture is judged against another until all are read.
import { batchesOf, type ColumnBatch } from "../batch/batch.ts";
import type { DecodedParcel } from "../batch/decode_parcel.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import { Cell, FieldCount, Gap } from "../core/fields.generated.ts";
import { HashMap } from "../batch/hash_map.ts";
import { pooled } from "../batch/pooled.ts";
import { ModelTally } from "./model_tally.ts";
import { identify, missingKeyOf, type Origin } from "./names.ts";
import { ProblemLog } from "./problem_log.ts";
import { EARLIEST, isFuture, NAMES_PLACE } from "./row.ts";
import { DumpStore } from "./storage/dump_store.ts";
import { RowLog } from "./storage/row_log.ts";
import type { Spill } from "./storage/spill.ts";

const ALL_METRICS = (1 << FieldCount.Fed) - 1;

/** What a fleet keeps. */
export interface GatherOptions {
  /** Whose bytes, to decode again: those of captures that are not `ok`, of all that may be the latest, or of every one. */
  keeps: "sick" | "latest" | "every";
  /** A capture that is `ok` and names no drive is needed for more than the counts. */
  listsAll: boolean;
  /** Each drive will also be judged as it was before this time; NaN for none. */
  baselineBefore: number;
  /** The present time. A later date is wrong. */
  now: number;
}

/** Gathers captures. */
export class Fleet {
  captures = 0;
  /** The latest date of the captures that were only counted. */
  newestCounted = 0;
  readonly options: GatherOptions;
  readonly problemLog: ProblemLog = new ProblemLog();
  readonly tallies: Map<string | null, ModelTally> = new Map();
  readonly log: RowLog;
  readonly dumps: DumpStore;
  /** The origin of each series of the `log`. */
  readonly origins: Origin[] = [];
  /** By {@link missingKeyOf}: when `watch` last looked for a drive, and did not find it. */
  readonly missing: Map<string, number> = new Map();

  readonly #decoder: Decoder;
  readonly #seriesByHash = new HashMap<number>();
  /** For each series: the hash of its origin, or NaN if that has no name; and whether its last row's bytes are its own. */
  readonly #hashes: number[] = [];
  readonly #ownsSlot: boolean[] = [];
  readonly #tallyByHash = new HashMap<ModelTally>();
  readonly #firmwares = new Map<string | null, string | null>();

  constructor(decoder: Decoder, newSpill: () => Spill, options: GatherOptions) {
    this.#decoder = decoder;
    this.options = options;
    this.log = new RowLog(newSpill());
    this.dumps = new DumpStore(newSpill);
  }

  /** Adds what a parcel held. Nothing of it is referred to afterwards. */
  add(parcel: DecodedParcel): void {
    const batches = batchesOf(this.#decoder, parcel);
    for (const batch of batches) this.#addBatch(batch);
    this.problemLog.add(
      parcel,
      batches,
      (batch, row) =>
        this.#seriesByHash.get(hashOf(batch.cell(Cell.IdentityHash, row), batch.cell(Cell.PlaceHash, row))) ?? -1,
    );
  }

  #addBatch(batch: ColumnBatch): void {
    const { cells, length, verdicts, pieceIndexes } = batch, { log, dumps } = this, { call } = log.core;
    const columns = log.core.renewViews().load(
      new Uint8Array(cells.buffer, cells.byteOffset, FieldCount.Kept * length * 8),
    );
    const [names, places, gaps] = [Cell.IdentityHash, Cell.PlaceHash, Cell.Gaps].map((cell) => batch.column(cell));
    const hashes = this.#hashes, keepsAll = this.options.keeps !== "sick";
    let series = -1, piece = -1, path = NaN;
    this.captures += length;
    for (let row = 0; row < length; row++) {
      // Drives come in much the same order each day, which spares most look-ups.
      const hash = hashOf(names[row], places[row]);
      series = series + 1 < hashes.length && hashes[series + 1] === hash
        ? series + 1
        : this.#seriesByHash.get(hash) ?? -1;
      if (series < 0 || hashes[series] !== hash || gaps[row] !== 0) series = this.#seriesOf(batch, row, hash);
      if (series < 0) continue;
      if (pieceIndexes[row] !== piece) {
        path = dumps.addPath(batch.path(row));
        // A piece with ranges is many files.
        piece = batch.source(row).ranges ? -1 : pieceIndexes[row];
      }
      call.beginRow(series, columns + row * 8, length * 8, verdicts[row], ALL_METRICS);
      log.endRow(series, series, path, keepsAll || verdicts[row] > 0 ? this.#keepBytes(series, batch, row) : NaN);
    }
  }

  /** The series of a capture whose origin is new, or has no name; -1 if it needs no row. */
  #seriesOf(batch: ColumnBatch, row: number, hash: number): number {
    const time = batch.times[row], flags = batch.cell(Cell.Flags, row), { listsAll, now } = this.options;
    const isPlaced = time >= 0 && (flags & NAMES_PLACE) === NAMES_PLACE;
    const isOnlyCounted = !isPlaced && batch.verdicts[row] === 0 && !listsAll && !isFuture(time, flags, now);
    if (isOnlyCounted && batch.cell(Cell.IdentityHash, row) < 0) return this.#count(batch, row);
    const series = this.#seriesByHash.get(hash) ?? this.#meet(batch, row, hash), origin = this.origins[series];
    if (batch.cell(Cell.Gaps, row) & Gap.NotFound) {
      const key = missingKeyOf(origin, origin);
      this.missing.set(key, Math.max(this.missing.get(key) ?? 0, time || 0));
      this.captures--;
      return -1;
    }
    if (origin.naming !== "none" || isPlaced) return series;
    // Nothing can join it to another capture, so it is a drive of its own.
    return isOnlyCounted ? this.#count(batch, row) : this.#begin({ ...origin, key: NaN }, NaN);
  }

  #count(batch: ColumnBatch, row: number): -1 {
    const tally = this.#tallyOf(batch, row);
    tally.add("ok", "ok", batch.cell(Cell.PowerOnHours, row), batch.cell(Cell.LifeRemaining, row));
    tally.addDay(batch.cell(Cell.Flags, row));
    if (batch.times[row] > this.newestCounted) this.newestCounted = batch.times[row];
    return -1;
  }

  /** Of two captures in a row, one of which outdates the other, only that one's bytes are kept. Both rows point to them. */
  #keepBytes(series: number, batch: ColumnBatch, row: number): number {
    const { call } = this.log.core, { keeps, baselineBefore, now } = this.options, slot = call.lastSlot();
    // Captures without a name may prove to be of several drives.
    const mayShare = slot >= 0 && keeps !== "every" && !Number.isNaN(this.#hashes[series]);
    const lead = mayShare ? call.compareWithLast(EARLIEST, baselineBefore, now) : 0;
    const isReplaced = lead > 0 && this.#ownsSlot[series];
    this.#ownsSlot[series] = lead >= 0;
    return lead < 0 ? slot : this.dumps.addCapture(batch, row, isReplaced ? slot : NaN);
  }

  #meet(batch: ColumnBatch, row: number, hash: number): number {
    const { model } = this.#tallyOf(batch, row), serial = batch.serial(row), wwn = batch.wwn(row);
    const firmware = pooled(this.#firmwares, batch.firmware(row)), { host, device } = batch.place(row);
    const { naming, key } = identify({ model, serial, firmware, wwn }, host);
    const origin = { model, serial, firmware, wwn, host, device, naming, key };
    return this.#seriesByHash.add(hash, this.#begin(origin, naming === "none" ? NaN : hash));
  }

  #begin(origin: Origin, hash: number): number {
    this.origins.push(origin);
    this.#hashes.push(hash);
    this.#ownsSlot.push(false);
    return this.log.begin();
  }

  #tallyOf(batch: ColumnBatch, row: number): ModelTally {
    const hash = batch.cell(Cell.ModelHash, row), known = this.#tallyByHash.get(hash);
    if (known) return known;
    const model = batch.model(row);
    if (!this.tallies.has(model)) this.tallies.set(model, new ModelTally(model));
    return this.#tallyByHash.add(hash, this.tallies.get(model)!);
  }
}

/** The hash of an origin, from those of its name and its place. */
function hashOf(name: number, place: number): number {
  return Math.abs(name) - (place || 0);
}
