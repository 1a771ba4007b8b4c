import type { AttributeDefinition, FieldDefinition, Plugin } from "../core/plugin.ts";
import { CRC_ERRORS, REALLOCATED, unread } from "./common_attributes.ts";
import { NAMED_ATTRIBUTES } from "./named_attributes.ts";

const TEMPERATURE: FieldDefinition = { width: 1, signed: true, unit: "celsius", metric: "temperatureCelsius" };

/** Some disks count down past zero. Read with its sign, such a count is rejected instead of being four billion. */
const SECTORS: FieldDefinition = { width: 4, signed: true };

/** A count of events. Fujitsu and Hitachi keep a second one in the higher bytes. */
function events(id: number, name: string): AttributeDefinition {
  return { id, name, fields: { count: { width: 3 } } };
}

function helium(id: number, name: string): AttributeDefinition {
  const message = "It is losing the helium that its heads fly on: its gauge has fallen from 100 to {}.";
  const advice = "Back up, and plan to replace it.";
  return {
    id,
    name,
    fields: { level: { from: "value", alarm: { atMost: 99, code: "helium-loss", message, advice } } },
  };
}

/**
 * Serves every ATA drive that no other plugin knows. An id means nothing certain on a drive of unknown layout, so this
 * claims only what makers agree on, and no unit of data or measure of wear.
 */
export const genericAta: Plugin = {
  id: "generic-ata",
  name: "Any other ATA drive",
  match: [],
  attributes: [
    // Hitachi and Fujitsu keep other counts in the higher words of 5 and 187.
    { id: 5, name: "Reallocated sectors", fields: { count: { width: 2, metric: "reallocatedSectors" } } },
    // A few old drives count minutes or seconds here, so Device Statistics comes first.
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
        { id: 10, name: "Spin-up retries", fields: { count: { width: 2 } } },
        { id: 11, name: "Calibration retries", fields: { count: { width: 2 } } },
        events(191, "Shocks"),
        events(192, "Emergency head retracts"),
        events(193, "Head load cycles"),
        events(223, "Head load retries"),
        events(225, "Head load cycles"),
        { id: 196, name: "Reallocation events", fields: { count: { width: 2 } } },
        { ...CRC_ERRORS, fields: { count: { width: 4, counts: "linkErrors" } } },
      ],
    },
    {
      when: [
        { model: /^(WDC|HGST|[HW]U[HS])/, hasAttributes: [3, 9], solidState: false },
        { model: /^TOSHIBA (MG|MN|HDW)/, hasAttributes: [3, 9], solidState: false },
      ],
      attributes: [
        { id: 3, name: "Spin-up time", fields: { milliseconds: { width: 2, unit: "milliseconds" } } },
        events(200, "Write errors"),
        { id: 222, name: "Time with heads loaded", fields: { hours: { width: 3, unit: "hours" } } },
      ],
    },
    // WD's own designs, which have no 2, count plainly. The rates of other makers are packed in ways of their own.
    {
      when: { model: /^WDC/, hasAttributes: [3, 9], lacksAttributes: [2], solidState: false },
      attributes: [events(1, "Read errors"), events(7, "Seek errors")],
    },
    // HGST's and WD's have one gauge, and Toshiba's two.
    { when: { hasAttributes: [3, 22], solidState: false }, attributes: [helium(22, "Helium level")] },
    {
      when: { model: /^TOSHIBA/, hasAttributes: [3, 23, 24], solidState: false },
      attributes: [helium(23, "Helium, lower gauge"), helium(24, "Helium, upper gauge")],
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
    // Seagate's disks and Toshiba's server disks have more spares than a word can count.
    { when: { model: /^(ST\d|TOSHIBA M[DGN])/ }, attributes: [REALLOCATED] },
    // Indilinx controllers number their own counters from 195 to 213.
    {
      when: { hasAttributes: [197, 198, 205, 206, 207, 208], lacksAttributes: [3] },
      attributes: [unread(197, "Read failures"), unread(198, "Data read")],
    },
    ...NAMED_ATTRIBUTES,
  ],
};
