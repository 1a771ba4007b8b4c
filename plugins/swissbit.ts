import type { Plugin } from "../core/plugin.ts";
import {
  counter,
  CRC_ERRORS,
  erases,
  hostData,
  HOURS,
  lifeLeft,
  SECTOR,
  UNCORRECTABLE_SECTORS,
} from "./common_attributes.ts";

/** Swissbit's industrial SSDs. Their ids look like Silicon Motion's, but 169 is no percentage. */
export const swissbit: Plugin = {
  id: "swissbit",
  name: "Swissbit SSDs",
  match: [
    { model: /^(Swissbit|SF[CPS]A)/i, hasAttributes: [248] },
    { hasAttributes: [16, 17, 160, 167, 168, 215, 231, 235, 237, 248] },
  ],
  attributes: [
    HOURS,
    UNCORRECTABLE_SECTORS,
    counter(165, "Highest block erase count"),
    erases(167),
    counter(168, "Rated block erase count"),
    CRC_ERRORS,
    lifeLeft(248, { width: 1 }),
  ],
  // The X-7x series. No report shows the unit of the others.
  variants: [{ when: { hasAttributes: [16, 17, 235] }, attributes: hostData(SECTOR) }],
};
