import type { State } from "../../core/words/states.ts";
import { plain } from "../../core/words/text.ts";
import { style } from "../terminal.ts";

/** The width that all output fits. */
export const WIDTH = 80;

const COLOURS = {
  ok: "green",
  warning: "yellow",
  failing: "red",
  unknown: "magenta",
  trend: "yellow",
  asleep: "dim",
  gone: "dim",
  ignored: "dim",
} as const;

/** Colours text as its verdict or state. */
export function inColourOf(state: State, text: string): string {
  return style(COLOURS[state], text);
}

/** Makes text safe and breaks it into lines, at spaces. A longer word, such as a path, stays whole so that it can be copied. */
export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  let rest = plain(text);
  while (rest.length > width) {
    const space = rest.lastIndexOf(" ", width);
    const end = space > 0 ? space : rest.indexOf(" ");
    if (end < 0) break;
    lines.push(rest.slice(0, end));
    rest = rest.slice(end).trimStart();
  }
  return [...lines, rest];
}

/** Text that wraps beside a lead, which is `leadWidth` wide on the screen. */
export function hanging(lead: string, text: string, leadWidth: number = lead.length): string[] {
  return wrapped(text, WIDTH - leadWidth).map((line, index) =>
    ((index ? " ".repeat(leadWidth) : lead) + line).trimEnd()
  );
}

/** Text beside a lead that is never broken, since it is to be copied. */
export function unbroken(lead: string, text: string | null): string[] {
  return text ? [lead + plain(text)] : [];
}

/** Makes text safe and exactly `width` wide. */
export function fitted(text: string, width: number): string {
  return (text.length > width ? `${plain(text).slice(0, width - 1)}…` : plain(text)).padEnd(width);
}
