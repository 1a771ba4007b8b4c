import { Cell } from "../core/fields.generated.ts";
import { metricOfCode } from "../core/health/judge.ts";
import { isExcepted } from "../core/health/terms.ts";
import { VERDICTS } from "../core/health/verdict.ts";
import { type Finding, METRIC_NAMES } from "../core/report.ts";
import { METRICS } from "../core/schema.ts";
import { dayOf } from "../core/times.ts";
import { grouped } from "../core/words/numbers.ts";
import { meaningOf } from "../core/words/text.ts";
import type { DriveRecord } from "./drive_record.ts";
import { type Judgement, judgeSnapshot, type JudgingContext, termsOf } from "./judge_drive.ts";
import type { Snapshot } from "./snapshot.ts";

/** The figures whose worsening is news: the metric, its name, and the cells that can show it. */
const COUNTS: readonly [metric: number, label: string, cells: number[]][] = [
  [Cell.Reallocated, METRICS[Cell.Reallocated].label, [Cell.Reallocated]],
  [Cell.Pending, METRICS[Cell.Pending].label, [Cell.Pending]],
  [Cell.Uncorrectable, METRICS[Cell.Uncorrectable].label, [Cell.Uncorrectable, Cell.ReportedErrors]],
  [Cell.LinkErrors, "Interface CRC errors", [Cell.LinkErrors]],
];

/** The figures that have got worse between two captures, as far as the policy cares: a sentence for each metric. */
function worseFigures(
  before: Snapshot,
  latest: Snapshot,
  judgement: Judgement,
  context: JudgingContext,
): Map<number, string> {
  const terms = termsOf(latest, context), told = new Map<number, string>();
  const riseOf = (cell: number): number => latest.cells[cell] - before.cells[cell];
  const tell = (metric: number, cell: number, words: string, unit = ""): void => {
    if (isExcepted(terms, cell, latest.cells[cell], judgement.report?.metricSources[METRIC_NAMES[cell]])) return;
    told.set(metric, `${words} from ${grouped(before.cells[cell])}${unit} to ${grouped(latest.cells[cell])}${unit}.`);
  };
  for (const [metric, label, cells] of COUNTS) {
    const cell = cells.find((each) => riseOf(each) > 0);
    if (cell !== undefined) tell(metric, cell, `${label} rose`);
  }
  if (riseOf(Cell.SpareRemaining) < 0) tell(Cell.SpareRemaining, Cell.SpareRemaining, "Spare blocks fell", "%");
  // Wear is news only near its end.
  if (riseOf(Cell.LifeRemaining) < 0 && latest.cells[Cell.LifeRemaining] <= terms.limits.minLifeRemainingPercent) {
    tell(Cell.LifeRemaining, Cell.LifeRemaining, "Life left fell", "%");
  }
  return told;
}

/** How a drive that needs attention has got worse since a time, in sentences. */
export function changesSince(
  since: number,
  record: DriveRecord,
  judgement: Judgement,
  context: JudgingContext,
): string[] {
  const { latest, entry } = record, { absence, overdue, wrongClock, takenAt } = judgement.presence;
  const said = (wanted: string): string[] => judgement.findings.filter(({ code }) => code === wanted).map(meaningOf);
  // Silence shows only in a round, so it is news unless a round before `since` showed it already.
  const roundBefore = context.rounds.before || since;
  if (absence && (absence.since >= roundBefore || absence.lastSeen >= since)) {
    return [`It has not been seen since ${dayOf(absence.lastSeen)}.`];
  }
  const isNewlyOverdue = overdue && !absence &&
    (context.maxAge ? context.now - overdue.excess >= since : entry!.lastSeen - overdue.excess >= roundBefore);
  if (!(takenAt >= since)) return isNewlyOverdue ? said("too-old") : [];
  if (!entry?.baseline) return ["It has no capture from before then."];
  const { verdict = "ok", findings = [] } = judgeSnapshot(entry.baseline, context, false).health ?? {};
  const figures = worseFigures(entry.baseline, latest, judgement, context);
  const isNew = ({ code, severity, attributeId }: Finding): boolean =>
    severity !== "note" && !figures.has(metricOfCode(code) ?? -1) &&
    !findings.some((old) => old.code === code && old.attributeId === attributeId && old.severity === severity);
  return [
    ...VERDICTS.indexOf(judgement.verdict) > VERDICTS.indexOf(verdict)
      ? [`It went from ${verdict} to ${judgement.verdict}.`]
      : [],
    ...wrongClock?.isCurrent ? said("clock-wrong") : [],
    ...figures.values(),
    ...judgement.captureFindings.filter(isNew).map(meaningOf),
  ];
}
