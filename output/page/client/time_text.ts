// Dates and lengths of time, as the page writes them.
import { durationText } from "../../../core/words/numbers.ts";

/** The day of a time in seconds since 1970. */
export function dayText(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 10);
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
