import type { Plugin } from "../core/plugin.ts";
import { counter, hostData, HOURS, lifeLeft, lifeUsed, MIB, NO_SENSOR, unread } from "./common_attributes.ts";

/** Innodisk's industrial SSDs. */
export const innodisk: Plugin = {
  id: "innodisk",
  name: "Innodisk SSDs",
  match: [
    { hasAttributes: [163, 165, 167, 169, 170, 229, 235, 241] },
    { model: /^SATADOM/, hasAttributes: [163, 165, 167, 229, 233, 241] },
    { hasAttributes: [168, 169, 170, 173, 229, 235, 236] },
  ],
  // The log can say 255% used of a drive at 10%.
  distrustStatistics: ["lifeRemainingPercent"],
  attributes: [
    HOURS,
    counter(165, "Highest block erase count"),
    counter(167, "Average block erase count"),
    // It goes below zero on later firmware.
    lifeLeft(169, { width: 4, signed: true }),
    ...hostData(32 * MIB),
  ],
  variants: [
    { when: { model: /^SATADOM/, lacksAttributes: [169] }, attributes: [lifeLeft(233), NO_SENSOR] },
    // The early table has no percentage, but the average erases. The 3ME's flash is rated for 3,000.
    { when: { hasAttributes: [173, 236] }, attributes: [unread(169, "Life left (not counted)")] },
    { when: { model: /\b3ME/, hasAttributes: [173, 236] }, attributes: [lifeUsed(173, { width: 2, scale: 1 / 30 })] },
    { when: { firmware: /^S1[5-7]/ }, attributes: [NO_SENSOR] },
    // It stops at 255.
    { when: { firmware: /^S15[6A]/ }, attributes: [unread(9, "Power-on hours, capped")] },
  ],
};
