// Where a drive stands: its state, its risk, and so what to do. docs/risk.md gives what became of the drives at each risk.
import { Cell, Flag, Gap } from "../fields.generated.ts";
import type { Action, Finding, Risk, State, Verdict } from "../report.ts";
import { isAsleep } from "./actions.ts";
import { ADVICE, REMEDY } from "./advice.ts";
import { countsOf, errorCellOf, isRuined, weightOf } from "./error_score.ts";
import type { HistoryEvidence } from "./rule.ts";
import { LONG_MONTH_DAYS } from "./rules/history.ts";
import { topicOf } from "./topics.ts";

// An SSD's program failures, erase failures, interface errors and power losses have no rule: they did not tell failed
// SSDs from working ones well enough.

const OTHER_WARNING_WEIGHT = 3;
/** The advice for a drive that calls itself failing only because it is old, hot or cold. */
const MILD: readonly (string | null)[] = [ADVICE.plan, REMEDY.cool, REMEDY.warm];

/** Where a drive stands. */
export interface Standing {
  state: State;
  risk: Risk | null;
  action: Action;
  /** What orders the drives of one action. */
  weight: number;
}

/** A drive's latest numbers, and how they rose if it has a history. */
type Numbers = Pick<HistoryEvidence, "figure"> & Partial<Pick<HistoryEvidence, "rise">>;

function stateOf(verdict: Verdict, findings: readonly Finding[]): State {
  if (findings[0]?.code === "ignored") return "ignored";
  if (findings.some(({ code, severity }) => code === "not-seen" && severity === "note")) return "gone";
  if (verdict === "failing" || verdict === "warning") return verdict;
  if (findings[0]?.severity === "warning") return "trend";
  if (findings.some(({ code, severity }) => severity === "unknown" && code !== "asleep")) return "unknown";
  return isAsleep({ findings }) ? "asleep" : "ok";
}

function isDying(findings: readonly Finding[]): boolean {
  return findings.some(({ code, severity, advice }, index) =>
    // A finding that would repeat the first one's advice has none.
    severity === "failing" && !MILD.includes(advice) && (advice !== null || index === 0 || code !== findings[0].code)
  );
}

function assess(findings: readonly Finding[], numbers: Numbers): Pick<Standing, "risk" | "weight"> {
  const worst = findings[0]?.severity, figure = (cell: number): number => numbers.figure(cell);
  // Data that fails its checksum gives reasons by the dozen, and none of them counts.
  if (figure(Cell.Gaps) & Gap.BadDataChecksum) return { risk: worst === "failing" ? "raised" : null, weight: 0 };
  if (worst === "unknown") return { risk: null, weight: 0 };

  const growthOf = (cell: number): number => {
    const rise = numbers.rise?.(cell);
    return rise && rise.days <= LONG_MONTH_DAYS ? rise.to - rise.from : 0;
  };
  const counts = countsOf(figure);
  const growth = {
    reallocated: growthOf(Cell.Reallocated),
    errors: growthOf(errorCellOf(figure)),
    pending: growthOf(Cell.Pending),
  };
  let counted = 0, others = 0;
  for (const finding of findings) {
    if (finding.severity !== "warning" || topicOf(finding) === "side-issue") continue;
    if (topicOf(finding) === "count") counted++;
    else others++;
  }
  const weight = weightOf(counts) + weightOf(growth) + others * OTHER_WARNING_WEIGHT;

  if (isDying(findings)) return { risk: "high", weight };
  // A policy may have acknowledged the counts, or said that they mean nothing.
  if (counted + others === 0 && worst !== "failing") return { risk: "normal", weight };
  // A disk may reallocate a few sectors and work on for years. Working SSDs seldom do.
  const isGrowing = growth.errors > 0 || growth.pending > 0 || growthOf(Cell.Uncorrectable) > 0 ||
    (growth.reallocated > 0 && ((figure(Cell.Flags) & Flag.SolidState) !== 0 || counts.errors + counts.pending > 0));
  return { risk: (counted > 0 && isGrowing) || isRuined(figure, findings) ? "high" : "raised", weight };
}

function actionOf(state: State, risk: Risk | null, findings: readonly Finding[]): Action {
  if (state === "gone" || state === "ignored" || state === "ok") return state;
  if (risk === "high") return "replace";
  if (risk === "raised") return "watch";
  if (findings.some((finding) => topicOf(finding) === "absence")) return "missing";
  return state === "unknown" || state === "asleep" ? state : "look";
}

/** Where a drive stands, by its verdict, all its findings, which come worst first, and its numbers. */
export function standingOf(verdict: Verdict, findings: readonly Finding[], numbers: Numbers): Standing {
  const state = stateOf(verdict, findings), { risk: assessed, weight } = assess(findings, numbers);
  // A drive that is not there will fail nobody.
  const risk = state === "ignored" || findings.some(({ code }) => code === "not-seen") ? null : assessed;
  return { state, risk, action: actionOf(state, risk, findings), weight };
}
