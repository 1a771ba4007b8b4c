import type { Decoder } from "../core/decoder/decoder.ts";
import { Cell, Gap } from "../core/fields.generated.ts";
import type { WearForecast } from "../core/forecast.ts";
import { adviseOnce } from "../core/health/advice.ts";
import { judgeHistory } from "../core/health/judge.ts";
import type { Policy } from "../core/health/policy.ts";
import type { Change } from "../core/health/rule.ts";
import { STANDARD_TERMS, type Terms, termsFor } from "../core/health/terms.ts";
import { type Finding, type Health, METRIC_NAMES, type Report, type Verdict } from "../core/report.ts";
import { DAY } from "../core/times.ts";
import { type State, stateOf } from "../core/words/states.ts";
import type { DriveEntry } from "./drive_entry.ts";
import type { DriveRecord } from "./drive_record.ts";
import { DriveHistory } from "./drive_history.ts";
import { forecastWear } from "./forecast.ts";
import { type Presence, presenceOf, type Timing } from "./presence.ts";
import { type Assessment, assessRisk } from "./risk.ts";
import { Samples } from "./samples.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Storage, StoredHistory } from "./storage/storage.ts";
import { trueSamples } from "./true_samples.ts";
import type { FleetDrive } from "./types.ts";

/** What every drive of a run is judged by. */
export interface JudgingContext extends Timing {
  decoder: Decoder;
  storage: Storage;
  policy?: Policy;
}

/** What a drive's latest capture and its history come to. */
export interface Judgement extends Assessment {
  verdict: Verdict;
  state: State;
  findings: Finding[];
  /** Those of its latest capture alone. */
  captureFindings: Finding[];
  forecast: WearForecast | null;
  bytesWrittenPerDay: number | null;
  growth: FleetDrive["growth"];
  /** The captures that its history has kept, if it was judged in full. */
  samples: Samples | undefined;
  presence: Presence;
  /** The latest capture's Report, if it was asked for or needed. */
  report: Report | undefined;
}

const NO_SAMPLES = new Samples();

function later(forecast: WearForecast | null, elapsed: number): WearForecast | null {
  if (!forecast || !(elapsed >= DAY)) return forecast;
  const left = (days: number): number => Math.max(days - Math.floor(elapsed / DAY), 0);
  return {
    ...forecast,
    days: left(forecast.days),
    earliestDays: left(forecast.earliestDays),
    latestDays: left(forecast.latestDays),
  };
}

/** The bytes written a day over about the last month; `null` without a day of history. */
function writesPerDay(samples: Samples): number | null {
  const change = samples.change(Cell.BytesWritten, 30);
  return change && change.days >= 0.9 && change.to >= change.from
    ? Math.round((change.to - change.from) / change.days)
    : null;
}

/** A history's rises and peaks, as far as they are this drive's. One that is known by its place may have had a forerunner. */
function ownHistoryOf(entry: DriveEntry | undefined, samples: Samples): StoredHistory | undefined {
  const history = entry?.history;
  if (!history || !entry.isKnownByPlace) return history;
  const days = (samples.at(samples.length - 1) - samples.at(0)) / DAY;
  const rise = (cell: number): Change | undefined => {
    const whole = history.rise(cell), own = samples.change(cell, Infinity);
    return !whole || whole.days <= days ? whole : own && own.to > own.from ? own : undefined;
  };
  return { ...history, rise, peak: () => NaN, samples: () => samples };
}

function growthsOf(past: DriveHistory): FleetDrive["growth"] {
  return Object.fromEntries([Cell.Reallocated, Cell.Pending, Cell.Uncorrectable].flatMap((count) => {
    const growth = past.growth(count);
    if (!growth) return [];
    const { from, to, days, steadyDays } = growth;
    return [[METRIC_NAMES[count], { from, to, days: Math.round(days), steadyDays: Math.floor(steadyDays) }]];
  }));
}

/** What the drive of a capture is judged by. */
export function termsOf({ name, place }: Snapshot, { policy }: JudgingContext): Terms {
  return policy ? termsFor(policy, { ...name, ...place }) : STANDARD_TERMS;
}

/** Judges one capture under the policy. One that is plainly `ok` is not decoded again, unless `inFull`. */
export function judgeSnapshot(
  snapshot: Snapshot,
  { decoder, storage, policy }: JudgingContext,
  inFull: boolean,
): { health?: Health; report?: Report } {
  const piece = snapshot.verdict > 0 || policy || inFull ? storage.snapshots.pieceOf(snapshot) : undefined;
  const report = piece && (inFull || policy) ? decoder.report(piece, policy) : undefined;
  return { health: report?.health ?? (piece && decoder.health(piece)), report };
}

/** Judges a drive. Its notes are sure to be there only if it is not ok, or `inFull`. */
export function judgeDrive(record: DriveRecord, context: JudgingContext, inFull: boolean): Judgement {
  const { latest, entry, sharesName } = record, { cells } = latest, terms = termsOf(latest, context);
  const { health, report } = judgeSnapshot(latest, context, inFull);
  const stored = entry?.history?.samples(),
    samples = stored && !terms.isIgnored ? trueSamples(stored, entry!) : NO_SAMPLES;
  const history = terms.isIgnored ? undefined : ownHistoryOf(entry, samples);
  const firstSeen = entry?.hasDates && samples.length > 0 ? samples.at(0) : entry?.firstSeen ?? NaN;
  const presence = presenceOf(record, firstSeen, terms, context), { absence, overdue, sleep } = presence;
  const strayDate = stored !== samples && entry?.hasDates && !entry.isKnownByPlace
    ? stored!.firstMissingFrom(samples)
    : undefined;
  const wrongClock = presence.wrongClock ??
    (strayDate ? { date: strayDate, path: null, isCurrent: false, takenAt: NaN } : undefined);
  const forecast = cells[Cell.Gaps] & Gap.BadDataChecksum || terms.isIgnored
    ? null
    : later(forecastWear(cells, samples), entry ? context.rounds.now - presence.takenAt : 0);

  const captureFindings = health?.findings ?? [], metricSources = report?.metricSources;
  const hasPast = !terms.isIgnored && (sharesName || samples.length > 1 || absence || overdue || wrongClock || sleep);
  const past = hasPast
    ? new DriveHistory(
      { history, samples, forecast, sharesName, absence, overdue, wrongClock, sleep, metricSources },
      terms,
    )
    : undefined;
  const findings = past ? judgeHistory(past, captureFindings) : captureFindings, verdict = health?.verdict ?? "ok";
  const { risk, weight } = assessRisk(cells, findings, history);
  return {
    verdict,
    state: stateOf({ verdict, findings }),
    findings: risk === "high" ? adviseOnce(findings, true) : findings,
    captureFindings,
    forecast,
    bytesWrittenPerDay: writesPerDay(samples),
    growth: past && findings.some(({ code }) => code.startsWith("errors-gr")) ? growthsOf(past) : undefined,
    samples: !inFull ? undefined : entry?.daily ? trueSamples(entry.daily, entry) : samples,
    presence,
    report,
    risk: absence || terms.isIgnored ? null : risk,
    weight,
  };
}
