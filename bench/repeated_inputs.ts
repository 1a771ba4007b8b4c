// Large inputs, made by repeating real ones.
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

/** Writes a folder's JSON reports, one a line, again and again up to about `bytes`. */
export function writeJsonLines(path: string, folder: string, bytes: number): void {
  const compact = (name: string): string =>
    readFileSync(`${folder}/${name}`, "utf8").replace(/("(?:[^"\\]|\\.)*")|\s+/g, "$1");
  const lines = `${readdirSync(folder).sort().map(compact).join("\n")}\n`;
  writeFileSync(path, "");
  for (let written = 0; written < bytes; written += lines.length) appendFileSync(path, lines);
}

/** Writes a Drive Stats file `copies` times over, with other serial numbers each time, and a day after another. */
export function writeDailyRows(path: string, gzipped: string, copies: number, dayCount: number = Infinity): void {
  const [header, ...rows] = gunzipSync(readFileSync(gzipped)).toString().trimEnd().split("\n");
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
