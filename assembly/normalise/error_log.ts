// What the entries of an ATA drive's error log say of its medium, its cable and its age.
import { Cell, ErrorField, Flag, List } from "../abi";
import { cell, raise, setCell } from "../facts/capture";
import { entryAt, fieldOf, lengthOf } from "../facts/lists";
import { hoursSince, hoursSinceSurfacePassed } from "./self_test";

const INTERFACE_CRC = 0x80, UNCORRECTABLE = 0x40, NOT_FOUND = 0x10;
const WEEK_HOURS: f64 = 7 * 24;

/** An entry's cause, among those three. A damaged transfer or an unwritten entry sets several, and so is none. */
function causeOf(entry: usize): i32 {
  return <i32> fieldOf(entry, ErrorField.Error) & (INTERFACE_CRC | UNCORRECTABLE | NOT_FOUND);
}

/** How many errors are of a bad address; 0 if any is of an unreadable sector. Some disks count both as uncorrectable. */
export function addressErrors(): f64 {
  let inFullest = 0, inOther = 0;
  for (let index = 0; index < lengthOf(List.Errors); index++) {
    const entry = entryAt(List.Errors, index);
    if (causeOf(entry) & UNCORRECTABLE) return 0;
    if (causeOf(entry) != NOT_FOUND) continue;
    if (fieldOf(entry, ErrorField.Log) == 0) inFullest++;
    else inOther++;
  }
  return max(inFullest, inOther);
}

/** Counts the damaged transfers of the last week of running. Two logs may list the same ones. */
function countLinkErrors(): void {
  let inFullest = 0, inOther = 0;
  for (let index = 0; index < lengthOf(List.Errors); index++) {
    const entry = entryAt(List.Errors, index);
    if (causeOf(entry) != INTERFACE_CRC || hoursSince(fieldOf(entry, ErrorField.Hours)) > WEEK_HOURS) continue;
    if (fieldOf(entry, ErrorField.Log) == 0) inFullest++;
    else inOther++;
  }
  setCell(Cell.RecentLinkErrors, max(inFullest, inOther));
}

/** The highest hours that an error is stamped with. An entry without a cause shows that the log is noise. */
function latestErrorHours(): f64 {
  let highest: f64 = 0;
  for (let index = 0; index < lengthOf(List.Errors); index++) {
    const entry = entryAt(List.Errors, index), error = fieldOf(entry, ErrorField.Error);
    if (error == 0 || error == 0xff) return NaN;
    highest = max(highest, fieldOf(entry, ErrorField.Hours));
  }
  return highest;
}

/** Finds how long ago the drive last logged a sector that it could not read; Infinity if it does not say when. */
export function weighErrorLog(): void {
  if (lengthOf(List.Errors) == 0) return;
  countLinkErrors();
  setCell(Cell.LatestErrorHours, latestErrorHours());
  for (let index = 0; index < lengthOf(List.Errors); index++) {
    const entry = entryAt(List.Errors, index);
    if (causeOf(entry) != UNCORRECTABLE) continue;
    const age = hoursSince(fieldOf(entry, ErrorField.Hours));
    if (!(age >= cell(Cell.HoursSinceReadError))) setCell(Cell.HoursSinceReadError, age);
  }
  const latest = cell(Cell.HoursSinceReadError);
  if (isFinite(latest) && hoursSinceSurfacePassed() < latest) raise(Flag.ReadErrorOutdated);
}
