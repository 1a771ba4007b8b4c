import { Cell, Field, Gap } from "../core/fields.generated.ts";
import { whatGotWorse } from "../core/health/worse.ts";
import { dayOf } from "../core/text/times.ts";
import type { Drive } from "./drives.ts";
import type { Judgement, JudgingContext } from "./judge_drive.ts";
import { judgeReadings } from "./judge_readings.ts";
import { witnessesOf } from "./timeline/evidence.ts";

const UNTRUSTED = Gap.BadDataChecksum | Gap.Asleep;

/** How a drive that needs attention has got worse since a time, in sentences. */
export function changesSince(
  since: number,
  { timeline }: Drive,
  judgement: Judgement,
  context: JudgingContext,
): string[] {
  const { absence, overdue, wrongClock, takenAt } = judgement.presence;
  const said = (wanted: string): string[] =>
    judgement.findings.filter(({ code }) => code === wanted).map(({ summary }) => summary);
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
  const { terms, present, readFindings, report } = judgement,
    then = judgeReadings(witnessesOf(baseline), terms, context, false);
  const now = { cells: present, findings: readFindings, sources: report?.metricSources };
  return [
    ...wrongClock?.isCurrent ? said("clock-wrong") : [],
    ...whatGotWorse({ cells: then.present, findings: then.findings }, now, terms).map(({ text }) => text),
  ];
}
