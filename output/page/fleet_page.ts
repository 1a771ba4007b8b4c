import type { Plugin } from "../../core/plugin.ts";
import type { FleetListing } from "../../fleet/types.ts";
import { fleetJson } from "./fleet_json.ts";
import type { FleetContent } from "./page_data.ts";
import { pageHtml } from "./page_html.ts";

/** The page of a fleet, in parts, from a summary with `details`. */
export function fleetPage(
  summary: FleetListing,
  plugins: readonly Plugin[],
  { renews = false, stale }: { renews?: boolean; stale?: string } = {},
): Generator<string> {
  function* content(): Generator<string> {
    const head: Omit<FleetContent, "fleet"> = { madeAt: Date.now(), renews, stale };
    yield `${JSON.stringify(head).slice(0, -1)},"fleet":`;
    yield* fleetJson(summary, plugins);
    yield "}";
  }
  return pageHtml(content(), { renews });
}
