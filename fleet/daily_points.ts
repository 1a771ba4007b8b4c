import type { ColumnBatch } from "../batch/batch.ts";
import { FieldCount } from "../core/fields.generated.ts";
import { DAY } from "../core/times.ts";
import { Samples } from "./samples.ts";

/** The last sample of every day, for each drive of a small fleet. Only charts use it, so no verdict depends on it. */
export class DailyPoints {
  readonly #byEntry = new Map<number, Map<number, number[]>>();

  /** Adds a row of a batch, which was taken at `time`. */
  add(entry: number, time: number, batch: ColumnBatch, row: number): void {
    this.#offer(entry, [...Array.from({ length: FieldCount.Metrics }, (_, cell) => batch.cell(cell, row)), time]);
  }

  /** Takes in the points of another entry of the same drive. */
  merge(entry: number, other: number): void {
    for (const sample of this.#byEntry.get(other)?.values() ?? []) this.#offer(entry, sample);
  }

  /** An entry's points, oldest first. */
  get(entry: number): Samples {
    return new Samples([...this.#byEntry.get(entry) ?? []].sort(([a], [b]) => a - b).flatMap(([, sample]) => sample));
  }

  #offer(entry: number, sample: number[]): void {
    const days = this.#byEntry.get(entry) ?? this.#byEntry.set(entry, new Map()).get(entry)!;
    const time = sample.at(-1)!, day = Math.floor(time / DAY), kept = days.get(day);
    // A tie is settled by the numbers, so that the order of the inputs does not settle it.
    if (!kept || time > kept.at(-1)! || (time === kept.at(-1) && sample.join() > kept.join())) days.set(day, sample);
  }
}
