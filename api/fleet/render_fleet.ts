import { DETAILED_ON_PAGE, fleetJsonParts } from "../../output/fleet/json.ts";
import type { FleetListing } from "../../fleet/types.ts";
import { fleetMetrics, type MetricOptions } from "./fleet_metrics.ts";
import { type FleetOptions, readFleet } from "../summarize_fleet.ts";
import { type FleetPageOptions, writeFleetPage } from "../write_fleet_page.ts";
import { writeTexts } from "../writing/write_texts.ts";

/** Options of {@link renderFleet}. */
export interface RenderOptions extends FleetOptions, FleetPageOptions, MetricOptions {}

/** What takes each run of UTF-8, for each form. The JSON has every drive, without its attributes and history. */
export type Writers = Record<"page" | "metrics" | "json", (run: Uint8Array) => void>;

/** Reads the inputs once and writes them in each form, so that the forms cannot disagree. */
export async function renderFleet(
  inputs: readonly string[],
  options: RenderOptions,
  writers: Writers,
): Promise<FleetListing> {
  const { listing, gathered } = await readFleet(inputs, {
    ...options,
    maxAge: options.maxAge ?? "auto",
    details: true,
    maxDetailed: DETAILED_ON_PAGE,
  });
  await writeFleetPage(listing, writers.page, options);
  await writeTexts(fleetMetrics(gathered, options), writers.metrics);
  await writeTexts(fleetJsonParts(listing, { others: true, details: false }), writers.json);
  return listing;
}
