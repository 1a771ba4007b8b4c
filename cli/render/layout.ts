import type { Tone } from "../../core/health/actions.ts";
import type { Clearing } from "../../core/health/clearing.ts";
import { plain } from "../../core/text/text.ts";
import { style } from "../terminal.ts";

/** The width that all output fits. */
export const WIDTH = 80;

const COLOURS = {
  ok: "green",
  warning: "yellow",
  failing: "red",
  unknown: "magenta",
  neutral: "dim",
} as const;

/** Colours text in a tone. */
export function inColourOf(tone: Tone, text: string): string {
  return style(COLOURS[tone], text);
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

/** How to end an alarm. The command has a line to itself, so that it can be copied. */
export function clearingLines(indent: string, clearing: Clearing | null | undefined): string[] {
  return clearing ? [`${indent}${clearing.when}:`, ...unbroken(`${indent}  `, clearing.command)] : [];
}
