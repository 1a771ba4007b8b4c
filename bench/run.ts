// Runs smartlens and its peers in turn on the present runtime, and prints the ratios as Markdown.
// Usage: npm run bench [-- DATA], or deno run -A bench/run.ts [DATA]. It needs mawk, tar and GNU time.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { measureKernel } from "./kernel.ts";
import { measureLibatasmart } from "./libatasmart.ts";
import { type Cost, costOf, race } from "./processes.ts";
import { writeDailyRows, writeJsonLines } from "./repeated_inputs.ts";
import { writeSimulatedArchive } from "./simulated_archive.ts";

const CACHE = ".cache/bench";
const MAWK = ["mawk", "/^Device Model/{m=$3} $1==9{h+=$8} $1==5{r+=$8} END{print h,r}"];
const ROUNDS = 5;

const isDeno = "deno" in process.versions;
const runtime = isDeno ? [process.execPath, "run", "-A"] : [process.execPath];
const smartlens = [...runtime, isDeno ? "cli/main.ts" : "dist/cli.cjs"];
const data = process.argv[2] ?? "../shared/data";
const reports = `${data}/smartctl-reports.tar.gz`;

function cached(name: string, make: (path: string) => void): string {
  const path = `${CACHE}/${name}`;
  if (existsSync(path)) return path;
  make(`${path}.part`);
  renameSync(`${path}.part`, path);
  return path;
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
  const versus = (name: string, rate: number, text = millions(rate)): void =>
    row(
      "sector kernel",
      millions(rates.wasm),
      `${name}, ${text}`,
      `${Number((rates.wasm / rate).toPrecision(3))}× as fast`,
    );
  versus("tuned JavaScript", rates.javascript);
  versus("a bare copy", rates.copy);
  const libatasmart = measureLibatasmart(CACHE);
  if (libatasmart) versus("libatasmart", libatasmart, `${Math.round(libatasmart)}/s`);
  else row("sector kernel", "", "libatasmart is not installed", "");
  row("sector kernel with each record's CRC", millions(rates.wasmWithCrc), "", "");
}

function benchReports(): void {
  const shell = (script: string, ...args: string[]): void => void execFileSync("sh", ["-c", script, "sh", ...args]);
  const tar = cached("reports.tar", (path) => shell('gzip -dc "$1" > "$2"', reports, path));
  const folder = cached("reports", (path) => shell('mkdir -p "$2" && tar xf "$1" -C "$2"', tar, path));
  const parquet = ["export", "--format", "parquet", "-o", `${CACHE}/out.parquet`];
  faster("`fleet --json`, real reports as a tar", ["fleet", "--json", tar], "mawk", [...MAWK, tar]);
  const thrice = [tar, tar, tar];
  faster("`fleet --json`, that tar three times", ["fleet", "--json", ...thrice], "mawk", [...MAWK, ...thrice]);
  faster("`export --format ndjson` of the tar", ["export", "--format", "ndjson", tar], "mawk", [...MAWK, tar]);
  faster("`export --format parquet` of the same", [...parquet, tar], "mawk", [...MAWK, tar]);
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
  tenfold("`fleet` on the tar", ["fleet", "--json"], tar);
  tenfold("Parquet of the tar", parquet, tar);
}

function benchTables(): void {
  const duckdb = (query: string, path: string): string[] => ["node", "bench/duckdb.mjs", query, path];
  const json = cached("reports.ndjson", (path) => writeJsonLines(path, `${data}/smartctl-json`, 400e6));
  const work = "`fleet --json`, 400 MB of real JSON reports";
  faster(work, ["fleet", "--json", json], "DuckDB", duckdb("json", json));
  faster(work, ["fleet", "--json", json], "DuckDB, no attribute", duckdb("json-top", json));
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

mkdirSync(CACHE, { recursive: true });
console.log(`${isDeno ? `Deno ${process.versions.deno}` : `Node ${process.versions.node}`}\n`);
console.log("| work | smartlens | peer | ratio |\n| --- | --- | --- | --- |");
benchKernel();
if (existsSync(reports)) {
  benchReports();
  benchTables();
} else row("real reports", "", `skipped: no ${reports}`, "");

const archive = cached("million.smartlens", (path) => writeSimulatedArchive(path, 10_000, 100));
within("`fleet --json`, 1 M simulated captures of 10,000 drives", ["fleet", "--json", archive], "cat", [
  "cat",
  archive,
]);
tenfold("`fleet` on those captures", ["fleet", "--json"], archive);

benchLargeFleet();

const show = ["show", "examples/dumps/worn-ssd.txt"];
const script = (
  name: string,
  text: string,
): string[] => [...runtime, cached(name, (path) => writeFileSync(path, text))];
within("`show` of one file", show, "an empty script", script(isDeno ? "empty.ts" : "empty.cjs", ""), 31);
if (isDeno) {
  within("`show` of one file", show, "a script that imports `node:fs`", script("fs.ts", 'import "node:fs";'), 31);
}
