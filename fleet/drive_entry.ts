import type { ColumnBatch } from "../batch/batch.ts";
import { Cell, Gap } from "../core/fields.generated.ts";
import { Candidates, later, ROUND_MS } from "./candidates.ts";
import { NumberTable } from "./storage/number_table.ts";
import type { DriveName, Snapshot } from "./snapshot.ts";
import type { SnapshotTable } from "./storage/snapshot_table.ts";
import type { HistoryTable, StoredHistory } from "./storage/history_table.ts";

const HOUR = 3_600_000;
const UNTRUSTED = Gap.BadDataChecksum | Gap.Asleep;
// An entry's numbers. The last three are a row of the snapshots and two histories, or `NONE`.
const CAPTURES = 0, FIRST_SEEN = 1, LAST_SEEN = 2, LATEST = 3, DATED = 4, UNDATED = 5;
const NONE = -1;
const EMPTY: readonly number[] = [0, Infinity, -Infinity, NONE, NONE, NONE];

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
  readonly #candidates: (Candidates | undefined)[] = [];
  readonly #baselines: (Snapshot | undefined)[] = [];
  readonly #snapshots: SnapshotTable;
  readonly #histories: HistoryTable;
  readonly #baselineBefore: number;

  /** Each drive's last capture before `baselineBefore` is kept too, unless that is NaN. */
  constructor(snapshots: SnapshotTable, histories: HistoryTable, baselineBefore: number) {
    this.#snapshots = snapshots;
    this.#histories = histories;
    this.#baselineBefore = baselineBefore;
  }

  /** Adds an empty entry. */
  begin(): number {
    const entry = this.#rows.add();
    this.#rows.pageOf(entry).set(EMPTY, this.#rows.startOf(entry));
    this.#candidates.push(undefined);
    this.#baselines.push(undefined);
    return entry;
  }

  /** Adds a row of a batch to an entry. */
  add(entry: number, batch: ColumnBatch, row: number, name: DriveName): void {
    const { cells, length } = batch, snapshots = this.#snapshots;
    const own = this.#rows.pageOf(entry), base = this.#rows.startOf(entry);
    const time = cells[Cell.Time * length + row], gaps = cells[Cell.Gaps * length + row];
    const isDated = !Number.isNaN(time);
    own[base + CAPTURES]++;
    if (time < own[base + FIRST_SEEN]) own[base + FIRST_SEEN] = time;
    if (time > own[base + LAST_SEEN]) own[base + LAST_SEEN] = time;
    if (time < this.#baselineBefore && !(gaps & UNTRUSTED) && time >= (this.#baselines[entry]?.time ?? 0)) {
      this.#baselines[entry] = later(this.#baselines[entry], snapshots.of(batch, row, name, false));
    }

    const at = isDated ? time : cells[Cell.PowerOnHours * length + row] * HOUR + 1;
    if (at > 0 && !(gaps & UNTRUSTED)) {
      const history = base + (isDated ? DATED : UNDATED);
      if (own[history] === NONE) own[history] = this.#histories.begin();
      this.#histories.add(own[history], at, row);
    }

    let latest = own[base + LATEST] | 0;
    const lead = time - (latest === NONE ? -Infinity : snapshots.timeOf(latest));
    if (lead > ROUND_MS && !(gaps & Gap.Asleep)) {
      if (latest === NONE) own[base + LATEST] = latest = snapshots.add();
      snapshots.take(latest, batch, row, name, true);
      const candidates = this.#candidates[entry];
      if (candidates) candidates.sharers = undefined;
    } else if (!(lead < -ROUND_MS)) this.#offer(entry, snapshots.of(batch, row, name, true));
  }

  /** Takes in another entry that has turned out to be of the same drive. */
  merge(entry: number, other: number): void {
    const own = this.#rows.row(entry), others = this.#rows.row(other);
    own[CAPTURES] += others[CAPTURES];
    own[FIRST_SEEN] = Math.min(own[FIRST_SEEN], others[FIRST_SEEN]);
    own[LAST_SEEN] = Math.max(own[LAST_SEEN], others[LAST_SEEN]);
    this.#baselines[entry] = later(this.#baselines[entry], this.#baselines[other]);
    for (const history of [DATED, UNDATED]) {
      if (own[history] === NONE) own[history] = others[history];
      else if (others[history] !== NONE) this.#histories.merge(own[history], others[history]);
    }
    for (const snapshot of [...this.#candidates[other]?.all ?? [], this.#latest(other)]) {
      if (snapshot) this.#offer(entry, snapshot);
    }
  }

  /** A name that the entry has come under. */
  nameOf(entry: number): DriveName {
    return (this.#latest(entry) ?? this.#candidates[entry]!.all[0]).name;
  }

  /** Ends an entry, and gives the snapshot table's row for its drive, or for each of those that share its name. */
  end(entry: number): number[] {
    const candidates = this.#candidates[entry],
      snapshots = this.#snapshots,
      latest = this.#rows.get(entry, LATEST) | 0;
    if (!candidates) return [latest];
    this.#candidates[entry] = undefined;
    return candidates.winners(this.#latest(entry))
      .map((winner, index) => snapshots.set(index === 0 && latest !== NONE ? latest : snapshots.add(), winner));
  }

  sightingsOf(entry: number): Sightings {
    const own = this.#rows.pageOf(entry), base = this.#rows.startOf(entry);
    return { captures: own[base + CAPTURES], firstSeen: own[base + FIRST_SEEN], lastSeen: own[base + LAST_SEEN] };
  }

  /** An entry whose latest capture `isDated`, or is not. */
  get(entry: number, isDated: boolean): DriveEntry {
    const { captures, firstSeen, lastSeen } = this.sightingsOf(entry);
    const history = this.#rows.get(entry, isDated ? DATED : UNDATED);
    return {
      captures,
      firstSeen,
      lastSeen,
      baseline: this.#baselines[entry],
      history: history === NONE ? undefined : this.#histories.get(history),
    };
  }

  #latest(entry: number): Snapshot | undefined {
    const latest = this.#rows.get(entry, LATEST) | 0;
    return latest === NONE ? undefined : this.#snapshots.get(latest);
  }

  #offer(entry: number, snapshot: Snapshot): void {
    const candidates = this.#candidates[entry] ??= new Candidates();
    if (candidates.offer(snapshot, this.#latest(entry)) !== snapshot) return;
    const latest = this.#rows.get(entry, LATEST) | 0;
    this.#rows.set(entry, LATEST, this.#snapshots.set(latest === NONE ? this.#snapshots.add() : latest, snapshot));
  }
}
