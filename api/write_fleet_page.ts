import type { FleetListing } from "../fleet/types.ts";
import { listPlugins, type PluginOptions } from "./create_decoder.ts";
import { writeTexts } from "./write_texts.ts";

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
  options: PluginOptions = {},
): Promise<void> {
  const { fleetPage } = await import("../output/page/fleet_page.ts");
  await writeTexts(fleetPage(summary, listPlugins(options)), write);
}
