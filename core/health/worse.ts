// The one account of how a drive has got worse, for `--changed-since`, `history` and `watch`.
import { Cell } from "../fields.generated.ts";
import { type Finding, METRIC_NAMES, type Metrics, type Report } from "../report.ts";
import { METRICS } from "../schema.ts";
import { grouped } from "../text/numbers.ts";
import { metricOfCode } from "./judge.ts";
import { isExcepted, type Terms } from "./terms.ts";
import { urgencyOf } from "./verdict.ts";

/** A drive at one time. */
export interface Moment {
  /** Its numbers, by `Cell`. One that is unknown is NaN, or left out. */
  cells: readonly number[];
  findings: readonly Finding[];
  /** Where its metrics came from, if that is known. */
  sources?: Report["metricSources"];
}

/** One way in which a drive has got worse. */
export interface Worsening {
  /** In a sentence. */
  text: string;
  /** The metric that it is about, by `Cell`, if it is a figure; or else the new finding. */
  metric?: number;
  finding?: Finding;
}

/** The figures whose worsening is news: the metric, its name, and the cells that can show it. */
const FOLLOWED: readonly [metric: number, label: string, cells: number[]][] = [
  [Cell.Reallocated, METRICS[Cell.Reallocated].label, [Cell.Reallocated]],
  [Cell.Pending, METRICS[Cell.Pending].label, [Cell.Pending]],
  [Cell.Uncorrectable, METRICS[Cell.Uncorrectable].label, [Cell.Uncorrectable, Cell.ReportedErrors]],
  [Cell.LinkErrors, "Interface CRC errors", [Cell.LinkErrors]],
  [Cell.SpareRemaining, "Spare blocks", [Cell.SpareRemaining]],
  [Cell.LifeRemaining, "Life left", [Cell.LifeRemaining]],
];

function falls(cell: number): boolean {
  return METRICS[cell]?.unit === "percent-left";
}

/** Some metrics as numbers, by `Cell`. */
export function cellsOf(metrics: Partial<Metrics>): number[] {
  return METRIC_NAMES.map((name) => metrics[name] ?? NaN);
}

/** The worse of two readings of each figure that is followed. */
export function worstOf(one: Partial<Metrics>, other: Partial<Metrics>): Partial<Metrics> {
  return Object.fromEntries(FOLLOWED.flatMap(([cell]) => {
    const name = METRIC_NAMES[cell], values = [one[name], other[name]].filter((value) => typeof value === "number");
    return values.length > 0 ? [[name, falls(cell) ? Math.min(...values) : Math.max(...values)]] : [];
  }));
}

/** The figures that have got worse, as far as the policy cares. */
export function worseFigures(before: readonly number[], now: Moment, terms: Terms): Worsening[] {
  const { cells, findings, sources } = now;
  return FOLLOWED.flatMap(([metric, label, shownBy]) => {
    const cell = shownBy.find((each) => falls(each) ? cells[each] < before[each] : cells[each] > before[each]);
    // Wear is news only near its end.
    if (cell === undefined || (cell === Cell.LifeRemaining && cells[cell] > terms.limits.minLifeRemainingPercent)) {
      return [];
    }
    const blamed = findings.find(({ code }) => metricOfCode(code) === cell)?.attributeId;
    const source = sources?.[METRIC_NAMES[cell]] ?? (blamed ? `attribute-${blamed}` : undefined);
    if (isExcepted(terms, cell, cells[cell], source)) return [];
    const [verb, unit] = falls(cell) ? ["fell", "%"] : ["rose", ""];
    return { metric, text: `${label} ${verb} from ${grouped(before[cell])}${unit} to ${grouped(cells[cell])}${unit}.` };
  });
}

/** Whether a finding is worse than it was. It `was` nothing if it is new. */
export function isWorse(finding: Pick<Finding, "severity">, was?: Pick<Finding, "severity">): boolean {
  return urgencyOf(finding) > (was ? urgencyOf(was) : 0);
}

/** How a drive has got worse: its figures, and then the findings that those do not explain. */
export function whatGotWorse(before: Moment, now: Moment, terms: Terms): Worsening[] {
  const figures = worseFigures(before.cells, now, terms);
  const news = now.findings.filter((finding) => {
    const was = before.findings.find(({ code, attributeId }) =>
      code === finding.code && attributeId === finding.attributeId
    );
    return isWorse(finding, was) && !figures.some(({ metric }) => metric === metricOfCode(finding.code));
  });
  return [...figures, ...news.map((finding) => ({ finding, text: finding.summary }))];
}
