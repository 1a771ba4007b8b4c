/** A date in a path, with any time after it: `2026-02-03`, `2026/02/03`, `20260203T0300`, `2026-02`, or Unix seconds. */
const DATE =
  /(?<!\d)(?:20\d\d([-_/.]?)[01]\d\1[0-3]\d(?:[T_ .-]?[0-2]\d(?:[:_.-]?[0-5]\d){1,2})?|20\d\d[-_/][01]\d|1\d{9})(?!\d)/g;

/** A path as one of a series of dated files. */
export interface DatedPath {
  /** The path without its dates. */
  series: string;
  /** Their digits, which put a series in order; empty if it has none. */
  digits: string;
  /** The day or month that the last one names, in milliseconds since 1970; NaN if it has none. */
  time: number;
  /** That one is Unix seconds, or a serial number that looks like them. */
  isDoubtful: boolean;
}

/** Takes a path's dates out of it. */
export function datedPathOf(path: string): DatedPath {
  const dates = path.match(DATE)?.map((date) => date.replace(/\D/g, "")) ?? [], last = dates.at(-1) ?? "";
  const isDoubtful = last.startsWith("1");
  const day = `${last.slice(0, 4)}-${last.slice(4, 6)}-${last.slice(6, 8) || "01"}`;
  const time = isDoubtful ? Number(last) * 1000 : last ? Date.parse(day) : NaN;
  return { series: path.replace(DATE, "\0"), digits: dates.join(""), time, isDoubtful };
}
