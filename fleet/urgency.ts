import type { FleetDrive } from "./types.ts";

const RISKS: readonly FleetDrive["risk"][] = [null, "normal", "raised", "high"];

/** Whether a drive has a finding that is more than a note. */
export function needsAttention(findings: FleetDrive["findings"]): boolean {
  return findings.length > 0 && findings[0].severity !== "note";
}

/** Orders text by its code units, which unlike a locale's order is the same on every machine. */
export function compareText(a: string | null, b: string | null): number {
  return a === b ? 0 : (a ?? "") < (b ?? "") ? -1 : 1;
}

/** A drive, and what orders it among those of its risk. */
export interface Weighed {
  drive: FleetDrive;
  weight: number;
}

function rankOf({ risk, verdict }: FleetDrive): number {
  return 2 * RISKS.indexOf(risk) + (verdict === "failing" ? 1 : 0);
}

/** Puts the worst drives first, in an order that does not depend on the input's. */
export function worstFirst(drives: readonly Weighed[]): FleetDrive[] {
  const lifeOf = ({ metrics }: FleetDrive): number => metrics.lifeRemainingPercent ?? 100;
  return drives.toSorted(({ drive: a, weight: weightA }, { drive: b, weight: weightB }) =>
    rankOf(b) - rankOf(a) || weightB - weightA || lifeOf(a) - lifeOf(b) || compareText(a.model, b.model) ||
    compareText(a.serial, b.serial) || compareText(a.wwn, b.wwn) || compareText(a.path, b.path)
  ).map(({ drive }) => drive);
}
