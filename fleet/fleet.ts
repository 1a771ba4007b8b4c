import { batchesOf, type ColumnBatch } from "../batch/batch.ts";
import type { DecodedParcel } from "../batch/decode_parcel.ts";
import { HashIndex } from "../batch/hash_index.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import { Cell, Sign } from "../core/decoder/wasm.generated.ts";
import type { Problem } from "../core/problem.ts";
import { pooled } from "../core/words/text.ts";
import type { Dossier } from "./dossier.ts";
import { ModelTally } from "./model_tally.ts";
import type { Gathering, Series } from "./series.ts";
import { SeriesIndex } from "./series_index.ts";
import { type Keeping, type Name, Snapshot } from "./snapshot.ts";
import { TrackPages } from "./track.ts";

const MAX_PROBLEMS = 1000;
const MAX_JUDGED_AT_ONCE = 30_000;

/** A name that has been met, and where its captures go. One that identifies nothing has no series. */
interface Known extends Name {
  series: Series | undefined;
  tally: ModelTally;
}

/** What a fleet keeps. */
export interface FleetNeeds extends Keeping, Pick<Gathering, "baselineBefore"> {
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
  readonly #gathering: Gathering & FleetNeeds;
  #knownByHash = new HashIndex<Known>();
  #series = new SeriesIndex();
  readonly #tallyByHash = new HashIndex<ModelTally>();
  readonly #firmwares = new Map<string | null, string | null>();
  readonly #knowns: Known[] = [];
  /** Keeps the compiler from dropping loads that are made only to fill the cache. */
  readonly #touched = new Float64Array(1);
  readonly #dossiers: Dossier[] = [];
  readonly #skipped: Problem[] = [];
  readonly #errors: Problem[] = [];

  constructor(decoder: Decoder, needs: FleetNeeds) {
    this.#decoder = decoder;
    this.#gathering = { ...needs, pages: new TrackPages(needs.shelf) };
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
  end(): Dossier[] {
    this.#knownByHash = new HashIndex();
    for (const series of this.#series.joined(this.#gathering.pages)) {
      const latests = series.latest(), sharesName = latests.length > 1;
      for (const latest of latests) {
        this.#dossiers.push({ latest, series: sharesName ? undefined : series, sharesName, urgency: 0 });
      }
    }
    this.#series = new SeriesIndex();
    return this.#dossiers;
  }

  #addBatch(batch: ColumnBatch): void {
    const { cells, length, verdicts } = batch;
    const gathering = this.#gathering;
    const knowns = this.#lookUp(batch);
    this.captures += length;
    for (let row = 0; row < length; row++) {
      const known = knowns[row], { series, tally } = known;
      const signs = cells[Cell.Signs * length + row];
      if (signs & Sign.TellsFailure) tally.driveDays++;
      if (signs & Sign.MarkedFailed) tally.failures++;
      if (series) {
        series.add(batch, row, known, gathering);
      } else if (verdicts[row] === 0 && !gathering.listsAll) {
        tally.add("ok", cells[Cell.PowerOnHours * length + row], cells[Cell.LifeRemaining * length + row]);
      } else {
        this.#addAlone(batch, row, known);
      }
    }
  }

  /** No later capture can replace one that names no drive. Judging it now is quicker than shelving it, but takes memory. */
  #addAlone(batch: ColumnBatch, row: number, name: Name): void {
    const judgesNow = !this.#gathering.keepsAll && this.#dossiers.length < MAX_JUDGED_AT_ONCE;
    const latest = new Snapshot().take(batch, row, name, judgesNow ? undefined : this.#gathering);
    const health = judgesNow && latest.verdict > 0 ? this.#decoder.health(batch.piece(row)) : undefined;
    this.#dossiers.push({ latest, series: undefined, sharesName: false, urgency: 0, health });
  }

  /**
   * Finds each row's drive. A fleet's state does not fit the processor's cache, and these short loops let the processor
   * fetch many drives' at once, where the long one that follows would wait for each in turn.
   */
  #lookUp(batch: ColumnBatch): Known[] {
    const { cells, length } = batch;
    const knowns = this.#knowns, index = this.#knownByHash;
    let touched = 0;
    for (let cell = 0; cell < cells.length; cell += 8) touched += cells[cell];
    for (let row = 0; row < length; row++) {
      knowns[row] = index.get(cells[Cell.IdentityHash * length + row]) ?? this.#meet(batch, row);
    }
    for (let row = 0; row < length; row++) touched += knowns[row].series?.touch() ?? 0;
    this.#touched[0] = touched;
    return knowns;
  }

  #meet(batch: ColumnBatch, row: number): Known {
    const modelHash = batch.cell(Cell.ModelHash, row);
    const tally = this.#tallyByHash.get(modelHash) ?? this.#tallyByHash.add(modelHash, this.#tallyOf(batch.model(row)));
    const known: Known = {
      model: tally.model,
      serial: batch.serial(row),
      firmware: pooled(this.#firmwares, batch.firmware(row)),
      wwn: batch.wwn(row),
      series: undefined,
      tally,
    };
    known.series = this.#series.of(known);
    return this.#knownByHash.add(batch.cell(Cell.IdentityHash, row), known);
  }

  #tallyOf(model: string | null): ModelTally {
    let tally = this.tallies.get(model);
    if (!tally) this.tallies.set(model, tally = new ModelTally(model));
    return tally;
  }
}
