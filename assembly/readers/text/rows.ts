// Reads the rows of a report's tables, each of which a mail program may have wrapped over several lines. A row is read
// as it stands; when the next line turns out to be the rest of it, the two are joined in place and read again.
import { Cell, Counter, Gap } from "../../abi";
import { addGap, knows } from "../../facts/capture";
import { dropLastRow, rowCount } from "../../facts/stated_rows";
import { addParsedRow, hasMarkupInName, parseRow, Row } from "./attribute_row";
import { at, isDigit, isLetter, lineEnd, openLine } from "./cursor";
import { readErrorCounters } from "./labelled_line";
import { dropLastSelfTest, hasColumnToSpare, readSelfTestRow, TestRow } from "./log_rows";
import { stripMarkup } from "./markup";

enum Kind {
  None,
  Attribute,
  SelfTest,
  Counters,
}

/** No wrapped row is longer, and the bound keeps a run of stray lines from being read again and again. */
const LONGEST_JOIN: usize = 400;

// The row that was read last, and that the next line may go on with.
let kind = Kind.None;
let start: usize = 0, end: usize = 0;
/** It lacks a column, or has one that cannot be read. */
let isBroken = false;
let isAdded = false;
/** For a self-test, the newest entry's number. For a row of counters, the cell of its first. */
let detail = 0;

/** Forgets the previous report's last row. */
export function clearOpenRow(): void {
  kind = Kind.None;
  isBroken = false;
}

/** Ends the last row, since what follows is no part of it. */
export function closeRow(): void {
  if (isBroken && kind == Kind.Attribute) addGap(Gap.UnreadableRow);
  clearOpenRow();
}

function openRow(newKind: Kind, from: usize): void {
  closeRow();
  kind = newKind;
  start = from;
  end = lineEnd;
}

function addAttribute(parsed: Row): void {
  const before = rowCount;
  isBroken = parsed != Row.Whole || !addParsedRow();
  isAdded = rowCount > before;
}

function readAgain(): void {
  openLine(start = stripMarkup(start, end), end);
  if (kind == Kind.Attribute) {
    if (isAdded) dropLastRow();
    addAttribute(parseRow());
  } else if (kind == Kind.SelfTest) {
    dropLastSelfTest();
    isBroken = readSelfTestRow(detail) != TestRow.Whole;
  } else {
    readErrorCounters(detail);
    isBroken = !knows(<Cell> (detail + Counter.Uncorrected));
  }
}

/** Adds the attribute row that begins at `from`, and has just been parsed. */
// @inline
export function takeAttributeRow(from: usize, parsed: Row): void {
  openRow(Kind.Attribute, from);
  addAttribute(parsed);
  if (isBroken || hasMarkupInName()) readAgain();
}

/** Reads the self-test entry at the cursor. `first` is the newest entry's number. */
export function takeSelfTestRow(first: i32): TestRow {
  const from = at, row = readSelfTestRow(first);
  if (row == TestRow.None) return row;
  openRow(Kind.SelfTest, from);
  detail = first;
  isBroken = row != TestRow.Whole;
  if (isBroken) readAgain();
  return row;
}

/** Reads the row of SCSI's error counters at the cursor. */
export function takeCounterRow(firstCell: i32): void {
  openRow(Kind.Counters, at);
  detail = firstCell;
  readAgain();
}

function hasLetters(from: usize, to: usize): bool {
  while (from < to && !isLetter(load<u8>(from))) from++;
  return from < to;
}

function goesOnIn(from: usize, to: usize): bool {
  const first = <u32> load<u8>(from);
  if (kind != Kind.Attribute) return isBroken && (isDigit(first) || first == 0x2d);
  // A raw value that looks whole may have lost its bracket, or the rest of its list.
  return isBroken || (from - end <= 16 && (first == 0x28 || (isDigit(first) && !hasLetters(from, to))));
}

/** Joins the text from `from` to `to`, a line that is nothing by itself, to the last row if it is the rest of that. */
export function joinToRow(from: usize, to: usize): bool {
  if (kind == Kind.None || to - start > LONGEST_JOIN || !goesOnIn(from, to)) return false;
  while (end > start && load<u8>(end - 1) <= 0x20) end--;
  store<u8>(end++, 0x20);
  memory.copy(end, from, to - from);
  end += to - from;
  memory.fill(end, 0x20, to - end);
  end = to;
  readAgain();
  if (kind == Kind.SelfTest && hasColumnToSpare()) addGap(Gap.UnreadData);
  return true;
}
