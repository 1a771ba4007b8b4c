// The last steps for every capture, whatever its format: normalise it, and add a row to the columns.
import { Cell, FieldCount, Flag, Gap, Identity, Layout, Protocol, Size } from "../abi";
import {
  addGap,
  cell,
  CELLS,
  dropGaps,
  flags,
  gaps,
  IDENTITY,
  knows,
  lower,
  published,
  raise,
  setCell,
} from "../facts/capture";
import { settlePlace } from "../facts/place";
import { loadRows, rowCount as statedRows } from "../facts/stated_rows";
import { entryWithId } from "../facts/table";
import { judge, takeColumns } from "../host";
import { weighAlarms } from "./alarms";
import { crossCheck } from "./cross_check";
import { chooseCachedLayout, isNameless, layout } from "./kind";
import { weighHealthLog } from "./logged";
import { settleMetrics, weighDropped } from "./metrics";
import { settleParts, weighSufficiency } from "./parts";
import { weighSelfTests } from "./self_test";
import { findTrips } from "./trips";
import { isSuspect } from "./screen";

/** The batch's numbers, a column for each of the first `FieldCount.Columns` cells. */
export const COLUMNS: usize = memory.data(FieldCount.Columns * Size.BatchRows * 8, 16);
/** The batch's identities, one after another. */
export const IDENTITIES: usize = memory.data(Size.BatchRows * Identity.Size, 16);

/** The batch's verdicts, a byte each. */
export const VERDICTS: usize = memory.data(Size.BatchRows, 16);

/** The gaps that say why a capture has no health data. */
export const OBSTACLES = Gap.Asleep | Gap.SmartDisabled | Gap.SmartUnsupported | Gap.NoPassThrough |
  Gap.PowerModeFailed;
/** The flags of a drive's SMART status. */
export const ASSESSMENTS = Flag.SaysPassed | Flag.SaysFailed;

let rows: usize = 0;

/** How many rows the columns hold. */
export function rowCount(): usize {
  return rows;
}

/** Empties the columns. */
export function clearRows(): void {
  rows = 0;
}

function publish64(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

function publish(): void {
  store<u8>(rows, isSuspect() ? <u8> judge() : 0, VERDICTS);
  for (let column: usize = 0; column < <usize> FieldCount.Columns; column++) {
    store<u64>(COLUMNS + (column * Size.BatchRows + rows << 3), load<u64>(column << 3, CELLS));
  }
  inline.always(publish64(IDENTITIES + rows * Identity.Size, IDENTITY));
  inline.always(publish64(IDENTITIES + rows * Identity.Size + 64, IDENTITY + 64));
  if (++rows == <usize> Size.BatchRows) takeColumns();
}

function hasAnyId(a: u8, b: u8, c: u8, d: u8): bool {
  return entryWithId(a) != 0 || entryWithId(b) != 0 || entryWithId(c) != 0 || entryWithId(d) != 0;
}

/** Sectors and Drive Stats do not say how a drive spins, and some SSDs claim to. Only flash has life or spares left. */
function tellMedium(): void {
  if (cell(Cell.Rotation) == 0 || knows(Cell.LifeRemaining) || knows(Cell.SpareRemaining)) raise(Flag.SolidState);
  // Spin-up time, seek errors, spin retries and head loads.
  else if (!(flags & Flag.SolidState) && (cell(Cell.Rotation) > 0 || hasAnyId(3, 7, 10, 193))) raise(Flag.Spinning);
}

/** Completes the capture that lies from `start` to `end` in the input, once its plugin is chosen. */
export function finishCapture(start: usize, end: usize): void {
  if (load<bool>(layout, Layout.ReservedTail)) {
    setCell(Cell.OfflineByte, NaN);
    setCell(Cell.SelfTestByte, NaN);
  }
  weighSelfTests();
  settlePlace();
  findTrips(layout);
  settleMetrics(layout);
  // A table of flash says nothing of a drive that has a health log in place of attributes.
  raise(load<i32>(layout, Layout.Flags) & ~(flags & Flag.HasHealthLog ? Flag.SolidState : 0));
  tellMedium();
  crossCheck(layout);
  weighDropped();
  weighAlarms(layout);
  settleParts();
  weighSufficiency();
  setCell(Cell.Plugin, load<i32>(layout, Layout.Plugin));
  setCell(Cell.Flags, flags);
  setCell(Cell.Gaps, gaps);
  setCell(Cell.Start, <i32> start);
  setCell(Cell.End, <i32> end);
  if (published) publish();
}

/** Completes a capture that a dump states as values, and not as a drive's own bytes. */
export function finishStated(start: usize, end: usize): void {
  if (statedRows > 0) setCell(Cell.Protocol, Protocol.Ata);
  // smartctl then made the assessment up from the thresholds, so it is not the drive's SMART status.
  if (gaps & Gap.StatusUnreadable) lower(ASSESSMENTS);
  loadRows();
  weighHealthLog();
  // With SMART off, a drive refuses every SMART command. One that answers any has it on.
  const answersNone = !knows(Cell.ErrorCount) && !(flags & ASSESSMENTS);
  if (gaps & Gap.ReadAborted && (answersNone || cell(Cell.SmartEnabled) == 0)) addGap(Gap.SmartDisabled);
  if (flags & (Flag.HasTable | Flag.HasHealthLog)) dropGaps(OBSTACLES | Gap.ReadRefused | Gap.ReadAborted);
  chooseCachedLayout();
  if (isNameless()) setCell(Cell.IdentityHash, -cell(Cell.IdentityHash));
  finishCapture(start, end);
}
