import type { Plugin } from "../core/plugin.ts";
import { CRC_ERRORS, HOURS, lifeLeft, MIB, read, unread, written } from "./common_attributes.ts";

/** The SATA and AHCI SSDs that Samsung, SanDisk and Toshiba made for Apple. */
export const appleSsd: Plugin = {
  id: "apple-ssd",
  name: "Apple SATA SSDs",
  match: [{ model: /^APPLE SSD/, hasAttributes: [173] }, { attributeNames: { 169: /Apple/ }, hasAttributes: [173] }],
  // The log's wear stays at 0.
  distrustStatistics: ["lifeRemainingPercent"],
  attributes: [
    HOURS,
    // It falls from 200 to its threshold of 100.
    lifeLeft(173, { from: "value", add: -100 }),
    read(174, MIB),
    written(175, MIB),
    CRC_ERRORS,
  ],
  // Toshiba's count something else there.
  variants: [{ when: { model: /SSD TS\d{3}[A-E]/ }, attributes: [unread(175, "Attribute 175")] }],
};
