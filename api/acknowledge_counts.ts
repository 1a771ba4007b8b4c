import type { DriveRule, Policy } from "../core/health/policy.ts";
import { dayOf } from "../core/times.ts";
import type { FleetListing } from "../fleet/types.ts";

const COUNTS = ["reallocatedSectors", "pendingSectors", "uncorrectableErrors"] as const;

/**
 * A policy that acknowledges today's steady error counts, so that each warns again only if it grows. It adds to the
 * `policy` that the fleet was judged by. Drives at high risk, whose counts grew in the last month, or without a serial number are left out.
 *
 * @example
 * ```ts
 * import { acknowledgeCounts, summarizeFleet } from "smartlens";
 *
 * console.log(JSON.stringify(acknowledgeCounts(await summarizeFleet(["examples/dumps"]))));
 * ```
 */
export function acknowledgeCounts({ attention }: FleetListing, policy: Policy = {}): Policy {
  const rules: DriveRule[] = [...policy.drives ?? []];
  for (const { model, serial, risk, metrics, growth = {} } of attention) {
    const isGrowing = Object.values(growth).some(({ steadyDays }) => steadyDays === 0);
    const counts = COUNTS.flatMap((name) => metrics[name] ? [[name, metrics[name]]] : []);
    if (!serial || serial.includes("*") || risk === "high" || isGrowing || counts.length === 0) continue;
    rules.push({
      ...model && { model },
      serial,
      acknowledged: Object.fromEntries(counts),
      comment: `Steady on ${dayOf(Date.now())}`,
    });
  }
  return { ...policy, drives: rules };
}
