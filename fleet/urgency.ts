import type { Verdict } from "../core/report.ts";
import { isLeftOut, type State } from "../core/words/states.ts";
import { compareText } from "../core/words/text.ts";
import type { DriveSummary } from "./drives.ts";
import type { Judgement } from "./judge_drive.ts";
import type { FleetDrive } from "./types.ts";

const RISKS: readonly Judgement["risk"][] = [null, "normal", "raised", "high"];
/** More than any drive's weight. */
const RANK = 1e4;

/** What is kept of a drive's judgement: enough to count it, and to give it its place in a list. */
export interface Standing {
  summary: DriveSummary;
  path: string | null;
  verdict: Verdict;
  state: State;
  needsAttention: boolean;
  urgency: number;
  /** Its power-on hours and its life left; NaN if unknown. */
  hours: number;
  life: number;
  hasForecast: boolean;
  /** When it was last seen, if its whole host has gone quiet. */
  hostQuietSince: number | undefined;
  /** In a small fleet, what spares judging it again. */
  listed: FleetDrive | undefined;
}

/** Whether a drive has a finding that is more than a note, and is still part of the fleet. */
export function needsAttention({ findings, state }: Judgement): boolean {
  return findings.length > 0 && findings[0].severity !== "note" && !isLeftOut(state);
}

/** By risk, then `failing` first, then by weight. Drives that have stopped appearing come last, the latest first. */
export function urgencyOf({ risk, verdict, weight, presence: { absence } }: Judgement): number {
  return absence ? -absence.days : RANK * (2 * RISKS.indexOf(risk) + (verdict === "failing" ? 1 : 0)) + weight;
}

/** Puts the worst drives first, in an order that does not depend on the input's. */
export function worstFirst(a: Standing, b: Standing): number {
  const one = a.summary.name, other = b.summary.name;
  return b.urgency - a.urgency || (a.life >= 0 ? a.life : 100) - (b.life >= 0 ? b.life : 100) ||
    compareText(one.model, other.model) || compareText(one.serial, other.serial) || compareText(one.wwn, other.wwn) ||
    compareText(a.path, b.path);
}
