// What has been read of a JSON report and is not yet a fact: keys come in any order, and some depend on others.
import { closeScratch, LONGEST_TEXT, openScratch, scratchEnd } from "../scratch";
import { hexDigit, openLine } from "../text/cursor";

/** The numbers that are kept. */
export enum Slot {
  Major,
  Minor,
  ExitStatus,
  Passed,
  SmartAvailable,
  SmartEnabled,
  Seconds,
  UserCapacity,
  NvmeCapacity,
  Naa,
  Oui,
  WwnId,
  Temperature,
  EnvironmentTemperature,
  Hours,
  GeneralPurposeLog,
  ExtendedErrorCount,
  SummaryErrorCount,
  TestProgress,
  FarmRotation,
  StatisticsPage,
  FailedSelfTests,
  SctLimit,
  Unused,
  // The rest belong to the entry of a table that is being read.
  Id,
  Flags,
  Value,
  Worst,
  Threshold,
  Raw,
  Kind,
  Status,
  EntryHours,
  Lba,
  Offset,
  IsNormalised,
  Error,
  Device,
  // These belong to a command inside such an entry.
  Command,
  Feature,
  Count,
  CommandLba,
  CommandDevice,
  Milliseconds,
  End,
}

/** The values that are kept as their place in the input. */
export enum Span {
  Model,
  ScsiModel,
  Product,
  Serial,
  Firmware,
  Revision,
  UnitId,
  Device,
  Protocol,
  Host,
  FailureReason,
  Output,
  FarmSerial,
  FarmWwn,
  FarmFirmware,
  Error,
  DeviceInfo,
  DeviceType,
  FarmInterface,
  FarmModel,
  // It keeps the count even, as `clearSpans` needs.
  Unused,
  // The rest belong to the entry of a table that is being read.
  Name,
  RawText,
  KindText,
  StatusText,
  End,
}

/** The numbers, by `Slot`; NaN where there is none. */
export const SLOTS: usize = memory.data(Slot.End * 8, 16);
/** The start and end of each `Span`; 0 where there is none. */
export const SPANS: usize = memory.data(Span.End * 8, 16);

/** The end of the text that `textOf` gave last. */
export let textEnd: usize = 0;

/** Reads a number. */
export function slot(which: Slot): f64 {
  return load<f64>(SLOTS + (<usize> which << 3));
}

/** Where a value starts, with any quote or bracket; 0 if there is none. */
export function spanStart(which: Span): usize {
  return load<usize>(SPANS + (<usize> which << 3));
}

/** Where a value ends. */
export function spanEnd(which: Span): usize {
  return load<usize>(SPANS + (<usize> which << 3), 4);
}

/** Forgets the numbers from `first` up to `end`, both even. */
// @inline
export function clearSlots(first: Slot, end: Slot): void {
  for (let at = SLOTS + first * 8; at < SLOTS + end * 8; at += 16) v128.store(at, f64x2.splat(NaN));
}

/** Forgets the values from `first` on, which is even. */
// @inline
export function clearSpans(first: Span): void {
  for (let at = SPANS + first * 8; at < SPANS + Span.End * 8; at += 16) v128.store(at, i64x2(0, 0));
}

function needsCopy(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const odd = i8x16.bitmask(v128.or(i8x16.lt_s(bytes, i8x16.splat(0x20)), i8x16.eq(bytes, i8x16.splat(0x5c))));
    if (odd && at + ctz(odd) < end) return true;
  }
  return false;
}

function codeUnitAt(escape: usize): i32 {
  return hexDigit(escape + 2) << 12 | hexDigit(escape + 3) << 8 | hexDigit(escape + 4) << 4 | hexDigit(escape + 5);
}

/** Writes a character as UTF-8, or a space in place of a control. Returns the address after it. */
function writeCharacter(to: usize, code: i32): usize {
  const length = code < 0xa0 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  if (length == 1) store<u8>(to, code < 0x20 || code > 0x7e ? 0x20 : <u8> code);
  else store<u8>(to, <u8> (0xf00 >> length | code >> 6 * (length - 1)));
  for (let index = 1; index < length; index++) {
    store<u8>(to + index, <u8> (0x80 | code >> 6 * (length - 1 - index) & 0x3f));
  }
  return to + length;
}

/** Copies the inside of a string without its escapes, as a line of its own. Sets `textEnd`, and returns its start. */
export function copyUnescaped(start: usize, end: usize): usize {
  const copy = openScratch();
  let to = copy;
  for (let from = start; from < end && to < copy + LONGEST_TEXT;) {
    const byte = load<u8>(from), next = load<u8>(from, 1);
    if (byte != 0x5c) {
      store<u8>(to++, byte < 0x20 ? 0x20 : byte);
      from++;
    } else if (next == 0x75 && from + 6 <= end) {
      let code = codeUnitAt(from);
      from += 6;
      if (code >> 10 == 0x36 && load<u16>(from) == 0x755c && codeUnitAt(from) >> 10 == 0x37) {
        code = 0x10000 + ((code & 0x3ff) << 10 | codeUnitAt(from) & 0x3ff);
        from += 6;
      }
      to = writeCharacter(to, code);
    } else {
      // The letters stand for controls.
      store<u8>(to++, next >= 0x61 ? 0x20 : next);
      from += 2;
    }
  }
  closeScratch(to);
  textEnd = scratchEnd;
  return copy;
}

/** The start of a string's text, or of a number's digits, and its end in `textEnd`. Any other value is empty. */
export function textOf(which: Span): usize {
  const start = spanStart(which), end = spanEnd(which);
  const first = start ? <u32> load<u8>(start) : 0;
  if (first == 0x22 && needsCopy(start + 1, end - 1)) return copyUnescaped(start + 1, end - 1);
  textEnd = first == 0x22 ? end - 1 : first - 0x30 < 10 ? end : start;
  return first == 0x22 ? start + 1 : start;
}

/** Whether there is a value with some text in it. */
export function hasText(which: Span): bool {
  const first = spanStart(which) ? <u32> load<u8>(spanStart(which)) : 0;
  return first == 0x22 ? spanEnd(which) - spanStart(which) > 2 : first - 0x30 < 10;
}

/** Puts the text cursor on a string, as on a line of its own. */
export function openAsLine(which: Span): void {
  const start = spanStart(which);
  const copy = start && load<u8>(start) == 0x22 ? copyUnescaped(start + 1, spanEnd(which) - 1) : copyUnescaped(0, 0);
  openLine(copy, textEnd);
}
