// Large inputs, made by repeating real ones.
import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

/** Writes a folder's JSON reports, one a line, again and again up to about `bytes`. */
export function writeJsonLines(path: string, folder: string, bytes: number): void {
  const compact = (name: string): string =>
    readFileSync(`${folder}/${name}`, "utf8").replace(/("(?:[^"\\]|\\.)*")|\s+/g, "$1");
  const lines = `${readdirSync(folder).sort().map(compact).join("\n")}\n`;
  writeFileSync(path, "");
  for (let written = 0; written < bytes; written += lines.length) appendFileSync(path, lines);
}

/** The columns that Backblaze has added to say where a drive is. */
const LOCATION: Readonly<Record<string, string>> = {
  datacenter: "sac0",
  cluster_id: "000",
  vault_id: "1028",
  pod_id: "13",
  pod_slot_num: "36",
  is_legacy_format: "false",
};

function linesOf(gzipped: string): string[] {
  return gunzipSync(readFileSync(gzipped)).toString().trimEnd().split("\n");
}

/** Writes a file for each day, as Backblaze does: the rows of `drives`, `copies` times over, under the header of `wide`. */
export function writeDailyFiles(folder: string, drives: string, wide: string, copies: number, days: number): void {
  const [names, ...rows] = linesOf(drives).map((line) => line.split(","));
  const header = linesOf(wide)[0].replace(",failure,", `,failure,${Object.keys(LOCATION).join()},`);
  // The date and the serial number come first in both.
  const columns = header.split(",").slice(1).map((name) => ({ at: names.indexOf(name), fixed: LOCATION[name] }));
  const widened = rows.filter((row) => row[names.indexOf("failure")] === "0").map((row) =>
    columns.map(({ at, fixed }) => fixed ?? row[at] ?? "").join()
  );
  mkdirSync(folder, { recursive: true });
  for (let day = 1; day <= days; day++) {
    const date = `2025-01-${String(day).padStart(2, "0")}`, path = `${folder}/${date}.csv`;
    writeFileSync(path, `${header}\n`);
    for (let copy = 0; copy < copies; copy++) {
      appendFileSync(path, widened.map((rest) => `${date},${copy}${rest}\n`).join(""));
    }
  }
}

/** Writes a Drive Stats file `copies` times over, with other serial numbers each time, and a day after another. */
export function writeDailyRows(path: string, gzipped: string, copies: number, dayCount: number = Infinity): void {
  const [header, ...rows] = linesOf(gzipped);
  const days = new Map<string, string[]>();
  for (const row of rows) {
    const day = row.slice(0, row.indexOf(",") + 1);
    (days.get(day) ?? days.set(day, []).get(day)!).push(row.slice(day.length));
  }
  writeFileSync(path, `${header}\n`);
  for (const day of [...days.keys()].sort().slice(0, dayCount)) {
    for (let copy = 0; copy < copies; copy++) {
      appendFileSync(path, days.get(day)!.map((rest) => `${day}${copy}${rest}\n`).join(""));
    }
  }
}
