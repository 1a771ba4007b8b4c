// Measures `watch` on eight simulated drives: its memory over 10,000 rounds, and a round's time with a year of history.
// Usage: npm run bench:watch, or deno run -A bench/watch.ts [ROUNDS]. It needs gzip.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DAY } from "../core/text/times.ts";
import { inScratch } from "./in_scratch.ts";
import { race } from "./processes.ts";

const DRIVES = ["hard-disk", "hard-disk", "hard-disk", "hard-disk", "p400e", "eu500", "nvme", "sas"]
  .map((family, index) => `sim:${family},seed=${index + 1}`);
const ROUNDS = Number(process.argv[2] ?? 10_000);

const isDeno = "deno" in process.versions;
const { watchDrives }: typeof import("../mod.ts") = await import(pathToFileURL(isDeno ? "mod.ts" : "dist/mod.js").href);
const smartlens = isDeno ? [process.execPath, "run", "-A", "cli/main.ts"] : [process.execPath, "dist/cli.cjs"];
const realNow = Date.now;

/** Runs rounds without a pause, by a clock that moves `step` at each and ends at the present. */
async function watchFor(dir: string, rounds: number, step: number, onRound?: (count: number) => void): Promise<void> {
  const stopping = new AbortController(), start = realNow() - rounds * step;
  let count = 0;
  Date.now = (): number => start + count * step;
  await watchDrives(DRIVES, {
    dir,
    every: "0.001s",
    signal: stopping.signal,
    onRound({ failures }): void {
      if (failures.length > 0) throw new Error(failures[0]);
      if (++count === rounds) stopping.abort();
      onRound?.(count);
    },
  });
  Date.now = realNow;
}

await inScratch(async (folder) => {
  let peak = 0;
  await watchFor(join(folder, "often"), ROUNDS, 60_000, (count) => {
    peak = Math.max(peak, process.memoryUsage.rss());
    if (count % (ROUNDS / 10) !== 0) return;
    console.log(`Peak memory in the tenth up to round ${count}: ${Math.round(peak / 1e6)} MB`);
    peak = 0;
  });

  const dir = join(folder, "year");
  await watchFor(dir, 365, DAY);
  const files = readdirSync(dir, { recursive: true, encoding: "utf8" }).map((name) => join(dir, name));
  const kilobytes = files.reduce((sum, file) => sum + statSync(file).blocks / 2, 0) / DRIVES.length;
  const [round, unpacking] = race(5, [...smartlens, "watch", ...DRIVES, "--dir", dir, "--once"], [
    "gzip",
    "-dc",
    ...files.filter((file) => file.endsWith(".gz")),
  ]);
  console.log(`A year takes ${Math.round(kilobytes)} kB of disk for each drive`);
  console.log(
    `watch --once on that year: ${round.toFixed(2)} s, ${(round / unpacking).toFixed(1)} times gzip -dc of it`,
  );
});
