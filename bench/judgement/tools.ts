// What the measurements of judgement share: reading Drive Stats, judging its rows, and counting.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { type FleetDrive, type FleetOptions, summarizeFleet, type Verdict } from "../../mod.ts";
import { inScratch } from "../in_scratch.ts";

/** A CSV file without quotes, as its header and its rows. */
export function readTable(path: string): { header: string[]; rows: string[][] } {
  const [header, ...rows] = gunzipSync(readFileSync(path)).toString().trimEnd().split(/\r?\n/).map((line) =>
    line.split(",")
  );
  return { header, rows };
}

/** Rows as a CSV file, without the column that says which drives failed. */
export function withoutFailures(header: readonly string[], rows: readonly string[][]): string {
  const hidden = header.indexOf("failure");
  return [header, ...rows].map((cells) => `${cells.toSpliced(hidden, 1).join(",")}\n`).join("");
}

/** Splits drives in two, the same way on every run. */
export function halfOf(id: string): "A" | "B" {
  return createHash("md5").update(id).digest()[0] < 128 ? "A" : "B";
}

/** Whether a verdict is a warning or worse. */
export function isFlagged(verdict: Verdict): boolean {
  return verdict === "warning" || verdict === "failing";
}

/** The share of some items that pass a test. */
export function shareOf<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.filter(test).length / items.length;
}

/** Every drive of some inputs, as `fleet` judges it. */
export async function drivesOf(inputs: string[], options: FleetOptions = {}): Promise<FleetDrive[]> {
  const { attention, others } = await summarizeFleet(inputs, { others: true, ...options });
  return [...attention, ...others!];
}

/** The same of some rows of Drive Stats, which is not told which drives failed. */
export function drivesOfRows(
  header: readonly string[],
  rows: readonly string[][],
  options?: FleetOptions,
): Promise<FleetDrive[]> {
  return inScratch((folder) => {
    writeFileSync(join(folder, "rows.csv"), withoutFailures(header, rows));
    return drivesOf([join(folder, "rows.csv")], options);
  });
}
