// Dates and lengths of time, as options give them.
import { SmartlensError } from "../errors.ts";

/** Milliseconds in an hour. */
export const HOUR = 3_600_000;
/** Milliseconds in a day. */
export const DAY = 86_400_000;

const UNITS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: HOUR, d: DAY, w: 7 * DAY };

function lengthIn(text: string): number {
  const [, count, unit] = /^(\d+(?:\.\d+)?)([smhdw])$/.exec(text) ?? [];
  return Number(count) * UNITS[unit];
}

/** A length such as `2d`, in milliseconds. */
export function parseLength(text: string): number {
  if (lengthIn(text) > 0) return lengthIn(text);
  throw new SmartlensError(`Cannot read the length of time "${text}": write it as 90m, 12h, 2d or 3w`, {
    kind: "usage",
  });
}

/** The first or last millisecond of a day such as `2026-03-02`; or a time of day in UTC; or a length such as `7d`, before now. */
export function parseMoment(text: string, end: "first" | "last" = "first"): number {
  if (lengthIn(text) >= 0) return Date.now() - lengthIn(text);
  const [, day, time, zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const moment = Date.parse(`${day}T${time ?? "00:00"}${zone}`);
  // Date takes the 30th of February for a day in March.
  if (Number.isNaN(moment) || !new Date(day).toISOString().startsWith(day)) {
    throw new SmartlensError(`Cannot read the date "${text}": write it as 2026-03-02, or as 7d for a week ago`, {
      kind: "usage",
    });
  }
  return moment + (end === "last" && !time ? DAY - 1 : 0);
}

/** The day of a moment, as `2026-03-02`. */
export function dayOf(moment: number): string {
  return new Date(moment).toISOString().slice(0, 10);
}

/** Whether a value is a day of the calendar, written in that way. */
export function isDay(value: unknown): boolean {
  return typeof value === "string" && Date.parse(value) > 0 && dayOf(Date.parse(value)) === value;
}
