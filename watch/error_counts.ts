// A drive's counts of errors, and whether a rise in each is worth a message.
import type { Policy } from "../core/health/policy.ts";
import { STANDARD_TERMS, termsFor } from "../core/health/terms.ts";
import type { FleetDrive } from "../fleet/types.ts";

/** Each count's metric, its name in a message, and the code of the finding about it. */
const COUNTS = [
  { metric: "reallocatedSectors", label: "Reallocated sectors", code: "reallocated-sectors" },
  { metric: "pendingSectors", label: "Pending sectors", code: "pending-sectors" },
  { metric: "uncorrectableErrors", label: "Uncorrectable errors", code: "uncorrectable-errors" },
] as const;

/** One count of one drive. */
export type Count = typeof COUNTS[number] & {
  value: number;
  /** The fleet warns of it, or of its growth. */
  isWarnedOf: boolean;
};

/** The counts that a drive gives. */
export function errorCountsOf(drive: FleetDrive, policy: Policy | undefined): Count[] {
  const { findings, metrics, growth } = drive;
  const { ignored, acknowledged } = policy ? termsFor(policy, drive) : STANDARD_TERMS;
  const warnsOf = (wanted: string): boolean =>
    findings.some(({ code, severity }) => code === wanted && severity !== "note");
  return COUNTS.flatMap((count): Count[] => {
    const { metric, code } = count, value = metrics[metric];
    if (value === null) return [];
    // A finding of growth does not say which count it is about, and the policy may excuse one but not another.
    const isExcused = value <= (acknowledged[metric] ?? -1) ||
      findings.some((each) => each.code === code && each.attributeId !== null && ignored.has(each.attributeId));
    const isGrowing = growth?.[metric] !== undefined && warnsOf("errors-growing") && !isExcused;
    return [{ ...count, value, isWarnedOf: warnsOf(code) || isGrowing }];
  });
}
