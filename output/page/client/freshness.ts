// How old the page and its captures are.
import { DAY } from "../../../core/text/times.ts";
import type { Drive } from "./drive.ts";
import { type Content, element } from "./element.ts";
import { agoText } from "./time_text.ts";

/** A fleet that is captured weekly is never older than this. */
const MAX_CURRENT_AGE = 8 * DAY;

/** When the newest capture was taken. */
export interface Newest {
  /** In milliseconds since 1970; `undefined` if no capture has a date that can be true. */
  time: number | undefined;
  /** The day, as the capture gives it. */
  day: string;
  /** Some capture is dated in the future. */
  hasFuture: boolean;
}

/** Finds the newest capture, passing over wrong clocks. A day's grace allows for times without a zone. */
export function newestOf(drives: readonly Drive[], now: number): Newest {
  const newest: Newest = { time: undefined, day: "", hasFuture: false };
  for (const { capturedAt } of drives) {
    if (capturedAt < newest.day) continue;
    const time = Date.parse(capturedAt);
    if (time > now + DAY) newest.hasFuture = true;
    else if (time > (newest.time ?? 0)) Object.assign(newest, { time, day: capturedAt.slice(0, 10) });
  }
  return newest;
}

/** When the sound drive that has gone longest unread was captured; `undefined` if none has a date. */
export function oldestOkOf(drives: readonly Drive[]): number | undefined {
  let oldest = "";
  for (const { action, capturedAt } of drives) {
    if (action === "ok" && capturedAt && (!oldest || capturedAt < oldest)) oldest = capturedAt;
  }
  return oldest ? Date.parse(oldest) : undefined;
}

/** Whether a capture of some time can be taken for the present. */
export function isCurrent(time: number | undefined): boolean {
  return time !== undefined && Date.now() - time <= MAX_CURRENT_AGE;
}

/** Sentences on when the page was made, if that matters, and on its newest capture. */
export function freshnessText(newest: Newest, madeAt: number | undefined): Content[] {
  const { time, day, hasFuture } = newest;
  const made = madeAt !== undefined &&
    new Date(madeAt).toLocaleString("sv", { dateStyle: "short", timeStyle: "short" });
  const captured = time !== undefined
    ? `Newest capture: ${agoText(time)} (${day}).`
    : hasFuture
    ? "The captures are dated in the future."
    : "No capture has a date.";
  return [
    made && element("span", "", `Page made: ${agoText(madeAt)} (${made}).`),
    " ",
    element(isCurrent(time) ? "span" : "b", isCurrent(time) ? "" : "warning tinted", captured),
  ];
}
