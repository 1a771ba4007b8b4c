import { parseMoment } from "../core/text/times.ts";
import type { Gathered } from "../fleet/end_gathering.ts";
import type { Listing } from "../fleet/sum_up.ts";
import type { FleetListing, FleetSummary } from "../fleet/types.ts";
import type { Input } from "../transports/files/input.ts";
import { createDecoder, type PolicyOptions } from "./create_decoder.ts";
import type { ReadOptions } from "./read_options.ts";
import { choiceOf, type JudgingOptions, parseMaxAge } from "./select_options.ts";

/** Options of {@link summarizeFleet}. */
export interface FleetOptions extends ReadOptions, PolicyOptions, JudgingOptions {
  /** Also list the drives that need no attention, and give every drive its `attributes` and `history`. It is slower. */
  details?: boolean;
  /** With `details`: only so many drives get them, the worst first. The rest are listed as with `others`. */
  maxDetailed?: number;
  /** Also list the drives that need no attention. Without `details` they may lack their notes, and cost far less. */
  others?: boolean;
  /** List under `attention` only the drives that have got worse since this day, such as `2026-03-02` or `7d`. */
  changedSince?: string;
}

/** A fleet's listing, and what that was made from. */
export async function readFleet(
  inputs: readonly Input[],
  options: FleetOptions,
  detailed: Listing["details"] = options.details ?? false,
): Promise<{ listing: FleetListing; gathered: Gathered }> {
  const { details = false, maxDetailed, policy } = options,
    others = details || options.others === true,
    choice = choiceOf(options);
  const maxAge = parseMaxAge(options.maxAge ?? "never");
  const changedSince = options.changedSince === undefined ? undefined : parseMoment(options.changedSince);
  const [{ gatherFleet }, { sumUp }] = await Promise.all([
    import("./fleet/gather_fleet.ts"),
    import("../fleet/sum_up.ts"),
  ]);
  const keepsAll = details || policy !== undefined;
  const gathered = await gatherFleet(createDecoder(options), inputs, options, {
    keeps: keepsAll ? "latest" : "sick",
    listsAll: keepsAll || others || Boolean(choice.verdict ?? choice.action ?? maxAge),
    baselineBefore: changedSince,
    maxAge,
    remembers: !detailed && !policy && changedSince === undefined,
  });
  return {
    listing: sumUp(gathered, { ...choice, changedSince, details: detailed, maxDetailed, listsOthers: others }),
    gathered,
  };
}

/**
 * The same as {@link summarizeFleet}, but each drive is made only as it is listed. Use it for a very large fleet.
 *
 * @example
 * ```ts
 * import { listFleet } from "smartlens";
 *
 * const { attention } = await listFleet(["examples/dumps"]);
 * for (const { host, device, serial, risk } of attention) console.log(host, device, serial, risk);
 * ```
 */
export async function listFleet(inputs: readonly Input[], options: FleetOptions = {}): Promise<FleetListing> {
  return (await readFleet(inputs, options)).listing;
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
 * for (const { model, findings } of attention) console.log(model, findings[0]?.message);
 * ```
 */
export async function summarizeFleet(inputs: readonly Input[], options: FleetOptions = {}): Promise<FleetSummary> {
  const listing = await listFleet(inputs, options), { attention, others } = listing;
  return { ...listing, attention: [...attention], ...others && { others: [...others] } } as FleetSummary;
}
