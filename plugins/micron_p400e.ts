import type { AttributeDefinition, FieldDefinition, Plugin } from "../core/plugin.ts";

const UNALIGNED_UNIT = 60_000;

const TEMPERATURES: Record<string, FieldDefinition> = {
  current: { offset: 0, width: 2, signed: true, unit: "celsius", metric: "temperatureCelsius" },
  min: { offset: 2, width: 2, signed: true, unit: "celsius" },
  max: { offset: 4, width: 2, signed: true, unit: "celsius" },
};

/** IBM's firmware adds it. Its extremes are left out, because no document says which bytes hold them. */
const AIRFLOW: AttributeDefinition = {
  id: 190,
  name: "Airflow temperature",
  fields: { current: { width: 1, signed: true, unit: "celsius" } },
};

/** Micron RealSSD P400e SATA drives, with Micron's or IBM's firmware. */
export const micronP400e: Plugin = {
  id: "micron-p400e",
  name: "Micron RealSSD P400e",
  // Part numbers that end in MAM are the C400, and in MAN the P400m.
  match: { model: /P400e|MTFDD[A-Z]{2}\d{3}MAR/i },
  // Real drives say 2% used there when they are at 172%.
  distrustStatistics: ["lifeRemainingPercent"],
  commands: { deviceRegister: 0xa0, captiveSeconds: { short: 8, extended: 2566, conveyance: 8 } },
  ratedCelsius: 70,
  attributes: [
    { id: 1, name: "Raw read errors", flags: 0x2f, fields: { count: {} } },
    { id: 5, name: "Reallocated sectors", flags: 0x33, fields: { count: { metric: "reallocatedSectors" } } },
    { id: 9, name: "Power-on hours", flags: 0x32, fields: { hours: { unit: "hours", metric: "powerOnHours" } } },
    { id: 12, name: "Power cycles", flags: 0x32, fields: { count: { metric: "powerCycles" } } },
    {
      id: 170,
      name: "Reserved blocks",
      flags: 0x33,
      fields: {
        used: { unit: "blocks" },
        remaining: { from: "value", unit: "percent", metric: "spareRemainingPercent" },
      },
    },
    { id: 171, name: "Program failures", flags: 0x32, fields: { count: {} } },
    { id: 172, name: "Erase failures", flags: 0x32, fields: { count: {} } },
    { id: 173, name: "Average block erase count", flags: 0x33, fields: { count: {} } },
    { id: 174, name: "Unexpected power losses", flags: 0x32, fields: { count: {} } },
    {
      id: 181,
      name: "Unaligned accesses",
      flags: 0x22,
      fields: {
        reads: { offset: 0, width: 2, scale: UNALIGNED_UNIT },
        writes: { offset: 2, width: 2, scale: UNALIGNED_UNIT },
        total: { offset: 4, width: 2, scale: UNALIGNED_UNIT },
      },
    },
    { id: 183, name: "SATA speed downshifts", flags: 0x32, fields: { count: {} } },
    { id: 184, name: "End-to-end corrections", flags: 0x33, fields: { count: {} } },
    {
      id: 187,
      name: "Reported uncorrectable errors",
      flags: 0x32,
      fields: { count: { metric: "uncorrectableErrors" } },
    },
    { id: 188, name: "Command timeouts", flags: 0x32, fields: { count: {} } },
    { id: 189, name: "Factory bad blocks", flags: 0x0e, fields: { count: { unit: "blocks" } } },
    { id: 194, name: "Temperature", flags: 0x22, fields: TEMPERATURES },
    { id: 195, name: "Bits corrected by ECC", flags: 0x3a, fields: { count: {} } },
    { id: 196, name: "Reallocation events", flags: 0x32, fields: { count: {} } },
    { id: 197, name: "Pending sectors", flags: 0x32, fields: { count: { metric: "pendingSectors" } } },
    {
      id: 198,
      name: "Offline uncorrectable errors",
      flags: 0x30,
      fields: { count: { metric: "uncorrectableErrors" } },
    },
    { id: 199, name: "SATA CRC errors", flags: 0x32, fields: { count: { counts: "linkErrors" } } },
    // The normalised value wraps round past 100% used, so only the raw one can be trusted.
    {
      id: 202,
      name: "Rated life",
      flags: 0x18,
      fields: { used: { unit: "percent-used", metric: "lifeRemainingPercent" } },
    },
    { id: 206, name: "Write errors", flags: 0x0e, fields: { count: {} } },
    {
      id: 242,
      name: "Write-protect progress",
      flags: 0x02,
      fields: {
        free: { unit: "blocks" },
        remaining: {
          from: "value",
          unit: "percent",
          alarm: {
            atMost: 10,
            code: "write-protect-near",
            message: "It will make itself read-only when its free blocks run out, and {}% of them are left.",
            advice: "Back up, and plan to replace it.",
          },
        },
      },
    },

    // IBM's firmware adds these.
    AIRFLOW,
    { id: 225, name: "Data written", fields: { sectors: { unit: "sectors", metric: "bytesWritten" } } },
    { id: 231, name: "Life left, until it wraps", fields: { remaining: { from: "value", unit: "percent" } } },
  ],
  variants: [
    {
      when: { firmware: /^MA44/ },
      attributes: [{
        ...AIRFLOW,
        falseAlarm: "This firmware puts plain °C there, so a cool drive reads as tripped. There is nothing to do.",
      }],
    },
  ],
};
