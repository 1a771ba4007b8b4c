// A fleet's drives, once all its captures have been read. Memory holds a summary of each, and its timeline is read from
// the log whenever it is looked at.
import type { Place } from "../core/decoder/decoder.ts";
import type { Piece } from "../core/decoder/piece.ts";
import { Cell, Field, Flag, Gap, Part } from "../core/fields.generated.ts";
import type { Fleet } from "./fleet.ts";
import { type DriveName, groupsOf, missingKeyOf, type Origin } from "./names.ts";
import { hasPlace, type Row } from "./row.ts";
import { RowLog } from "./storage/row_log.ts";
import type { Spill } from "./storage/spill.ts";
import { presentRowOf } from "./timeline/evidence.ts";
import { type Setting, sortCaptures } from "./timeline/sort_captures.ts";
import { splitDrives } from "./timeline/split_drives.ts";
import { type Sightings, type Timeline, timelineOf } from "./timeline/timeline.ts";

/** What is known of a drive without its timeline. */
export interface DriveSummary {
  /** Its name, from the latest capture that gives all of that. */
  name: DriveName;
  /** Where it was last seen. */
  place: Place;
  captures: number;
  /** `undefined` for a lone capture that names no drive, and so can never be missed. */
  sightings: Sightings | undefined;
  capacity: number | undefined;
  isSolidState: boolean;
  /** When it was last read before the time that changes are told from, if it was. */
  baselineAt: number | undefined;
  /** Other drives gave the same name. */
  sharesName: boolean;
  /** The origins whose rows are all its own; or, if it shares them, its series among the rows that were dealt again. */
  series: readonly number[] | number;
}

/** One drive, whole. */
export interface Drive extends Pick<DriveSummary, "name" | "place"> {
  summary: DriveSummary;
  timeline: Timeline;
  /** Its latest reading, and the path of that. */
  latest: Row;
  path: string | null;
  /** When `watch` looked for it after that, and did not find it; NaN if it has not. */
  missedAt: number;
}

/** A fleet's drives. */
export class Drives {
  /** How many have been found. */
  count = 0;
  readonly #fleet: Fleet;
  readonly #setting: Setting;
  /** The rows of a name that proves to be several drives' are dealt again, so that each drive can be read alone. */
  readonly #apart: RowLog;

  constructor(fleet: Fleet, newSpill: () => Spill) {
    this.#fleet = fleet;
    this.#setting = { now: fleet.options.now, pathOf: fleet.dumps.pathOf };
    this.#apart = new RowLog(newSpill());
  }

  /** Ends the fleet's gathering, and gives its drives in the order in which they were first met. It can be run once. */
  *find(): Generator<Drive> {
    const { log, origins, tallies } = this.#fleet, setting = this.#setting;
    const readAt = (origin: number): number =>
      log.rowsOf([origin]).reduce(
        (time, row) => row[Cell.Gaps] & Gap.Asleep ? time : Math.max(time, row[Cell.Time] || 0),
        0,
      );
    log.end();
    for (const group of groupsOf(origins, readAt)) {
      const rows = log.rowsOf(group.origins), tally = tallies.get(origins[group.origins[0]].model)!;
      for (let index = 0; index < rows.length; index++) tally.addDay(rows[index][Cell.Flags]);
      const drives = rows.length > 0 ? splitDrives(sortCaptures(rows, setting), group.naming, setting) : [];
      for (const captures of drives) {
        const series = drives.length > 1
          ? this.#dealAgain(captures.dated.concat(captures.undated, captures.asleep))
          : group.origins;
        const timeline = timelineOf(captures, setting);
        this.count++;
        yield this.#driveOf(this.#summaryOf(timeline, series, drives.length > 1 && group.naming !== "none"), timeline);
      }
    }
    this.#apart.end();
  }

  /** One of those drives, read again. */
  read(summary: DriveSummary): Drive {
    const { series } = summary,
      rows = typeof series === "number" ? this.#apart.rowsOf([series]) : this.#fleet.log.rowsOf(series);
    return this.#driveOf(summary, timelineOf(sortCaptures(rows, this.#setting), this.#setting));
  }

  /** A row's capture, to decode before another is asked for; `undefined` if it is plainly `ok` and was not kept. */
  pieceOf(row: Row): Piece | undefined {
    return this.#fleet.dumps.pieceOf(row, this.#originOf(row));
  }

  #dealAgain(rows: readonly Row[]): number {
    const series = this.#apart.begin();
    for (const row of rows) this.#apart.add(series, row);
    return series;
  }

  #originOf(row: Row): Origin {
    return this.#fleet.origins[row[Field.Origin]];
  }

  #driveOf(summary: DriveSummary, timeline: Timeline): Drive {
    const { name, place } = summary, latest = timeline.readings.at(-1)!, { missing, dumps } = this.#fleet;
    const lookedAt = missing.size > 0 ? missing.get(missingKeyOf(name, place)) : undefined;
    const missedAt = lookedAt !== undefined && !(latest[Cell.Time] > lookedAt) ? lookedAt : NaN;
    return { summary, name, place, timeline, latest, path: dumps.pathOf(latest), missedAt };
  }

  #summaryOf(timeline: Timeline, series: DriveSummary["series"], sharesName: boolean): DriveSummary {
    const { readings, witnesses, captures, sightings, hasDates } = timeline, { baselineBefore } = this.#fleet.options;
    const present = presentRowOf(witnesses);
    const named = witnesses.find(({ parts }) => parts & Part.Firmware)?.row ?? present;
    const placed = sightings.lastPlace >= 0 || !hasDates ? readings.findLast(hasPlace) ?? present : present;
    const baseline = baselineBefore > 0 && hasDates
      ? readings.findLast((row) => row[Field.At] < baselineBefore)
      : undefined;
    return {
      name: this.#originOf(named),
      place: this.#originOf(placed),
      captures,
      sightings: this.#originOf(present).key >= 0 ? sightings : undefined,
      capacity: present[Cell.Capacity] || undefined,
      isSolidState: (present[Cell.Flags] & Flag.SolidState) !== 0,
      baselineAt: baseline?.[Field.At],
      sharesName,
      series,
    };
  }
}
