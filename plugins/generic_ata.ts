import type { FieldDefinition, Plugin } from "../core/plugin.ts";
import { definePlugin } from "../core/plugin/define_plugin.ts";
import { unread } from "./common_attributes.ts";

const TEMPERATURE: FieldDefinition = { width: 1, signed: true, unit: "celsius", metric: "temperatureCelsius" };

/** Some disks count down past zero. Read with its sign, such a count is rejected instead of being four billion. */
const SECTORS: FieldDefinition = { width: 4, signed: true };

/**
 * Serves every ATA drive that no other plugin knows. An id means nothing certain on a drive of unknown layout, so this
 * claims only what makers agree on, and no unit of data or measure of wear.
 */
export const genericAta: Plugin = definePlugin({
  id: "generic-ata",
  name: "Any other ATA drive",
  match: [],
  attributes: [
    // Hitachi and Fujitsu keep other counts in the higher words of 5 and 187.
    { id: 5, name: "Reallocated sectors", fields: { count: { width: 2, metric: "reallocatedSectors" } } },
    // A few old drives count minutes or seconds here, so Device Statistics has the first word.
    {
      id: 9,
      name: "Power-on time",
      fields: { hours: { width: 3, unit: "hours", metric: "powerOnHours", lastResort: true } },
    },
    { id: 12, name: "Power cycles", fields: { count: { width: 4, metric: "powerCycles" } } },
    { id: 187, name: "Reported uncorrectable errors", fields: { count: { width: 2, metric: "uncorrectableErrors" } } },
    { id: 190, name: "Airflow temperature", fields: { current: { ...TEMPERATURE, lastResort: true } } },
    { id: 194, name: "Temperature", fields: { current: TEMPERATURE } },
    { id: 197, name: "Pending sectors", fields: { count: { ...SECTORS, metric: "pendingSectors" } } },
    {
      id: 198,
      name: "Offline uncorrectable sectors",
      fields: { count: { ...SECTORS, metric: "uncorrectableErrors" } },
    },
  ],
  variants: [
    // Hard disks. A sector alone does not say that it is from one, but only flash has 170 and 173.
    {
      when: { solidState: false, hasAttributes: [3], lacksAttributes: [170, 173] },
      attributes: [
        unread(1, "Read error rate"),
        unread(2, "Throughput"),
        unread(3, "Spin-up time"),
        { id: 4, name: "Starts and stops", fields: { count: { width: 4 } } },
        unread(7, "Seek error rate"),
        unread(8, "Seek performance"),
        unread(10, "Spin-up retries"),
        unread(11, "Calibration retries"),
        unread(191, "Shocks"),
        unread(192, "Emergency head retracts"),
        unread(193, "Head load cycles"),
        { id: 196, name: "Reallocation events", fields: { count: { width: 2 } } },
        { id: 199, name: "Interface CRC errors", fields: { count: { width: 4 } } },
      ],
    },
    // Without 187, a disk counts its failed reads only in Device Statistics, which a zero here must not hide.
    {
      when: { solidState: false, hasAttributes: [3], lacksAttributes: [170, 173, 187] },
      attributes: [{
        id: 198,
        name: "Offline uncorrectable sectors",
        fields: { count: { ...SECTORS, metric: "uncorrectableErrors", lastResort: true } },
      }],
    },
    // Samsung's first SSDs have no sensor, and put 0 there.
    { when: { model: /^(SAMSUNG )?MC[A-Z]{3}\d/ }, attributes: [unread(190, "Temperature (no sensor)")] },
    // Toshiba's server disks have more spares than a word can count.
    {
      when: { model: /^TOSHIBA M[DGN]/ },
      attributes: [{
        id: 5,
        name: "Reallocated sectors",
        fields: { count: { width: 4, metric: "reallocatedSectors" } },
      }],
    },
    // Indilinx controllers number their own counters from 195 to 213.
    {
      when: { hasAttributes: [197, 198, 205, 206, 207, 208, 209], lacksAttributes: [3] },
      attributes: [unread(197, "Read failures"), unread(198, "Sectors read")],
    },
  ],
});
