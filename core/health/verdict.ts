import type { Finding, Verdict } from "../report.ts";

/** The verdicts in rising order of urgency. A batch stores the index. */
export const VERDICTS: readonly Verdict[] = ["ok", "unknown", "warning", "failing"];

/** The index in {@link VERDICTS} that a severity leads to. */
export function urgencyOf({ severity }: Pick<Finding, "severity">): number {
  return severity === "note" ? 0 : VERDICTS.indexOf(severity as Verdict);
}

/** Findings in order, worst first. */
export function worstFirst<Kind extends Finding>(findings: readonly Kind[]): Kind[] {
  return findings.toSorted((a, b) => urgencyOf(b) - urgencyOf(a));
}

/** The verdict that such findings lead to. */
export function verdictOf([worst]: readonly Finding[]): Verdict {
  return VERDICTS[worst ? urgencyOf(worst) : 0];
}
