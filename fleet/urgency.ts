import { Cell } from "../core/fields.generated.ts";
import { isLeftOut } from "../core/words/states.ts";
import type { DriveRecord } from "./drive_record.ts";
import type { Judgement } from "./judge_drive.ts";
import type { DriveName } from "./snapshot.ts";

const RISKS: readonly Judgement["risk"][] = [null, "normal", "raised", "high"];
/** More than any drive's weight. */
const RANK = 1e4;

/** Whether a drive has a finding that is more than a note, and is still part of the fleet. */
export function needsAttention({ findings, state }: Judgement): boolean {
  return findings.length > 0 && findings[0].severity !== "note" && !isLeftOut(state);
}

/** Orders text by its code units, which unlike a locale's order is the same on every machine. */
export function compareText(a: string | null, b: string | null): number {
  return a === b ? 0 : (a ?? "") < (b ?? "") ? -1 : 1;
}

/** By risk, then `failing` first, then by weight. Drives that have stopped appearing come last, the latest first. */
function urgencyOf({ risk, verdict, weight, presence: { absence } }: Judgement): number {
  return absence ? -absence.days : RANK * (2 * RISKS.indexOf(risk) + (verdict === "failing" ? 1 : 0)) + weight;
}

/** What gives a judged drive its place in a list. */
export interface Rank {
  /** Its index among the records. */
  index: number;
  urgency: number;
  life: number;
  name: DriveName;
  path: string | null;
  /** In a small fleet, what spares judging it again. */
  judgement: Judgement | undefined;
}

/** A drive's rank. */
export function rankOf(index: number, { latest }: DriveRecord, judgement: Judgement, remembers: boolean): Rank {
  const life = latest.cells[Cell.LifeRemaining];
  return {
    index,
    urgency: urgencyOf(judgement),
    life: life >= 0 ? life : 100,
    name: latest.name,
    path: latest.source.path,
    judgement: remembers ? judgement : undefined,
  };
}

/** Puts the worst drives first, in an order that does not depend on the input's. */
export function worstFirst(a: Rank, b: Rank): number {
  return b.urgency - a.urgency || a.life - b.life || compareText(a.name.model, b.name.model) ||
    compareText(a.name.serial, b.name.serial) || compareText(a.name.wwn, b.name.wwn) || compareText(a.path, b.path);
}
