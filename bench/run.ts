// Runs smartlens and its peers in turn on the present runtime, and prints the ratios as Markdown.
// Usage: npm run bench [-- DATA [PART...]], or deno run -A bench/run.ts [DATA [PART...]]. The parts are listed at the end.
// It needs mawk, GNU time, tar, xz, zstd, bzip2, zip and unzip.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { measureKernel } from "./kernel.ts";
import { type Cost, costOf, race } from "./processes.ts";
import { writeDailyFiles, writeDailyRows, writeJsonLines } from "./repeated_inputs.ts";
import { writeSimulatedArchive } from "./simulated_archive.ts";

const CACHE = ".cache/bench";
const MAWK = ["mawk", "/^Device Model/{m=$3} $1==9{h+=$8} $1==5{r+=$8} END{print h,r}"];
const PARQUET = ["export", "--format", "parquet", "-o", `${CACHE}/out.parquet`];
const ROUNDS = 5;

const isDeno = "deno" in process.versions;
const runtime = isDeno ? [process.execPath, "run", "-A"] : [process.execPath];
const smartlens = [...runtime, isDeno ? "cli/main.ts" : "dist/cli.cjs"];
const [data = "../shared/data", ...chosenParts] = process.argv.slice(2);
const reports = `${data}/smartctl-reports.tar.gz`;

function cached(name: string, make: (path: string) => void): string {
  const path = `${CACHE}/${name}`;
  if (existsSync(path)) return path;
  make(`${path}.part`);
  renameSync(`${path}.part`, path);
  return path;
}

function shell(script: string, ...args: string[]): void {
  execFileSync("sh", ["-c", script, "sh", ...args]);
}

function reportsTar(): string {
  return cached("reports.tar", (path) => shell('gzip -dc "$1" > "$2"', reports, path));
}

function reportsFolder(): string {
  return cached("reports", (path) => shell('mkdir -p "$2" && tar xf "$1" -C "$2"', reportsTar(), path));
}

function zipOf(name: string, folder: () => string): string {
  return cached(name, (path) => shell('(cd "$1" && zip -qr "$2" .)', folder(), resolve(path)));
}

function row(work: string, ours: string, peer: string, ratio: string): void {
  console.log(`| ${work} | ${ours} | ${peer} | ${ratio} |`);
}

function seconds(time: number): string {
  return `${time.toPrecision(3)} s`;
}

function faster(work: string, ours: string[], peerName: string, peer: string[]): void {
  const [our, their] = race(ROUNDS, [...smartlens, ...ours], peer);
  row(work, seconds(our), `${peerName}, ${seconds(their)}`, `${(their / our).toFixed(2)}× as fast`);
}

function within(work: string, ours: string[], peerName: string, peer: string[], rounds = ROUNDS): void {
  const [our, their] = race(rounds, [...smartlens, ...ours], peer);
  row(work, seconds(our), `${peerName}, ${seconds(their)}`, `${(our / their).toFixed(2)}× the time`);
}

function tenfold(work: string, args: string[], input: string): void {
  const [once, tenTimes] = [1, 10].map((count) => costOf([...smartlens, ...args, ...Array(count).fill(input)]));
  const text = ({ seconds: time, megabytes }: Cost): string => `${seconds(time)}, ${megabytes} MB`;
  row(
    `${work}, ten times over`,
    text(tenTimes),
    `once, ${text(once)}`,
    `${(tenTimes.seconds / once.seconds).toFixed(1)}× the time`,
  );
}

function benchKernel(): void {
  const rates = measureKernel();
  const millions = (rate: number): string => `${(rate / 1e6).toFixed(1)} M/s`;
  const versus = (name: string, rate: number): void =>
    row(
      "sector kernel",
      millions(rates.wasm),
      `${name}, ${millions(rate)}`,
      `${Number((rates.wasm / rate).toPrecision(3))}× as fast`,
    );
  versus("tuned JavaScript", rates.javascript);
  versus("a bare copy", rates.copy);
  row("sector kernel with each record's CRC", millions(rates.wasmWithCrc), "", "");
}

function benchReports(): void {
  const tar = reportsTar(), folder = reportsFolder();
  faster("`fleet --json`, real reports as a tar", ["fleet", "--json", tar], "mawk", [...MAWK, tar]);
  faster("`export --format ndjson` of the tar", ["export", "--format", "ndjson", tar], "mawk", [...MAWK, tar]);
  faster("`export --format parquet` of the same", [...PARQUET, tar], "mawk", [...MAWK, tar]);
  faster("`fleet --json`, the same as small files", ["fleet", "--json", folder], "find and mawk", [
    "find",
    folder,
    "-type",
    "f",
    "-exec",
    ...MAWK,
    "{}",
    "+",
  ]);
}

/** Races `fleet` on an archive against a native unpacker that is piped into mawk. */
function unpacking(work: string, archive: string, unpacker: string, mawk: string[] = MAWK): void {
  const pipe = ["sh", "-c", `${unpacker} "$0" | "$@"`, archive, ...mawk];
  faster(`\`fleet --json\`, ${work}`, ["fleet", "--json", archive], `\`${unpacker}\` and mawk`, pipe);
}

function benchCompressed(program: string): void {
  const pack = (path: string): void => shell(`${program} -c "$1" > "$2"`, reportsTar(), path);
  const archive = program === "gzip" ? reports : cached(`reports.tar.${program}`, pack);
  unpacking(`the tar by ${program}`, archive, `${program} -dc`);
}

function benchZips(): void {
  unpacking("the reports in a zip", zipOf("reports.zip", reportsFolder), "unzip -p");
  const [drives, wide] = ["last-day-2019", "failure-day-2020-2025"].map((name) => `${data}/backblaze/${name}.csv.gz`);
  const days = (): string => cached("days", (path) => writeDailyFiles(path, drives, wide, 5, 10));
  unpacking("a zip of daily Drive Stats", zipOf("days.zip", days), "unzip -p", [
    "mawk",
    "-F,",
    "{r+=$21; h+=$27} END{print h,r}",
  ]);
}

function benchTables(): void {
  const duckdb = (query: string, path: string): string[] => ["node", "bench/duckdb.mjs", query, path];
  const json = cached("reports.ndjson", (path) => writeJsonLines(path, `${data}/smartctl-json`, 400e6));
  faster("`fleet --json`, 400 MB of real JSON reports", ["fleet", "--json", json], "DuckDB", duckdb("json", json));
  const csv = cached("daily.csv", (path) => writeDailyRows(path, `${data}/backblaze/daily-2018.csv.gz`, 8));
  faster("`fleet --json`, 4 M rows of Drive Stats", ["fleet", "--json", csv], "DuckDB", duckdb("csv", csv));
  const wide = cached("wide.csv", (path) => writeDailyRows(path, `${data}/backblaze/daily-2018.csv.gz`, 64, 30));
  faster("`fleet --json`, as many rows of 140,000 drives", ["fleet", "--json", wide], "DuckDB", duckdb("csv", wide));
}

function benchLargeFleet(): void {
  const fleet = cached("large_fleet.smartlens", (path) => writeSimulatedArchive(path, 300_000, 3));
  const tenth = cached("tenth_fleet.smartlens", (path) => writeSimulatedArchive(path, 30_000, 3));
  const [large, small] = race(1, [...smartlens, "fleet", fleet], [...smartlens, "fleet", tenth]);
  row(
    "`fleet`, 300,000 drives",
    seconds(large),
    `30,000 drives, ${seconds(small)}`,
    `${(large / small).toFixed(1)}× the time`,
  );
  const outputs = ["fleet", "fleet --json --all", `fleet --html ${CACHE}/out.html --csv -`, "check"];
  for (const output of [...outputs, "export --format prometheus"]) {
    const { megabytes } = costOf([...smartlens, ...output.split(" "), fleet]);
    row(`peak memory, \`${output}\`, 300,000 drives`, `${megabytes} MB`, "", "");
  }
}

function millionCaptures(): string {
  return cached("million.smartlens", (path) => writeSimulatedArchive(path, 10_000, 100));
}

function benchCaptures(): void {
  const archive = millionCaptures(), work = "`fleet --json`, 1 M simulated captures of 10,000 drives";
  within(work, ["fleet", "--json", archive], "cat", ["cat", archive]);
}

function benchGrowth(): void {
  tenfold("`fleet` on the tar", ["fleet", "--json"], reportsTar());
  tenfold("Parquet of the tar", PARQUET, reportsTar());
  tenfold("`fleet` on the million captures", ["fleet", "--json"], millionCaptures());
}

function benchStart(): void {
  const empty = cached(isDeno ? "empty.ts" : "empty.cjs", (path) => writeFileSync(path, ""));
  within("`show` of one file", ["show", "examples/dumps/worn-ssd.txt"], "an empty script", [...runtime, empty], 31);
}

const REAL_PARTS: Record<string, () => void> = {
  reports: benchReports,
  ...Object.fromEntries(["gzip", "zstd", "xz", "bzip2"].map((name) => [name, () => benchCompressed(name)])),
  zip: benchZips,
  tables: benchTables,
  growth: benchGrowth,
};
const PARTS: Record<string, () => void> = {
  kernel: benchKernel,
  ...REAL_PARTS,
  captures: benchCaptures,
  memory: benchLargeFleet,
  start: benchStart,
};

const unknown = chosenParts.find((name) => !(name in PARTS));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(", ")}`);
mkdirSync(CACHE, { recursive: true });
console.log(`${isDeno ? `Deno ${process.versions.deno}` : `Node ${process.versions.node}`}\n`);
console.log("| work | smartlens | peer | ratio |\n| --- | --- | --- | --- |");
for (const name of chosenParts.length > 0 ? chosenParts : Object.keys(PARTS)) {
  if (name in REAL_PARTS && !existsSync(reports)) row(name, "", `skipped: no ${reports}`, "");
  else PARTS[name]();
}
