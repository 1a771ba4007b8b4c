// The entries of the capture's logs. An entry is a few numbers, and NaN is one that the dump does not give.
import { CommandField, ErrorField, List, Size, StatisticField, TestField } from "../abi";
import { LIST_LENGTHS, LISTS, openLogs } from "./capture";

/** The subcommand of SCSI's default self-test, which ATA has no code for. */
export const DEFAULT_TEST = 0x7e;
/** The subcommand of a routine that is no known self-test. */
export const OTHER_ROUTINE = 0x7f;

/** Takes what a full list has no room for, which is its oldest entries. */
const SPILL: usize = memory.data(Size.EntryFields * 8, 16);

/** How many entries a list has. */
export function lengthOf(list: List): i32 {
  return load<i32>(LIST_LENGTHS + (<usize> list << 2));
}

/** The address of an entry. */
export function entryAt(list: List, index: i32): usize {
  return LISTS + <usize> (list * Size.ListEntries + index) * Size.EntryFields * 8;
}

/** Reads a number of an entry. */
export function fieldOf(entry: usize, field: i32): f64 {
  return load<f64>(entry + (<usize> field << 3));
}

/** Sets a number of an entry. */
export function setField(entry: usize, field: i32, value: f64): void {
  store<f64>(entry + (<usize> field << 3), value);
}

/** Adds an entry for the caller to fill, and returns its address. */
export function addEntry(list: List): usize {
  const length = lengthOf(list);
  if (length == Size.ListEntries) return SPILL;
  openLogs();
  store<i32>(LIST_LENGTHS + (<usize> list << 2), length + 1);
  return entryAt(list, length);
}

/** Takes back the entry that was added last. */
export function dropLastEntry(list: List): void {
  store<i32>(LIST_LENGTHS + (<usize> list << 2), lengthOf(list) - 1);
}

/** Adds a self-test. */
export function addSelfTest(log: i32, subcommand: i32, status: i32, remaining: f64, hours: f64, lba: f64): void {
  const entry = addEntry(List.SelfTests);
  setField(entry, TestField.Log, log);
  setField(entry, TestField.Subcommand, subcommand);
  setField(entry, TestField.Status, status);
  setField(entry, TestField.Remaining, remaining);
  setField(entry, TestField.Hours, hours);
  setField(entry, TestField.Lba, lba);
}

/** Adds an error, with the commands that were added since the previous one. Returns its address. */
export function addError(log: i32, number: f64, hours: f64, error: f64, status: f64, lba: f64): usize {
  const entry = addEntry(List.Errors);
  setField(entry, ErrorField.Log, log);
  setField(entry, ErrorField.Number, number);
  setField(entry, ErrorField.Hours, hours);
  setField(entry, ErrorField.Error, error);
  setField(entry, ErrorField.Status, status);
  setField(entry, ErrorField.Lba, lba);
  setField(entry, ErrorField.CommandsEnd, lengthOf(List.Commands));
  return entry;
}

/** Adds a command that led up to an error. */
export function addCommand(command: f64, feature: f64, count: f64, lba: f64, milliseconds: f64): void {
  const entry = addEntry(List.Commands);
  setField(entry, CommandField.Command, command);
  setField(entry, CommandField.Feature, feature);
  setField(entry, CommandField.Count, count);
  setField(entry, CommandField.Lba, lba);
  setField(entry, CommandField.Milliseconds, milliseconds);
}

/** Adds an entry of Device Statistics. */
export function addStatistic(page: f64, offset: f64, value: f64, isNormalised: bool): void {
  const entry = addEntry(List.Statistics);
  setField(entry, StatisticField.Page, page);
  setField(entry, StatisticField.Offset, offset);
  setField(entry, StatisticField.Value, value);
  setField(entry, StatisticField.IsNormalised, <f64> isNormalised);
}
