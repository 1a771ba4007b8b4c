import type { FleetListing } from "../fleet/types.ts";
import { listPlugins, type PluginOptions } from "./create_decoder.ts";
import { writeTexts } from "./writing/write_texts.ts";

/** Options of {@link writeFleetPage}. */
export interface FleetPageOptions extends PluginOptions {
  /** For a page that is served: it fetches its own URL every minute and shows the new data, or says that it cannot. */
  renews?: boolean;
  /** A sentence on why the server could not renew its result. The page shows it at the top. */
  stale?: string;
}

/**
 * Writes a fleet as one HTML page that works offline. Give it a summary with `details`, and the plugins that made that.
 *
 * @example
 * ```ts
 * import { tmpdir } from "node:os";
 * import { replaceFile, summarizeFleet, writeFleetPage } from "smartlens";
 *
 * const summary = await summarizeFleet(["examples/dumps"], { details: true });
 * await replaceFile(`${tmpdir()}/fleet.html`, (write) => writeFleetPage(summary, write));
 * ```
 */
export async function writeFleetPage(
  summary: FleetListing,
  write: (bytes: Uint8Array) => void | Promise<void>,
  options: FleetPageOptions = {},
): Promise<void> {
  const { fleetPage } = await import("../output/page/fleet_page.ts");
  await writeTexts(fleetPage(summary, listPlugins(options), options), write);
}
