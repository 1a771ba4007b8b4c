import type { WearForecast } from "../health/forecast.ts";

const BYTE_UNITS = ["B", "kB", "MB", "GB", "TB", "PB", "EB"];

/** Hours in an average year. */
export const HOURS_A_YEAR = 8766;

/** Past this, a forecast says only that it is a long time. */
export const LONGEST_FORECAST_DAYS = 7305;

/** A number with commas between its thousands, and at most one decimal. `Intl` would slow every start. */
export function grouped(value: number): string {
  const digits = String(Number.isInteger(value) ? value : Math.round(value * 10) / 10);
  return digits.length < 4 ? digits : digits.replace(/\B(?=(\d{3})+(?!\d))/g, ",");
}

/** A number and its noun: `1 sector`, `1,024 sectors`. */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** Writes a number as ATA documents do: `0Ah`. */
export function hex(value: number, digits: number = 2): string {
  return `${value.toString(16).toUpperCase().padStart(digits, "0")}h`;
}

/** A percentage. */
export function percentText(value: number): string {
  return `${grouped(value)}%`;
}

/** A temperature. */
export function celsiusText(value: number): string {
  return `${grouped(value)} °C`;
}

/** Bytes in decimal units, as drive makers count them, to three figures. */
export function bytesText(bytes: number): string {
  let unit = 0;
  for (; bytes >= 999.5 && unit < BYTE_UNITS.length - 1; unit++) bytes /= 1000;
  return `${Number(bytes.toPrecision(3))} ${BYTE_UNITS[unit]}`;
}

/** A length of time in the one unit that suits it. */
export function durationText(seconds: number): string {
  const hours = seconds / 3600;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  if (hours < 2) return `${Math.round(seconds / 60)} min`;
  if (hours < 48) return `${Math.round(hours)} hours`;
  if (hours < 24 * 90) return `${Math.round(hours / 24)} days`;
  return hours < 2 * HOURS_A_YEAR
    ? `${Math.round(hours / HOURS_A_YEAR * 12)} months`
    : `${grouped(hours / HOURS_A_YEAR)} years`;
}

/** A wear forecast in words, with its range and its basis. */
export function forecastText({ of, basis, days, earliestDays, latestDays }: WearForecast): string {
  const text = (count: number): string =>
    count > LONGEST_FORECAST_DAYS ? "over 20 years" : count < 2 ? "a day" : durationText(count * 86_400);
  const range = earliestDays > LONGEST_FORECAST_DAYS ? "" : ` (${text(earliestDays)} to ${text(latestDays)})`;
  return `${of === "life" ? "rated life lasts" : "spares last"} ${text(days)}${range}, by its ${basis}`;
}
