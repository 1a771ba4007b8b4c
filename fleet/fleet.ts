import { batchesOf, type ColumnBatch } from "../batch/batch.ts";
import type { DecodedParcel } from "../batch/decode_parcel.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import { Cell, Flag } from "../core/fields.generated.ts";
import type { Problem } from "../core/problem.ts";
import { pooled } from "../core/words/text.ts";
import { DriveRecords, SHARED, UNNAMED } from "./drive_record.ts";
import { ModelTally } from "./model_tally.ts";
import { EntryTable } from "./drive_entry.ts";
import { EntryIndex } from "./entry_index.ts";
import type { DriveName } from "./snapshot.ts";
import type { Storage } from "./storage/storage.ts";

const MAX_PROBLEMS = 1000;

/** A name that has been met, and where its captures go. One that identifies nothing has the entry `UNNAMED`. */
interface Identity extends DriveName {
  entry: number;
  tally: ModelTally;
}

/** What a fleet keeps. */
export interface GatherOptions {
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
  readonly #options: GatherOptions;
  readonly #storage: Storage;
  readonly #entries: EntryTable;
  readonly #records: DriveRecords;
  #identityByHash = new Map<number, Identity>();
  #entryIndex: EntryIndex;
  /** For each model, what stands for its captures that plainly name no drive. */
  readonly #namelessByModel = new Map<number, Identity>();
  readonly #firmwares = new Map<string | null, string | null>();
  readonly #identities: Identity[] = [];
  readonly #skipped: Problem[] = [];
  readonly #errors: Problem[] = [];

  constructor(decoder: Decoder, storage: Storage, options: GatherOptions) {
    this.#decoder = decoder;
    this.#options = options;
    this.#storage = storage;
    this.#entries = new EntryTable(storage, options.baselineBefore);
    this.#entryIndex = new EntryIndex(this.#entries);
    this.#records = new DriveRecords(storage, this.#entries);
  }

  /** About how many drives it holds in memory. */
  get size(): number {
    return this.#identityByHash.size + this.#records.length;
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
  end(): DriveRecords {
    for (const entry of this.#entryIndex.joined()) {
      const latests = this.#entries.end(entry);
      for (const latest of latests) this.#records.add(latest, latests.length > 1 ? SHARED : entry);
    }
    this.#identityByHash = new Map();
    this.#entryIndex = new EntryIndex(this.#entries);
    return this.#records;
  }

  #addBatch(batch: ColumnBatch): void {
    const { cells, length, verdicts } = batch;
    this.#storage.open(batch);
    const identities = this.#lookUp(batch);
    this.captures += length;
    for (let row = 0; row < length; row++) {
      const identity = identities[row], { entry, tally } = identity;
      const flags = cells[Cell.Flags * length + row];
      if (flags & Flag.TellsFailure) tally.driveDays++;
      if (flags & Flag.MarkedFailed) tally.failures++;
      if (entry !== UNNAMED) {
        this.#entries.add(entry, batch, row, identity);
      } else if (verdicts[row] === 0 && !this.#options.listsAll) {
        tally.add("ok", cells[Cell.PowerOnHours * length + row], cells[Cell.LifeRemaining * length + row]);
      } else {
        this.#addAlone(batch, row, identity);
      }
    }
  }

  /** A capture that names no drive is a drive of its own. */
  #addAlone(batch: ColumnBatch, row: number, identity: Identity): void {
    const name = {
      model: identity.model,
      serial: identity.serial,
      firmware: pooled(this.#firmwares, batch.firmware(row)),
      wwn: null,
    };
    const { snapshots } = this.#storage, latest = snapshots.add();
    snapshots.take(latest, batch, row, name);
    this.#records.add(latest, UNNAMED);
  }

  /** Finds each row's drive. In a short loop the processor fetches many at once, where a long one would wait for each. */
  #lookUp(batch: ColumnBatch): Identity[] {
    const { cells, length } = batch;
    const identities = this.#identities, index = this.#identityByHash;
    for (let row = 0; row < length; row++) {
      const hash = cells[Cell.IdentityHash * length + row];
      identities[row] = hash < 0 ? this.#namelessOf(batch, row) : index.get(hash) ?? this.#meet(batch, row);
    }
    return identities;
  }

  #meet(batch: ColumnBatch, row: number): Identity {
    const { model, tally } = this.#namelessOf(batch, row);
    const identity: Identity = {
      model,
      serial: batch.serial(row),
      firmware: pooled(this.#firmwares, batch.firmware(row)),
      wwn: batch.wwn(row),
      entry: UNNAMED,
      tally,
    };
    identity.entry = this.#entryIndex.of(identity) ?? UNNAMED;
    this.#identityByHash.set(batch.cell(Cell.IdentityHash, row), identity);
    return identity;
  }

  #namelessOf(batch: ColumnBatch, row: number): Identity {
    const hash = batch.cell(Cell.ModelHash, row), identity = this.#namelessByModel.get(hash);
    if (identity) return identity;
    const model = batch.model(row);
    let tally = this.tallies.get(model);
    if (!tally) this.tallies.set(model, tally = new ModelTally(model));
    const nameless = {
      model: tally.model,
      serial: null,
      firmware: null,
      wwn: null,
      entry: UNNAMED,
      tally,
    };
    this.#namelessByModel.set(hash, nameless);
    return nameless;
  }
}
