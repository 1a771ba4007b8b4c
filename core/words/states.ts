// How a fleet's drives are counted and labelled, in the terminal, by `check` and on the page.
import type { Finding, Verdict } from "../report.ts";
import { grouped } from "./numbers.ts";

/** A drive's verdict, except for one whose history is worse than its latest capture, and one that was asleep. */
export type State = Verdict | "trend" | "asleep";

/** What each state is called, from the worst down. */
export const STATE_WORDS: Readonly<Record<State, string>> = {
  failing: "failing",
  warning: "warning",
  trend: "getting worse",
  unknown: "unknown",
  asleep: "asleep",
  ok: "ok",
};

/** What a drive's state is told from. Its findings come worst first. */
export interface Judged {
  verdict: Verdict;
  findings: readonly Pick<Finding, "code" | "severity">[];
}

/** Whether a drive was asleep, and so was not read. */
export function isAsleep({ findings }: Judged): boolean {
  return findings.some(({ code }) => code === "asleep");
}

/** A drive's state. */
export function stateOf(drive: Judged): State {
  const { verdict, findings: [worst] } = drive;
  if (verdict === "failing" || verdict === "warning") return verdict;
  if (worst?.severity === "warning") return "trend";
  return worst?.severity !== "unknown" ? "ok" : isAsleep(drive) ? "asleep" : "unknown";
}

/** How many of a fleet's drives are in each state. All that are not `ok` are under `attention`. */
export function countStates(
  { drives, attention }: { drives: number; attention: readonly Judged[] },
): Record<State, number> {
  const counts = { failing: 0, warning: 0, trend: 0, unknown: 0, asleep: 0, ok: drives - attention.length };
  for (const drive of attention) counts[stateOf(drive)]++;
  return counts;
}

/** A count of drives in a state, such as `2 getting worse`. */
export function stateText(state: State, count: number): string {
  return `${grouped(count)} ${STATE_WORDS[state]}`;
}
