import { batchesOf, type ColumnBatch } from "../batch/batch.ts";
import type { DecodedParcel } from "../batch/decode_parcel.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import { Cell, Flag } from "../core/fields.generated.ts";
import { HashMap } from "../core/hash_map.ts";
import { pooled } from "../core/pooled.ts";
import { DriveRecords, REPLACED, SHARED, UNNAMED } from "./drive_record.ts";
import { isFuture } from "./clock.ts";
import { ModelTally } from "./model_tally.ts";
import { ProblemLog } from "./problem_log.ts";
import { type EntryOptions, EntryTable } from "./drive_entry.ts";
import { EntryIndex } from "./entry_index.ts";
import type { DriveName } from "./snapshot.ts";
import type { Storage } from "./storage/storage.ts";

/** A name that has been met, and where its captures go. One that identifies nothing has the entry `UNNAMED`. */
interface Identity extends DriveName {
  entry: number;
  tally: ModelTally;
  hash: number;
  /** The one that came after it last time. */
  next: Identity | undefined;
}

/** What a fleet keeps. */
export interface GatherOptions extends EntryOptions {
  /** A capture that is `ok` and names no drive is needed for more than the counts. */
  listsAll: boolean;
}

/** Gathers captures into drives. */
export class Fleet {
  captures = 0;
  readonly problemLog: ProblemLog = new ProblemLog();
  readonly tallies: Map<string | null, ModelTally> = new Map();

  readonly #decoder: Decoder;
  readonly #options: GatherOptions;
  readonly #storage: Storage;
  readonly #entries: EntryTable;
  readonly #records: DriveRecords;
  #identityByHash = new HashMap<Identity>();
  #lastIdentity: Identity | undefined;
  #entryIndex: EntryIndex;
  /** For each model, what stands for its captures that plainly name no drive. */
  readonly #namelessByModel = new HashMap<Identity>();
  readonly #firmwares = new Map<string | null, string | null>();

  constructor(decoder: Decoder, storage: Storage, options: GatherOptions) {
    this.#decoder = decoder;
    this.#options = options;
    this.#storage = storage;
    this.#entries = new EntryTable(storage, options);
    this.#entryIndex = new EntryIndex(this.#entries);
    this.#records = new DriveRecords(storage, this.#entries);
  }

  /** About how many drives it holds in memory. */
  get size(): number {
    return this.#identityByHash.values.length + this.#records.length;
  }

  /** Adds what a parcel held. Nothing of it is referred to afterwards. */
  add(parcel: DecodedParcel): void {
    const batches = batchesOf(this.#decoder, parcel);
    for (const batch of batches) this.#addBatch(batch);
    this.problemLog.add(parcel, batches, (batch, row) => {
      const entry = this.#entryOf(this.#identityOf(batch, row), batch, row);
      return () => entry === UNNAMED ? NaN : this.#entries.sightingsOf(entry).lastSeen;
    });
  }

  /** Ends the gathering, and gives the drives that have not been tallied already. */
  end(): DriveRecords {
    for (const entry of this.#entryIndex.joined()) {
      const latests = this.#entries.end(entry);
      for (const latest of latests) this.#records.add(latest, latests.length > 1 ? SHARED : entry);
      const predecessor = this.#entries.endPredecessor(entry);
      if (predecessor !== undefined) this.#records.add(predecessor, REPLACED);
    }
    this.#identityByHash = new HashMap();
    this.#lastIdentity = undefined;
    this.#entryIndex = new EntryIndex(this.#entries);
    return this.#records;
  }

  #addBatch(batch: ColumnBatch): void {
    const { cells, length, verdicts } = batch;
    this.#storage.open(batch);
    this.captures += length;
    for (let row = 0; row < length; row++) {
      const identity = this.#identityOf(batch, row), { tally } = identity, entry = this.#entryOf(identity, batch, row);
      const flags = cells[Cell.Flags * length + row];
      if (flags & Flag.TellsFailure) tally.driveDays++;
      if (flags & Flag.MarkedFailed) tally.failures++;
      if (identity.entry !== UNNAMED) this.#entries.add(entry, batch, row, identity);
      else if (entry !== UNNAMED) this.#entries.add(entry, batch, row, this.#nameOf(identity, batch, row));
      else if (verdicts[row] > 0 || this.#options.listsAll || isFuture(batch.times[row], flags, this.#options.now)) {
        // A capture that names no drive is a drive of its own.
        const { snapshots } = this.#storage, latest = snapshots.add();
        snapshots.take(latest, batch, row, this.#nameOf(identity, batch, row));
        this.#records.add(latest, UNNAMED);
      } else tally.add("ok", cells[Cell.PowerOnHours * length + row], cells[Cell.LifeRemaining * length + row]);
    }
  }

  #identityOf(batch: ColumnBatch, row: number): Identity {
    const hash = batch.cell(Cell.IdentityHash, row);
    if (hash < 0) return this.#namelessOf(batch, row);
    // Drives come in much the same order each day, and a Map is slow with keys that are not small integers.
    const last = this.#lastIdentity, expected = last?.next;
    if (expected?.hash === hash) return this.#lastIdentity = expected;
    const identity = this.#identityByHash.get(hash) ?? this.#meet(batch, row);
    if (last) last.next = identity;
    return this.#lastIdentity = identity;
  }

  /** Without a name, dated captures of one model are joined by their host and device. */
  #entryOf({ entry }: Identity, batch: ColumnBatch, row: number): number {
    if (entry !== UNNAMED || !(batch.cell(Cell.Flags, row) & Flag.NamesHost)) return entry;
    if (Number.isNaN(batch.times[row]) || !batch.device(row)) return UNNAMED;
    return this.#entryIndex.ofPlace(batch.cell(Cell.ModelHash, row), batch.cell(Cell.PlaceHash, row));
  }

  /** The name of a capture whose identity, being shared with other drives, lacks its firmware. */
  #nameOf({ model, serial }: Identity, batch: ColumnBatch, row: number): DriveName {
    return { model, serial, firmware: pooled(this.#firmwares, batch.firmware(row)), wwn: null };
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
      hash: batch.cell(Cell.IdentityHash, row),
      next: undefined,
    };
    identity.entry = this.#entryIndex.of(identity) ?? UNNAMED;
    return this.#identityByHash.add(identity.hash, identity);
  }

  #namelessOf(batch: ColumnBatch, row: number): Identity {
    const hash = batch.cell(Cell.ModelHash, row), identity = this.#namelessByModel.get(hash);
    if (identity) return identity;
    const model = batch.model(row);
    let tally = this.tallies.get(model);
    if (!tally) this.tallies.set(model, tally = new ModelTally(model));
    return this.#namelessByModel.add(hash, {
      model: tally.model,
      serial: null,
      firmware: null,
      wwn: null,
      entry: UNNAMED,
      tally,
      hash: NaN,
      next: undefined,
    });
  }
}
