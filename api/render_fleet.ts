import { fleetJsonParts } from "../core/words/fleet_json.ts";
import type { FleetListing } from "../fleet/types.ts";
import { fleetMetrics, type MetricOptions } from "./fleet_metrics.ts";
import { type FleetOptions, readFleet } from "./summarize_fleet.ts";
import { type FleetPageOptions, writeFleetPage } from "./write_fleet_page.ts";
import { writeTexts } from "./write_texts.ts";

/** Options of {@link renderFleet}. */
export interface RenderOptions extends FleetOptions, FleetPageOptions, MetricOptions {}

/** A fleet in three forms, each as runs of UTF-8. The JSON has every drive, without its attributes and history. */
export interface RenderedFleet extends Record<"page" | "metrics" | "json", Uint8Array[]> {
  listing: FleetListing;
}

/** Reads the inputs once and renders them in each form, so that the forms cannot disagree. */
export async function renderFleet(inputs: readonly string[], options: RenderOptions): Promise<RenderedFleet> {
  const { listing, gathered } = await readFleet(inputs, { ...options, details: true });
  const rendered: RenderedFleet = { listing, page: [], metrics: [], json: [] };
  await writeFleetPage(listing, (run) => void rendered.page.push(run), options);
  await writeTexts(fleetMetrics(gathered, options), (run) => void rendered.metrics.push(run));
  await writeTexts(fleetJsonParts(listing, { others: true, details: false }), (run) => void rendered.json.push(run));
  return rendered;
}
