import type { ColumnBatch } from "../batch/batch.ts";
import { Cell, Gap } from "../core/fields.generated.ts";
import type { WrongClock } from "../core/health/rule.ts";
import { HOUR } from "../core/times.ts";
import { compare, joinRound, ROUND_MS } from "./candidates.ts";
import { compareMisdated, HOURS_SLACK, hoursAhead, isMisdated } from "./clock.ts";
import { DailyPoints } from "./daily_points.ts";
import { NumberTable } from "./number_table.ts";
import { OtherSizes } from "./other_sizes.ts";
import type { Samples } from "./samples.ts";
import {
  addSighting,
  mergeLastDays,
  mergeSightings,
  NO_SIGHTINGS,
  setFirstSeen,
  type Sightings,
  sightingsIn,
} from "./sightings.ts";
import type { DriveName, Snapshot } from "./snapshot.ts";
import { StrayCaptures } from "./stray_captures.ts";
import { LIMITS, type Storage, type StoredHistory } from "./storage/storage.ts";
import { trueLatestOf } from "./true_latest.ts";

const UNTRUSTED = Gap.BadDataChecksum | Gap.Asleep;
// After its sightings, an entry's columns are its histories by date and by hours.
const BY_DATE = NO_SIGHTINGS.length, BY_HOURS = BY_DATE + 1;
// Then its snapshots: its latest captures with a date, without one, with an impossible one, and asleep; its baseline; and
// the dated capture with the most hours, where that is not the latest. A history or a snapshot may be `NONE`.
const DATED = BY_DATE + 2,
  UNDATED = DATED + 1,
  MISDATED = DATED + 2,
  ASLEEP = DATED + 3,
  BASELINE = DATED + 4,
  MOST_HOURS = DATED + 5;
const NONE = -1;
const EMPTY: readonly number[] = [...NO_SIGHTINGS, ...Array(8).fill(NONE)];

/** The captures that came under one name. That is one drive, unless an enclosure gives all its drives the same. */
export interface DriveEntry extends Sightings {
  /** Its last capture before the time that changes are told from. */
  baseline: Snapshot | undefined;
  /** The history of the dated captures; or, if the latest has no date, of the others by their power-on hours. */
  history: StoredHistory | undefined;
  /** Whether that history's times are dates. */
  hasDates: boolean;
  /** A sample for each day, if those were kept. */
  daily: Samples | undefined;
  /** It has no serial number, and is known by its host, device and model. */
  isKnownByPlace: boolean;
  /** One of its captures has a wrong date. */
  wrongClock: WrongClock | undefined;
}

/** What a fleet's entries keep, beyond what they always do. */
export interface EntryOptions {
  /** The present time. A later date is wrong. */
  now: number;
  /** Each drive's last capture before this time; NaN for none. */
  baselineBefore: number;
  /** A sample for each day, while the drives are few. */
  keepsDays: boolean;
}

/** A fleet's entries, a row each. */
export class EntryTable {
  readonly #rows = new NumberTable(EMPTY.length);
  /** For the few names that several drives gave in their latest round: the captures beside the newest. */
  readonly #sharers = new Map<number, Snapshot[]>();
  readonly #otherSizes = new OtherSizes();
  readonly #knownByPlace = new Set<number>();
  readonly #strays: StrayCaptures;
  readonly #wrongClocks = new Map<number, WrongClock>();
  readonly #storage: Storage;
  readonly #options: EntryOptions;
  #daily: DailyPoints | undefined;

  constructor(storage: Storage, options: EntryOptions) {
    this.#storage = storage;
    this.#options = options;
    this.#strays = new StrayCaptures(storage.snapshots);
    if (options.keepsDays) this.#daily = new DailyPoints();
  }

  /** Adds an empty entry. */
  begin(isKnownByPlace = false): number {
    const entry = this.#rows.add();
    if (isKnownByPlace) this.#knownByPlace.add(entry);
    if (entry >= LIMITS.drivesWithDailyPoints) this.#daily = undefined;
    this.#rows.pageOf(entry).set(EMPTY, this.#rows.startOf(entry));
    return entry;
  }

  /** Adds a row of the open batch to an entry. */
  add(entry: number, batch: ColumnBatch, row: number, name: DriveName): void {
    const { cells, length } = batch, { histories } = this.#storage;
    const own = this.#rows.pageOf(entry), base = this.#rows.startOf(entry);
    const stated = cells[Cell.Time * length + row], gaps = cells[Cell.Gaps * length + row];
    const isWrong = isMisdated(stated, cells[Cell.Flags * length + row], this.#options.now);
    const time = isWrong ? NaN : stated, isDated = !Number.isNaN(time);
    const hours = cells[Cell.PowerOnHours * length + row], at = isDated ? time : hours * HOUR + 1;
    addSighting(own, base, time, gaps & UNTRUSTED ? NaN : hours, cells[Cell.PlaceHash * length + row]);
    if (at > 0 && !(gaps & UNTRUSTED)) {
      const history = base + (isDated ? BY_DATE : BY_HOURS);
      if (own[history] === NONE) own[history] = histories.begin();
      histories.add(own[history], at, row);
      if (isDated) this.#daily?.add(entry, time, batch, row);
    }
    if (time < this.#options.baselineBefore && !(gaps & UNTRUSTED)) this.#keepLater(entry, BASELINE, batch, row, name);
    if (!(gaps & Gap.Asleep) && this.#knownByPlace.has(entry)) this.#strays.add(entry, time, batch, row, name);
    this.#keepLater(
      entry,
      gaps & Gap.Asleep ? ASLEEP : isDated ? DATED : isWrong ? MISDATED : UNDATED,
      batch,
      row,
      name,
    );
  }

  /** Takes in another entry that has turned out to be of the same drive. */
  merge(entry: number, other: number): void {
    const own = this.#rows.row(entry), others = this.#rows.row(other);
    mergeSightings(own, others);
    for (const history of [BY_DATE, BY_HOURS]) {
      if (own[history] === NONE) own[history] = others[history];
      else if (others[history] !== NONE) this.#storage.histories.merge(own[history], others[history]);
    }
    this.#daily?.merge(entry, other);
    for (const sharer of this.#sharers.get(other) ?? []) this.#offer(entry, DATED, sharer);
    for (const sized of this.#otherSizes.of(other)) this.#offer(entry, UNDATED, sized);
    for (let column = DATED; column < EMPTY.length; column++) {
      const snapshot = this.#snapshot(other, column);
      if (snapshot) this.#offer(entry, column, snapshot);
    }
  }

  /** Takes in the sleeping captures of an entry that names no drive, and was seen in this one's place. */
  addSleep(entry: number, sleeper: number): void {
    mergeLastDays(this.#rows.row(entry), this.#rows.row(sleeper));
  }

  /** Whether all of an entry's captures are of a sleeping drive. */
  isOnlyAsleep(entry: number): boolean {
    return this.#standing(entry) === this.#rows.get(entry, ASLEEP);
  }

  /** An entry's latest capture, as far as its date tells. */
  latestOf(entry: number): Snapshot {
    return this.#storage.snapshots.get(this.#standing(entry));
  }

  /** Ends an entry, and gives the snapshot table's row for its drive, or for each of those that share its name. */
  end(entry: number): number[] {
    const { snapshots } = this.#storage;
    return this.#sharingDrives(entry)?.sort(compare).map((each) => snapshots.set(snapshots.add(), each)) ??
      [this.#byCounters(entry)];
  }

  /** For an ended entry that is known by its place: the row of an older drive that it has replaced there, if any. */
  endPredecessor(entry: number): number | undefined {
    const older = this.#knownByPlace.has(entry) ? this.#snapshot(entry, MOST_HOURS) : undefined;
    const isOther = older && !this.#wrongClocks.get(entry)?.isCurrent && !this.#sharers.has(entry) &&
      hoursAhead(older, this.#snapshot(entry, DATED)!) > HOURS_SLACK;
    if (!isOther) return undefined;
    setFirstSeen(this.#rows.row(entry), older.time + 1);
    return this.#rows.get(entry, MOST_HOURS) | 0;
  }

  sightingsOf(entry: number): Sightings {
    return sightingsIn(this.#rows.pageOf(entry), this.#rows.startOf(entry));
  }

  /** When an entry's baseline was taken; NaN if it has none. */
  baselineTimeOf(entry: number): number {
    const baseline = this.#rows.get(entry, BASELINE);
    return baseline === NONE ? NaN : this.#storage.snapshots.cell(baseline, Cell.Time);
  }

  /** An entry whose latest capture `isDated`, or is not. */
  get(entry: number, isDated: boolean): DriveEntry {
    const { captures, firstSeen, lastSeen, arrivedAt, fewestHours, firstPlace, recentGap } = this.sightingsOf(entry);
    const hasDates = isDated && this.#rows.get(entry, BY_DATE) !== NONE;
    const history = this.#rows.get(entry, hasDates ? BY_DATE : BY_HOURS);
    return {
      captures,
      firstSeen,
      lastSeen,
      arrivedAt,
      fewestHours,
      firstPlace,
      recentGap,
      baseline: this.#snapshot(entry, BASELINE),
      history: history === NONE ? undefined : this.#storage.histories.get(history),
      hasDates,
      daily: hasDates ? this.#daily?.get(entry) : undefined,
      isKnownByPlace: this.#knownByPlace.has(entry),
      wrongClock: this.#wrongClocks.get(entry),
    };
  }

  /** The latest capture of each of the drives that give an entry's name; `undefined` if only one does. */
  #sharingDrives(entry: number): Snapshot[] | undefined {
    const sharers = this.#sharers.get(entry);
    if (sharers) return [...sharers, this.#snapshot(entry, DATED)!];
    if (!this.#otherSizes.has(entry) || this.#snapshot(entry, DATED) || this.#snapshot(entry, MISDATED)) {
      return undefined;
    }
    return this.#otherSizes.drivesOf(entry, this.#snapshot(entry, UNDATED)!);
  }

  /** The row of the latest capture by date, or else by hours. A sleeping drive has told nothing, so that comes last. */
  #standing(entry: number): number {
    const { snapshots } = this.#storage, rowIn = (column: number): number => this.#rows.get(entry, column) | 0;
    const dated = rowIn(DATED), undated = rowIn(UNDATED);
    if (undated === NONE) return dated !== NONE ? dated : rowIn(MISDATED) !== NONE ? rowIn(MISDATED) : rowIn(ASLEEP);
    return dated === NONE || compare(snapshots.get(undated), snapshots.get(dated)) > 0 ? undated : dated;
  }

  /** The same, unless the drive's counters show that another capture is later than the dates make it. */
  #byCounters(entry: number): number {
    const { snapshots, histories } = this.#storage, standing = this.#standing(entry), { now } = this.#options;
    const isKnownByPlace = this.#knownByPlace.has(entry), dated = isKnownByPlace && this.#snapshot(entry, DATED);
    if (dated) this.#rows.set(entry, MISDATED, this.#strays.lastOf(entry, dated, now) ?? NONE);
    // In a place, more hours at an earlier date are an earlier drive's.
    const mostHours = isKnownByPlace ? undefined : this.#snapshot(entry, MOST_HOURS);
    const misdated = this.#rows.get(entry, MISDATED) === standing ? undefined : this.#snapshot(entry, MISDATED);
    if (!mostHours && !misdated) return standing;

    const candidates = { dated: snapshots.get(standing), mostHours, misdated };
    const { later, wrongClock } = trueLatestOf(candidates, this.sightingsOf(entry), now);
    if (wrongClock) this.#wrongClocks.set(entry, wrongClock);
    const history = this.#rows.get(entry, BY_DATE);
    let row = standing;
    for (const { snapshot, takenAt } of later) {
      row = this.#rows.get(entry, snapshot === mostHours ? MOST_HOURS : MISDATED) | 0;
      if (history !== NONE && takenAt > 0) histories.addSnapshot(history, takenAt, snapshots.addressOf(row));
    }
    return row;
  }

  #snapshot(entry: number, column: number): Snapshot | undefined {
    const index = this.#rows.get(entry, column) | 0;
    return index === NONE ? undefined : this.#storage.snapshots.get(index);
  }

  /** Keeps a row of the open batch in a column, if it is later than the one there. Only a near tie makes an object. */
  #keepLater(entry: number, column: number, batch: ColumnBatch, row: number, name: DriveName): void {
    const { snapshots } = this.#storage, { cells, length } = batch;
    let kept = this.#rows.get(entry, column) | 0;
    if (kept === NONE) {
      this.#rows.set(entry, column, kept = snapshots.add());
      return snapshots.take(kept, batch, row, name);
    }
    const hoursLead = cells[Cell.PowerOnHours * length + row] - snapshots.cell(kept, Cell.PowerOnHours);
    const timeLead = cells[Cell.Time * length + row] - snapshots.cell(kept, Cell.Time);
    const lead = column === UNDATED || column === MISDATED ? hoursLead : timeLead,
      margin = column === DATED ? ROUND_MS : 0;
    const isContrary = column === DATED && timeLead * hoursLead < 0;
    const isOtherSize = column === UNDATED &&
      !Object.is(cells[Cell.Capacity * length + row], snapshots.cell(kept, Cell.Capacity));
    if (isContrary || isOtherSize || !(Math.abs(lead) > margin)) {
      this.#offer(entry, column, snapshots.of(batch, row, name));
    } else if (lead > 0) {
      snapshots.take(kept, batch, row, name);
      if (column === DATED && this.#sharers.size > 0) this.#sharers.delete(entry);
    }
  }

  /** The same of a capture that is an object already. */
  #offer(entry: number, column: number, snapshot: Snapshot): void {
    const { snapshots } = this.#storage, kept = this.#snapshot(entry, column);
    if (!kept) return this.#rows.set(entry, column, snapshots.set(snapshots.add(), snapshot));
    const lead = column === MISDATED
      ? compareMisdated(snapshot, kept)
      : column === MOST_HOURS && hoursAhead(snapshot, kept) || compare(snapshot, kept);
    const [winner, loser] = lead > 0 ? [snapshot, kept] : [kept, snapshot];
    if (winner === snapshot) snapshots.set(this.#rows.get(entry, column) | 0, snapshot);
    if (column === UNDATED) this.#otherSizes.add(entry, loser, winner);
    if (column !== DATED) return;
    const sharers = joinRound(kept, this.#sharers.get(entry) ?? [], snapshot);
    if (sharers.length > 0) this.#sharers.set(entry, sharers);
    else this.#sharers.delete(entry);
    if (hoursAhead(loser, winner) > 0 && !(loser.cells[Cell.Gaps] & UNTRUSTED)) this.#offer(entry, MOST_HOURS, loser);
  }
}
