import { DayOrder } from "../../abi";
import { at, isDigit, isLetter, lineEnd, openLine, peek, readInteger, seek, take, takePhrase } from "../text/cursor";
import { daysSince1970, hasDay } from "../text/local_time";

const MONTHS: StaticArray<string> = [
  "Jan",
  "Feb",
  "Mar",
  "Apr",
  "May",
  "Jun",
  "Jul",
  "Aug",
  "Sep",
  "Oct",
  "Nov",
  "Dec",
];

/** The date that was read last had a zone, so it is an instant and not a wall clock's reading. */
export let hasZone = false;
let dayOrder = DayOrder.Unknown;

function millisecondsOf(year: i64, month: i64, day: i64): f64 {
  if (year < 1970 || year > 9000 || !hasDay(year, month - 1, day)) return NaN;
  return <f64> daysSince1970(year, month - 1, day) * 86400000;
}

/** Reads `Z`, `UTC`, `+02`, `-0330` or `+05:30` as minutes east of UTC. Any other word leaves the zone unknown. */
function readOffset(): f64 {
  hasZone = take("Z") || takePhrase("UTC") || takePhrase("GMT");
  const sign = take("+") ? 1 : take("-") ? -1 : 0, start = at;
  if (sign == 0) return 0;
  hasZone = true;
  const digits = readInteger(), isJoined = at - start == 4;
  const hours = isJoined ? digits / 100 : digits, minutes = isJoined ? digits % 100 : take(":") ? readInteger() : 0;
  return <u64> hours > 14 || <u64> minutes > 59 ? NaN : <f64> (sign * (hours * 60 + minutes));
}

/** Reads ` 06:30`, `T06:30:00.000+02:00` or ` 6:30:00 PM`, if a time follows the day. */
function readTimeOfDay(): f64 {
  if (at >= lineEnd) return 0;
  take(",");
  if (!take(" ") && !take("T")) return NaN;
  let hour = readInteger();
  const minute = take(":") ? readInteger() : -1;
  const second = take(":") ? readInteger() : 0;
  if (take(".")) readInteger();
  if (at < lineEnd) take(" ");
  // Zones such as PST and AEST begin as PM and AM do.
  const next = <u32> load<u8>(at, 1);
  const half = at < lineEnd && (!isLetter(next) || (next | 0x20) == 0x6d) ? peek() | 0x20 : 0;
  if (half == 0x61 || half == 0x70) hour = hour % 12 + (half == 0x70 ? 12 : 0);
  if (!takePhrase("AM")) takePhrase("PM");
  if (<u64> hour > 23 || <u64> minute > 59 || <u64> second > 60) return NaN;
  return (<f64> ((hour * 60 + minute) * 60 + second) - (at < lineEnd ? readOffset() : 0) * 60) * 1000;
}

/** Reads an English month's name, whole or short, as its number; 0 if it is none. */
function readMonthName(): i64 {
  const start = at;
  let month = 12;
  while (month > 0 && !takePhrase(unchecked(MONTHS[month - 1]))) month--;
  for (seek(start); isLetter(peek());) seek(at + 1);
  return month;
}

function skipMarks(): void {
  while (at < lineEnd && !isDigit(peek()) && !isLetter(peek())) seek(at + 1);
}

function fullYear(year: i64): i64 {
  return <u64> year < 100 ? 2000 + year : year;
}

/** Reads the rest of `2 Mar 2026` or `2-Mar-26`, or all of `March 2, 2026`, for which `day` is negative. */
function readSpelledDate(day: i64): f64 {
  const month = readMonthName();
  skipMarks();
  if (day < 0) day = readInteger();
  skipMarks();
  return millisecondsOf(fullYear(readInteger()), month, day) + readTimeOfDay();
}

/**
 * Reads `2018-02-25`, `2018/02/25`, `25.02.2018` or `25 Feb 2018`, with any time after it, as milliseconds since 1970.
 * It reads `2/25/18` and `25/02/2018` too. `1/2/2018` is two different days in two countries, and needs the day order.
 */
function parseDate(start: usize, end: usize): f64 {
  openLine(start, end);
  hasZone = false;
  const first = readInteger();
  const mark = peek();
  skipMarks();
  if (isLetter(peek())) return readSpelledDate(first);
  if (first < 0 || (mark != 0x2d && mark != 0x2f && mark != 0x2e)) return NaN;
  const second = readInteger();
  if (!take("-") && !take("/") && !take(".")) return NaN;
  const third = readInteger();
  if (first > 31) return millisecondsOf(first, second, third) + readTimeOfDay();
  const isDayFirst = mark == 0x2e || first > 12 || (second <= 12 && dayOrder == DayOrder.DayFirst);
  const isAmbiguous = !isDayFirst && second <= 12 && first != second && dayOrder == DayOrder.Unknown;
  if (third < 0 || isAmbiguous || (mark == 0x2d && third < 100)) return NaN;
  const year = fullYear(third);
  return (isDayFirst ? millisecondsOf(year, second, first) : millisecondsOf(year, first, second)) + readTimeOfDay();
}

let lastHead: u64 = 0, lastTail: u64 = 0, lastTime: f64 = NaN;

/** Says which comes first in a table's dates, as the host has found from all of its rows. */
export function setDayOrder(order: DayOrder): void {
  dayOrder = order;
  lastHead = 0;
}

/** Reads a date. The last is remembered, since row after row has one day. */
export function readDate(start: usize, end: usize): f64 {
  if (end - start != 10) return parseDate(start, end);
  const head = load<u64>(start), tail = load<u64>(start, 2);
  if (head != lastHead || tail != lastTail) lastTime = parseDate(start, end);
  lastHead = head;
  lastTail = tail;
  hasZone = false;
  return lastTime;
}
