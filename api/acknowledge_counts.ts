import { canAcknowledge } from "../core/health/clearing.ts";
import type { DriveRule, Policy } from "../core/health/policy.ts";
import { dayOf } from "../core/text/times.ts";
import { ERROR_COUNT_NAMES } from "../core/metrics/error_counts.ts";
import type { FleetListing } from "../fleet/types.ts";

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
  for (const drive of attention) {
    if (!canAcknowledge(drive)) continue;
    const { model, serial, metrics } = drive,
      counts = ERROR_COUNT_NAMES.flatMap((name) => metrics[name] ? [[name, metrics[name]]] : []);
    rules.push({
      ...model && { model },
      serial: serial!,
      acknowledged: Object.fromEntries(counts),
      comment: `Steady on ${dayOf(Date.now())}`,
    });
  }
  return { ...policy, drives: rules };
}
