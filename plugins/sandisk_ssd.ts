import type { AttributeDefinition, Match, Plugin } from "../core/plugin.ts";
import {
  counter,
  CRC_ERRORS,
  erases,
  FLASH_EVENTS,
  GIB,
  hostData,
  HOURS,
  lifeLeft,
  lifeUsed,
  REPORTED_ERRORS,
  SECTOR,
  sparesLeft,
  unread,
} from "./common_attributes.ts";

/** A word holds whole percent in its high byte and hundredths in its low. The lowest word is the drive's conclusion. */
const WEAR_IN_WORDS: AttributeDefinition = lifeUsed(230, { offset: 1, width: 1 });

/** Its table alone. smartctl gives it SandForce's names, but no SandForce drive has 166 and 173. */
const FIRST_SSD_PLUS: Match = {
  attributeNames: { 230: /^Life_Curve_Status/ },
  hasAttributes: [166, 173],
  lacksAttributes: [165, 234],
};

/** SanDisk's and Western Digital's SATA SSDs, and those that SanDisk makes for HP. */
export const sandiskSsd: Plugin = {
  id: "sandisk-ssd",
  name: "SanDisk and WD SATA SSDs",
  match: [
    { model: /^(SanDisk|WD)/i, hasAttributes: [173, 174, 230], lacksAttributes: [177, 180, 231] },
    { model: /^SanDisk pSSD/, hasAttributes: [230, 232] },
    { model: /^SanDisk.*-1006$/, hasAttributes: [173] },
    { attributeNames: { 230: /^Perc_Write\/Erase/ }, hasAttributes: [173, 174], lacksAttributes: [180] },
    FIRST_SSD_PLUS,
    { model: /^$/, attributeIds: [5, 9, 12, 171, 172, 173, 174, 187, 230, 232, 234, 241, 242] },
    { hasAttributes: [165, 166, 167, 168, 169, 173, 174, 230, 232, 233, 234, 241] },
  ],
  // By generation, the log's sector counts are zero, wrap round at 2 TiB, or are a hundred times too high.
  distrustStatistics: ["bytesWritten", "bytesRead", "lifeRemainingPercent"],
  attributes: [
    HOURS,
    counter(166, "Lowest block erase count"),
    counter(167, "Most bad blocks on one die"),
    counter(168, "Highest block erase count"),
    counter(169, "Bad blocks"),
    ...FLASH_EVENTS,
    erases(173),
    REPORTED_ERRORS,
    CRC_ERRORS,
    WEAR_IN_WORDS,
    sparesLeft(232, { width: 1 }),
    ...hostData(GIB),
  ],
  variants: [
    // The X100 and its relatives.
    { when: { hasAttributes: [1, 233], lacksAttributes: [166] }, attributes: hostData(SECTOR) },
    // The U100, U110, i100, i110 and their relatives.
    {
      when: { lacksAttributes: [233] },
      attributes: [lifeUsed(230, { width: 2, scale: 0.01 }), sparesLeft(232), ...hostData(SECTOR)],
    },
    // HP's table. No report reveals the unit of its data.
    {
      when: { hasAttributes: [188], lacksAttributes: [233, 234] },
      attributes: [unread(173, "Wear"), WEAR_IN_WORDS, unread(241, "Data written"), unread(242, "Data read")],
    },
    // The first SSD Plus and Z400s have plain percent there, and the P4 nothing.
    {
      when: [{ firmware: /^Z22/ }, { model: /SDSSDA/, firmware: /^U2/ }, FIRST_SSD_PLUS],
      attributes: [lifeUsed(230, { width: 2 })],
    },
    {
      when: { model: /pSSD/, firmware: /^6EB/ },
      attributes: [{
        ...unread(232, "Spare blocks (not counted)"),
        falseAlarm: "This firmware gives 0 there from new. There is nothing to do.",
      }],
    },
    { when: { model: /SSD P4/ }, attributes: [unread(230, "Wear")] },
    { when: { lacksAttributes: [230] }, attributes: [lifeLeft(173)] },
  ],
};

/** SanDisk's CloudSpeed server drives, which share nothing with its others. */
export const sandiskCloudspeed: Plugin = {
  id: "sandisk-cloudspeed",
  name: "SanDisk CloudSpeed",
  match: { model: /^SDLF/, hasAttributes: [241, 245] },
  // Every drive logs some, often the same number.
  distrustStatistics: ["uncorrectableErrors"],
  attributes: [HOURS, ...hostData(1e9), lifeLeft(245)],
};
