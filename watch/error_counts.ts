// A drive's counts of errors, and whether a rise in each is worth a message.
import type { Policy } from "../core/health/policy.ts";
import { STANDARD_TERMS, termsFor } from "../core/health/terms.ts";
import { ERROR_COUNTS, type ErrorCount } from "../core/words/error_counts.ts";
import type { FleetDrive } from "../fleet/types.ts";

/** The code of the finding about each count. */
const CODES: Readonly<Record<ErrorCount["name"], string>> = {
  reallocatedSectors: "reallocated-sectors",
  pendingSectors: "pending-sectors",
  uncorrectableErrors: "uncorrectable-errors",
};

/** One count of one drive. */
export interface Count {
  metric: ErrorCount["name"];
  label: string;
  code: string;
  value: number;
  /** The fleet warns of it, or of its growth. */
  isWarnedOf: boolean;
}

/** The counts that a drive gives. */
export function errorCountsOf(drive: FleetDrive, policy: Policy | undefined): Count[] {
  const { findings, metrics, growth } = drive;
  const { ignored, acknowledged } = policy ? termsFor(policy, drive) : STANDARD_TERMS;
  const warnsOf = (wanted: string): boolean =>
    findings.some(({ code, severity }) => code === wanted && severity !== "note");
  return ERROR_COUNTS.flatMap(({ name: metric, label }): Count[] => {
    const code = CODES[metric], value = metrics[metric];
    if (value === null) return [];
    // A finding of growth does not say which count it is about, and the policy may excuse one but not another.
    const isExcused = value <= (acknowledged[metric] ?? -1) ||
      findings.some((each) => each.code === code && each.attributeId !== null && ignored.has(each.attributeId));
    const isGrowing = growth?.[metric] !== undefined && warnsOf("errors-growing") && !isExcused;
    return [{ metric, label, code, value, isWarnedOf: warnsOf(code) || isGrowing }];
  });
}
