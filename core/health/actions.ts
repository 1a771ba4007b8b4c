// What to do about a drive, in the words that every output uses.
import type { Action, Finding, State } from "../report.ts";
import { grouped } from "../text/numbers.ts";
import { topicOf } from "./topics.ts";

/** The colour that something is shown in. */
export type Tone = "failing" | "warning" | "unknown" | "ok" | "neutral";

/** Each action's words and colour, from the most urgent down. */
export const ACTIONS: Readonly<Record<Action, { label: string; tone: Tone }>> = {
  replace: { label: "Replace now", tone: "failing" },
  watch: { label: "Watch", tone: "warning" },
  look: { label: "Look into", tone: "warning" },
  missing: { label: "Not seen lately", tone: "unknown" },
  unknown: { label: "Not judged", tone: "unknown" },
  asleep: { label: "Asleep", tone: "unknown" },
  ok: { label: "OK", tone: "ok" },
  ignored: { label: "Ignored", tone: "neutral" },
  gone: { label: "Gone", tone: "neutral" },
};

/** The actions, in that order. */
export const ACTION_NAMES: readonly Action[] = Object.keys(ACTIONS) as Action[];

/** A count of zero for each action. */
export function noActions(): Record<Action, number> {
  return Object.fromEntries(ACTION_NAMES.map((action) => [action, 0])) as Record<Action, number>;
}

/** An action as the first words of a line, such as `REPLACE NOW`. */
export function actionTitle(action: Action): string {
  return ACTIONS[action].label.toUpperCase();
}

/** A count of drives that call for an action, such as `2 not seen lately`. */
export function actionCount(action: Action, count: number): string {
  return `${grouped(count)} ${ACTIONS[action].label.toLowerCase()}`;
}

/** Whether a drive with some state or action is no part of the fleet's health. */
export function isLeftOut(standing: State | Action): boolean {
  return standing === "gone" || standing === "ignored";
}

/** Whether a drive was asleep, and so was not read. */
export function isAsleep({ findings }: { findings: readonly Finding[] }): boolean {
  return findings.some((finding) => topicOf(finding) === "sleep");
}

/** The findings that explain a drive's action, the chief one first. */
export function reasonsOf({ findings, action }: { findings: readonly Finding[]; action: Action }): Finding[] {
  if (action === "ignored") return [...findings];
  const isAway = action === "missing" || action === "gone";
  const leads = (finding: Finding): boolean => isAway && topicOf(finding) === "absence";
  const weightOf = (finding: Finding): number =>
    finding.severity === "failing" ? 2 : Number(leads(finding) || (isAway && finding.severity === "unknown"));
  return findings.filter((each) => each.severity !== "note" || leads(each)).sort((a, b) => weightOf(b) - weightOf(a));
}
