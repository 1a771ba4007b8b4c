import type { Plugin } from "../core/plugin.ts";
import { CRC_ERRORS, FLASH_EVENTS, GIB, hostData, HOURS, lifeLeft, sparesLeft } from "./common_attributes.ts";

/** Seagate's server SSDs. Its BarraCuda, FireCuda and later IronWolf SSDs have Phison's table. */
export const seagateSsd: Plugin = {
  id: "seagate-ssd",
  name: "Seagate Nytro, IronWolf 110 and 600 SSDs",
  match: {
    model: /^(Seagate.*)?(X[AF]\d|ZA\d|ST\d+[FH][MNP])/,
    hasAttributes: [1, 231, 241],
    lacksAttributes: [218],
    solidState: true,
  },
  attributes: [HOURS, ...FLASH_EVENTS, CRC_ERRORS, lifeLeft(231), ...hostData(GIB)],
  variants: [{ when: { hasAttributes: [102, 232] }, attributes: [sparesLeft(232)] }],
};
