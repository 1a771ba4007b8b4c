import type { Plugin } from "../core/plugin.ts";
import { counter, CRC_ERRORS, FLASH_EVENTS, hostData, HOURS, SECTOR, wear } from "./common_attributes.ts";

/** SK hynix's SATA SSDs with its own table. */
export const hynixSsd: Plugin = {
  id: "hynix-ssd",
  name: "SK hynix SATA SSDs",
  match: [
    { model: /hynix|^HFS|^SHGS|^SC[34]\d\d /i, hasAttributes: [100, 177, 204, 234, 241] },
    { attributeNames: { 100: /^Total_Erase_Count/ }, hasAttributes: [177, 204, 234, 241] },
  ],
  attributes: [
    HOURS,
    counter(100, "Total block erases"),
    counter(168, "Lowest block erase count"),
    counter(169, "Highest block erase count"),
    ...FLASH_EVENTS,
    wear(177),
    CRC_ERRORS,
    ...hostData(1e9),
  ],
  // Dell's SC308, and the SC311 and its relatives.
  variants: [{
    when: [{ lacksAttributes: [171] }, { model: /SC308/ }],
    attributes: hostData(SECTOR),
  }],
};
