import type { Plugin } from "../core/plugin.ts";
import { amount, counter, hostData, HOURS, lifeLeft, MIB } from "./common_attributes.ts";

/** ADATA's SP920 on firmware 1.x. On its other firmware it has Micron's table. */
export const adataSp920: Plugin = {
  id: "adata-sp920",
  name: "ADATA SP920 on firmware 1.x",
  match: [
    { model: /SP920/, firmware: /^1\./, hasAttributes: [231, 241] },
    { attributeIds: [1, 5, 9, 12, 174, 177, 187, 194, 195, 231, 233, 234, 241, 242] },
  ],
  // The log's sector counts are about 1,000 times too high.
  distrustStatistics: ["bytesWritten", "bytesRead"],
  attributes: [
    HOURS,
    counter(174, "Unexpected power losses"),
    lifeLeft(231),
    amount(233, "Data written to flash", MIB),
    ...hostData(MIB),
  ],
};
