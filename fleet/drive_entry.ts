import type { ColumnBatch } from "../batch/batch.ts";
import { Cell, Gap } from "../core/fields.generated.ts";
import { compare, joinRound, later, ROUND_MS } from "./candidates.ts";
import { NumberTable } from "./number_table.ts";
import type { DriveName, Snapshot } from "./snapshot.ts";
import type { Storage, StoredHistory } from "./storage/storage.ts";

const HOUR = 3_600_000;
const UNTRUSTED = Gap.BadDataChecksum | Gap.Asleep;
// An entry's columns: its sightings; its histories by date and by power-on hours; and the snapshots of its latest dated,
// undated and sleeping captures, and of its baseline. A history or a snapshot may be `NONE`.
const CAPTURES = 0, FIRST_SEEN = 1, LAST_SEEN = 2;
const BY_DATE = 3, BY_HOURS = 4;
const DATED = 5, UNDATED = 6, ASLEEP = 7, BASELINE = 8;
const NONE = -1;
const EMPTY: readonly number[] = [0, Infinity, -Infinity, NONE, NONE, NONE, NONE, NONE, NONE];

/** How often a name was captured, and when first and last, asleep too. */
export interface Sightings {
  captures: number;
  firstSeen: number;
  lastSeen: number;
}

/** The captures that came under one name. That is one drive, unless an enclosure gives all its drives the same. */
export interface DriveEntry extends Sightings {
  /** Its last capture before the time that changes are told from. */
  baseline: Snapshot | undefined;
  /** The history of the dated captures; or, if the latest has no date, of the others by their power-on hours. */
  history: StoredHistory | undefined;
}

/** A fleet's entries, a row each. */
export class EntryTable {
  readonly #rows = new NumberTable(EMPTY.length);
  /** For the few names that several drives gave in their latest round: the captures beside the newest. */
  readonly #sharers = new Map<number, Snapshot[]>();
  readonly #storage: Storage;
  readonly #baselineBefore: number;

  /** Each drive's last capture before `baselineBefore` is kept too, unless that is NaN. */
  constructor(storage: Storage, baselineBefore: number) {
    this.#storage = storage;
    this.#baselineBefore = baselineBefore;
  }

  /** Adds an empty entry. */
  begin(): number {
    const entry = this.#rows.add();
    this.#rows.pageOf(entry).set(EMPTY, this.#rows.startOf(entry));
    return entry;
  }

  /** Adds a row of the open batch to an entry. */
  add(entry: number, batch: ColumnBatch, row: number, name: DriveName): void {
    const { cells, length } = batch, { histories } = this.#storage;
    const own = this.#rows.pageOf(entry), base = this.#rows.startOf(entry);
    const time = cells[Cell.Time * length + row], gaps = cells[Cell.Gaps * length + row];
    const isDated = !Number.isNaN(time);
    own[base + CAPTURES]++;
    if (time < own[base + FIRST_SEEN]) own[base + FIRST_SEEN] = time;
    if (time > own[base + LAST_SEEN]) own[base + LAST_SEEN] = time;

    const at = isDated ? time : cells[Cell.PowerOnHours * length + row] * HOUR + 1;
    if (at > 0 && !(gaps & UNTRUSTED)) {
      const history = base + (isDated ? BY_DATE : BY_HOURS);
      if (own[history] === NONE) own[history] = histories.begin();
      histories.add(own[history], at, row);
    }
    if (time < this.#baselineBefore && !(gaps & UNTRUSTED)) this.#keepLater(entry, BASELINE, batch, row, name);
    this.#keepLater(entry, gaps & Gap.Asleep ? ASLEEP : isDated ? DATED : UNDATED, batch, row, name);
  }

  /** Takes in another entry that has turned out to be of the same drive. */
  merge(entry: number, other: number): void {
    const own = this.#rows.row(entry), others = this.#rows.row(other);
    own[CAPTURES] += others[CAPTURES];
    own[FIRST_SEEN] = Math.min(own[FIRST_SEEN], others[FIRST_SEEN]);
    own[LAST_SEEN] = Math.max(own[LAST_SEEN], others[LAST_SEEN]);
    for (const history of [BY_DATE, BY_HOURS]) {
      if (own[history] === NONE) own[history] = others[history];
      else if (others[history] !== NONE) this.#storage.histories.merge(own[history], others[history]);
    }
    for (const sharer of this.#sharers.get(other) ?? []) this.#offer(entry, DATED, sharer);
    for (let column = DATED; column < EMPTY.length; column++) {
      const snapshot = this.#snapshot(other, column);
      if (snapshot) this.#offer(entry, column, snapshot);
    }
  }

  /** A name that the entry has come under. */
  nameOf(entry: number): DriveName {
    return this.#storage.snapshots.get(this.#standing(entry)).name;
  }

  /** Ends an entry, and gives the snapshot table's row for its drive, or for each of those that share its name. */
  end(entry: number): number[] {
    const { snapshots } = this.#storage, sharers = this.#sharers.get(entry);
    if (!sharers) return [this.#standing(entry)];
    return [...sharers, this.#snapshot(entry, DATED)!].sort(compare).map((each) =>
      snapshots.set(snapshots.add(), each)
    );
  }

  sightingsOf(entry: number): Sightings {
    const own = this.#rows.pageOf(entry), base = this.#rows.startOf(entry);
    return { captures: own[base + CAPTURES], firstSeen: own[base + FIRST_SEEN], lastSeen: own[base + LAST_SEEN] };
  }

  /** An entry whose latest capture `isDated`, or is not. */
  get(entry: number, isDated: boolean): DriveEntry {
    const { captures, firstSeen, lastSeen } = this.sightingsOf(entry);
    const history = this.#rows.get(entry, isDated ? BY_DATE : BY_HOURS);
    return {
      captures,
      firstSeen,
      lastSeen,
      baseline: this.#snapshot(entry, BASELINE),
      history: history === NONE ? undefined : this.#storage.histories.get(history),
    };
  }

  /** The row of the capture that stands for the drive. A sleeping drive has told nothing, so that comes last. */
  #standing(entry: number): number {
    const { snapshots } = this.#storage;
    const dated = this.#rows.get(entry, DATED) | 0, undated = this.#rows.get(entry, UNDATED) | 0;
    if (undated === NONE) return dated === NONE ? this.#rows.get(entry, ASLEEP) | 0 : dated;
    return dated === NONE || compare(snapshots.get(undated), snapshots.get(dated)) > 0 ? undated : dated;
  }

  #snapshot(entry: number, column: number): Snapshot | undefined {
    const index = this.#rows.get(entry, column) | 0;
    return index === NONE ? undefined : this.#storage.snapshots.get(index);
  }

  /** Keeps a row of the open batch in a column, if it is later than the one there. Only a near tie makes an object. */
  #keepLater(entry: number, column: number, batch: ColumnBatch, row: number, name: DriveName): void {
    const { snapshots } = this.#storage, by = column === UNDATED ? Cell.PowerOnHours : Cell.Time;
    let kept = this.#rows.get(entry, column) | 0;
    const lead = kept === NONE ? Infinity : batch.cells[by * batch.length + row] - snapshots.cell(kept, by);
    const margin = column === DATED ? ROUND_MS : 0;
    if (lead > margin) {
      if (kept === NONE) this.#rows.set(entry, column, kept = snapshots.add());
      snapshots.take(kept, batch, row, name);
      if (column === DATED && this.#sharers.size > 0) this.#sharers.delete(entry);
    } else if (!(lead < -margin)) this.#offer(entry, column, snapshots.of(batch, row, name));
  }

  /** The same of a capture that is an object already. */
  #offer(entry: number, column: number, snapshot: Snapshot): void {
    const { snapshots } = this.#storage, kept = this.#snapshot(entry, column);
    if (!kept) this.#rows.set(entry, column, snapshots.add());
    else if (column === DATED) {
      const sharers = joinRound(kept, this.#sharers.get(entry) ?? [], snapshot);
      if (sharers.length > 0) this.#sharers.set(entry, sharers);
      else this.#sharers.delete(entry);
    }
    if (later(kept, snapshot) === snapshot) snapshots.set(this.#rows.get(entry, column) | 0, snapshot);
  }
}
