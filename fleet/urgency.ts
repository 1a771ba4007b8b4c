import { ACTION_NAMES, isLeftOut } from "../core/health/actions.ts";
import { topicOf } from "../core/health/topics.ts";
import type { Action, State, Verdict } from "../core/report.ts";
import { compareText } from "../core/text/text.ts";
import type { DriveSummary } from "./drives.ts";
import type { Judgement } from "./judge_drive.ts";
import type { FleetDrive } from "./types.ts";

/** More than any drive's weight, or its days of absence. */
const RANK = 1e6;

/** What is kept of a drive's judgement: enough to count it, and to give it its place in a list. */
export interface Entry {
  summary: DriveSummary;
  path: string | null;
  verdict: Verdict;
  state: State;
  action: Action;
  needsAttention: boolean;
  urgency: number;
  /** Its power-on hours and its life left; NaN if unknown. */
  hours: number;
  life: number;
  hasForecast: boolean;
  /** When it was last captured; NaN if it has no date that can be believed. */
  lastSeen: number;
  /** Why it is no longer captured, if it is not. */
  lapse: "host-quiet" | "absent" | "too-old" | undefined;
  /** That is all that is wrong with it. */
  isOnlySilent: boolean;
  /** In a small fleet, what spares judging it again. */
  listed: FleetDrive | undefined;
}

/** Whether a drive has a finding that is more than a note, and is still part of the fleet. */
export function needsAttention({ findings, state }: Judgement): boolean {
  return findings.length > 0 && findings[0].severity !== "note" && !isLeftOut(state);
}

/** Why a drive is no longer captured, and whether that is all that is wrong. */
export function silenceOf(
  { presence: { absence, overdue }, findings }: Judgement,
): Pick<Entry, "lapse" | "isOnlySilent"> {
  const isOld = overdue && !overdue.isSleeping && overdue.age < Infinity;
  const lapse = absence ? absence.cause === "host-quiet" ? absence.cause : "absent" : isOld ? "too-old" : undefined;
  const isOnlySilent = lapse !== undefined &&
    findings.every((each) => each.severity === "note" || topicOf(each) === "absence" || topicOf(each) === "sleep");
  return { lapse, isOnlySilent };
}

/** By action, then `failing` first, then by weight. Of the drives that have stopped appearing, the latest come first. */
export function urgencyOf({ action, verdict, weight, presence: { absence } }: Judgement): number {
  return RANK * (Number(verdict === "failing") * 2 - 4 * ACTION_NAMES.indexOf(action)) +
    (absence ? -absence.days : weight);
}

/** Puts the worst drives first, in an order that does not depend on the input's. */
export function worstFirst(a: Entry, b: Entry): number {
  const one = a.summary.name, other = b.summary.name;
  return b.urgency - a.urgency || (a.life >= 0 ? a.life : 100) - (b.life >= 0 ? b.life : 100) ||
    compareText(one.model, other.model) || compareText(one.serial, other.serial) || compareText(one.wwn, other.wwn) ||
    compareText(a.path, b.path);
}
