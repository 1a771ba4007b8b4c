import type { Plugin } from "../core/plugin.ts";
import {
  amount,
  counter,
  FLASH_EVENTS,
  GIB,
  hostData,
  HOURS,
  lifeLeft,
  NO_SENSOR,
  unread,
} from "./common_attributes.ts";

/** SSDs with a SandForce controller and its own table: OCZ, Corsair, Kingston's V300, ADATA and many more. */
export const sandforce: Plugin = {
  id: "sandforce",
  name: "SandForce-based SSDs",
  match: [{ hasAttributes: [171, 172, 174, 177, 231, 233, 234, 241, 242], lacksAttributes: [173, 175, 250] }, {
    firmware: /ABBF\d$/,
    hasAttributes: [177, 233, 241],
  }],
  // The log counts hundreds on drives that have never failed a read, and may give 255% used for "not known".
  distrustStatistics: ["uncorrectableErrors", "lifeRemainingPercent"],
  attributes: [
    // The rates are packed with counts of sectors read, so their millions mean nothing.
    unread(1, "Raw read error rate"),
    { id: 5, name: "Retired blocks", fields: { count: { width: 2, unit: "blocks", metric: "reallocatedSectors" } } },
    HOURS,
    unread(13, "Soft read error rate"),
    ...FLASH_EVENTS,
    counter(177, "Spread of wear"),
    counter(181, "Program failures"),
    counter(182, "Erase failures"),
    unread(195, "ECC error rate"),
    counter(196, "Reallocation events"),
    unread(198, "Uncorrectable error rate"),
    unread(201, "Uncorrectable soft error rate"),
    unread(204, "Soft ECC correction rate"),
    lifeLeft(231),
    amount(233, "Data written to flash", GIB),
    amount(234, "Data written (repeated)", GIB),
    ...hostData(GIB),
  ],
  // The first generation gives 0, 1 or 30 °C for ever.
  variants: [{ when: { lacksAttributes: [201] }, attributes: [NO_SENSOR] }],
};
