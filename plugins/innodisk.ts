import type { Plugin } from "../core/plugin.ts";
import { counter, hostData, HOURS, lifeLeft, MIB, NO_SENSOR, unread } from "./common_attributes.ts";

/** Innodisk's industrial SSDs. */
export const innodisk: Plugin = {
  id: "innodisk",
  name: "Innodisk SSDs",
  match: [
    { hasAttributes: [163, 165, 167, 169, 170, 229, 235, 241] },
    { model: /^SATADOM/, hasAttributes: [163, 165, 167, 229, 233, 241] },
  ],
  // The log can say 255% used of a drive at 10%.
  distrustStatistics: ["lifeRemainingPercent"],
  attributes: [
    HOURS,
    counter(165, "Highest block erase count"),
    counter(167, "Average block erase count"),
    lifeLeft(169, { width: 1 }),
    ...hostData(32 * MIB),
  ],
  variants: [
    { when: { model: /^SATADOM/, lacksAttributes: [169] }, attributes: [lifeLeft(233), NO_SENSOR] },
    { when: { firmware: /^S1[5-7]/ }, attributes: [NO_SENSOR] }, // It stops at 255.
    { when: { firmware: /^S15A/ }, attributes: [unread(9, "Power-on hours, capped")] },
  ],
};
