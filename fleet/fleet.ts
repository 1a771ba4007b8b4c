import { batchesOf, type ColumnBatch } from "../batch/batch.ts";
import type { DecodedParcel } from "../batch/decode_parcel.ts";
import { HashIndex } from "../batch/hash_index.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import type { Piece } from "../core/decoder/piece.ts";
import { Cell } from "../core/decoder/wasm.generated.ts";
import type { Problem } from "../core/problem.ts";
import type { Report, Verdict } from "../core/report.ts";
import { describeDrive, type Dossier, type FleetSettings } from "./describe_drive.ts";
import { joinSeries, type Key, keyOf } from "./join_series.ts";
import { ModelTally, noVerdicts } from "./model_tally.ts";
import { Series } from "./series.ts";
import { type Explainer, type Explanation, type Name, Snapshot } from "./snapshot.ts";
import { TrackPages } from "./track.ts";
import type { FleetSummary } from "./types.ts";
import { compareText, needsAttention, type Weighed, worstFirst } from "./urgency.ts";

const MAX_PROBLEMS = 1000;

/** A name that has been met, and where its captures go. One that identifies nothing has no series. */
interface Known {
  name: Name;
  series: Series | undefined;
  tally: ModelTally;
}

function explainerFor(decoder: Decoder, { policy, details, visit }: FleetSettings): Explainer {
  const explainsAll = details || policy !== undefined || visit !== undefined;
  const explain = (piece: Piece): Explanation => {
    if (!explainsAll) return { health: decoder.health(piece) };
    const report = decoder.report(piece, policy);
    const { health, metricSources, attributes } = report;
    return visit ? report : { health, metricSources, attributes: details ? attributes : undefined };
  };
  return { explainsAll, explain };
}

/** Gathers captures into drives. */
export class Fleet {
  /** How many problems of each kind it has been given. */
  readonly problemCounts: Record<Problem["kind"], number> = { skipped: 0, foreign: 0, damaged: 0 };

  readonly #decoder: Decoder;
  readonly #settings: FleetSettings;
  readonly #explainer: Explainer;
  readonly #knownByHash = new HashIndex<Known>();
  readonly #seriesByKey = new Map<string, { key: Key; series: Series }>();
  readonly #tallies = new Map<string | null, ModelTally>();
  readonly #pages = new TrackPages();
  readonly #knowns: Known[] = [];
  /** Keeps the compiler from dropping loads that are made only to fill the cache. */
  readonly #touched = new Float64Array(1);
  readonly #passing = new Snapshot();
  readonly #attention: Weighed[] = [];
  readonly #others: Weighed[] = [];
  #captures = 0;
  readonly #skipped: Problem[] = [];
  readonly #errors: Problem[] = [];

  constructor(decoder: Decoder, settings: FleetSettings) {
    this.#decoder = decoder;
    this.#settings = settings;
    this.#explainer = explainerFor(decoder, settings);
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

  /** Ends the gathering. */
  summary(): FleetSummary {
    for (const series of joinSeries(this.#seriesByKey.values())) {
      const latests = series.latest();
      for (const latest of latests) {
        const history = latests.length > 1
          ? { captures: 1, sharesName: true }
          : { captures: series.captures, track: Number.isNaN(latest.time) ? series.undated : series.dated };
        this.#settle(
          { latest, explanation: latest.explanation(this.#explainer), ...history },
          this.#tallyOf(latest.name.model),
        );
      }
    }
    const models = [...this.#tallies.values()].map((tally) => tally.summary()).filter(({ drives }) => drives > 0)
      .sort((a, b) => b.drives - a.drives || compareText(a.model, b.model));
    const verdicts = noVerdicts();
    for (const verdict of Object.keys(verdicts) as Verdict[]) {
      for (const model of models) verdicts[verdict] += model.verdicts[verdict];
    }
    const { skipped, foreign, damaged } = this.problemCounts;
    return {
      captures: this.#captures,
      drives: models.reduce((sum, { drives }) => sum + drives, 0),
      skipped: skipped + foreign,
      damaged,
      verdicts,
      attention: worstFirst(this.#attention),
      ...this.#settings.details && { others: worstFirst(this.#others) },
      models,
      problems: [...this.#errors, ...this.#skipped].slice(0, MAX_PROBLEMS),
    };
  }

  #addBatch(batch: ColumnBatch): void {
    const { cells, length, verdicts } = batch;
    const explainer = this.#explainer;
    const knowns = this.#lookUp(batch);
    this.#captures += length;
    for (let row = 0; row < length; row++) {
      const { name, series, tally } = knowns[row];
      if (series) {
        series.add(batch, row, name, explainer);
      } else if (verdicts[row] === 0 && !explainer.explainsAll) {
        tally.add("ok", cells[Cell.PowerOnHours * length + row], cells[Cell.LifeRemaining * length + row]);
      } else {
        const latest = this.#passing.take(batch, row, name, explainer, false);
        this.#settle({ latest, explanation: latest.explanation(explainer), captures: 1 }, tally);
      }
    }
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
    const name = {
      model: batch.model(row),
      serial: batch.serial(row),
      firmware: batch.firmware(row),
      wwn: batch.wwn(row),
    };
    const key = keyOf(name);
    const known: Known = { name, series: key && this.#seriesOf(key), tally: this.#tallyOf(name.model) };
    return this.#knownByHash.add(batch.cell(Cell.IdentityHash, row), known);
  }

  #seriesOf(key: Key): Series {
    const text = `${key.model} ${key.serial} ${key.wwn}`;
    if (!this.#seriesByKey.has(text)) this.#seriesByKey.set(text, { key, series: new Series(this.#pages) });
    return this.#seriesByKey.get(text)!.series;
  }

  #tallyOf(model: string | null): ModelTally {
    let tally = this.#tallies.get(model);
    if (!tally) this.#tallies.set(model, tally = new ModelTally(model));
    return tally;
  }

  #settle(dossier: Dossier, tally: ModelTally): void {
    const plugin = this.#decoder.registry.plugins[dossier.latest.cells[Cell.Plugin]].id;
    const weighed = describeDrive(dossier, plugin, this.#settings);
    tally.add(weighed?.drive.verdict ?? "ok", dossier.latest.hours, dossier.latest.cells[Cell.LifeRemaining]);
    if (!weighed) return;
    this.#settings.visit?.(weighed.drive, dossier.explanation as Report);
    if (needsAttention(weighed.drive.findings)) this.#attention.push(weighed);
    else if (this.#settings.details) this.#others.push(weighed);
  }
}
