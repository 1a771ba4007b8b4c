import type { Finding, Health, Verdict } from "../report.ts";

/** The verdicts in rising order of urgency. A batch stores the index. */
export const VERDICTS: readonly Verdict[] = ["ok", "unknown", "warning", "failing"];

/** The index in {@link VERDICTS} that a severity leads to. */
export function urgencyOf({ severity }: Pick<Finding, "severity">): number {
  return severity === "note" ? 0 : VERDICTS.indexOf(severity as Verdict);
}

/** Puts findings in order, worst first, and takes the verdict from the worst. */
export function healthFrom(selfAssessment: Health["selfAssessment"], findings: readonly Finding[]): Health {
  const ordered = findings.length > 1 ? findings.toSorted((a, b) => urgencyOf(b) - urgencyOf(a)) : [...findings];
  return { verdict: VERDICTS[ordered.length ? urgencyOf(ordered[0]) : 0], selfAssessment, findings: ordered };
}
