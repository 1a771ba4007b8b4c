import type { Plugin } from "../core/plugin.ts";
import {
  CRC_ERRORS,
  erases,
  FLASH_EVENTS,
  GIB,
  hostData,
  HOURS,
  lifeLeft,
  REPORTED_ERRORS,
} from "./common_attributes.ts";

/** SSDs with Realtek's table: many of ADATA's SU630 and SU650, and unbranded drives. */
export const realtek: Plugin = {
  id: "realtek",
  name: "Realtek-based SSDs",
  match: { hasAttributes: [161, 162, 163, 164, 166, 169, 206, 207, 241, 249, 250], lacksAttributes: [160] },
  // The log's wear runs several times ahead of the erase count.
  distrustStatistics: ["lifeRemainingPercent"],
  attributes: [
    HOURS,
    erases(164),
    lifeLeft(169, { width: 1 }),
    ...FLASH_EVENTS,
    // It can stay at 0 while the drive logs thousands of failed reads.
    { ...REPORTED_ERRORS, fields: { count: { width: 4, metric: "uncorrectableErrors", lastResort: true } } },
    CRC_ERRORS,
    ...hostData(GIB),
  ],
};
