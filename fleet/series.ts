import type { ColumnBatch } from "../batch/batch.ts";
import { Cell, Sign } from "../core/decoder/wasm.generated.ts";
import { type Keeping, type Name, Snapshot } from "./snapshot.ts";
import type { Track, TrackPages } from "./track.ts";

/** Captures this close together are of one round of collection. */
const ROUND_MS = 15 * 60_000;
const MAX_ROUND_SIZE = 1024;
const HOUR = 3_600_000;
const UNTRUSTED = Sign.BadDataChecksum | Sign.Asleep;

/** Orders captures by time, then age. A tie goes to the worse verdict and then the path, so never to input order. */
function compare(a: Snapshot, b: Snapshot): number {
  const byAge = (a.hours >= 0 ? a.hours : -1) - (b.hours >= 0 ? b.hours : -1);
  return a.time - b.time || byAge || a.verdict - b.verdict || (a.path === b.path ? 0 : a.path! < b.path! ? -1 : 1);
}

function later(a: Snapshot | undefined, b: Snapshot | undefined): Snapshot | undefined {
  return !a || (b && compare(b, a) > 0) ? b : a;
}

/** Whether two captures of one round, under one name, cannot be of one drive. */
function areTwoDrives(a: Snapshot, b: Snapshot): boolean {
  const differBy = (cell: number, margin: number): boolean => Math.abs(a.cells[cell] - b.cells[cell]) > margin;
  if (a.time === b.time && [Cell.PowerOnHours, Cell.PowerCycles, Cell.BytesWritten].some((cell) => differBy(cell, 0))) {
    return true;
  }
  // Every host has a /dev/sda, so a place is certain only with its host.
  if (a.cells[Cell.PlaceHash] === b.cells[Cell.PlaceHash] && a.cells[Cell.Signs] & Sign.NamesHost) return false;
  // One drive can be reached by two paths, but then it has a serial number and a WWN of its own.
  return differBy(Cell.PowerOnHours, 1) || (differBy(Cell.PlaceHash, 0) && !(a.name.serial && a.name.wwn));
}

/** What every series of a run shares. */
export interface Gathering extends Keeping {
  pages: TrackPages;
  /** Each drive's last capture before this time is kept too; NaN if none is. */
  baselineBefore: number;
}

/** The captures that came under one name. That is one drive, unless an enclosure gives all its drives the same. */
export class Series {
  captures = 0;
  /** When it was first and last captured, asleep too. */
  firstSeen = Infinity;
  lastSeen = -Infinity;
  baseline: Snapshot | undefined;
  /** The history of the dated captures, and of the others by their power-on hours. */
  dated: Track | undefined;
  undated: Track | undefined;

  /** The latest dated capture. */
  #latest: Snapshot | undefined;
  /** The other drives of its round, if several share the name. */
  #sharers: Snapshot[] | undefined;
  #latestUndated: Snapshot | undefined;
  #latestAsleep: Snapshot | undefined;

  /** Adds a row of a batch. */
  add(batch: ColumnBatch, row: number, name: Name, gathering: Gathering): void {
    const { cells, length } = batch;
    const time = cells[Cell.Time * length + row];
    const signs = cells[Cell.Signs * length + row];
    const isDated = !Number.isNaN(time);
    const at = isDated ? time : cells[Cell.PowerOnHours * length + row] * HOUR + 1;
    this.captures++;
    if (time < this.firstSeen) this.firstSeen = time;
    if (time > this.lastSeen) this.lastSeen = time;
    if (time < gathering.baselineBefore && !(signs & UNTRUSTED) && time >= (this.baseline?.time ?? 0)) {
      this.baseline = later(this.baseline, new Snapshot().take(batch, row, name));
    }
    if (at > 0 && !(signs & UNTRUSTED)) {
      (isDated ? this.dated ??= gathering.pages.newTrack() : this.undated ??= gathering.pages.newTrack()).add(
        at,
        cells,
        row,
        length,
      );
    }

    const latest = this.#latest;
    const lead = latest ? time - latest.time : NaN;
    if (lead < -ROUND_MS) return;
    if (lead > ROUND_MS && !(signs & Sign.Asleep)) {
      latest!.take(batch, row, name, gathering);
      this.#sharers = undefined;
    } else {
      this.#offer(new Snapshot().take(batch, row, name, gathering));
    }
  }

  /** Reads what `add` is about to, and returns a number that means nothing. */
  touch(): number {
    const cells = this.#latest?.cells;
    return (cells ? cells[0] + cells[Cell.Time] + cells[Cell.End] : 0) + (this.dated?.peak(0) ?? 0);
  }

  /** Takes in another series that has turned out to be of the same drive. */
  merge(other: Series, pages: TrackPages): void {
    this.captures += other.captures;
    this.firstSeen = Math.min(this.firstSeen, other.firstSeen);
    this.lastSeen = Math.max(this.lastSeen, other.lastSeen);
    this.baseline = later(this.baseline, other.baseline);
    if (other.dated) (this.dated ??= pages.newTrack()).merge(other.dated);
    if (other.undated) (this.undated ??= pages.newTrack()).merge(other.undated);
    for (const snapshot of [...other.#sharers ?? [], other.#latest, other.#latestUndated, other.#latestAsleep]) {
      if (snapshot) this.#offer(snapshot);
    }
  }

  /** The latest capture; or one of each drive, if the name has turned out to be shared. */
  latest(): Snapshot[] {
    if (this.#sharers) return [...this.#sharers, this.#latest!].sort(compare);
    // A sleeping drive has told nothing new, so it stands for the drive only if there is nothing else.
    return [later(this.#latest, this.#latestUndated) ?? this.#latestAsleep!];
  }

  #offer(snapshot: Snapshot): void {
    if (snapshot.cells[Cell.Signs] & Sign.Asleep) {
      return void (this.#latestAsleep = later(this.#latestAsleep, snapshot));
    }
    if (Number.isNaN(snapshot.time)) return void (this.#latestUndated = later(this.#latestUndated, snapshot));
    const latest = this.#latest;
    if (!latest) return void (this.#latest = snapshot);
    if (snapshot.time < latest.time - ROUND_MS) return;

    const [newest, other] = compare(snapshot, latest) > 0 ? [snapshot, latest] : [latest, snapshot];
    const isApart = (kept: Snapshot): boolean => kept.time >= newest.time - ROUND_MS && areTwoDrives(kept, newest);
    let sharers = this.#sharers ?? [];
    // Past any real enclosure's size, comparing each with each would take too long, and the name is plainly shared.
    const isCrowd = sharers.length >= MAX_ROUND_SIZE;
    if (newest !== latest && !isCrowd) sharers = sharers.filter(isApart);
    if (isApart(other)) {
      const same = isCrowd ? -1 : sharers.findIndex((kept) => !areTwoDrives(kept, other));
      if (same < 0) sharers.push(other);
      else sharers[same] = later(sharers[same], other)!;
    }
    this.#latest = newest;
    this.#sharers = sharers.length > 0 ? sharers : undefined;
  }
}
