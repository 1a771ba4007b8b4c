// Judges single rows of drives that failed that day, and of drives that did not.
import { decode } from "../../mod.ts";
import { isFlagged, readTable, withoutFailures } from "./tools.ts";

/** How many of a file's failed or working drives there are, and the share with a warning or worse. */
export async function measureFlagged(path: string, hasFailed: boolean): Promise<{ drives: number; flagged: number }> {
  const { header, rows } = readTable(path);
  const chosen = rows.filter((row) => (row[header.indexOf("failure")] === "1") === hasFailed);
  const reports = await decode(withoutFailures(header, chosen));
  const flagged = reports.filter(({ health }) => isFlagged(health.verdict));
  return { drives: reports.length, flagged: flagged.length / reports.length };
}
