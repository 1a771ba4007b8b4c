// Wakes a sleeping disk, but only if the archives hold no recent reading of it.
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Cell, Gap } from "../../core/fields.generated.ts";
import type { Report } from "../../core/report.ts";
import { placeText } from "../../core/text/text.ts";
import { isFuture } from "../../fleet/row.ts";
import { readColumnBatches } from "../read_batches.ts";

/** An archive, and those beside it whose names differ only in their digits, as dated ones do, if changed since a time. */
function archivesLike(path: string, since: number): string[] {
  const patternOf = (name: string): string => name.replace(/\d+/g, "0").replace(/\.0$/, "");
  return readdirSync(dirname(path)).filter((name) => patternOf(name) === patternOf(basename(path)))
    .map((name) => join(dirname(path), name))
    .filter((file) => (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity) >= since);
}

/** The serial numbers and the places of the drives that some archives show to have been read since a time. */
async function readSince(archives: readonly string[], since: number): Promise<Set<string>> {
  const read = new Set<string>(), now = Date.now();
  // A record that cannot be read only makes a disk wake sooner.
  for await (const batch of readColumnBatches(archives, { onProblem(): void {} })) {
    batch.times.forEach((time, row) => {
      if (!(time >= since) || isFuture(time, 0, now) || batch.cell(Cell.Gaps, row) & Gap.Asleep) return;
      read.add(batch.serial(row) ?? "").add(placeText(batch.place(row)));
    });
  }
  return read;
}

/** Tells whether a sleeping drive has gone unread since a time, by some archives. They are read only if it is asked. */
export function dueToWake(archives: () => string[], since: number): (asleep: Report) => Promise<boolean> {
  let read: Promise<Set<string>> | undefined;
  return async ({ drive, source }) =>
    !(await (read ??= readSince(archives(), since))).has(drive.serial ?? placeText(source));
}

/** The same by one archive and its dated kin, for a drive that has gone unread for `wakeAfter` milliseconds. */
export function dueByArchive(path: string, wakeAfter: number): (asleep: Report) => Promise<boolean> {
  const since = Date.now() - wakeAfter;
  return dueToWake(() => archivesLike(path, since), since);
}
