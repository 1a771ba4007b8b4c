// Step 4: finds what still stands. A capture speaks for each kind of evidence that no later capture holds, so a line of
// smartd's log, or half a report, cannot clear what a whole report showed.
import { Cell, Field, FieldCount, Flag, Gap, Part } from "../../core/fields.generated.ts";
import { groundsOf } from "../../core/health/grounds.ts";
import type { Finding } from "../../core/report.ts";
import { METRICS } from "../../core/schema.ts";
import type { Row } from "../row.ts";

/** A capture, and what it is the latest to hold: bits of `Part`, and a bit for each metric. */
export interface Witness {
  row: Row;
  parts: number;
  metrics: number;
}

const WHOLE = Part.WholeTable | Part.Thresholds | Part.HealthLog | Part.PluginData | Part.ToolAlarm;
const LOGS = Part.SelfTestLog | Part.ErrorLog | Part.Statistics | Part.Farm;

/** The parts that a capture with some gap may hold only in part. They can give bad news, and cannot clear it. */
const DOUBTS: readonly [gaps: number, parts: number][] = [
  [Gap.CutShort | Gap.UnreadableRow | Gap.UnreadData, WHOLE | LOGS],
  [Gap.BadDataChecksum, WHOLE | Part.Attributes | Part.SelfTestStatus],
  [Gap.BadThresholdChecksum, Part.Thresholds],
  [Gap.BadSelfTestChecksum, Part.SelfTestLog],
  [Gap.PluginFailed, Part.WholeTable | Part.HealthLog | Part.PluginData],
];

/** The parts of a capture that can clear earlier news. */
export function soundPartsOf(row: Row): number {
  // Only the hours show whether a logged error is recent.
  const held = row[Cell.PowerOnHours] >= 0 ? row[Cell.Parts] : row[Cell.Parts] & ~Part.ErrorLog, own = row[Cell.Gaps];
  return own === 0 ? held : DOUBTS.reduce((parts, [gaps, doubted]) => own & gaps ? parts & ~doubted : parts, held);
}

/** Drops the counts of errors that are lower only because their captures lack the log that counts more. */
export function dropWeakerCounts(readings: readonly Row[]): void {
  for (let index = 0, logged = 0; index < readings.length; index++) {
    const row = readings[index], count = row[Cell.Uncorrectable];
    if (row[Cell.Flags] & Flag.ErrorsFromStatistics) logged = count;
    else if (logged > 0 && soundPartsOf(row) & Part.Statistics) logged = 0;
    else if (count < logged) row[Field.Known] &= ~(1 << Cell.Uncorrectable);
  }
}

/** The captures that still speak for a drive, the latest first. */
export function witnessesOf(readings: readonly Row[]): Witness[] {
  const witnesses: Witness[] = [];
  for (let index = readings.length - 1, heldParts = 0, heldMetrics = 0; index >= 0; index--) {
    const row = readings[index], parts = row[Cell.Parts] & ~heldParts, metrics = row[Field.Known] & ~heldMetrics;
    if (parts === 0 && metrics === 0 && witnesses.length > 0) continue;
    // Of many captures that are all cut in the same way, the latest is enough, unless an earlier one is worse.
    const isRepeat = metrics === 0 &&
      witnesses.some((later) => (parts & ~later.parts) === 0 && later.row[Field.Verdict] >= row[Field.Verdict]);
    if (!isRepeat) witnesses.push({ row, parts, metrics });
    heldParts |= soundPartsOf(row);
    heldMetrics |= metrics;
  }
  return witnesses;
}

/** The latest capture's row, with what it lacks taken from the others. Only a temperature is of no use once it is old. */
export function presentRowOf([{ row: latest }, ...earlier]: readonly Witness[]): Row {
  const present = earlier.length > 0 ? latest.slice() : latest;
  for (const { row, metrics } of earlier) {
    for (let cell = 0; cell < FieldCount.Fed; cell++) {
      if (metrics >> cell & 1 && cell !== Cell.Temperature) present[cell] = row[cell];
    }
    if (metrics !== 0) present[Cell.Gaps] &= ~Gap.BadDataChecksum;
    present[Cell.Capacity] ||= row[Cell.Capacity];
    present[Cell.Parts] |= row[Cell.Parts];
    present[Cell.Flags] |= row[Cell.Flags] & (Flag.SolidState | Flag.Spinning);
  }
  return present;
}

/** Whether an earlier capture's finding stands, beside the `present` numbers and the findings of `later` captures. */
export function stillStands(finding: Finding, witness: Witness, present: Row, later: readonly Finding[]): boolean {
  const { code, severity, attributeId } = finding, { row } = witness, { metric, parts } = groundsOf(code);
  // What could not be read is no news of the drive.
  if (severity === "unknown" || parts === 0) return false;
  if (later.some((each) => each.code === code && each.severity === severity && each.attributeId === attributeId)) {
    return false;
  }
  if (metric === undefined || !(row[Field.Known] >> metric & 1)) {
    return ((row[Cell.Parts] & parts || row[Cell.Parts]) & witness.parts) !== 0;
  }
  if (witness.metrics >> metric & 1) return true;
  // A poorer capture may give the same figure, and lack the limit that it is past.
  const gain = (present[metric] - row[metric]) * (METRICS[metric].unit === "percent-left" ? -1 : 1);
  return gain >= 0 && witness.parts !== 0 && !later.some((each) => each.code === code);
}
