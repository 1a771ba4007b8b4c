// Prints how the verdicts, the risk and the wear forecast fare on real drives, as Markdown.
// Usage: npm run bench:judgement [-- DATA_FOLDER]
import { existsSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { measureFlagged } from "./judgement/last_days.ts";
import { measureLastMonth } from "./judgement/last_month.ts";
import { measureRisk, sharesOf } from "./judgement/risk.ts";
import { measureFailedSsds, measureInService, measureRises } from "./judgement/ssds.ts";
import { shareOf } from "./judgement/tools.ts";
import { coverageOf, measureWear } from "./judgement/wear.ts";

const data = process.argv[2] ?? "../shared/data";
if (!existsSync(join(data, "backblaze"))) {
  console.error(`Cannot find ${data}/backblaze: give the folder of real data that docs/architecture.md describes`);
  process.exit(1);
}

const percent = (share: number): string => `${(100 * share).toFixed(share < 0.01 ? 2 : 1)}%`;
const printRow = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);

function printHeader(...titles: string[]): void {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}

/** How many drives there are, and the shares that are flagged and that are `high`. */
function cellsOf(trials: readonly { flagged: boolean; high: boolean }[]): (string | number)[] {
  return [
    trials.length,
    percent(shareOf(trials, ({ flagged }) => flagged)),
    percent(shareOf(trials, ({ high }) => high)),
  ];
}

const failedSsds = join(data, "failed-ssds"), reports = join(data, "smartctl-reports.tar.gz");

printHeader("limit of reallocations, on half A", "failed SSDs flagged", "SSDs in service flagged");
for (const maxReallocatedSectors of [4, 8, 16, 32]) {
  const policy = { limits: { maxReallocatedSectors } };
  const inService = (await measureInService(reports, policy)).filter(({ group }) => group === "SSD");
  const shares = [await measureFailedSsds(failedSsds, policy), inService]
    .map((trials) => shareOf(trials.filter(({ half }) => half === "A"), ({ flagged }) => flagged));
  printRow(maxReallocatedSectors, ...shares.map(percent));
}

printHeader("drives", "half", "how many", "flagged", "high");
const failed = await measureFailedSsds(failedSsds), inService = await measureInService(reports);
printRow("failed SSDs", "both", ...cellsOf(failed));
for (const half of ["A", "B"]) {
  printRow("failed SSDs", half, ...cellsOf(failed.filter((trial) => trial.half === half)));
  for (const [state, trials] of [["failed", failed], ["in service", inService]] as const) {
    for (const group of new Set(trials.map((trial) => trial.group).sort())) {
      printRow(
        `${state}, ${group}`,
        half,
        ...cellsOf(trials.filter((trial) => trial.half === half && trial.group === group)),
      );
    }
  }
}

printHeader("half", "pairs of an SSD's reports within 45 days", "with more reallocations");
const rises = await measureRises(join(data, "drive-histories.tar.gz"));
for (const half of ["A", "B"]) {
  const pairs = rises.filter((pair) => pair.half === half);
  printRow(half, pairs.length, pairs.filter(({ rose }) => rose).length);
}

printHeader("days before failure", "maker", "disks", "flagged", "high");
for (const daysAhead of [1, 7]) {
  const disks = await measureLastMonth(join(data, "backblaze-last-month-2023.csv.gz"), daysAhead);
  for (const maker of new Set(disks.map((disk) => disk.maker).sort())) {
    printRow(daysAhead, maker, ...cellsOf(disks.filter((disk) => disk.maker === maker)));
  }
  printRow(daysAhead, "all", ...cellsOf(disks));
}

printHeader("rows", "drives", "flagged");
const lastDays = [["failure-day-2020-2025", true], ["last-day-2019", true], ["last-day-2019", false]] as const;
for (const [file, hasFailed] of lastDays) {
  const { drives, flagged } = await measureFlagged(join(data, `backblaze/${file}.csv.gz`), hasFailed);
  printRow(`${file}, ${hasFailed ? "failed" : "working"}`, drives, percent(flagged));
}

printHeader("day of the month", "disks", "risk", "share of the failures", "share that failed");
const rankings: (string | number)[][] = [];
for (const day of [1, 11, 21]) {
  const { trials, foundByAttention, foundByFormula } = await measureRisk(
    join(data, "backblaze/daily-2018.csv.gz"),
    day,
  );
  const rows = day === 1
    ? [["all", "high"], ["all", "raised"], ["all", "normal"], ["A", "high"], ["B", "high"]] as const
    : [["all", "high"]] as const;
  for (const [disks, risk] of rows) {
    const { ofFailures, failed } = sharesOf(trials.filter(({ half }) => disks === "all" || half === disks), risk);
    printRow(day, disks, risk, percent(ofFailures), percent(failed));
  }
  const found = [0, 1].map((index) => `${foundByAttention[index]} against ${foundByFormula[index]}`);
  rankings.push([day, trials.filter(({ fails }) => fails).length, ...found]);
}
printHeader("day of the month", "failures", "in the top 1%, against the formula", "in the top 0.2%");
for (const row of rankings) printRow(...row);

printHeader("basis", "drives", "count", "within the range", "sooner", "latest over earliest");
const trials = await measureWear(join(data, "drive-histories.tar.gz"));
for (const basis of ["trend", "age"]) {
  const all = trials.filter((trial) => trial.basis === basis);
  const groups = {
    "all": all,
    "half A": all.filter(({ half }) => half === "A"),
    "half B": all.filter(({ half }) => half === "B"),
    "lost 3 points or more": all.filter(({ points }) => points >= 3),
  };
  for (const [name, group] of Object.entries(groups)) {
    const { within, sooner, width } = coverageOf(group);
    printRow(basis, name, group.length, percent(within), percent(sooner), width.toFixed(1));
  }
}
