// Formats that hold values and no sectors are written out as the text that smartctl would print, so that the core's
// one scanner reads them all.

/** A row of an attribute table. What a format lacks is left out. */
export interface TranscribedAttribute {
  id: unknown;
  name?: unknown;
  flags?: unknown;
  value?: unknown;
  worst?: unknown;
  threshold?: unknown;
  /** The raw value in one of smartctl's spellings. */
  printed: unknown;
  /** The 48 bits, where the format has them as well. */
  raw?: number;
}

const DAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** A string or number as text that stays on its line; empty for anything else. */
export function inline(value: unknown): string {
  if (typeof value === "number") return Number.isInteger(value) ? BigInt(value).toString() : String(value);
  return typeof value === "string" ? value.replace(/\p{Cc}/gu, " ") : "";
}

/** `label value`, or nothing if there is no value. */
export function labelled(label: string, value: unknown, suffix = ""): string {
  const text = inline(value);
  return text && `${label} ${text}${suffix}\n`;
}

/** The line that dates a report, given milliseconds since 1970. */
export function timeLine(time: number, zone: "UTC" | ""): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return "";
  const day = `${DAYS[date.getUTCDay()]} ${MONTHS[date.getUTCMonth()]} ${date.getUTCDate()}`;
  return `Local Time is: ${day} ${date.toISOString().slice(-13, -5)} ${date.getUTCFullYear()} ${zone}\n`;
}

function rowLine({ id, name, flags, value, worst, threshold, printed, raw }: TranscribedAttribute): string {
  const bytes = [value, worst, threshold].map((byte) => inline(byte) || "---").join(" ");
  const middle = typeof flags === "number"
    ? `0x${flags.toString(16).padStart(4, "0")} ${bytes} - - -`
    : `??? ${bytes} -`;
  const exact = raw === undefined ? "" : ` = 0x${raw.toString(16)}`;
  return `${inline(id) || 0} ${inline(name).replaceAll(" ", "_") || "-"} ${middle} ${inline(printed)}${exact}\n`;
}

/** An attribute table, with the blank line that ends it. */
export function tableLines(rows: readonly TranscribedAttribute[]): string {
  return rows.length ? `ID# ATTRIBUTE_NAME\n${rows.map(rowLine).join("")}\n` : "";
}
