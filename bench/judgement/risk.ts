// Shows `fleet` the disks of 2018 up to a day of each month, and sees which failed in the next 30 days.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DAY } from "../../core/text/times.ts";
import { type Risk, summarizeFleet } from "../../mod.ts";
import { inScratch } from "../in_scratch.ts";
import { halfOf, readTable, withoutFailures } from "./tools.ts";

/** The file has one in ten of the disks that never failed nor counted an error. */
const CLEAN_WEIGHT = 10;
const TOP_SHARES = [0.01, 0.002];

/** One working disk on one of those days. */
export interface Trial {
  half: "A" | "B";
  risk: Risk | null;
  weight: number;
  fails: boolean;
}

/** The trials, and the failures among the top 1% and 0.2% of each month. */
export interface RiskResult {
  trials: Trial[];
  foundByAttention: number[];
  foundByFormula: number[];
}

interface Disk {
  countsByDate: Map<string, number[]>;
  failedAt: number;
  weight: number;
}

function disksIn({ header, rows }: ReturnType<typeof readTable>): Map<string, Disk> {
  const [date, serial, failure, ...counts] = [
    "date",
    "serial_number",
    "failure",
    "smart_5_raw",
    "smart_187_raw",
    "smart_197_raw",
  ]
    .map((name) => header.indexOf(name));
  const disks = new Map<string, Disk>();
  for (const row of rows) {
    const disk = disks.get(row[serial]) ?? { countsByDate: new Map(), failedAt: Infinity, weight: CLEAN_WEIGHT };
    disks.set(row[serial], disk);
    disk.countsByDate.set(row[date], counts.map((column) => Number(row[column])));
    if (row[failure] === "1") disk.failedAt = Date.parse(row[date]);
    if (row[failure] === "1" || counts.some((column) => Number(row[column]) > 0)) disk.weight = 1;
  }
  return disks;
}

/** The plain formula to beat: the sum of log(1 + count) + log(1 + its 30-day growth). */
function formula({ countsByDate }: Disk, date: string): number {
  const dates = [...countsByDate.keys()];
  const before = countsByDate.get(
    dates.findLast((each) => Date.parse(date) - Date.parse(each) >= 30 * DAY) ?? dates[0],
  )!;
  return countsByDate.get(date)!.reduce(
    (sum, count, index) => sum + Math.log1p(count) + Math.log1p(Math.max(count - before[index], 0)),
    0,
  );
}

/** Measures on one day of each month that has 30 days of data before it and after it. */
export function measureRisk(path: string, dayOfMonth: number): Promise<RiskResult> {
  const table = readTable(path), disks = disksIn(table);
  const result: RiskResult = { trials: [], foundByAttention: [0, 0], foundByFormula: [0, 0] };
  return inScratch(async (folder) => {
    for (let month = 1; Date.UTC(2018, month, dayOfMonth) <= Date.UTC(2018, 8, 1); month++) {
      const now = Date.UTC(2018, month, dayOfMonth), date = new Date(now).toISOString().slice(0, 10);
      const working = new Map([...disks].filter(([, disk]) => disk.countsByDate.has(date) && disk.failedAt > now));
      const seen = table.rows.filter(([day, serial]) => day <= date && working.has(serial));
      writeFileSync(join(folder, "seen.csv"), withoutFailures(table.header, seen));
      const { attention, others } = await summarizeFleet([join(folder, "seen.csv")], { details: true });

      const fails = (serial: string | null): boolean => working.get(serial!)!.failedAt <= now + 30 * DAY;
      for (const { serial, risk } of [...attention, ...others!]) {
        result.trials.push({ half: halfOf(serial!), risk, weight: working.get(serial!)!.weight, fails: fails(serial) });
      }
      const fleetSize = [...working.values()].reduce((sum, { weight }) => sum + weight, 0);
      const ranked = [...working].map(([serial, disk]) => ({ serial, score: formula(disk, date) }))
        .sort((a, b) => b.score - a.score);
      TOP_SHARES.forEach((share, index) => {
        const found = (drives: readonly { serial: string | null }[]): number =>
          drives.slice(0, Math.round(share * fleetSize)).filter(({ serial }) => fails(serial)).length;
        result.foundByAttention[index] += found(attention);
        result.foundByFormula[index] += found(ranked);
      });
    }
    return result;
  });
}

/** Of the failures, the share that had a risk; and of the disks with that risk, the share that failed. */
export function sharesOf(trials: readonly Trial[], risk: Risk): { ofFailures: number; failed: number } {
  const held = trials.filter((trial) => trial.risk === risk);
  const failures = held.filter(({ fails }) => fails).length;
  return {
    ofFailures: failures / trials.filter(({ fails }) => fails).length,
    failed: failures / held.reduce((sum, { weight }) => sum + weight, 0),
  };
}
