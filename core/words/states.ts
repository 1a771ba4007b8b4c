// How a fleet's drives are counted and labelled, in the terminal, by `check` and on the page.
import type { Finding, Verdict } from "../report.ts";
import { grouped } from "./numbers.ts";

/** A drive's verdict, except for one whose history is worse than its latest capture, one that was asleep, and one that has left. */
export type State = Verdict | "trend" | "asleep" | "gone";

/** What each state is called, from the worst down. */
export const STATE_WORDS: Readonly<Record<State, string>> = {
  failing: "failing",
  warning: "warning",
  trend: "getting worse",
  unknown: "unknown",
  asleep: "asleep",
  ok: "ok",
  gone: "gone",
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
  if (drive.findings.some(({ code, severity }) => code === "not-seen" && severity === "note")) return "gone";
  if (verdict === "failing" || verdict === "warning") return verdict;
  if (worst?.severity === "warning") return "trend";
  return worst?.severity !== "unknown" ? "ok" : isAsleep(drive) ? "asleep" : "unknown";
}

/** A count of drives in a state, such as `2 getting worse`. */
export function stateText(state: State, count: number): string {
  return `${grouped(count)} ${STATE_WORDS[state]}`;
}
