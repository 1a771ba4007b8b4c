// Keeps a fleet's problems, and works out which damage later captures have outdated.
import type { ColumnBatch } from "../batch/batch.ts";
import type { DecodedParcel } from "../batch/decode_parcel.ts";
import { datedPathOf } from "../core/dated_path.ts";
import type { Problem } from "../core/problem.ts";
import { DAY } from "../core/times.ts";
import { isLeftOut } from "../core/words/states.ts";
import { ROUND_MS } from "./candidates.ts";
import type { DriveRecords } from "./drive_record.ts";
import { judgeDrive, type JudgingContext } from "./judge_drive.ts";

const MAX_LISTED = 1000;
/** Damage past this is never taken for outdated. */
const MAX_FOLLOWED = 100_000;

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

/** What is known of the drives whose latest captures one file holds. */
interface LatestFile {
  /** When the first of them that is still in the fleet, and the last of them all, were last seen. */
  first: number;
  last: number;
  /** Until when all of them had been retired; NaN if any has not. */
  retiredBy: number;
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
    const files = this.#latestFiles(records, context), newest = new Map<string, LatestFile & { digits: string }>();
    for (const [path, file] of files) {
      const { series, digits, time, isDoubtful } = datedPathOf(path ?? "");
      const isDate = !isDoubtful || Math.abs(time - file.last) < 2 * DAY;
      if (isDate && digits > (newest.get(series)?.digits ?? "")) newest.set(series, { ...file, digits });
    }
    for (const damaged of this.#errors) {
      const { problem, neighbour } = damaged, { series, digits, time } = datedPathOf(problem.path ?? "");
      const file = files.get(problem.path), sound = digits ? newest.get(series) : undefined;
      const after = neighbour?.path === problem.path ? neighbour.time + ROUND_MS : NaN;
      const hasLaterRound = Math.max(neighbour?.lastSeen() ?? NaN, file?.last ?? 0) > after &&
        (file?.first ?? Infinity) > after;
      // A dying drive's last dumps are often broken, and no later one will come.
      const isOutdated = hasLaterRound || (sound && (digits < sound.digits || time < sound.retiredBy)) ||
        (neighbour?.path === problem.path && neighbour.time < (file?.retiredBy ?? NaN));
      if (problem.kind !== "damaged" || !isOutdated) continue;
      damaged.problem = { ...problem, outdated: true };
      this.counts.outdated++;
    }
  }

  #latestFiles(records: DriveRecords, context: JudgingContext): Map<string | null, LatestFile> {
    const files = new Map<string | null, LatestFile>();
    const damagedSeries = new Set(this.#errors.map(({ problem }) => datedPathOf(problem.path ?? "").series));
    for (let index = 0; index < records.length; index++) {
      const record = records.at(index), { path } = record.latest.source;
      const lastSeen = record.entry?.lastSeen ?? record.latest.time;
      const judged = damagedSeries.has(datedPathOf(path ?? "").series) ? judgeDrive(record, context, false) : undefined;
      const { first, last, retiredBy } = files.get(path) ?? { first: Infinity, last: -Infinity, retiredBy: NaN };
      const isPresent = judged && !isLeftOut(judged.state), absence = judged?.presence.absence;
      const retired = absence?.cause === "retired" ? absence.since + DAY : 0;
      files.set(path, {
        first: isPresent ? Math.min(first, lastSeen) : first,
        last: Math.max(last, lastSeen),
        retiredBy: isPresent || first < Infinity ? NaN : Math.max(retiredBy || 0, retired),
      });
    }
    return files;
  }
}
