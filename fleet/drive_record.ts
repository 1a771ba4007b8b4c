import type { Place } from "../core/decoder/decoder.ts";
import { Cell } from "../core/fields.generated.ts";
import type { DriveEntry, EntryTable } from "./drive_entry.ts";
import type { Sightings } from "./sightings.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Storage } from "./storage/storage.ts";

/** Stand for the entry of a drive that has none: it has no name, or shares its name, or had none and has been replaced. */
export const UNNAMED = -1, SHARED = -2, REPLACED = -3;

/** All that is known of one drive. */
export interface DriveRecord {
  latest: Snapshot;
  /** Its captures; `undefined` if they cannot be told from others'. */
  entry: DriveEntry | undefined;
  /** Other drives gave the same name. */
  sharesName: boolean;
  /** It has no name, and a drive with fewer hours has taken its place. */
  isReplaced: boolean;
}

/** A fleet's drives. Each is a row of two tables, and is made an object only while it is looked at. */
export class DriveRecords {
  readonly #storage: Storage;
  readonly #entries: EntryTable;
  #snapshotRows: number[] = [];
  #entryRows: number[] = [];

  constructor(storage: Storage, entries: EntryTable) {
    this.#storage = storage;
    this.#entries = entries;
  }

  get length(): number {
    return this.#snapshotRows.length;
  }

  /** Adds a drive by its rows. */
  add(snapshot: number, entry: number): void {
    this.#snapshotRows.push(snapshot);
    this.#entryRows.push(entry);
  }

  at(index: number): DriveRecord {
    const latest = this.#storage.snapshots.get(this.#snapshotRows[index]), entry = this.#entryRows[index];
    return {
      latest,
      entry: entry < 0 ? undefined : this.#entries.get(entry, !Number.isNaN(latest.time)),
      sharesName: entry === SHARED,
      isReplaced: entry === REPLACED,
    };
  }

  /** Keeps only the drives whose indexes pass a test. */
  keep(test: (index: number) => boolean): void {
    const passes = this.#entryRows.map((_, index) => test(index));
    this.#snapshotRows = this.#snapshotRows.filter((_, index) => passes[index]);
    this.#entryRows = this.#entryRows.filter((_, index) => passes[index]);
  }

  /** Where a drive was last seen. */
  placeOf(index: number): Place {
    return this.#storage.snapshots.placeOf(this.#snapshotRows[index]);
  }

  /** The same as a hash. */
  placeHashOf(index: number): number {
    return this.#storage.snapshots.cell(this.#snapshotRows[index], Cell.PlaceHash);
  }

  /** When a drive's baseline was taken; NaN if it has none. */
  baselineTimeOf(index: number): number {
    return this.#entryRows[index] < 0 ? NaN : this.#entries.baselineTimeOf(this.#entryRows[index]);
  }

  /** A drive's model. */
  modelOf(index: number): string | null {
    return this.#storage.snapshots.nameOf(this.#snapshotRows[index]).model;
  }

  /** A drive's sightings, which cost far less than all of it; `undefined` if it has no entry. */
  sightingsOf(index: number): Sightings | undefined {
    const entry = this.#entryRows[index];
    return entry < 0 ? undefined : this.#entries.sightingsOf(entry);
  }
}
