// How likely a drive is to fail soon. docs/risk.md gives what became of the drives in each state.
import { Cell, Flag, Gap } from "../core/fields.generated.ts";
import { COUNT_CODES, damageOf, errorCellOf, isRuined, weightOf } from "../core/health/damage.ts";
import type { HistoryEvidence } from "../core/health/rule.ts";
import { LONG_MONTH_DAYS } from "../core/health/rules/history.ts";
import type { Finding } from "../core/report.ts";
import type { Risk } from "./types.ts";

// An SSD's program failures, erase failures, interface errors and power losses have no rule: they did not tell failed
// SSDs from working ones well enough.

/** Warnings that say nothing of whether the drive will fail soon. */
const HARMLESS: readonly string[] = ["link-errors-growing", "hours-disagree", "counter-went-backwards"];
const OTHER_WARNING_WEIGHT = 3;

/** A drive's risk, and what orders the drives of one risk. */
export interface Assessment {
  risk: Risk | null;
  weight: number;
}

function growthOf(history: HistoryEvidence, cell: number): number {
  const rise = history.rise(cell);
  return rise && rise.days <= LONG_MONTH_DAYS ? rise.to - rise.from : 0;
}

/** Assesses a drive by its latest numbers, by `Cell`, its findings, which come worst first, and its history. */
export function assessRisk(
  cells: readonly number[],
  findings: readonly Finding[],
  history: HistoryEvidence,
): Assessment {
  const worst = findings[0]?.severity;
  const flags = cells[Cell.Flags];
  // Data that fails its checksum gives reasons by the dozen, and none of them counts.
  if (cells[Cell.Gaps] & Gap.BadDataChecksum) return { risk: worst === "failing" ? "raised" : null, weight: 0 };
  if (worst === "unknown") return { risk: null, weight: 0 };

  const figure = (cell: number): number => cells[cell], damage = damageOf(figure);
  const growth = {
    reallocated: growthOf(history, Cell.Reallocated),
    errors: growthOf(history, errorCellOf(figure)),
    pending: growthOf(history, Cell.Pending),
  };
  let counted = 0, others = 0;
  for (const { severity, code } of findings) {
    if (severity !== "warning" || HARMLESS.includes(code)) continue;
    if (COUNT_CODES.includes(code)) counted++;
    else others++;
  }
  const weight = weightOf(damage) + weightOf(growth) + others * OTHER_WARNING_WEIGHT;

  if (worst === "failing") return { risk: flags & Flag.OnlyOldOrHot ? "raised" : "high", weight };
  // A policy may have acknowledged the counts, or said that they mean nothing.
  if (counted + others === 0) return { risk: "normal", weight };
  // A disk may reallocate a few sectors and work on for years. Working SSDs seldom do.
  const isGrowing = growth.errors > 0 || growth.pending > 0 || growthOf(history, Cell.Uncorrectable) > 0 ||
    (growth.reallocated > 0 && ((flags & Flag.SolidState) !== 0 || damage.errors + damage.pending > 0));
  return { risk: (counted > 0 && isGrowing) || isRuined(figure, findings) ? "high" : "raised", weight };
}
