import type { Plugin } from "../core/plugin.ts";
import { CRC_ERRORS, FLASH_EVENTS, hostData, HOURS, MIB, unread } from "./common_attributes.ts";

/** Plextor's and Lite-On's SATA SSDs, but for those made for Dell. */
export const liteonSsd: Plugin = {
  id: "liteon-ssd",
  name: "Plextor and Lite-On SATA SSDs",
  // The CV3, the CV8 and the server drives have other makers' tables.
  match: { model: /^(PLEXTOR PX|LITEON(?!.*(CV[38]|IT E|-11)))/, hasAttributes: [5, 198, 199, 241] },
  // The log's sector counts wrap round at 2 TiB.
  distrustStatistics: ["bytesWritten", "bytesRead"],
  attributes: [HOURS, ...FLASH_EVENTS, CRC_ERRORS, ...hostData(32 * MIB)],
  variants: [
    // These count in a larger unit, which no report reveals.
    { when: { model: /M7V/ }, attributes: [unread(241, "Data written"), unread(242, "Data read")] },
  ],
};
