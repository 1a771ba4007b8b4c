// What a verdict does not rest on.
import { Cell, Flag, Part } from "../fields.generated.ts";
import type { Unchecked } from "../report.ts";

/** The cells that show errors, and those that show wear. */
export const ERROR_CELLS: readonly Cell[] = [Cell.Reallocated, Cell.Pending, Cell.Uncorrectable, Cell.BadBlocks],
  WEAR_CELLS: readonly Cell[] = [Cell.LifeRemaining, Cell.SpareRemaining, Cell.SpareBlocks];

const WORDS: Readonly<Record<Unchecked, string>> = {
  "status": "SMART status",
  "errors": "error counts",
  "wear": "wear",
  "self-tests": "self-tests",
  "error-log": "error log",
};

/** What is missing from some numbers, by `Cell`. A hard disk has no wear to check. */
export function uncheckedOf(figure: (cell: number) => number): Unchecked[] {
  const parts = figure(Cell.Parts), unchecked: Unchecked[] = [], isKnown = (cell: Cell): boolean => figure(cell) >= 0;
  if (!(parts & Part.Status)) unchecked.push("status");
  if (!ERROR_CELLS.some(isKnown)) unchecked.push("errors");
  if (!(figure(Cell.Flags) & Flag.Spinning) && !WEAR_CELLS.some(isKnown)) unchecked.push("wear");
  if (!(parts & (Part.SelfTestStatus | Part.SelfTestLog))) unchecked.push("self-tests");
  if (!(parts & Part.ErrorLog)) unchecked.push("error-log");
  return unchecked;
}

/** Such as `not checked: self-tests, error log`; empty if all was. */
export function uncheckedText(unchecked: readonly Unchecked[]): string {
  return unchecked.length > 0 ? `not checked: ${unchecked.map((each) => WORDS[each]).join(", ")}` : "";
}
