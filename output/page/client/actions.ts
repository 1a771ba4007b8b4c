// What a drive calls for. Each drive calls for exactly one thing, so the page's counts add up.
import type { Finding } from "../../../core/report.ts";
import { RISK_WORDS } from "../../../core/words/risk.ts";
import type { State } from "../../../core/words/states.ts";
import type { Risk } from "../../../fleet/types.ts";

/** What a drive calls for. */
export type Action = "replace" | "watch" | "look" | "missing" | "unknown" | "asleep" | "ok" | "ignored" | "gone";

/** The class that gives something its colour. */
export type Tone = "failing" | "warning" | "unknown" | "ok" | "neutral";

/** Each action's label and colour, from the most urgent down. */
export const ACTIONS: Readonly<Record<Action, { label: string; tone: Tone }>> = {
  replace: { label: RISK_WORDS.high.action, tone: "failing" },
  watch: { label: RISK_WORDS.raised.action, tone: "warning" },
  look: { label: "Look into", tone: "warning" },
  missing: { label: "Not seen lately", tone: "unknown" },
  unknown: { label: "Not judged", tone: "unknown" },
  asleep: { label: "Asleep", tone: "unknown" },
  ok: { label: "OK", tone: "ok" },
  ignored: { label: "Ignored", tone: "neutral" },
  gone: { label: "Gone", tone: "neutral" },
};

/** What a drive calls for. */
export function actionOf(drive: { state: State; risk: Risk | null; findings: readonly Finding[] }): Action {
  const { state, risk, findings } = drive;
  if (state === "gone" || state === "ignored" || state === "ok") return state;
  if (risk === "high") return "replace";
  if (risk === "raised") return "watch";
  if (findings.some(({ code }) => code === "not-seen" || code === "too-old")) return "missing";
  return state === "unknown" || state === "asleep" ? state : "look";
}

/** How many drives call for each action, from the most urgent down. */
export function countActions(drives: readonly { action: Action }[]): Map<Action, number> {
  const counts = new Map(Object.keys(ACTIONS).map((action) => [action as Action, 0]));
  for (const { action } of drives) counts.set(action, counts.get(action)! + 1);
  return counts;
}
