import type { FleetSettings } from "../fleet/describe_drive.ts";
import type { Fleet } from "../fleet/fleet.ts";
import type { FleetSummary } from "../fleet/types.ts";
import { createDecoder, policyOf, type PolicyOptions } from "./create_decoder.ts";
import type { ReadOptions } from "./read_options.ts";

/** Options of {@link summarizeFleet}. */
export interface FleetOptions extends ReadOptions, PolicyOptions {
  /** Also list the drives that need no attention, and give every drive its `attributes` and `history`. It is slower. */
  details?: boolean;
}

/** Reads the inputs into a fleet, whose summary then gives `visit` each drive with its latest Report. */
export async function gatherFleet(
  inputs: readonly string[],
  options: FleetOptions,
  visit?: FleetSettings["visit"],
): Promise<Fleet> {
  const [{ Fleet }, { readParcels }] = await Promise.all([
    import("../fleet/fleet.ts"),
    import("./read_parcels.ts"),
  ]);
  const decoder = createDecoder(options);
  const fleet = new Fleet(decoder, { policy: policyOf(options), details: options.details ?? false, visit });
  for await (const parcel of readParcels(decoder, inputs, options)) fleet.add(parcel);
  return fleet;
}

/**
 * Joins the captures of each drive, in any order, and says which drives need attention. Memory grows with the drives
 * and not with the captures.
 *
 * @example
 * ```ts
 * import { summarizeFleet } from "smartlens";
 *
 * const { attention } = await summarizeFleet(["examples/dumps"]);
 * for (const { model, findings } of attention) console.log(model, findings[0].message);
 * ```
 */
export async function summarizeFleet(inputs: readonly string[], options: FleetOptions = {}): Promise<FleetSummary> {
  return (await gatherFleet(inputs, options)).summary();
}
