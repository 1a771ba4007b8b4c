import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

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

/** Does some work in a folder that is then removed. */
export async function inScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "smartlens-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
