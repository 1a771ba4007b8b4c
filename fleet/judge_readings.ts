// What a drive's readings say together: the latest one's findings, and those of earlier ones that nothing has cleared.
import type { Decoder } from "../core/decoder/decoder.ts";
import { isoTime } from "../core/decoder/read_drive_info.ts";
import { Cell, Field, Part } from "../core/fields.generated.ts";
import { reworded } from "../core/health/advice.ts";
import { groundsOf } from "../core/health/grounds.ts";
import { STANDARD_TERMS, type Terms } from "../core/health/terms.ts";
import { ERROR_CELLS, WEAR_CELLS } from "../core/health/unchecked.ts";
import { verdictOf, worstFirst } from "../core/health/verdict.ts";
import type { Report, Verdict } from "../core/report.ts";
import { DAY } from "../core/text/times.ts";
import { grouped } from "../core/text/numbers.ts";
import type { Drives } from "./drives.ts";
import { metricsOf, type Row } from "./row.ts";
import { presentRowOf, stillStands, type Witness } from "./timeline/evidence.ts";
import type { DriveFinding } from "./types.ts";

const MEASURES = [...ERROR_CELLS, ...WEAR_CELLS].reduce((bits, cell) => bits | 1 << cell, 0);
const FRESH_FOR = 8 * DAY;

/** What is needed to decode a row's capture again. */
export interface Explaining {
  decoder: Decoder;
  drives: Drives;
}

/** What some readings come to. */
export interface Reckoning {
  /** Each number from the latest reading that has it. */
  present: Row;
  verdict: Verdict;
  findings: DriveFinding[];
  /** The latest reading's Report, with what it lacks taken from earlier ones; if that was asked for or needed. */
  report: Report | undefined;
}

function dated(finding: DriveFinding, row: Row): DriveFinding {
  const asOf = isoTime(row[Cell.Time], row[Cell.Flags]), hours = row[Cell.PowerOnHours];
  const when = asOf?.slice(0, 10) ?? (hours >= 0 ? `${grouped(hours)} power-on hours` : "an earlier capture");
  return { ...reworded(finding, { summary: `${finding.summary.replace(/\.$/, "")} (as of ${when}).` }), asOf };
}

/** Whether a capture with some measure was taken shortly before the latest, as where only the status is read in between. */
function isBackedUp([latest, ...earlier]: readonly Witness[]): boolean {
  return earlier.some(({ row, metrics }) => metrics & MEASURES && latest.row[Field.At] - row[Field.At] <= FRESH_FOR);
}

/** Data that fails its checksum gives findings by the dozen. They give way to the numbers of an earlier capture. */
function isBelieved({ code, severity }: DriveFinding, latest: Row, present: Row): boolean {
  return latest[Cell.Gaps] === present[Cell.Gaps] || severity === "unknown" ||
    (groundsOf(code).parts & Part.Status) !== 0;
}

/** An object with its `null`s filled from an earlier one. */
function filled<T extends object>(later: T, earlier: T): T {
  const whole = { ...later };
  for (const key in earlier) whole[key] ??= earlier[key];
  return whole;
}

function mergedReport(later: Report, earlier: Report): Report {
  return {
    ...filled(later, earlier),
    capturedAt: later.capturedAt,
    drive: filled(later.drive, earlier.drive),
    health: filled(later.health, earlier.health),
    metricSources: filled(later.metricSources, earlier.metricSources),
    attributes: later.attributes.length > 0 ? later.attributes : earlier.attributes,
    logs: filled(later.logs, earlier.logs),
  };
}

/** Judges a drive by the readings that speak for it. Captures that are plainly `ok` are not decoded again, unless `inFull`. */
export function judgeReadings(
  witnesses: readonly Witness[],
  terms: Terms,
  { decoder, drives }: Explaining,
  inFull: boolean,
): Reckoning {
  const present = presentRowOf(witnesses), termsOf = (): Terms => terms;
  const needsReport = inFull || terms !== STANDARD_TERMS, findings: DriveFinding[] = [];
  let report: Report | undefined;
  for (const witness of witnesses) {
    const { row } = witness, piece = (needsReport || row[Field.Verdict] > 0) && drives.pieceOf(row);
    if (!piece) continue;
    const own = needsReport ? decoder.report(piece, termsOf) : undefined, health = own?.health ?? decoder.health(piece);
    report = report && own ? mergedReport(report, own) : own;
    if (witness === witnesses[0]) {
      const isMadeGood = ({ code }: DriveFinding): boolean => code === "too-little-data" && isBackedUp(witnesses);
      findings.push(...health.findings.filter((each) => isBelieved(each, row, present) && !isMadeGood(each)));
    } else if (!terms.isIgnored) {
      findings.push(
        ...health.findings.filter((each) => stillStands(each, witness, present, findings)).map((each) =>
          dated(each, row)
        ),
      );
    }
  }
  if (report && witnesses.length > 1) report = { ...report, metrics: metricsOf(present) };
  const ordered = witnesses.length > 1 ? worstFirst(findings) : findings;
  return { present, verdict: terms.isIgnored ? "unknown" : verdictOf(ordered), findings: ordered, report };
}
