// How likely a drive is to fail soon. docs/risk.md gives what became of the drives in each state.
import { Cell, Flag, Gap, HistorySize } from "../core/fields.generated.ts";
import { badBlocksOf } from "../core/health/bad_blocks.ts";
import type { Finding } from "../core/report.ts";
import type { StoredHistory } from "./storage/storage.ts";
import type { Risk } from "./types.ts";

/** Steady counts that weigh more than this, with sectors pending, did as badly as growing ones: 7 of each kind do. */
const HEAVY = 6;
/** A count of errors, or of an SSD's bad blocks, that weighs about that much by itself. */
const RUINOUS = 400;
/** Backblaze's disks with up to this many reallocated sectors, and nothing else amiss, went on working. */
const RUINOUS_SECTORS = 20_000;

/** Warnings that say nothing of whether the drive will fail soon. */
const HARMLESS: readonly string[] = ["link-errors-growing", "hours-disagree", "counter-went-backwards"];
/** Warnings whose weight is that of their counts. */
const COUNTED: readonly string[] = ["reallocated-sectors", "pending-sectors", "uncorrectable-errors", "errors-growing"];
const OTHER_WARNING_WEIGHT = 3;

/** A drive's risk, and what orders the drives of one risk. */
export interface Assessment {
  risk: Risk | null;
  weight: number;
}

function weightOf(reallocated: number, errors: number, pending: number): number {
  return Math.log1p(reallocated) + Math.log1p(errors) + Math.log1p(pending);
}

function growthOf(history: StoredHistory | undefined, cell: number): number {
  const rise = history?.rise(cell);
  return rise && rise.days <= HistorySize.LongMonthDays ? rise.to - rise.from : 0;
}

function warns(findings: readonly Finding[], code: string): boolean {
  return findings.some((finding) => finding.code === code && finding.severity === "warning");
}

/** Whether one capture shows damage that needs no history. It goes by the warnings, which a policy may have lowered. */
function isRuined(cells: readonly number[], reallocated: number, findings: readonly Finding[]): boolean {
  const mostReallocated = cells[Cell.Flags] & Flag.SolidState ? RUINOUS : RUINOUS_SECTORS;
  return (cells[Cell.Uncorrectable] > RUINOUS && warns(findings, "uncorrectable-errors")) ||
    (reallocated > mostReallocated && warns(findings, "reallocated-sectors")) ||
    (warns(findings, "self-test-failed") && warns(findings, "pending-sectors")) ||
    warns(findings, "capacitor-failed");
}

/** Assesses a drive by its latest numbers, by `Cell`, its findings, which come worst first, and its history. */
export function assessRisk(
  cells: readonly number[],
  findings: readonly Finding[],
  history?: StoredHistory,
): Assessment {
  const worst = findings[0]?.severity;
  const flags = cells[Cell.Flags];
  // Data that fails its checksum gives reasons by the dozen, and none of them counts.
  if (cells[Cell.Gaps] & Gap.BadDataChecksum) return { risk: worst === "failing" ? "raised" : null, weight: 0 };
  if (worst === "unknown") return { risk: null, weight: 0 };

  const isSolidState = (flags & Flag.SolidState) !== 0;
  const reallocated = isSolidState ? badBlocksOf(cells[Cell.Reallocated] || 0) : cells[Cell.Reallocated] || 0;
  // Seagate's 198 repeats its pending sectors, which would then weigh twice.
  const errorCell = cells[Cell.ReportedErrors] >= 0 ? Cell.ReportedErrors : Cell.Uncorrectable;
  const errors = cells[errorCell] || 0, pending = cells[Cell.Pending] || 0;
  const newReallocated = growthOf(history, Cell.Reallocated),
    newErrors = growthOf(history, errorCell),
    newPending = growthOf(history, Cell.Pending);
  let counted = 0, others = 0;
  for (const { severity, code } of findings) {
    if (severity !== "warning" || HARMLESS.includes(code)) continue;
    if (COUNTED.includes(code)) counted++;
    else others++;
  }
  const steadyWeight = weightOf(reallocated, errors, pending);
  const weight = steadyWeight + weightOf(newReallocated, newErrors, newPending) + others * OTHER_WARNING_WEIGHT;

  if (worst === "failing") return { risk: flags & Flag.OnlyOldOrHot ? "raised" : "high", weight };
  // A policy may have acknowledged the counts, or said that they mean nothing.
  if (counted + others === 0) return { risk: "normal", weight };
  // A disk may reallocate a few sectors and work on for years. Working SSDs seldom do.
  const isGrowing = newErrors > 0 || newPending > 0 || growthOf(history, Cell.Uncorrectable) > 0 ||
    (newReallocated > 0 && (isSolidState || errors + pending > 0));
  const isHigh = counted > 0 && (isGrowing || (pending > 0 && steadyWeight > HEAVY));
  return { risk: isHigh || isRuined(cells, reallocated, findings) ? "high" : "raised", weight };
}
