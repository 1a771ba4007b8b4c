import type { Series, SeriesTable, Sightings } from "./series.ts";
import type { Snapshot } from "./snapshot.ts";
import type { SnapshotTable } from "./snapshot_table.ts";

/** Stand for the series of a capture that names no drive, and of one whose name other drives gave too. */
export const UNNAMED = -1, SHARED = -2;

/** All that is known of one drive. */
export interface Dossier {
  latest: Snapshot;
  /** Its captures; `undefined` if they cannot be told from others'. */
  series: Series | undefined;
  /** Other drives gave the same name. */
  sharesName: boolean;
}

/** A fleet's drives. Each is a row of two tables, and is made an object only while it is looked at. */
export class Dossiers {
  readonly #snapshots: SnapshotTable;
  readonly #series: SeriesTable;
  readonly #snapshotRows: number[] = [];
  readonly #seriesRows: number[] = [];

  constructor(snapshots: SnapshotTable, series: SeriesTable) {
    this.#snapshots = snapshots;
    this.#series = series;
  }

  get length(): number {
    return this.#snapshotRows.length;
  }

  /** Adds a drive by its rows. */
  add(snapshot: number, series: number): void {
    this.#snapshotRows.push(snapshot);
    this.#seriesRows.push(series);
  }

  at(index: number): Dossier {
    const latest = this.#snapshots.get(this.#snapshotRows[index]), series = this.#seriesRows[index];
    return {
      latest,
      series: series < 0 ? undefined : this.#series.get(series, !Number.isNaN(latest.time)),
      sharesName: series === SHARED,
    };
  }

  /** A drive's sightings, which cost far less than all of it; `undefined` if it has no series. */
  sightingsOf(index: number): Sightings | undefined {
    const series = this.#seriesRows[index];
    return series < 0 ? undefined : this.#series.sightingsOf(series);
  }
}
