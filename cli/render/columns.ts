import { plain } from "../../core/text/text.ts";

/** Lines up rows of text, made safe, under their heading. */
export function columns(heading: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const all = [heading, ...rows].map((row) => row.map(plain));
  const widths = heading.map((_, column) => all.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  return all.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join("  ").trimEnd());
}
