import { at, lineEnd, openLine, peek, readInteger, take } from "../text/cursor";
import { daysSince1970 } from "../text/local_time";

function millisecondsOf(year: i64, month: i64, day: i64): f64 {
  if (year < 1970 || year > 9000 || <u64> (month - 1) > 11 || <u64> (day - 1) > 30) return NaN;
  return <f64> daysSince1970(year, month - 1, day) * 86400000;
}

/** Reads ` 06:30`, `T06:30:00` or ` 6:30:00 PM`, if a time follows the day. */
function readTimeOfDay(): f64 {
  if (at >= lineEnd) return 0;
  if (!take(" ") && !take("T")) return NaN;
  let hour = readInteger();
  const minute = take(":") ? readInteger() : -1;
  const second = take(":") ? readInteger() : 0;
  const half = take(" ") ? peek() | 0x20 : 0;
  if (half == 0x61 || half == 0x70) hour = hour % 12 + (half == 0x70 ? 12 : 0);
  return <u64> hour > 23 || <u64> minute > 59 || <u64> second > 60
    ? NaN
    : <f64> ((hour * 60 + minute) * 60 + second) * 1000;
}

/**
 * Reads `2018-02-25`, `2018/02/25` or `25.02.2018`, with any time after it, as milliseconds since 1970. It reads
 * `2/25/18` and `25/02/2018` too, but gives NaN for `1/2/2018`, which is two different days in two countries.
 */
function parseDate(start: usize, end: usize): f64 {
  openLine(start, end);
  const first = readInteger();
  const mark = peek();
  if (!take("-") && !take("/") && !take(".")) return NaN;
  const second = readInteger();
  if (!take("-") && !take("/") && !take(".")) return NaN;
  const third = readInteger();
  if (first > 31) return millisecondsOf(first, second, third) + readTimeOfDay();
  const isDayFirst = mark == 0x2e || first > 12;
  if (third < 0 || (!isDayFirst && second <= 12 && first != second) || (mark == 0x2d && third < 100)) return NaN;
  const year = third < 100 ? 2000 + third : third;
  return (isDayFirst ? millisecondsOf(year, second, first) : millisecondsOf(year, first, second)) + readTimeOfDay();
}

let lastHead: u64 = 0, lastTail: u64 = 0, lastTime: f64 = NaN;

/** The same, remembered, since row after row has one day. */
export function readDate(start: usize, end: usize): f64 {
  if (end - start != 10) return parseDate(start, end);
  const head = load<u64>(start), tail = load<u64>(start, 2);
  if (head != lastHead || tail != lastTail) lastTime = parseDate(start, end);
  lastHead = head;
  lastTail = tail;
  return lastTime;
}
