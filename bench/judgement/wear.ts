// Shows `fleet` the first half of each real SSD's history, and compares its forecast with the wear of the second half.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { basename, dirname } from "node:path";
import { DAY } from "../../core/text/times.ts";
import { readReports, type Report, summarizeFleet, type WearForecast } from "../../mod.ts";
import { inScratch } from "../in_scratch.ts";
import { halfOf } from "./tools.ts";

/** One forecast, against what followed. */
export interface WearTrial {
  half: "A" | "B";
  basis: WearForecast["basis"];
  /** How long the drive was followed afterwards, and how many points of life it lost. */
  days: number;
  points: number;
  outcome: "within" | "sooner" | "later";
  /** The latest date over the earliest. */
  width: number;
}

function trialOf(id: string, forecast: WearForecast, seen: Report, last: Report): WearTrial {
  const { basis, earliestDays, latestDays } = forecast;
  const left = seen.metrics.lifeRemainingPercent!, points = left - last.metrics.lifeRemainingPercent!;
  const calendarDays = (Date.parse(last.capturedAt ?? "") - Date.parse(seen.capturedAt ?? "")) / DAY;
  const poweredDays = (last.metrics.powerOnHours! - seen.metrics.powerOnHours!) / 24;
  const days = basis === "trend" && calendarDays > 0 ? calendarDays : poweredDays;
  // Drives give whole percents, so the true wear is within a point of what they show.
  const outcome = points - 1 > left * days / earliestDays
    ? "sooner"
    : points + 1 < left * days / latestDays
    ? "later"
    : "within";
  return { half: halfOf(id), basis, days, points, outcome, width: latestDays / earliestDays };
}

/** A trial for each drive of an archive of `KIND/ID/NN.txt` that gets a forecast of its life, and then lives on. */
export function measureWear(archive: string): Promise<WearTrial[]> {
  return inScratch(async (folder) => {
    execFileSync("tar", ["xzf", archive, "-C", folder]);
    const histories = new Map<string, Report[]>();
    for await (const report of readReports([folder])) {
      const id = basename(dirname(report.source.path!));
      histories.set(id, [...histories.get(id) ?? [], report]);
    }
    for (const reports of histories.values()) {
      for (const { source } of reports.slice(Math.ceil(reports.length / 2))) rmSync(source.path!);
    }
    const { attention, others } = await summarizeFleet([folder], { details: true });
    return [...attention, ...others!].flatMap(({ path, forecast }) => {
      const id = basename(dirname(path!)), reports = histories.get(id)!, last = reports.at(-1)!;
      if (forecast?.of !== "life" || !last.metrics.lifeRemainingPercent) return [];
      const trial = trialOf(id, forecast, reports.find(({ source }) => source.path === path)!, last);
      return trial.days >= 30 && trial.points >= 0 ? trial : [];
    });
  });
}

/** The shares of some trials that were within the range and sooner than it, and the range's median width. */
export function coverageOf(trials: readonly WearTrial[]): { within: number; sooner: number; width: number } {
  const share = (outcome: WearTrial["outcome"]): number =>
    trials.filter((trial) => trial.outcome === outcome).length / trials.length;
  const widths = trials.map(({ width }) => width).sort((a, b) => a - b);
  return { within: share("within"), sooner: share("sooner"), width: widths[widths.length >> 1] };
}
