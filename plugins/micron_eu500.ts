import type { Plugin } from "../core/plugin.ts";

/** The drive counts data in units of 65,536 sectors. */
const DATA_UNIT = 65_536 * 512;

/** Micron eU500 embedded USB drives. Micron counts offsets from the start of the entry, so its 5 is our 0. */
export const micronEu500: Plugin = {
  id: "micron-eu500",
  name: "Micron eU500 embedded USB",
  match: [
    { model: /eU500/i },
    // The older RealSSD eUSB may give the same name, but takes no ATA commands.
    { model: /Micron.*eUSB/i, passThrough: true },
    // Other makers' cards share half of these ids, so only the whole set counts.
    { attributeIds: [12, 194, 196, 199, 203, 204, 213, 214, 229, 232, 241, 242] },
  ],
  commands: {
    supported: ["read-data", "read-thresholds", "enable", "disable", "return-status"],
    deviceRegister: 0xe0,
  },
  ratedCelsius: 85,
  attributes: [
    { id: 12, name: "Power-on count", flags: 0x02, fields: { count: { width: 4, metric: "powerCycles" } } },
    {
      id: 194,
      name: "Controller temperature",
      flags: 0x02,
      fields: {
        current: { offset: 0, width: 1, signed: true, unit: "celsius", metric: "temperatureCelsius" },
        min: { offset: 1, width: 1, signed: true, unit: "celsius" },
        max: { offset: 2, width: 1, signed: true, unit: "celsius" },
      },
    },
    {
      id: 196,
      name: "Spare blocks",
      flags: 0x03,
      fields: {
        initial: { offset: 0, width: 3, unit: "blocks" },
        current: { offset: 3, width: 3, unit: "blocks" },
        remaining: { from: "value", unit: "percent", metric: "spareRemainingPercent" },
      },
    },
    { id: 199, name: "UDMA CRC errors (unused)", flags: 0x02, fields: { count: {} } },
    { id: 203, name: "ECC errors", flags: 0x02, fields: { count: { width: 4 } } },
    { id: 204, name: "Correctable ECC errors", flags: 0x02, fields: { count: { width: 4 } } },
    {
      id: 213,
      name: "Spare blocks, worst NAND",
      flags: 0x03,
      fields: {
        initial: { offset: 0, width: 3, unit: "blocks" },
        current: { offset: 3, width: 3, unit: "blocks" },
        remaining: { from: "value", unit: "percent" },
      },
    },
    { id: 214, name: "Anchor block rewrites", flags: 0x02, fields: { count: { width: 4 } } },
    {
      id: 229,
      name: "Erase count",
      flags: 0x03,
      fields: { erases: {}, remaining: { from: "value", unit: "percent", metric: "lifeRemainingPercent" } },
    },
    { id: 232, name: "NAND read commands", flags: 0x02, fields: { count: {} } },
    {
      id: 241,
      name: "Data written",
      flags: 0x02,
      fields: { bytes: { scale: DATA_UNIT, unit: "bytes", metric: "bytesWritten" } },
    },
    {
      id: 242,
      name: "Data read",
      flags: 0x02,
      fields: { bytes: { scale: DATA_UNIT, unit: "bytes", metric: "bytesRead" } },
    },
  ],
};
