// Works out which of a fleet's damaged inputs later captures have outdated.
import { datedPathOf } from "../core/text/dated_path.ts";
import { Field } from "../core/fields.generated.ts";
import { DAY } from "../core/text/times.ts";
import { isLeftOut } from "../core/health/actions.ts";
import { type JudgingContext, termsOf } from "./judge_drive.ts";
import type { ProblemLog } from "./problem_log.ts";
import { ROUND_MS } from "./row.ts";
import type { Entry } from "./urgency.ts";

/** What is known of the drives whose latest captures one file holds. */
interface LatestFile {
  /** When the first of them that is still in the fleet, and the last of them all, were last seen. */
  first: number;
  last: number;
  /** Until when all of them had been retired; NaN if any has not. */
  retiredBy: number;
}

/** The files that hold drives' latest captures. */
function latestFilesOf(entries: readonly Entry[], context: JudgingContext): Map<string | null, LatestFile> {
  const files = new Map<string | null, LatestFile>();
  for (const { summary, path, state } of entries) {
    const lastSeen = summary.sightings?.lastSeen ?? context.drives.read(summary).timeline.readAt;
    const { first, last, retiredBy } = files.get(path) ?? { first: Infinity, last: -Infinity, retiredBy: NaN };
    const isPresent = !isLeftOut(state), { retired } = termsOf(summary, context);
    files.set(path, {
      first: isPresent ? Math.min(first, lastSeen) : first,
      last: Math.max(last, lastSeen),
      retiredBy: isPresent || first < Infinity
        ? NaN
        : Math.max(retiredBy || 0, retired <= context.now ? retired + DAY : 0),
    });
  }
  return files;
}

/** When the drive of each origin was last seen. */
function lastSeensOf(entries: readonly Entry[], { drives }: JudgingContext): Map<number, number> {
  const lastSeens = new Map<number, number>();
  for (const { summary, summary: { series, sightings: { lastSeen = NaN } = {} } } of entries) {
    const origins = typeof series === "number"
      ? drives.read(summary).timeline.readings.map((row) => row[Field.Origin])
      : series;
    for (const origin of origins) if (!(lastSeens.get(origin)! > lastSeen)) lastSeens.set(origin, lastSeen);
  }
  return lastSeens;
}

/** Marks the damage that is outdated, by all the drives of the fleet. */
export function settleDamage(log: ProblemLog, entries: readonly Entry[], context: JudgingContext): void {
  if (log.counts.damaged === 0) return;
  const files = latestFilesOf(entries, context), lastSeens = lastSeensOf(entries, context);
  const newest = new Map<string, LatestFile & { digits: string }>();
  for (const [path, file] of files) {
    const { series, digits, time, isDoubtful } = datedPathOf(path ?? "");
    const isDate = !isDoubtful || Math.abs(time - file.last) < 2 * DAY;
    if (isDate && digits > (newest.get(series)?.digits ?? "")) newest.set(series, { ...file, digits });
  }
  for (const damaged of log.errors) {
    const { problem, neighbour } = damaged, { series, digits, time } = datedPathOf(problem.path ?? "");
    const file = files.get(problem.path), sound = digits ? newest.get(series) : undefined;
    const after = neighbour?.path === problem.path ? neighbour.time + ROUND_MS : NaN;
    const hasLaterRound = Math.max(lastSeens.get(neighbour?.origin ?? -1) ?? NaN, file?.last ?? 0) > after &&
      (file?.first ?? Infinity) > after;
    // A dying drive's last dumps are often broken, and no later one will come.
    const isOutdated = hasLaterRound || (sound && (digits < sound.digits || time < sound.retiredBy)) ||
      (neighbour?.path === problem.path && neighbour.time < (file?.retiredBy ?? NaN));
    if (problem.kind !== "damaged" || !isOutdated) continue;
    damaged.problem = { ...problem, outdated: true };
    log.counts.outdated++;
  }
}
