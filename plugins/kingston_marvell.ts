import type { Plugin } from "../core/plugin.ts";
import { CRC_ERRORS, FLASH_EVENTS, GIB, hostData, HOURS, lifeUsed } from "./common_attributes.ts";

/** Kingston's Marvell-based SSDs. Its others have Phison's, Silicon Motion's or SandForce's table. */
export const kingstonMarvell: Plugin = {
  id: "kingston-marvell",
  name: "Kingston UV400, UV500 and HyperX Predator",
  match: [
    { model: /^kingston/i, hasAttributes: [100, 231, 241, 250] },
    { model: /^$/, hasAttributes: [100, 101, 170, 177, 201, 204, 231, 233, 241, 250] },
  ],
  attributes: [HOURS, ...FLASH_EVENTS, CRC_ERRORS, lifeUsed(231, { width: 2 }), ...hostData(GIB)],
};
