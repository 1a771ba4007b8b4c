import { LIST_HEADER, listLine } from "../output/fleet/replacement_list.ts";
import type { FleetListing } from "../fleet/types.ts";
import { writeTexts } from "./writing/write_texts.ts";

/**
 * Writes the drives that need attention as CSV, worst first, for a ticket or an order.
 *
 * @example
 * ```ts
 * import { summarizeFleet, writeFleetList } from "smartlens";
 *
 * await writeFleetList(await summarizeFleet(["examples/dumps"]), (bytes) => console.log(new TextDecoder().decode(bytes)));
 * ```
 */
export function writeFleetList(
  { attention }: FleetListing,
  write: (bytes: Uint8Array) => void | Promise<void>,
): Promise<void> {
  function* lines(): Generator<string> {
    yield LIST_HEADER;
    for (const drive of attention) yield listLine(drive);
  }
  return writeTexts(lines(), write);
}
