// Keeps a fleet's problems, and works out which damage later captures have outdated.
import type { ColumnBatch } from "../batch/batch.ts";
import type { DecodedParcel } from "../batch/decode_parcel.ts";
import type { Problem } from "../core/problem.ts";
import { isLeftOut } from "../core/words/states.ts";
import { ROUND_MS } from "./candidates.ts";
import type { DriveRecords } from "./drive_record.ts";
import { judgeDrive, type JudgingContext } from "./judge_drive.ts";

const MAX_LISTED = 1000;
/** Damage past this is never taken for outdated. */
const MAX_FOLLOWED = 100_000;
/** A date in a path, with any time after it: `2026-02-03`, `2026/02/03`, `20260203T0300`, `2026-02`, or Unix seconds. */
const DATE =
  /(?<!\d)(?:20\d\d([-_/.]?)[01]\d\1[0-3]\d(?:[T_ .-]?[0-2]\d(?:[:_.-]?[0-5]\d){1,2})?|20\d\d[-_/][01]\d|1\d{9})(?!\d)/g;

/** The capture beside some damage in its file. */
interface Neighbour {
  path: string | null;
  time: number;
  /** Tells, once all has been read, when its drive was last seen. */
  lastSeen(): number;
}

interface Damaged {
  problem: Problem;
  neighbour: Neighbour | undefined;
}

/** A path without its dates, and the digits of those. */
function seriesOf(path: string): [pattern: string, date: string] {
  return [path.replace(DATE, "\0"), path.match(DATE)?.join("").replace(/\D/g, "") ?? ""];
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

  readonly #skipped: Problem[] = [];
  readonly #errors: Damaged[] = [];
  /** The last capture so far, and the damage that has come since it from another file. */
  #last: Neighbour | undefined;
  #waiting: Damaged[] = [];

  /** The first problems: the errors that stand, then those that are outdated, then the rest. */
  get problems(): Problem[] {
    const errors = this.#errors.map(({ problem }) => problem);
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

  /** Adds a parcel's problems. `lastSeenOf` gives a way to ask later when the drive of a row was last seen. */
  add(
    { problems, positions }: DecodedParcel,
    batches: readonly ColumnBatch[],
    lastSeenOf: (batch: ColumnBatch, row: number) => () => number,
  ): void {
    const neighbourAt = (batch: ColumnBatch, row: number): Neighbour => ({
      path: batch.path(row),
      time: batch.times[row],
      lastSeen: lastSeenOf(batch, row),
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
      } else if (this.#errors.length < MAX_FOLLOWED) {
        advanceTo(positions[index]);
        const damaged = { problem, neighbour: this.#last };
        if (this.#last?.path !== problem.path) this.#waiting.push(damaged);
        this.#errors.push(damaged);
      }
    });
    advanceTo(Infinity);
  }

  /** Marks the damage that is outdated, by all the drives of the fleet. */
  settle(records: DriveRecords, context: JudgingContext): void {
    if (this.counts.damaged === 0) return;
    // For each file, when the drives whose latest capture it holds were last seen; for each series of files, its newest date.
    const files = new Map<string | null, { first: number; last: number }>(), newest = new Map<string, string>();
    const paths = new Set(this.#errors.map(({ problem }) => problem.path));
    for (let index = 0; index < records.length; index++) {
      const record = records.at(index),
        { path } = record.latest.source,
        lastSeen = record.entry?.lastSeen ?? record.latest.time;
      const counts = paths.has(path) && !isLeftOut(judgeDrive(record, context, false).state);
      const { first, last } = files.get(path) ?? { first: Infinity, last: -Infinity };
      files.set(path, { first: counts ? Math.min(first, lastSeen) : first, last: Math.max(last, lastSeen) });
    }
    for (const path of files.keys()) {
      const [pattern, date] = seriesOf(path ?? "");
      if (date > (newest.get(pattern) ?? "")) newest.set(pattern, date);
    }
    for (const damaged of this.#errors) {
      const { problem, neighbour } = damaged,
        [pattern, date] = seriesOf(problem.path ?? ""),
        file = files.get(problem.path);
      const after = neighbour?.path === problem.path ? neighbour.time + ROUND_MS : NaN;
      const hasLaterFile = date !== "" && date < (newest.get(pattern) ?? "");
      const hasLaterRound = Math.max(neighbour?.lastSeen() ?? NaN, file?.last ?? 0) > after &&
        (file?.first ?? Infinity) > after;
      if (problem.kind !== "damaged" || !(hasLaterFile || hasLaterRound)) continue;
      damaged.problem = { ...problem, outdated: true };
      this.counts.outdated++;
    }
  }
}
