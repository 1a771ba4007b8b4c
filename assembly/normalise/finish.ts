// The last steps for every capture, whatever its format: choose a plugin, normalise, and add a row to the columns.
import { Cell, Identity, Layout, Protocol, Sign, Size } from "../abi";
import {
  cell,
  CELLS,
  detailed,
  explained,
  IDENTITY,
  knows,
  lower,
  published,
  raise,
  setCell,
  signs,
} from "../facts/capture";
import { settlePlace } from "../facts/place";
import { loadRows, rowCount as statedRows } from "../facts/stated_rows";
import { IDS } from "../facts/table";
import { fold, hash16, hash32, stir, toNumber } from "../hash";
import { chooseLayout, judge, takeColumns, takeReport } from "../host";
import { weighAlarms } from "./alarms";
import { crossCheck } from "./cross_check";
import { weighHealthLog } from "./logged";
import { settleMetrics } from "./metrics";
import { followPlan, makePlan, PLAN_SIZE } from "./plan";
import { weighSelfTests } from "./self_test";
import { findTrips } from "./trips";
import { isWatched } from "./watch";

const CACHE_BITS = 15;
// An entry is a key, a compiled plugin and a plan. They are taken in order, since touching a fresh page is slow.
const CACHE_ENTRY: usize = 16 + PLAN_SIZE;
const LAYOUT_CACHE: usize = memory.data(<i32> CACHE_ENTRY * ((1 << CACHE_BITS) + 1), 16);
/** For the top bits of a key, the number of its entry. Entry 0 is never filled. */
const CACHE_SLOTS: usize = memory.data(2 << CACHE_BITS, 16);

/** The batch's numbers, a column for each of the first `Size.Columns` cells. */
export const COLUMNS: usize = memory.data(Size.Columns * Size.BatchRows * 8, 16);
/** The batch's identities, one after another. */
export const IDENTITIES: usize = memory.data(Size.BatchRows * Identity.Size, 16);

/** The batch's verdicts, a byte each. */
export const VERDICTS: usize = memory.data(Size.BatchRows, 16);

/** The signs that say why a capture has no health data. */
export const OBSTACLES = Sign.Asleep | Sign.SmartDisabled | Sign.SmartUnsupported | Sign.NoPassThrough;
/** The signs of a drive's own word. */
export const ASSESSMENTS = Sign.SaysPassed | Sign.SaysFailed;

let rows: usize = 0;
let plan: usize = 0;
let cacheEntries: u16 = 0;

/** The compiled plugin that serves the capture. */
export let layout: usize = 0;

/** How many rows the columns hold. */
export function rowCount(): usize {
  return rows;
}

/** Empties the columns. */
export function clearRows(): void {
  rows = 0;
}

/** Chooses the capture's plugin, asking the host only about a kind of drive that it has not seen. */
export function chooseCachedLayout(): void {
  const model = i64x2.add(hash32(0, IDENTITY), hash32(2, IDENTITY + 32));
  const kind = i64x2.add(model, hash16(4, IDENTITY + Identity.Firmware));
  const unit = i64x2.add(hash32(5, IDENTITY + Identity.Serial), hash16(7, IDENTITY + Identity.Wwn));
  setCell(Cell.ModelHash, toNumber(fold(model)));
  setCell(Cell.IdentityHash, toNumber(fold(i64x2.add(kind, unit))));

  // The key covers all that a Match can test.
  const traits = <u64> (signs & (Sign.NoPassThrough | Sign.HasHealthLog)) | <u64> (cell(Cell.Rotation) == 0);
  const key = fold(i64x2.add(kind, hash32(8, IDS))) + stir(traits, reinterpret<u64>(cell(Cell.Protocol))) | 1;
  const slot = CACHE_SLOTS + 2 * <usize> (key >> (64 - CACHE_BITS));
  let entry = LAYOUT_CACHE + <usize> load<u16>(slot) * CACHE_ENTRY;
  if (load<u64>(entry) != key) {
    if (entry == LAYOUT_CACHE) {
      store<u16>(slot, ++cacheEntries);
      entry += <usize> cacheEntries * CACHE_ENTRY;
    }
    setCell(Cell.Signs, signs);
    store<usize>(
      entry,
      chooseLayout(toNumber(stir(fold(hash32(8, IDS)) + traits, reinterpret<u64>(cell(Cell.Protocol))))),
      8,
    );
    store<u64>(entry, key);
    makePlan(entry + 16, load<usize>(entry, 8));
  }
  plan = entry + 16;
  layout = load<usize>(entry, 8);
}

function publishThree(column: usize, first: usize): void {
  store<u64>(column + first * Size.BatchRows * 8, load<u64>(CELLS + 8 * first));
  store<u64>(column + first * Size.BatchRows * 8, load<u64>(CELLS + 8 * first, 8), Size.BatchRows * 8);
  store<u64>(column + first * Size.BatchRows * 8, load<u64>(CELLS + 8 * first, 16), Size.BatchRows * 16);
}

function publish64(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

function publish(): void {
  store<u8>(rows, isWatched() ? <u8> judge() : 0, VERDICTS);
  const row = COLUMNS + (rows << 3);
  for (let first: usize = 0; first < <usize> Size.Columns - 3; first += 3) inline.always(publishThree(row, first));
  inline.always(publishThree(row, Size.Columns - 3));
  inline.always(publish64(IDENTITIES + rows * Identity.Size, IDENTITY));
  inline.always(publish64(IDENTITIES + rows * Identity.Size + 64, IDENTITY + 64));
  if (detailed) takeReport();
  if (++rows == <usize> Size.BatchRows) takeColumns();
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
  settleMetrics(layout, explained ? 0 : followPlan(plan, layout));
  crossCheck(layout);
  if (load<u32>(layout, Layout.AlarmCount)) weighAlarms(layout);
  raise(load<i32>(layout, Layout.Signs));
  setCell(Cell.Plugin, load<i32>(layout, Layout.Plugin));
  setCell(Cell.Signs, signs);
  setCell(Cell.Start, <i32> start);
  setCell(Cell.End, <i32> end);
  if (published) publish();
}

/** Completes a capture that a dump states as values, and not as a drive's own bytes. */
export function finishStated(start: usize, end: usize): void {
  if (statedRows > 0) setCell(Cell.Protocol, Protocol.Ata);
  // smartctl then made the assessment up from the thresholds, so it is not the drive's own word.
  if (signs & Sign.StatusUnreadable) lower(ASSESSMENTS);
  loadRows();
  weighHealthLog();
  // With SMART off, a drive refuses every SMART command. One that answers any has it on.
  const answersNone = !knows(Cell.ErrorCount) && !(signs & ASSESSMENTS);
  if (signs & Sign.ReadRefused && (answersNone || cell(Cell.SmartEnabled) == 0)) raise(Sign.SmartDisabled);
  if (signs & (Sign.HasTable | Sign.HasHealthLog)) lower(OBSTACLES | Sign.ReadRefused);
  chooseCachedLayout();
  finishCapture(start, end);
}
