// A place may have had several drives without serial numbers, so its capture with the most hours need not be the last.
// This keeps a few of each place's captures, among which is the last one if that has a wrong date.
import type { ColumnBatch } from "../batch/batch.ts";
import { Cell } from "../core/fields.generated.ts";
import { DAY, HOUR } from "../core/times.ts";
import { compareMisdated, HOURS_SLACK, hoursAhead, isMisdated } from "./clock.ts";
import type { DriveName, Snapshot } from "./snapshot.ts";
import type { Storage } from "./storage/storage.ts";

const SEASON = 128 * DAY;
/** Fewer hours at a later date mean another drive, unless the dates are further apart than this. */
const FAR = 365 * DAY;

/** Whether a stray capture follows on from an `earlier` one of another drive, before the drive of the `latest` began. */
function isPredecessors(stray: Snapshot, earlier: Snapshot, latest: Snapshot): boolean {
  const cyclesOf = ({ cells }: Snapshot): number => cells[Cell.PowerCycles], ahead = hoursAhead(stray, earlier);
  const hoursBetween = (latest.time - earlier.time) / HOUR - latest.cells[Cell.PowerOnHours];
  return cyclesOf(earlier) > cyclesOf(latest) && cyclesOf(stray) >= cyclesOf(earlier) && ahead >= 0 &&
    ahead <= hoursBetween + HOURS_SLACK;
}

/** For each place: the capture with the most hours of each season, and of the impossible dates for each count of power cycles. */
export class StrayCaptures {
  readonly #rows = new Map<number, Map<string, number>>();
  readonly #snapshots: Storage["snapshots"];

  constructor(snapshots: Storage["snapshots"]) {
    this.#snapshots = snapshots;
  }

  /** Adds a row of the open batch. Its `time` is NaN if it cannot be believed. */
  add(entry: number, time: number, batch: ColumnBatch, row: number, name: DriveName): void {
    const snapshots = this.#snapshots, rows = this.#rows.get(entry) ?? this.#rows.set(entry, new Map()).get(entry)!;
    const key = Number.isNaN(time) ? `${batch.cell(Cell.PowerCycles, row)} cycles` : `${Math.floor(time / SEASON)}`;
    const kept: number | undefined = rows.get(key);
    const lead = kept === undefined
      ? 1
      : batch.cell(Cell.PowerOnHours, row) - snapshots.cell(kept, Cell.PowerOnHours) ||
        compareMisdated(snapshots.of(batch, row, name), snapshots.get(kept));
    if (lead > 0) snapshots.take(kept ?? rows.set(key, snapshots.add()).get(key)!, batch, row, name);
  }

  /** The row of the last capture with a wrong date that the drive of a `latest` one can have given, if any. */
  lastOf(entry: number, latest: Snapshot, now: number): number | undefined {
    const snapshots = this.#snapshots, possible = (now - latest.time) / HOUR + HOURS_SLACK;
    const kept = Array.from(this.#rows.get(entry)?.values() ?? [], (row) => ({ row, capture: snapshots.get(row) }));
    const isStray = ({ capture }: typeof kept[number]): boolean =>
      isMisdated(capture.time, capture.cells[Cell.Flags], now) ||
      (latest.time - capture.time > FAR && hoursAhead(capture, latest) > HOURS_SLACK);
    const dated = kept.filter((each) => !isStray(each));
    return kept.filter(isStray).filter(({ capture }) =>
      !(hoursAhead(capture, latest) > possible) &&
      !dated.some((earlier) => isPredecessors(capture, earlier.capture, latest))
    ).sort((a, b) => compareMisdated(a.capture, b.capture)).at(-1)?.row;
  }
}
