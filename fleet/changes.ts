import { Cell, Field, Gap } from "../core/fields.generated.ts";
import { metricOfCode } from "../core/health/judge.ts";
import { isExcepted } from "../core/health/terms.ts";
import { VERDICTS } from "../core/health/verdict.ts";
import { type Finding, METRIC_NAMES } from "../core/report.ts";
import { METRICS } from "../core/schema.ts";
import { dayOf } from "../core/times.ts";
import { grouped } from "../core/words/numbers.ts";
import { meaningOf } from "../core/words/text.ts";
import type { Drive } from "./drives.ts";
import type { Judgement, JudgingContext } from "./judge_drive.ts";
import { judgeReadings } from "./judge_readings.ts";
import type { Row } from "./row.ts";
import { witnessesOf } from "./timeline/evidence.ts";

const UNTRUSTED = Gap.BadDataChecksum | Gap.Asleep;

/** The figures whose worsening is news: the metric, its name, and the cells that can show it. */
const COUNTS: readonly [metric: number, label: string, cells: number[]][] = [
  [Cell.Reallocated, METRICS[Cell.Reallocated].label, [Cell.Reallocated]],
  [Cell.Pending, METRICS[Cell.Pending].label, [Cell.Pending]],
  [Cell.Uncorrectable, METRICS[Cell.Uncorrectable].label, [Cell.Uncorrectable, Cell.ReportedErrors]],
  [Cell.LinkErrors, "Interface CRC errors", [Cell.LinkErrors]],
];

/** The figures that have got worse between two captures, as far as the policy cares: a sentence for each metric. */
function worseFigures(before: Row, { present, terms, report }: Judgement): Map<number, string> {
  const told = new Map<number, string>(), riseOf = (cell: number): number => present[cell] - before[cell];
  const tell = (metric: number, cell: number, words: string, unit = ""): void => {
    if (isExcepted(terms, cell, present[cell], report?.metricSources[METRIC_NAMES[cell]])) return;
    told.set(metric, `${words} from ${grouped(before[cell])}${unit} to ${grouped(present[cell])}${unit}.`);
  };
  for (const [metric, label, cells] of COUNTS) {
    const cell = cells.find((each) => riseOf(each) > 0);
    if (cell !== undefined) tell(metric, cell, `${label} rose`);
  }
  if (riseOf(Cell.SpareRemaining) < 0) tell(Cell.SpareRemaining, Cell.SpareRemaining, "Spare blocks fell", "%");
  // Wear is news only near its end.
  if (riseOf(Cell.LifeRemaining) < 0 && present[Cell.LifeRemaining] <= terms.limits.minLifeRemainingPercent) {
    tell(Cell.LifeRemaining, Cell.LifeRemaining, "Life left fell", "%");
  }
  return told;
}

/** How a drive that needs attention has got worse since a time, in sentences. */
export function changesSince(
  since: number,
  { timeline }: Drive,
  judgement: Judgement,
  context: JudgingContext,
): string[] {
  const { absence, overdue, wrongClock, takenAt } = judgement.presence;
  const said = (wanted: string): string[] => judgement.findings.filter(({ code }) => code === wanted).map(meaningOf);
  // Silence shows only in a round, so it is news unless a round before `since` showed it already.
  const roundBefore = context.rounds.before || since;
  if (absence && (absence.since >= roundBefore || absence.lastSeen >= since)) {
    return [`It has not been seen since ${dayOf(absence.lastSeen)}.`];
  }
  const isNewlyOverdue = overdue && !absence &&
    (context.maxAge
      ? context.now - overdue.excess >= since
      : timeline.sightings.lastSeen - overdue.excess >= roundBefore);
  if (!(takenAt >= since)) return isNewlyOverdue ? said("too-old") : [];
  const baseline = timeline.readings.filter((row) => row[Field.At] < since && !(row[Cell.Gaps] & UNTRUSTED));
  if (baseline.length === 0) return ["It has no capture from before then."];
  const { present: before, health: { verdict, findings } } = judgeReadings(
    witnessesOf(baseline),
    judgement.terms,
    context,
    false,
  );
  const figures = worseFigures(before, judgement);
  const isNew = ({ code, severity, attributeId }: Finding): boolean =>
    severity !== "note" && !figures.has(metricOfCode(code) ?? -1) &&
    !findings.some((old) => old.code === code && old.attributeId === attributeId && old.severity === severity);
  return [
    ...VERDICTS.indexOf(judgement.verdict) > VERDICTS.indexOf(verdict)
      ? [`It went from ${verdict} to ${judgement.verdict}.`]
      : [],
    ...wrongClock?.isCurrent ? said("clock-wrong") : [],
    ...figures.values(),
    ...judgement.health.findings.filter(isNew).map(meaningOf),
  ];
}
