import { grouped } from "../../core/text/numbers.ts";
import type { Outcome, Trial } from "./measure.ts";

/** The vendors whose drives the headline figure of each metric covers. */
const HEADLINE_VENDORS: Record<"bytes" | "life", readonly string[]> = {
  bytes: ["Samsung", "Intel", "Micron", "Kingston", "WDC", "Seagate"],
  life: ["Samsung", "Intel", "Micron"],
};

/** A vendor with fewer drives has no row of its own, unless a headline figure covers it. */
const LEAST_DRIVES = 200;

/** How many trials had each outcome. */
export type Tally = Record<Exclude<Outcome, "unjudged"> | "judged", number>;

/** Counts the outcomes of one metric. A null reading is judged, and so counts against agreement. */
export function tally(trials: readonly Trial[], metric: "bytes" | "life"): Tally {
  const counts: Tally = { judged: 0, agrees: 0, wrapped: 0, differs: 0, null: 0 };
  for (const { [metric]: outcome } of trials) {
    if (outcome === "unjudged") continue;
    counts.judged++;
    counts[outcome]++;
  }
  return counts;
}

/** The outcomes of one metric over its headline vendors. */
export function headline(trials: readonly Trial[], metric: "bytes" | "life"): Tally {
  return tally(trials.filter(({ vendor }) => HEADLINE_VENDORS[metric].includes(vendor)), metric);
}

function percent(part: number, whole: number): string {
  return whole === 0 ? "-" : `${(100 * part / whole).toFixed(1)}%`;
}

function rowOf(name: string, trials: readonly Trial[]): string[] {
  const share = (key: "hasPlugin" | "hasBytes" | "hasLife"): string =>
    percent(trials.filter((trial) => trial[key]).length, trials.length);
  const bytes = tally(trials, "bytes");
  const life = tally(trials, "life");
  return [
    ...[name, grouped(trials.length), share("hasPlugin")],
    ...[share("hasBytes"), grouped(bytes.judged), percent(bytes.agrees, bytes.judged)],
    percent(bytes.wrapped, bytes.judged),
    ...[share("hasLife"), grouped(life.judged), percent(life.agrees, life.judged)],
  ];
}

function headlineOf(trials: readonly Trial[], metric: "bytes" | "life", claim: string): string {
  const { judged, agrees, wrapped, differs, null: unread } = headline(trials, metric);
  const rest = `${wrapped > 0 ? `${wrapped} logs have wrapped, ` : ""}${differs} differ, ${unread} are null`;
  return `- ${claim} on ${percent(agrees, judged)} of ${grouped(judged)} ${HEADLINE_VENDORS[metric].join(", ")} ` +
    `drives; ${rest}.`;
}

/** Coverage and agreement for each vendor as a Markdown table, and the headline figures below it. */
export function summaryOf(trials: readonly Trial[]): string {
  const byVendor = new Map<string, Trial[]>();
  for (const trial of trials) {
    if (!byVendor.has(trial.vendor)) byVendor.set(trial.vendor, []);
    byVendor.get(trial.vendor)!.push(trial);
  }
  const shown = new Map(
    [...byVendor]
      .filter(([vendor, { length }]) => length >= LEAST_DRIVES || HEADLINE_VENDORS.bytes.includes(vendor))
      .sort(([, a], [, b]) => b.length - a.length),
  );
  const head = ["Vendor", "SSDs", "Plugin", "Bytes", "judged", "agree", "log wrapped", "Life", "judged", "agree"];
  const rows = [
    head,
    head.map((_, column) => column === 0 ? "---" : "---:"),
    ...[...shown].map(([vendor, own]) => rowOf(vendor, own)),
    rowOf("Others", trials.filter(({ vendor }) => !shown.has(vendor))),
    rowOf("All", trials),
  ];
  return [
    ...rows.map((cells) => `| ${cells.join(" | ")} |`),
    "",
    headlineOf(trials, "bytes", "`bytesWritten` is within 10%"),
    headlineOf(trials, "life", "`lifeRemainingPercent` is within 3 points"),
  ].join("\n");
}
