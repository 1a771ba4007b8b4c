import { Cell } from "../core/decoder/wasm.generated.ts";
import type { Dossier } from "./dossier.ts";
import type { Judgement } from "./judge_drive.ts";

const RISKS: readonly Judgement["risk"][] = [null, "normal", "raised", "high"];
/** More than any drive's weight. */
const RANK = 1e4;

/** Whether a drive has a finding that is more than a note, and has not left the fleet. */
export function needsAttention({ findings, absence }: Judgement): boolean {
  return findings.length > 0 && findings[0].severity !== "note" && !absence?.hasLeft;
}

/** Orders text by its code units, which unlike a locale's order is the same on every machine. */
export function compareText(a: string | null, b: string | null): number {
  return a === b ? 0 : (a ?? "") < (b ?? "") ? -1 : 1;
}

/** By risk, then `failing` first, then by weight. Drives that have stopped appearing come last, the latest first. */
export function urgencyOf({ risk, verdict, weight, absence }: Judgement): number {
  return absence ? -absence.days : RANK * (2 * RISKS.indexOf(risk) + (verdict === "failing" ? 1 : 0)) + weight;
}

/** Puts the worst drives first, in an order that does not depend on the input's. */
export function worstFirst({ urgency: first, latest: a }: Dossier, { urgency: second, latest: b }: Dossier): number {
  const [lifeA, lifeB] = [a.cells[Cell.LifeRemaining], b.cells[Cell.LifeRemaining]];
  return second - first || (lifeA >= 0 ? lifeA : 100) - (lifeB >= 0 ? lifeB : 100) ||
    compareText(a.name.model, b.name.model) ||
    compareText(a.name.serial, b.name.serial) || compareText(a.name.wwn, b.name.wwn) || compareText(a.path, b.path);
}
