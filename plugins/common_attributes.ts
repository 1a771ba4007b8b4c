// The rows that many makers' tables share, so that a plugin can give a line to each attribute.
import type { AttributeDefinition, FieldDefinition } from "../core/plugin.ts";

/** The unit of a drive that counts data in sectors. */
export const SECTOR = 512;
/** A mebibyte. */
export const MIB = 2 ** 20;
/** A gibibyte. */
export const GIB = 2 ** 30;

/** An attribute whose raw bytes are one count. */
export function counter(id: number, name: string): AttributeDefinition {
  return { id, name, fields: { count: {} } };
}

/** The average erase count of a block, in the raw bytes. */
export function erases(id: number): AttributeDefinition {
  return { id, name: "Average block erase count", fields: { count: { counts: "erases" } } };
}

/** An attribute of which nothing is read. It keeps a weaker table from feeding a metric with it. */
export function unread(id: number, name: string): AttributeDefinition {
  return { id, name };
}

/** An amount of data that feeds no metric, in units of `scale` bytes. */
export function amount(id: number, name: string, scale: number): AttributeDefinition {
  return { id, name, fields: { bytes: { scale, unit: "bytes" } } };
}

/** What the host has written, in units of `scale` bytes. */
export function written(id: number, scale: number): AttributeDefinition {
  return { id, name: "Data written", fields: { bytes: { scale, unit: "bytes", metric: "bytesWritten" } } };
}

/** What the host has read, in units of `scale` bytes. */
export function read(id: number, scale: number): AttributeDefinition {
  return { id, name: "Data read", fields: { bytes: { scale, unit: "bytes", metric: "bytesRead" } } };
}

/** Attributes 241 and 242, where nearly every maker counts the host's data, each in a unit of its own. */
export function hostData(scale: number): AttributeDefinition[] {
  return [written(241, scale), read(242, scale)];
}

/** The percentage of life left: in the normalised value, unless `where` names raw bytes. */
export function lifeLeft(id: number, where: FieldDefinition = { from: "value" }): AttributeDefinition {
  return {
    id,
    name: "Life left",
    fields: { remaining: { ...where, unit: "percent", metric: "lifeRemainingPercent" } },
  };
}

/** The percentage of life used, in raw bytes. It may pass 100. */
export function lifeUsed(id: number, where: FieldDefinition): AttributeDefinition {
  return {
    id,
    name: "Life used",
    fields: { used: { ...where, unit: "percent-used", metric: "lifeRemainingPercent" } },
  };
}

/** The average erase count of a block in the raw bytes, and the life left in the normalised value. */
export function wear(id: number): AttributeDefinition {
  return { id, name: "Wear", fields: { erases: {}, ...lifeLeft(id).fields } };
}

/** The percentage of spare blocks left: in the normalised value, unless `where` names raw bytes. */
export function sparesLeft(id: number, where: FieldDefinition = { from: "value" }): AttributeDefinition {
  return {
    id,
    name: "Spare blocks left",
    fields: { remaining: { ...where, unit: "percent", metric: "spareRemainingPercent" } },
  };
}

/** Attribute 9 of a family that is known to count hours, so that it comes before Device Statistics. */
export const HOURS: AttributeDefinition = {
  id: 9,
  name: "Power-on hours",
  fields: { hours: { width: 3, unit: "hours", metric: "powerOnHours" } },
};

/** Attribute 187 of a family that is known to count past 65,535. */
export const REPORTED_ERRORS: AttributeDefinition = {
  id: 187,
  name: "Reported uncorrectable errors",
  fields: { count: { width: 4, metric: "uncorrectableErrors" } },
};

/** Attribute 5 of a family that is known to count past 65,535. */
export const REALLOCATED: AttributeDefinition = {
  id: 5,
  name: "Reallocated sectors",
  fields: { count: { width: 4, metric: "reallocatedSectors" } },
};

/** Attribute 160 in Silicon Motion's table, and in the industrial ones that follow it. */
export const UNCORRECTABLE_SECTORS: AttributeDefinition = {
  id: 160,
  name: "Uncorrectable sectors",
  fields: { count: { width: 4, metric: "uncorrectableErrors" } },
};

/** Attribute 194 of a drive that puts a constant there. */
export const NO_SENSOR: AttributeDefinition = unread(194, "Temperature (no sensor)");

/** Attribute 199, which counts damage in the cable rather than the drive. */
export const CRC_ERRORS: AttributeDefinition = {
  id: 199,
  name: "Interface CRC errors",
  fields: { count: { counts: "linkErrors" } },
};

/** Attribute 184, where it counts data that was damaged inside the drive. */
export const END_TO_END_ERRORS: AttributeDefinition = {
  id: 184,
  name: "End-to-end errors",
  fields: {
    count: {
      alarm: {
        above: 0,
        code: "end-to-end-errors",
        message: "Data was damaged between its cache and its medium, with a count of {}: a fault in its electronics.",
        advice: "Back up, and plan to replace it.",
      },
    },
  },
};

/** The test of the capacitor that lets an SSD finish its writes when the power fails. The maker's threshold is 10. */
export function capacitorTest(id: number): AttributeDefinition {
  const message = "Its power-loss capacitor has failed its test, so a power cut can now lose or corrupt data.";
  const advice = "Copy its data off and replace it now.";
  return {
    id,
    name: "Power-loss capacitor test",
    fields: { result: { from: "value", alarm: { atMost: 10, code: "capacitor-failed", message, advice } } },
  };
}

/** Attributes 171, 172 and 174, on which the makers that have all three agree. */
export const FLASH_EVENTS: readonly AttributeDefinition[] = [
  counter(171, "Program failures"),
  counter(172, "Erase failures"),
  counter(174, "Unexpected power losses"),
];
