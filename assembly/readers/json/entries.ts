// Makes a fact of each entry of a JSON report's tables, once all of the entry's keys have been read.
import { Gap, List, StatisticField } from "../../abi";
import { addGap, detailed, explained } from "../../facts/capture";
import {
  addCommand,
  addError,
  addSelfTest,
  addStatistic,
  DEFAULT_TEST,
  entryAt,
  lengthOf,
  OTHER_ROUTINE,
  setField,
} from "../../facts/lists";
import { ALL_SIX, setRaw, setRowName, stateRow } from "../../facts/stated_rows";
import { beginsModel } from "../../facts/texts";
import { at, lineEnd, openLine } from "../text/cursor";
import { readComplaint } from "../text/labelled_line";
import { readRoutine, readStatus, UNKNOWN_STATUS } from "../text/log_rows";
import { readRawValue } from "../text/raw_value";
import { SCSI_TESTS, Table } from "./keys";
import { clearSlots, clearSpans, hasText, openAsLine, Slot, slot, Span, spanStart, textEnd, textOf } from "./slots";

// NVMe's and SCSI's codes for a test and for how it ended, as ATA's.
const NVME_ROUTINES: StaticArray<u8> = [<u8> OTHER_ROUTINE, 1, 2];
const NVME_STATUSES: StaticArray<u8> = [0, 1, 1, 1, 1, 3, 4, 4, 1, 1];
const SCSI_ROUTINES: StaticArray<u8> = [<u8> DEFAULT_TEST, 1, 2, <u8> OTHER_ROUTINE, <u8> OTHER_ROUTINE, 0x81, 0x82];
const SCSI_STATUSES: StaticArray<u8> = [0, 1, 1, 3, 4, 4, 4, 4, 9, 9, 9, 9, 9, 9, 9, 15];

/** Each SCSI test has a key of its own, so they wait here to be put in order: routine, status, hours and LBA. */
const WAITING_TESTS: usize = memory.data(SCSI_TESTS * 32, 16);

let waitingTests = 0;
let pageStart = 0;

/** Forgets the previous report's entries. */
export function clearEntries(): void {
  waitingTests = 0;
}

function translate(code: f64, table: StaticArray<u8>, otherwise: i32): i32 {
  return code >= 0 && code < table.length ? unchecked(table[<i32> code]) : otherwise;
}

/** The routine of the present test. Where a dump has kept only the words, they are those of smartctl's text. */
function routineOf(table: Table): i32 {
  const code = slot(Slot.Kind);
  if (code >= 0 && table == Table.AtaTests) return <i32> min(code, 255);
  if (code >= 0) return translate(code, table == Table.NvmeTests ? NVME_ROUTINES : SCSI_ROUTINES, OTHER_ROUTINE);
  openAsLine(Span.KindText);
  return readRoutine();
}

function statusOf(table: Table): i32 {
  const code = slot(Slot.Status);
  if (code >= 0 && table == Table.AtaTests) return <i32> min(code, 255) >> 4;
  if (code >= 0) return translate(code, table == Table.NvmeTests ? NVME_STATUSES : SCSI_STATUSES, UNKNOWN_STATUS);
  openAsLine(Span.StatusText);
  return readStatus();
}

function addTest(table: Table, log: i32): void {
  const routine = routineOf(table), status = statusOf(table);
  if (table != Table.ScsiTests) {
    const remaining = table == Table.AtaTests ? slot(Slot.Status) % 16 * 10 : NaN;
    return addSelfTest(log, routine, status, remaining, slot(Slot.EntryHours), slot(Slot.Lba));
  }
  const test = WAITING_TESTS + 32 * log;
  store<i32>(test, routine);
  store<i32>(test, status, 8);
  store<f64>(test, slot(Slot.EntryHours), 16);
  store<f64>(test, slot(Slot.Lba), 24);
  waitingTests |= 1 << log;
}

/** Adds a SCSI drive's tests, newest first. */
export function addWaitingTests(): void {
  for (; waitingTests; waitingTests &= waitingTests - 1) {
    const test = WAITING_TESTS + 32 * ctz(waitingTests);
    addSelfTest(0, load<i32>(test), load<i32>(test, 8), NaN, load<f64>(test, 16), load<f64>(test, 24));
  }
}

function hasModel(): bool {
  return hasText(Span.Model) && beginsModel(load<u8>(spanStart(Span.Model), 1));
}

function addAttribute(): void {
  const raw = slot(Slot.Raw);
  if (!(raw >= 0) && !hasText(Span.RawText)) return addGap(Gap.UnreadableRow);
  const id = slot(Slot.Id);
  const note = stateRow(id, slot(Slot.Flags), slot(Slot.Value), slot(Slot.Worst), slot(Slot.Threshold), NaN);
  if (!note) return;
  // Without a model, the names choose the plugin.
  if (explained || !hasModel()) {
    const name = textOf(Span.Name);
    setRowName(note, name, textEnd);
  }
  const printed = textOf(Span.RawText);
  openLine(printed, textEnd);
  if (printed < textEnd) readRawValue(<i32> id, note);
  // Past 2^53, a tool such as jq may have rounded the low bits away. The printed value is then the better witness.
  if (raw >= 0 && raw < 9007199254740992.0) setRaw(<i64> raw, ALL_SIX);
}

/** The short log keeps the top four bits of an LBA in the device register. */
function lbaOf(log: i32, lba: f64, device: f64): f64 {
  return log == 1 && device >= 0 ? lba + device % 16 * 0x1000000 : lba;
}

function addErrorEntry(log: i32): void {
  if (isNaN(slot(Slot.EntryHours) + slot(Slot.Error) + slot(Slot.Status))) return;
  const lba = lbaOf(log, slot(Slot.Lba), slot(Slot.Device));
  addError(log, slot(Slot.Id), slot(Slot.EntryHours), slot(Slot.Error), slot(Slot.Status), lba);
}

function addCommandEntry(log: i32): void {
  const lba = lbaOf(log, slot(Slot.CommandLba), slot(Slot.CommandDevice));
  const command = slot(Slot.Command), feature = slot(Slot.Feature), count = slot(Slot.Count);
  const milliseconds = slot(Slot.Milliseconds);
  if (!isNaN(command + feature + count + lba + milliseconds)) addCommand(command, feature, count, lba, milliseconds);
}

/** Begins an entry of a table. */
export function openEntry(table: Table): void {
  if (table == Table.StatisticsPages) {
    pageStart = lengthOf(List.Statistics);
    clearSlots(Slot.StatisticsPage, Slot.Id);
  } else if (table == Table.Commands) {
    clearSlots(Slot.Command, Slot.End);
  } else {
    clearSlots(Slot.Id, Slot.Command);
    clearSpans(Span.Name);
  }
}

/** Ends an entry of a table. `log` is what its key says of it. */
export function closeEntry(table: Table, log: i32): void {
  switch (table) {
    case Table.Attributes:
      return addAttribute();
    case Table.Errors:
      return addErrorEntry(log);
    case Table.Commands:
      if (detailed) addCommandEntry(log);
      return;
    case Table.Statistics:
      if (isNaN(slot(Slot.Offset) + slot(Slot.Value))) return;
      return addStatistic(NaN, slot(Slot.Offset), slot(Slot.Value), slot(Slot.IsNormalised) == 1);
    case Table.StatisticsPages:
      for (let index = pageStart; index < lengthOf(List.Statistics); index++) {
        setField(entryAt(List.Statistics, index), StatisticField.Page, slot(Slot.StatisticsPage));
      }
      return;
    case Table.Messages:
      openAsLine(Span.Name);
      return readComplaint(at, lineEnd);
    default:
      return addTest(table, log);
  }
}
