import type { AttributeDefinition, Plugin } from "../core/plugin.ts";
import {
  counter,
  CRC_ERRORS,
  FLASH_EVENTS,
  HOURS,
  lifeLeft,
  lifeUsed,
  NO_SENSOR,
  REPORTED_ERRORS,
  SECTOR,
  sparesLeft,
  unread,
  written,
} from "./common_attributes.ts";

const TABLE: readonly AttributeDefinition[] = [
  { id: 5, name: "Reallocated sectors or blocks", fields: { count: { width: 4, metric: "reallocatedSectors" } } },
  HOURS,
  { id: 170, name: "Spare blocks used", fields: { used: { unit: "blocks" }, ...sparesLeft(170).fields } },
  ...FLASH_EVENTS,
  counter(173, "Average block erase count"),
  counter(180, "Spare blocks unused"),
  counter(183, "SATA speed downshifts"),
  counter(184, "End-to-end corrections"),
  REPORTED_ERRORS,
  counter(196, "Reallocation events"),
  CRC_ERRORS,
  // The normalised value wraps round past 100% used, so that a drive at 126% shows 230.
  lifeUsed(202, { width: 2 }),
  counter(206, "Write errors"),
  counter(210, "Pages rebuilt from parity"),
  written(246, SECTOR),
  counter(247, "Pages written for the host"),
  counter(248, "Pages written in background"),
];

/** The early BX500 has the same ids and names, but life left in the raw bytes. The value serves both until it wraps. */
const LIFE_WITHOUT_MODEL: AttributeDefinition = {
  id: 202,
  name: "Life left",
  fields: {
    remaining: { from: "value", unit: "percent", metric: "lifeRemainingPercent" },
    used: {
      width: 2,
      unit: "percent-used",
      metric: "lifeRemainingPercent",
      // From 256% used, the value looks possible again.
      alarm: {
        above: 255,
        code: "worn-out",
        message: "Worn out: {}% of its rated life is used.",
        advice: "Back up, and plan to replace it.",
      },
    },
  },
};

/** Crucial's BX300, BX500 and MX500, which have Micron's table on a Silicon Motion controller. */
export const crucialSsd: Plugin = {
  id: "crucial-ssd",
  name: "Crucial BX300, BX500 and MX500",
  match: { model: /^CT\d+[BM]X[35]00/, hasAttributes: [202, 246] },
  // The log's sector counts wrap round at 2 TiB.
  distrustStatistics: ["bytesWritten", "bytesRead", "lifeRemainingPercent"],
  // On the MX500 it is 1 while the drive moves data about, and on the BX500 it repeats attribute 5.
  attributes: [...TABLE, counter(197, "Blocks being moved or retired")],
  variants: [{
    when: { firmware: /^M6CR01/ },
    attributes: [
      lifeLeft(202),
      unread(180, "Spare blocks"),
      {
        id: 194,
        name: "Temperature",
        fields: { current: { width: 1, signed: true, unit: "celsius", metric: "temperatureCelsius" } },
        falseAlarm: "This firmware gives nearly every attribute a threshold of 50, so it trips from 50 °C. " +
          "Go by the temperature itself.",
      },
    ],
  }],
};

/** Micron's and Crucial's other SATA SSDs, from the C300 to the 5400. */
export const micronSsd: Plugin = {
  id: "micron-ssd",
  name: "Micron and Crucial SATA SSDs",
  match: [
    // With 245 the table is Dell's, where 202 counts spare blocks.
    { model: /micron|crucial|MTFD|CT\d+M|^C[34]00/i, hasAttributes: [173, 202], lacksAttributes: [245] },
    { attributeNames: { 202: /^Perc.*Life.*_(Remain|Used)/ }, hasAttributes: [173], lacksAttributes: [245] },
    { hasAttributes: [173, 180, 202, 206, 210, 246, 247, 248], lacksAttributes: [245] },
  ],
  // Up to the MX200 the log's wear bears no relation to the erase count. Without a sensor it gives 0 or -128 °C.
  distrustStatistics: ["lifeRemainingPercent", "temperatureCelsius"],
  attributes: TABLE,
  notices: [{
    when: { model: /^M4-CT/, firmware: /^000[129]$/ },
    message: "This firmware makes the drive hang every hour once it has been on for 5,184 hours.",
    advice: "Update it to 0309 or later.",
    source: "Crucial's release notes for m4 firmware 0309",
  }],
  variants: [
    // The C300, C400 and m4.
    { when: { hasAttributes: [189], lacksAttributes: [190] }, attributes: [NO_SENSOR] },
    // It is 1 for a while whenever the drive moves data about, as on the MX500.
    { when: { model: /MX300|Micron.1100|MTFDDA[KV]\w+TBN/ }, attributes: [counter(197, "Blocks being moved")] },
    { when: { model: /^$/, hasAttributes: [180, 246] }, attributes: [LIFE_WITHOUT_MODEL] },
    { when: { model: /^P300/ }, attributes: [unread(197, "Pending sectors (not counted)")] },
    // It has no 246, but its pages are all of 16 KiB.
    { when: { model: /M500DC/, lacksAttributes: [246] }, attributes: [written(247, 32 * SECTOR)] },
  ],
};
