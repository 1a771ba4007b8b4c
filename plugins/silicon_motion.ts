import type { AttributeDefinition, Plugin } from "../core/plugin.ts";
import {
  counter,
  CRC_ERRORS,
  erases,
  GIB,
  hostData,
  HOURS,
  lifeLeft,
  MIB,
  sparesLeft,
  UNCORRECTABLE_SECTORS,
  unread,
} from "./common_attributes.ts";

const LIFE_NOT_COUNTED: AttributeDefinition = unread(169, "Life left (not counted)");

/** SSDs with Silicon Motion's table, which other controllers copy: Transcend, ADATA, Kingston's KC600 and many more. */
export const siliconMotion: Plugin = {
  id: "silicon-motion",
  name: "Silicon Motion-based SSDs",
  match: { hasAttributes: [160, 161, 164, 165, 166, 167, 241] },
  // The log's sector counts wrap round at 2 TiB. Its wear serves where 169 is missing or not counted.
  distrustStatistics: ["bytesWritten", "bytesRead"],
  attributes: [
    { id: 5, name: "Retired blocks", fields: { count: { width: 2, unit: "blocks", metric: "reallocatedSectors" } } },
    HOURS,
    UNCORRECTABLE_SECTORS,
    unread(161, "Spare blocks"),
    erases(167),
    {
      // It goes below zero on some drives.
      ...lifeLeft(169, { width: 4, signed: true }),
      falseAlarm: "This firmware gives nearly every attribute a threshold of 50, so it trips at half of its life. " +
        "Go by the life that is left.",
    },
    counter(192, "Unexpected power losses"),
    // It repeats attribute 5: the blocks are already replaced, and nothing waits.
    counter(197, "Retired blocks (repeated)"),
    CRC_ERRORS,
    sparesLeft(232, { width: 1 }),
    ...hostData(32 * MIB),
  ],
  variants: [
    // Copies of the table that leave the percentages at 0 or 100, and have counts in 160 without a bad block.
    {
      when: [{ firmware: /^(FW\d|H[CPT])/ }, { hasAttributes: [175], lacksAttributes: [225, 245] }],
      attributes: [unread(160, "Errors (meaning unknown)"), LIFE_NOT_COUNTED, unread(232, "Spares left (not counted)")],
    },
    // Early firmware that leaves it at 0 or 100, whatever the wear.
    {
      when: [{ firmware: /^O0730/ }, { hasAttributes: [148], lacksAttributes: [159, 246] }],
      attributes: [LIFE_NOT_COUNTED],
    },
    // An early industrial table, whose data is in a far smaller unit.
    { when: { hasAttributes: [243, 244] }, attributes: [unread(241, "Data written"), unread(242, "Data read")] },
    // Supermicro's SATA DOM.
    {
      when: { hasAttributes: [15, 231, 233] },
      attributes: [unread(231, "Life"), lifeLeft(232, { width: 1 }), ...hostData(GIB)],
    },
  ],
};

/** SSDs that imitate that table with firmware HDFE, such as Patriot's P210, P220 and Burst Elite. */
export const siliconMotionHdfe: Plugin = {
  ...siliconMotion,
  id: "silicon-motion-hdfe",
  name: "SSDs with firmware HDFE and Silicon Motion's table",
  match: { firmware: /^HDFE/, hasAttributes: [160, 161, 164, 165, 166, 167, 241] },
  // The log can say 82% used after nine erases.
  distrustStatistics: ["bytesWritten", "bytesRead", "lifeRemainingPercent"],
};
