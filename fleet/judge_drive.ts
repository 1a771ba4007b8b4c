import { Cell, Field, Flag } from "../core/fields.generated.ts";
import type { WearForecast } from "../core/health/forecast.ts";
import { adviseOnce } from "../core/health/advice.ts";
import type { CommandFiles } from "../core/health/clearing.ts";
import { judgeHistory, judgePresence, withoutForecast } from "../core/health/judge.ts";
import type { Policy } from "../core/health/policy.ts";
import type { Change, Growth, HistoryEvidence } from "../core/health/rule.ts";
import { MONTH_DAYS } from "../core/health/rules/history.ts";
import { type Standing, standingOf } from "../core/health/standing.ts";
import { STANDARD_TERMS, type Terms, termsFor } from "../core/health/terms.ts";
import { verdictOf } from "../core/health/verdict.ts";
import { METRIC_NAMES } from "../core/report.ts";
import { DAY } from "../core/text/times.ts";
import type { Drive, DriveSummary } from "./drives.ts";
import { forecastOf } from "./forecast.ts";
import { type Explaining, judgeReadings, type Reckoning } from "./judge_readings.ts";
import { type Presence, presenceOf, type Timing } from "./presence.ts";
import type { Row } from "./row.ts";
import { type Witness, witnessesOf } from "./timeline/evidence.ts";
import type { Timeline } from "./timeline/timeline.ts";
import { changeOf, fallOf, growthOf, riseOf } from "./timeline/trends.ts";
import type { FleetDrive } from "./types.ts";

/** What every drive of a run is judged by. */
export interface JudgingContext extends Timing, Explaining {
  policy?: Policy;
  /** What the commands that end alarms must name, where the reader can run any. */
  files?: CommandFiles;
}

/** What a drive's readings, its history and its presence come to. */
export interface Judgement extends Standing, Reckoning {
  terms: Terms;
  /** The findings of its readings alone. */
  readFindings: Reckoning["findings"];
  forecast: WearForecast | null;
  bytesWrittenPerDay: number | null;
  growth: FleetDrive["growth"];
  presence: Presence;
}

/** The bytes written a day over about the last month; `null` without a day of history. */
function writesPerDay(history: readonly Row[], present: Row): number | null {
  const change = present[Cell.BytesWritten] >= 0 && changeOf(history, Cell.BytesWritten, MONTH_DAYS);
  return change && change.days >= 0.9 && change.to >= change.from
    ? Math.round((change.to - change.from) / change.days)
    : null;
}

/** How each count of errors has grown, by `Cell`. Attribute 187 may grow behind a larger 198, which the metric then is. */
function growthsOf(history: readonly Row[], present: Row): (Growth | undefined)[] {
  const of = (count: number): Growth | undefined => present[count] > 0 ? growthOf(history, count) : undefined;
  const growths: (Growth | undefined)[] = [], errors = of(Cell.Uncorrectable);
  const reported = errors?.rise ? undefined : of(Cell.ReportedErrors);
  growths[Cell.Reallocated] = of(Cell.Reallocated);
  growths[Cell.Pending] = of(Cell.Pending);
  growths[Cell.Uncorrectable] = reported?.rise ? reported : errors ?? reported;
  return growths;
}

function listedGrowths(growths: readonly (Growth | undefined)[]): FleetDrive["growth"] {
  return Object.fromEntries(growths.flatMap((growth, count) => {
    if (!growth) return [];
    const { from, to, days, steadyDays } = growth;
    return [[METRIC_NAMES[count], { from, to, days: Math.round(days), steadyDays: Math.floor(steadyDays) }]];
  }));
}

/** Retiring a drive ends what was known of it, so one that comes back is judged by its readings since. */
function sinceRetirement({ readings, witnesses }: Timeline, { retired }: Terms): Witness[] {
  const first = retired > 0 ? readings.findIndex((row) => row[Field.At] >= retired + DAY) : 0;
  return first > 0 ? witnessesOf(readings.slice(first)) : witnesses;
}

/** What a drive is judged by. */
export function termsOf(
  { name: { model, serial }, place: { host, device } }: DriveSummary,
  { policy }: JudgingContext,
): Terms {
  return policy ? termsFor(policy, { model, serial, host, device }) : STANDARD_TERMS;
}

/** Judges a drive. Its notes are sure to be there only if it is not ok, or `inFull`. */
export function judgeDrive(drive: Drive, context: JudgingContext, inFull: boolean): Judgement {
  const { summary, timeline } = drive, terms = termsOf(summary, context), { isIgnored } = terms;
  const read = judgeReadings(sinceRetirement(timeline, terms), terms, context, inFull), { present, report } = read;
  const history = isIgnored ? [] : timeline.history, growths = growthsOf(history, present);
  const forecast = isIgnored ? null : forecastOf(drive, context.rounds.now);

  const known = (metric: number): readonly Row[] => present[metric] >= 0 ? history : [];
  const falls: (Change | false)[] = [];
  const evidence: HistoryEvidence = {
    terms,
    forecast,
    figure: (metric) => present[metric],
    attributeBehind: (metric) => Number(report?.metricSources[METRIC_NAMES[metric]]?.replace("attribute-", "")) || null,
    growth: (count) => growths[count],
    change: (metric, days) => changeOf(known(metric), metric, days),
    rise: (count) => riseOf(known(count), count),
    fall: (counter) => (falls[counter] ??= fallOf(known(counter), counter) ?? false) || undefined,
  };
  const own = history.length > 1 ? withoutForecast(read.findings) : read.findings;
  const verdict = own.length < read.findings.length ? verdictOf(own) : read.verdict;
  const news = history.length > 1 ? judgeHistory(evidence, own) : own;
  const isSick = news[0]?.severity === "failing" || news[0]?.severity === "warning";
  const presence = presenceOf(drive, isSick && !(present[Cell.Flags] & Flag.MarkedFailed), terms, context);
  const findings = isIgnored ? news : judgePresence(presence, news);
  const { state, risk, action, weight } = standingOf(verdict, findings, evidence);
  return {
    present,
    report,
    terms,
    readFindings: own,
    verdict,
    state,
    action,
    findings: adviseOnce(findings, presence.absence ? "absent" : action === "replace" ? "to replace" : undefined),
    forecast,
    bytesWrittenPerDay: writesPerDay(history, present),
    growth: findings.some(({ code }) => code.startsWith("errors-gr")) ? listedGrowths(growths) : undefined,
    presence,
    risk,
    weight,
  };
}
