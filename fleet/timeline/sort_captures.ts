// Step 1: sorts captures by what can be said of their dates.
import { Cell, Field, Gap } from "../../core/fields.generated.ts";
import { compareText } from "../../core/text/text.ts";
import { hasSaneDate, type Row } from "../row.ts";
import { compareNews, leadOf } from "./counters.ts";

/** The captures that came under one name. `Field.At` is the date of each, or NaN if that is missing or impossible. */
export interface Captures {
  /** The readings with a date that could be right, by that date. */
  dated: Row[];
  /** The other readings, in any order. */
  undated: Row[];
  /** The captures that found the drive asleep, and so read nothing. */
  asleep: Row[];
}

/** What the timeline's rules need beside the rows. */
export interface Setting {
  /** The present time. A later date is wrong. */
  now: number;
  pathOf(row: Row): string | null;
}

/** Orders captures by their counters, with the worse of equals last. What is left is settled, so that input order never is. */
export function byCounters({ pathOf }: Setting): (one: Row, other: Row) => number {
  const byNumbers = (one: Row, other: Row): number => {
    const cell = one.findIndex((value, index) => index < Field.Verdict && !Object.is(value, other[index]));
    return cell < 0 ? 0 : one[cell] > other[cell] || Number.isNaN(other[cell]) ? 1 : -1;
  };
  return (one, other) =>
    leadOf(one, other) || compareNews(one, other) || one[Cell.Time] - other[Cell.Time] ||
    (one[Field.Path] !== other[Field.Path] && compareText(pathOf(one), pathOf(other))) || byNumbers(one, other);
}

/** Sorts rows that came in any order. */
export function sortCaptures(rows: readonly Row[], setting: Setting): Captures {
  const captures: Captures = { dated: [], undated: [], asleep: [] };
  let isSorted = true, newest = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index], at = row[Field.At] = hasSaneDate(row, setting.now) ? row[Cell.Time] : NaN;
    if (row[Cell.Gaps] & Gap.Asleep) captures.asleep.push(row);
    else if (Number.isNaN(at)) captures.undated.push(row);
    else {
      captures.dated.push(row);
      isSorted &&= at > newest;
      newest = at;
    }
  }
  if (isSorted && captures.asleep.length < 2) return captures;
  const compare = byCounters(setting);
  captures.dated.sort((a, b) => a[Field.At] - b[Field.At] || compare(a, b));
  captures.asleep.sort((a, b) => (a[Field.At] || 0) - (b[Field.At] || 0) || compare(a, b));
  return captures;
}
