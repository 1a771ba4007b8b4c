import { batchesOf, type ColumnBatch } from "../batch/batch.ts";
import type { DecodedParcel } from "../batch/decode_parcel.ts";
import { HashIndex } from "../batch/hash_index.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import { Cell, Flag } from "../core/fields.generated.ts";
import type { Problem } from "../core/problem.ts";
import { pooled } from "../core/words/text.ts";
import { Dossiers, SHARED, UNNAMED } from "./dossier.ts";
import { ModelTally } from "./model_tally.ts";
import { SeriesTable } from "./series.ts";
import { SeriesIndex } from "./series_index.ts";
import type { Name, Shelf } from "./snapshot.ts";
import { SnapshotTable } from "./snapshot_table.ts";
import { Store } from "./store.ts";
import { Tracks } from "./track.ts";

const MAX_PROBLEMS = 1000;

/** A name that has been met, and where its captures go. One that identifies nothing has the series `UNNAMED`. */
interface Known extends Name {
  series: number;
  tally: ModelTally;
}

/** What a fleet keeps. */
export interface FleetNeeds {
  /** Even a capture that is `ok` by its columns will be decoded again. */
  keepsAll: boolean;
  /** Each drive's last capture before this time is kept too; NaN if none is. */
  baselineBefore: number;
  /** A capture that is `ok` and names no drive is needed for more than the counts. */
  listsAll: boolean;
}

/** Gathers captures into drives. */
export class Fleet {
  captures = 0;
  /** How many problems of each kind it has been given. */
  readonly problemCounts: Record<Problem["kind"], number> = { skipped: 0, foreign: 0, damaged: 0 };
  readonly tallies: Map<string | null, ModelTally> = new Map();

  readonly #decoder: Decoder;
  readonly #needs: FleetNeeds;
  readonly #snapshots: SnapshotTable;
  readonly #store: Store;
  readonly #series: SeriesTable;
  readonly #dossiers: Dossiers;
  #knownByHash = new HashIndex<Known>();
  #seriesIndex: SeriesIndex;
  /** For each model, what stands for its captures that plainly name no drive. */
  readonly #namelessByModel = new HashIndex<Known>();
  readonly #firmwares = new Map<string | null, string | null>();
  readonly #knowns: Known[] = [];
  readonly #skipped: Problem[] = [];
  readonly #errors: Problem[] = [];

  /** Captures and histories have a shelf each, so that the many of one kind do not push the few of the other out of memory. */
  constructor(decoder: Decoder, shelf: Shelf, historyShelf: Shelf, needs: FleetNeeds) {
    this.#decoder = decoder;
    this.#needs = needs;
    this.#store = new Store(historyShelf);
    this.#snapshots = new SnapshotTable(this.#store, shelf, needs.keepsAll);
    this.#series = new SeriesTable(this.#snapshots, new Tracks(this.#store), needs.baselineBefore);
    this.#seriesIndex = new SeriesIndex(this.#series);
    this.#dossiers = new Dossiers(this.#snapshots, this.#series);
  }

  /** About how many drives it holds in memory. */
  get size(): number {
    return this.#knownByHash.size + this.#dossiers.length;
  }

  /** The first problems, with the errors before the rest. */
  get problems(): Problem[] {
    return [...this.#errors, ...this.#skipped].slice(0, MAX_PROBLEMS);
  }

  /** Adds what a parcel held. Nothing of it is referred to afterwards. */
  add(parcel: DecodedParcel): void {
    for (const problem of parcel.problems) {
      this.problemCounts[problem.kind]++;
      const list = problem.kind === "skipped" ? this.#skipped : this.#errors;
      if (list.length < MAX_PROBLEMS) list.push(problem);
    }
    for (const batch of batchesOf(this.#decoder, parcel)) this.#addBatch(batch);
  }

  /** Ends the gathering, and gives the drives that have not been tallied already. */
  end(): Dossiers {
    for (const series of this.#seriesIndex.joined()) {
      const latests = this.#series.end(series);
      for (const latest of latests) this.#dossiers.add(latest, latests.length > 1 ? SHARED : series);
    }
    this.#knownByHash = new HashIndex();
    this.#seriesIndex = new SeriesIndex(this.#series);
    return this.#dossiers;
  }

  #addBatch(batch: ColumnBatch): void {
    const { cells, length, verdicts } = batch;
    this.#store.open(batch);
    const knowns = this.#lookUp(batch);
    this.captures += length;
    for (let row = 0; row < length; row++) {
      const known = knowns[row], { series, tally } = known;
      const flags = cells[Cell.Flags * length + row];
      if (flags & Flag.TellsFailure) tally.driveDays++;
      if (flags & Flag.MarkedFailed) tally.failures++;
      if (series !== UNNAMED) {
        this.#series.add(series, batch, row, known);
      } else if (verdicts[row] === 0 && !this.#needs.listsAll) {
        tally.add("ok", cells[Cell.PowerOnHours * length + row], cells[Cell.LifeRemaining * length + row]);
      } else {
        this.#addAlone(batch, row, known);
      }
    }
  }

  /** A capture that names no drive is a drive of its own. */
  #addAlone(batch: ColumnBatch, row: number, known: Known): void {
    const name = {
      model: known.model,
      serial: known.serial,
      firmware: pooled(this.#firmwares, batch.firmware(row)),
      wwn: null,
    };
    const latest = this.#snapshots.add();
    this.#snapshots.take(latest, batch, row, name, true);
    this.#dossiers.add(latest, UNNAMED);
  }

  /** Finds each row's drive. In a short loop the processor fetches many at once, where a long one would wait for each. */
  #lookUp(batch: ColumnBatch): Known[] {
    const { cells, length } = batch;
    const knowns = this.#knowns, index = this.#knownByHash;
    for (let row = 0; row < length; row++) {
      const hash = cells[Cell.IdentityHash * length + row];
      knowns[row] = hash < 0 ? this.#namelessOf(batch, row) : index.get(hash) ?? this.#meet(batch, row);
    }
    return knowns;
  }

  #meet(batch: ColumnBatch, row: number): Known {
    const { model, tally } = this.#namelessOf(batch, row);
    const known: Known = {
      model,
      serial: batch.serial(row),
      firmware: pooled(this.#firmwares, batch.firmware(row)),
      wwn: batch.wwn(row),
      series: UNNAMED,
      tally,
    };
    known.series = this.#seriesIndex.of(known) ?? UNNAMED;
    return this.#knownByHash.add(batch.cell(Cell.IdentityHash, row), known);
  }

  #namelessOf(batch: ColumnBatch, row: number): Known {
    const hash = batch.cell(Cell.ModelHash, row), known = this.#namelessByModel.get(hash);
    if (known) return known;
    const model = batch.model(row);
    let tally = this.tallies.get(model);
    if (!tally) this.tallies.set(model, tally = new ModelTally(model));
    return this.#namelessByModel.add(hash, {
      model: tally.model,
      serial: null,
      firmware: null,
      wwn: null,
      series: UNNAMED,
      tally,
    });
  }
}
