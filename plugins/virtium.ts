import type { Plugin } from "../core/plugin.ts";
import {
  counter,
  CRC_ERRORS,
  erases,
  hostData,
  HOURS,
  lifeLeft,
  MIB,
  SECTOR,
  sparesLeft,
  UNCORRECTABLE_SECTORS,
} from "./common_attributes.ts";

/** Virtium's StorFly SSDs, whose table is Silicon Motion's with the percentages in 248 and 249. */
export const virtiumStorfly: Plugin = {
  id: "virtium-storfly",
  name: "Virtium StorFly SSDs",
  match: [
    { model: /^(StorFly|Virtium|VSF)/i, hasAttributes: [160, 167, 248, 249] },
    { hasAttributes: [160, 161, 167, 168, 232, 241, 248, 249], lacksAttributes: [169, 175] },
  ],
  attributes: [
    HOURS,
    UNCORRECTABLE_SECTORS,
    counter(165, "Highest block erase count"),
    erases(167),
    counter(168, "Rated block erase count"),
    counter(192, "Unexpected power losses"),
    CRC_ERRORS,
    ...hostData(32 * MIB),
    lifeLeft(248, { width: 1 }),
    sparesLeft(249, { width: 1 }),
  ],
};

/** Virtium's later SSDs, and the drive in network switches that calls itself `SATA SSD`, with firmware FW1241. */
export const virtium: Plugin = {
  id: "virtium",
  name: "Virtium's later SSDs, and the SATA SSD of firmware FW1241",
  match: { hasAttributes: [14, 15, 16, 17, 170, 175, 231, 232, 235, 241, 247], lacksAttributes: [160, 218] },
  attributes: [
    HOURS,
    counter(173, "Highest block erase count"),
    counter(174, "Unexpected power losses"),
    erases(175),
    CRC_ERRORS,
    // The normalised value stays at 100.
    lifeLeft(231, { width: 1 }),
    ...hostData(SECTOR),
  ],
};
