import { Cell, Flag } from "../../abi";
import { raise, setCell } from "../../facts/capture";
import { afterWord, at, readInteger, skipBlanks, skipWord, take } from "./cursor";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec ";

// Only abbreviations with one meaning. CST, CDT, IST, BST, AST, PST and others each name several zones.
const ZONES =
  "UTC CEST CET EDT EST MSK PDT EEST EET GMT MST MDT WET WEST WAT CAT SAST EAT IDT PKT WIB WITA HKT AWST JST KST ACST ACDT AEST AEDT NZST NZDT HST AKST AKDT ";
// deno-fmt-ignore
const ZONE_HOURS: StaticArray<f32> = [
  0, 2, 1, -4, -5, 3, -7, 3, 2, 0, -7, -6, 0, 1, 1, 2, 2, 3, 3, 5, 7, 8, 8, 8, 9, 9, 9.5, 10.5, 10, 11, 12, 13, -10, -9, -8,
];

/** The position of the next word in a list of words that each end in a space; -1 if it is not there. */
function findWord(list: string): i32 {
  const length = <i32> (afterWord(at) - at);
  for (let index = 0, start = 0; start < list.length; index++) {
    let same = 0;
    while (same < length && list.charCodeAt(start + same) == load<u8>(at + same)) same++;
    if (same == length && list.charCodeAt(start + same) == 0x20) return index;
    while (list.charCodeAt(start++) != 0x20);
  }
  return -1;
}

/** Reads a zone as minutes east of UTC: an abbreviation, `+03` or `-0330`. NaN if it is not certain. */
function readZone(): f64 {
  const sign = take("+") ? 1 : take("-") ? -1 : 0;
  if (sign == 0) {
    const zone = findWord(ZONES);
    return zone < 0 ? NaN : <f64> unchecked(ZONE_HOURS[zone]) * 60;
  }
  const start = at;
  const digits = <i32> readInteger();
  if (at - start == 2) return sign * digits * 60;
  return at - start == 4 ? sign * (digits / 100 * 60 + digits % 100) : NaN;
}

/** The days from 1970 to a date, whose month counts from 0. */
export function daysSince1970(year: i64, month: i64, day: i64): i64 {
  // Counting years from March puts the leap day last.
  const years = month < 2 ? year - 1 : year;
  const daysIntoYear = (153 * ((month + 10) % 12) + 2) / 5 + day - 1;
  return years * 365 + years / 4 - years / 100 + years / 400 + daysIntoYear - 719468;
}

/** Whether a month, counted from 0, has a day. */
export function hasDay(year: i64, month: i64, day: i64): bool {
  if (<u64> month > 11 || day < 1) return false;
  return daysSince1970(year, month, day) < daysSince1970(year + (month + 1) / 12, (month + 1) % 12, 1);
}

/** Reads `Thu May 14 20:23:07 2020 CEST`. A date that is partly masked gives no time. */
export function readLocalTime(): void {
  skipWord();
  const month = findWord(MONTHS);
  skipWord();
  const day = readInteger();
  skipBlanks();
  const hour = readInteger();
  const minute = take(":") ? readInteger() : -1;
  const second = take(":") ? readInteger() : -1;
  skipBlanks();
  const year = readInteger();
  if (!hasDay(year, month, day) || <u64> hour > 23 || <u64> minute > 59 || <u64> second > 60) return;
  if (year < 1970 || year > 9000) return;
  skipBlanks();
  const zone = readZone();
  if (isNaN(zone)) raise(Flag.LocalTime);
  const seconds = ((daysSince1970(year, month, day) * 24 + hour) * 60 + minute) * 60 + second;
  setCell(Cell.Time, (<f64> seconds - (isNaN(zone) ? 0 : zone * 60)) * 1000);
}
