import type { Decoder } from "../core/decoder/decoder.ts";
import { Cell, Flag, Gap } from "../core/fields.generated.ts";
import type { WearForecast } from "../core/forecast.ts";
import { judgeHistory } from "../core/health/judge.ts";
import type { Policy } from "../core/health/policy.ts";
import type { Absence } from "../core/health/rule.ts";
import { STANDARD_TERMS, type Terms, termsFor } from "../core/health/terms.ts";
import { healthFrom } from "../core/health/verdict.ts";
import type { Finding, Health, Report, Verdict } from "../core/report.ts";
import { DAY } from "../core/times.ts";
import type { DriveRecord } from "./drive_record.ts";
import { DriveHistory } from "./drive_history.ts";
import { forecastWear } from "./forecast.ts";
import { type Assessment, assessRisk } from "./risk.ts";
import type { Rounds } from "./rounds.ts";
import { Samples } from "./samples.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Storage } from "./storage/storage.ts";

/** What every drive of a run is judged by. */
export interface JudgingContext {
  decoder: Decoder;
  storage: Storage;
  rounds: Rounds;
  policy?: Policy;
  /** The oldest that a latest capture may be, in milliseconds before `now`. */
  maxAge?: number;
  now: number;
}

/** What a drive's latest capture and its history come to. */
export interface Judgement extends Assessment {
  verdict: Verdict;
  findings: Finding[];
  /** Those of its latest capture alone. */
  captureFindings: Finding[];
  forecast: WearForecast | null;
  bytesWrittenPerDay: number | null;
  /** The captures that its history has kept, if it was judged in full. */
  samples: Samples | undefined;
  absence: Absence | undefined;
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

function excessAgeOf({ latest, entry }: DriveRecord, { maxAge, now }: JudgingContext): number | undefined {
  if (maxAge === undefined) return undefined;
  const seen = Math.max(entry?.lastSeen ?? -Infinity, latest.time || -Infinity);
  // A time without a zone is likeliest to be in this machine's.
  const offset = latest.cells[Cell.Flags] & Flag.LocalTime ? new Date(now).getTimezoneOffset() * 60_000 : 0;
  return now - seen - offset > maxAge ? now - seen - offset : undefined;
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
  const { latest, entry, sharesName } = record, { rounds } = context;
  const { cells } = latest;
  const { health, report } = judgeSnapshot(latest, context, inFull);

  const history = entry?.history;
  const samples = history?.samples() ?? NO_SAMPLES;
  const forecast = cells[Cell.Gaps] & Gap.BadDataChecksum
    ? null
    : later(forecastWear(cells, samples), entry ? rounds.now - latest.time : 0);
  const absence = rounds.absenceOf(record);
  const excessAge = absence?.hasLeft ? undefined : excessAgeOf(record, context);
  const captureFindings = health?.findings ?? [];
  let findings = captureFindings;
  if (sharesName || samples.length > 1 || absence || excessAge) {
    const past = { history, samples, forecast, sharesName, absence, excessAge, metricSources: report?.metricSources };
    const shown = judgeHistory(new DriveHistory(past, termsOf(latest, context)));
    if (shown.length > 0) findings = healthFrom(null, [...findings, ...shown]).findings;
  }
  const { risk, weight } = assessRisk(cells, findings, history);
  return {
    verdict: health?.verdict ?? "ok",
    findings,
    captureFindings,
    forecast,
    bytesWrittenPerDay: writesPerDay(samples),
    samples: inFull ? samples : undefined,
    absence,
    report,
    risk: absence ? null : risk,
    weight,
  };
}
