// How a fleet's drives are counted and labelled, in the terminal, by `check` and on the page.
import type { Finding, Verdict } from "../report.ts";
import { grouped } from "./numbers.ts";

/**
 * A drive's verdict, or what overrides it: its history is worse than its latest capture (`trend`), it was not woken
 * (`asleep`), it has left the fleet (`gone`), or a policy ignores it.
 */
export type State = Verdict | "trend" | "asleep" | "gone" | "ignored";

/** What each state is called, from the worst down. */
export const STATE_WORDS: Readonly<Record<State, string>> = {
  failing: "failing",
  warning: "warning",
  trend: "getting worse",
  unknown: "unknown",
  asleep: "asleep",
  ok: "ok",
  gone: "gone",
  ignored: "ignored",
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
  if (worst?.code === "ignored") return "ignored";
  if (drive.findings.some(({ code, severity }) => code === "not-seen" && severity === "note")) return "gone";
  if (verdict === "failing" || verdict === "warning") return verdict;
  if (worst?.severity === "warning") return "trend";
  if (drive.findings.some(({ code, severity }) => severity === "unknown" && code !== "asleep")) return "unknown";
  return isAsleep(drive) ? "asleep" : "ok";
}

/** Whether a drive in some state is no part of the fleet's health. */
export function isLeftOut(state: State): boolean {
  return state === "gone" || state === "ignored";
}

/** A count of drives in a state, such as `2 getting worse`. */
export function stateText(state: State, count: number): string {
  return `${grouped(count)} ${STATE_WORDS[state]}`;
}
