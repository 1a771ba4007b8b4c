import type { Finding, Health, Verdict } from "../report.ts";
import { VERDICTS } from "./concerns.ts";

function urgencyOf({ severity }: Finding): number {
  return severity === "note" ? 0 : VERDICTS.indexOf(severity as Verdict);
}

/** Puts findings in order, worst first, and takes the verdict from the worst. */
export function healthFrom(selfAssessment: Health["selfAssessment"], findings: readonly Finding[]): Health {
  const ordered = findings.length > 1 ? findings.toSorted((a, b) => urgencyOf(b) - urgencyOf(a)) : [...findings];
  return { verdict: VERDICTS[ordered.length ? urgencyOf(ordered[0]) : 0], selfAssessment, findings: ordered };
}
