import type { ColumnBatch } from "../batch/batch.ts";
import { Cell, Gap } from "../core/fields.generated.ts";
import { Contenders, later, ROUND_MS } from "./contenders.ts";
import { NumberTable } from "./number_table.ts";
import type { Name, Snapshot } from "./snapshot.ts";
import type { SnapshotTable } from "./snapshot_table.ts";
import type { Track, Tracks } from "./track.ts";

const HOUR = 3_600_000;
const UNTRUSTED = Gap.BadDataChecksum | Gap.Asleep;
// A series' numbers. The last three are a row of the snapshots and two tracks, or `NONE`.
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
export interface Series extends Sightings {
  /** Its last capture before the time that changes are told from. */
  baseline: Snapshot | undefined;
  /** The history of the dated captures; or, if the latest has no date, of the others by their power-on hours. */
  track: Track | undefined;
}

/** A fleet's series, a row each. */
export class SeriesTable {
  readonly #rows = new NumberTable(EMPTY.length);
  readonly #contenders: (Contenders | undefined)[] = [];
  readonly #baselines: (Snapshot | undefined)[] = [];
  readonly #snapshots: SnapshotTable;
  readonly #tracks: Tracks;
  readonly #baselineBefore: number;

  /** Each drive's last capture before `baselineBefore` is kept too, unless that is NaN. */
  constructor(snapshots: SnapshotTable, tracks: Tracks, baselineBefore: number) {
    this.#snapshots = snapshots;
    this.#tracks = tracks;
    this.#baselineBefore = baselineBefore;
  }

  /** Adds an empty series. */
  begin(): number {
    const series = this.#rows.add();
    this.#rows.pageOf(series).set(EMPTY, this.#rows.startOf(series));
    this.#contenders.push(undefined);
    this.#baselines.push(undefined);
    return series;
  }

  /** Adds a row of a batch to a series. */
  add(series: number, batch: ColumnBatch, row: number, name: Name): void {
    const { cells, length } = batch, snapshots = this.#snapshots;
    const own = this.#rows.pageOf(series), base = this.#rows.startOf(series);
    const time = cells[Cell.Time * length + row], gaps = cells[Cell.Gaps * length + row];
    const isDated = !Number.isNaN(time);
    own[base + CAPTURES]++;
    if (time < own[base + FIRST_SEEN]) own[base + FIRST_SEEN] = time;
    if (time > own[base + LAST_SEEN]) own[base + LAST_SEEN] = time;
    if (time < this.#baselineBefore && !(gaps & UNTRUSTED) && time >= (this.#baselines[series]?.time ?? 0)) {
      this.#baselines[series] = later(this.#baselines[series], snapshots.of(batch, row, name, false));
    }

    const at = isDated ? time : cells[Cell.PowerOnHours * length + row] * HOUR + 1;
    if (at > 0 && !(gaps & UNTRUSTED)) {
      const track = base + (isDated ? DATED : UNDATED);
      if (own[track] === NONE) own[track] = this.#tracks.begin();
      this.#tracks.add(own[track], at, row);
    }

    let latest = own[base + LATEST] | 0;
    const lead = time - (latest === NONE ? -Infinity : snapshots.timeOf(latest));
    if (lead > ROUND_MS && !(gaps & Gap.Asleep)) {
      if (latest === NONE) own[base + LATEST] = latest = snapshots.add();
      snapshots.take(latest, batch, row, name, true);
      const contenders = this.#contenders[series];
      if (contenders) contenders.sharers = undefined;
    } else if (!(lead < -ROUND_MS)) this.#offer(series, snapshots.of(batch, row, name, true));
  }

  /** Takes in another series that has turned out to be of the same drive. */
  merge(series: number, other: number): void {
    const own = this.#rows.row(series), others = this.#rows.row(other);
    own[CAPTURES] += others[CAPTURES];
    own[FIRST_SEEN] = Math.min(own[FIRST_SEEN], others[FIRST_SEEN]);
    own[LAST_SEEN] = Math.max(own[LAST_SEEN], others[LAST_SEEN]);
    this.#baselines[series] = later(this.#baselines[series], this.#baselines[other]);
    for (const track of [DATED, UNDATED]) {
      if (own[track] === NONE) own[track] = others[track];
      else if (others[track] !== NONE) this.#tracks.merge(own[track], others[track]);
    }
    for (const snapshot of [...this.#contenders[other]?.all ?? [], this.#latest(other)]) {
      if (snapshot) this.#offer(series, snapshot);
    }
  }

  /** A name that the series has come under. */
  nameOf(series: number): Name {
    return (this.#latest(series) ?? this.#contenders[series]!.all[0]).name;
  }

  /** Ends a series, and gives the snapshot table's row for its drive, or for each of those that share its name. */
  end(series: number): number[] {
    const contenders = this.#contenders[series],
      snapshots = this.#snapshots,
      latest = this.#rows.get(series, LATEST) | 0;
    if (!contenders) return [latest];
    this.#contenders[series] = undefined;
    return contenders.winners(this.#latest(series))
      .map((winner, index) => snapshots.set(index === 0 && latest !== NONE ? latest : snapshots.add(), winner));
  }

  sightingsOf(series: number): Sightings {
    const own = this.#rows.pageOf(series), base = this.#rows.startOf(series);
    return { captures: own[base + CAPTURES], firstSeen: own[base + FIRST_SEEN], lastSeen: own[base + LAST_SEEN] };
  }

  /** A series whose latest capture `isDated`, or is not. */
  get(series: number, isDated: boolean): Series {
    const { captures, firstSeen, lastSeen } = this.sightingsOf(series);
    const track = this.#rows.get(series, isDated ? DATED : UNDATED);
    return {
      captures,
      firstSeen,
      lastSeen,
      baseline: this.#baselines[series],
      track: track === NONE ? undefined : this.#tracks.get(track),
    };
  }

  #latest(series: number): Snapshot | undefined {
    const latest = this.#rows.get(series, LATEST) | 0;
    return latest === NONE ? undefined : this.#snapshots.get(latest);
  }

  #offer(series: number, snapshot: Snapshot): void {
    const contenders = this.#contenders[series] ??= new Contenders();
    if (contenders.offer(snapshot, this.#latest(series)) !== snapshot) return;
    const latest = this.#rows.get(series, LATEST) | 0;
    this.#rows.set(series, LATEST, this.#snapshots.set(latest === NONE ? this.#snapshots.add() : latest, snapshot));
  }
}
