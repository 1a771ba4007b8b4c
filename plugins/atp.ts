import type { Plugin } from "../core/plugin.ts";
import {
  amount,
  counter,
  CRC_ERRORS,
  erases,
  HOURS,
  lifeLeft,
  read,
  SECTOR,
  UNCORRECTABLE_SECTORS,
  written,
} from "./common_attributes.ts";

/** ATP's industrial SSDs with its own table. Its others have Phison's or SandForce's. */
export const atp: Plugin = {
  id: "atp",
  name: "ATP SSDs",
  match: { hasAttributes: [14, 15, 16, 17, 160, 175, 202, 205, 235, 241, 248] },
  attributes: [
    HOURS,
    UNCORRECTABLE_SECTORS,
    counter(173, "Highest block erase count"),
    counter(174, "Unexpected power losses"),
    erases(175),
    CRC_ERRORS,
    written(235, SECTOR),
    amount(241, "Data written to flash", SECTOR),
    read(242, SECTOR),
    lifeLeft(248, { width: 1 }),
  ],
};
