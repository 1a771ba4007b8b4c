import type { FleetDrive } from "./types.ts";

const RANKS = { failing: 4, warning: 3, ok: 2, unknown: 1 };

/** Whether a drive has a finding that is more than a note. */
export function needsAttention(findings: FleetDrive["findings"]): boolean {
  return findings.length > 0 && findings[0].severity !== "note";
}

/** Orders text by its code units, which unlike a locale's order is the same on every machine. */
export function compareText(a: string | null, b: string | null): number {
  return a === b ? 0 : (a ?? "") < (b ?? "") ? -1 : 1;
}

/** The verdict first; within one, the more reasons, then the less life and the more bad sectors. */
function urgencyOf({ verdict, findings, metrics }: FleetDrive): number {
  let reasons = 0;
  for (const { severity } of findings) {
    // Data that cannot be trusted raises reasons by the dozen, and none of them counts.
    if (severity === "unknown") return RANKS[verdict] * 1e6;
    if (severity !== "note") reasons++;
  }
  const worn = 100 - (metrics.lifeRemainingPercent ?? 100);
  const lost = (metrics.pendingSectors ?? 0) + (metrics.uncorrectableErrors ?? 0);
  return RANKS[verdict] * 1e6 + reasons * 1e4 + Math.max(worn >= 90 ? worn : 0, 10 * Math.log2(1 + lost));
}

/** Puts the worst drives first, in an order that does not depend on the input's. */
export function worstFirst(drives: readonly FleetDrive[]): FleetDrive[] {
  return drives.map((drive) => ({ drive, urgency: urgencyOf(drive) }))
    .sort((a, b) =>
      b.urgency - a.urgency || compareText(a.drive.model, b.drive.model) ||
      compareText(a.drive.serial, b.drive.serial) ||
      compareText(a.drive.wwn, b.drive.wwn) || compareText(a.drive.path, b.drive.path)
    )
    .map(({ drive }) => drive);
}
