// Dates and lengths of time, as the page writes them.
import { durationText, grouped } from "../../../core/text/numbers.ts";
import type { UnpackedHistory } from "./drive.ts";

/** Seconds in a day. The charts count time in seconds. */
export const DAY_SECONDS = 86_400;

/** The day of a time in seconds since 1970. */
export function dayText(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 10);
}

/** When a point of a history was: its day, or its power-on hour. */
export function pointText({ at, isDated }: UnpackedHistory, index: number): string {
  return isDated ? dayText(at[index]) : `${grouped(at[index])} h`;
}

/** Power-on hours as an age. */
export function ageText(hours: number): string {
  return hours < 2 ? `${hours} h` : durationText(hours * 3600);
}

/** How long ago a time in milliseconds was. */
export function agoText(time: number): string {
  const seconds = (Date.now() - time) / 1000;
  return seconds < 120 ? "just now" : `${durationText(seconds)} ago`;
}
