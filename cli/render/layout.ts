import { plain } from "../../core/words/text.ts";
import type { Verdict } from "../../mod.ts";
import { style } from "../terminal.ts";

/** The width that all output fits. */
export const WIDTH = 80;

const COLOURS = { ok: "green", warning: "yellow", failing: "red", unknown: "magenta" } as const;

/** Colours text as its verdict. */
export function inColourOf(verdict: Verdict, text: string): string {
  return style(COLOURS[verdict], text);
}

/** Makes text safe and breaks it into lines, at spaces where it can. */
export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  let rest = plain(text);
  while (rest.length > width) {
    const space = rest.lastIndexOf(" ", width);
    const end = space > 0 ? space : width;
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

/** Makes text safe and exactly `width` wide. */
export function fitted(text: string, width: number): string {
  return (text.length > width ? `${plain(text).slice(0, width - 1)}…` : plain(text)).padEnd(width);
}
