import type { ColumnBatch } from "../batch/batch.ts";
import type { DecodedParcel } from "../batch/decode_parcel.ts";
import type { Problem } from "../core/problem.ts";

const MAX_LISTED = 1000;
/** Damage past this is never taken for outdated. */
const MAX_FOLLOWED = 100_000;

/** The capture beside some damage in its file. */
interface Neighbour {
  path: string | null;
  time: number;
  /** The index of its origin; -1 if it has none. */
  origin: number;
}

/** An input that could not be read, and the capture beside it. */
export interface Damaged {
  problem: Problem;
  neighbour: Neighbour | undefined;
}

/** A fleet's problems. */
export class ProblemLog {
  readonly counts: Record<Problem["kind"] | "excluded" | "outdated", number> = {
    skipped: 0,
    foreign: 0,
    damaged: 0,
    excluded: 0,
    outdated: 0,
  };

  readonly errors: Damaged[] = [];

  readonly #skipped: Problem[] = [];
  /** The last capture so far, and the damage that has come since it from another file. */
  #last: Neighbour | undefined;
  #waiting: Damaged[] = [];

  /** The first problems: the errors that stand, then those that are outdated, then the rest. */
  get problems(): Problem[] {
    const errors = this.errors.map(({ problem }) => problem);
    return [
      ...errors.filter(({ outdated }) => !outdated),
      ...errors.filter(({ outdated }) => outdated),
      ...this.#skipped,
    ]
      .slice(0, MAX_LISTED);
  }

  /** How many inputs could not be read, and may hide something of the present. */
  get unreadable(): number {
    return this.counts.damaged + this.counts.foreign - this.counts.outdated;
  }

  /** Adds a parcel's problems. `originOf` gives the index of a capture's origin. */
  add(
    { problems, positions }: DecodedParcel,
    batches: readonly ColumnBatch[],
    originOf: (batch: ColumnBatch, row: number) => number,
  ): void {
    const neighbourAt = (batch: ColumnBatch, row: number): Neighbour => ({
      path: batch.path(row),
      time: batch.times[row],
      origin: originOf(batch, row),
    });
    let batchIndex = 0, row = 0;
    /** Goes past the captures that come before a position in the parcel. */
    const advanceTo = (position: number): void => {
      for (; batchIndex < batches.length; batchIndex++, row = 0) {
        const batch = batches[batchIndex], first = row;
        if (position === Infinity) row = batch.length;
        while (row < batch.length && batch.position(row) < position) row++;
        if (row > first) {
          for (const damaged of this.#waiting.splice(0)) damaged.neighbour = neighbourAt(batch, first);
          this.#last = neighbourAt(batch, row - 1);
        }
        if (row < batch.length) return;
      }
    };
    problems.forEach((problem, index) => {
      this.counts[problem.excluded ? "excluded" : problem.kind]++;
      if (problem.kind === "skipped") {
        if (this.#skipped.length < MAX_LISTED) this.#skipped.push(problem);
      } else if (this.errors.length < MAX_FOLLOWED) {
        advanceTo(positions[index]);
        const damaged = { problem, neighbour: this.#last };
        if (this.#last?.path !== problem.path) this.#waiting.push(damaged);
        this.errors.push(damaged);
      }
    });
    advanceTo(Infinity);
  }
}
