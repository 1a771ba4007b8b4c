// How much damage one capture shows. docs/risk.md gives what became of such drives.
import { Cell, Flag, Gap } from "../fields.generated.ts";
import type { Finding } from "../report.ts";
import { badBlocksOf } from "./bad_blocks.ts";
import { topicOf } from "./topics.ts";

/** Steady counts that weigh more than this, with sectors pending, did as badly as growing ones: 7 of each kind do. */
const HEAVY = 6;
/** A count of errors, or of an SSD's bad blocks, that weighs about that much by itself. */
const RUINOUS = 400;
/** Backblaze's disks with up to this many reallocated sectors, and nothing else amiss, went on working. */
const RUINOUS_SECTORS = 20_000;

/** A capture's numbers, by `Cell`. */
type Figure = (cell: number) => number;

/** A capture's three counts of errors. One that is unknown is 0. */
export interface ErrorCounts {
  /** For an SSD, in blocks. */
  reallocated: number;
  errors: number;
  pending: number;
}

/** The cell to count read errors by. Seagate's 198 repeats its pending sectors, which would then weigh twice. */
export function errorCellOf(figure: Figure): Cell {
  return figure(Cell.ReportedErrors) >= 0 ? Cell.ReportedErrors : Cell.Uncorrectable;
}

/** A capture's counts. */
export function countsOf(figure: Figure): ErrorCounts {
  const reallocated = figure(Cell.Reallocated) || 0;
  return {
    reallocated: figure(Cell.Flags) & Flag.SolidState ? badBlocksOf(reallocated) : reallocated,
    errors: figure(errorCellOf(figure)) || 0,
    pending: figure(Cell.Pending) || 0,
  };
}

/** The error score of some counts, or of their growth. */
export function weightOf({ reallocated, errors, pending }: ErrorCounts): number {
  return Math.log1p(reallocated) + Math.log1p(errors) + Math.log1p(pending);
}

/** Whether the damage calls for a new drive, whatever its history. It goes by the warnings, which a policy may have lowered. */
export function isRuined(figure: Figure, findings: readonly Finding[]): boolean {
  if (figure(Cell.Gaps) & Gap.BadDataChecksum) return false;
  const warns = (code: string): boolean =>
    findings.some((finding) => finding.code === code && finding.severity === "warning");
  const counts = countsOf(figure), mostReallocated = figure(Cell.Flags) & Flag.SolidState ? RUINOUS : RUINOUS_SECTORS;
  return (counts.pending > 0 && weightOf(counts) > HEAVY &&
    findings.some((each) => each.severity === "warning" && topicOf(each) === "count")) ||
    (figure(Cell.Uncorrectable) > RUINOUS && warns("uncorrectable-errors")) ||
    (counts.reallocated > mostReallocated && warns("reallocated-sectors")) ||
    (warns("self-test-failed") && warns("pending-sectors")) ||
    warns("capacitor-failed");
}
