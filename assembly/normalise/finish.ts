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
import { touch } from "../reserve";
import { weighAlarms } from "./alarms";
import { crossCheck } from "./cross_check";
import { weighHealthLog } from "./logged";
import { settleMetrics } from "./metrics";
import { followPlan } from "./plan";
import { weighSelfTests } from "./self_test";
import { findTrips } from "./trips";
import { isWatched } from "./watch";

const CACHE_BITS = 15;
// For each kind of drive: its key, that of its plan, its model's hash, and its compiled plugin.
const PLAN_KEY = 8, MODEL_HASH = 16, LAYOUT = 24, KIND_SIZE = 32;
const KINDS: usize = memory.data(KIND_SIZE << CACHE_BITS, 32);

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
let planKey: u64 = 0;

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

// @inline
function modelLanes(): v128 {
  return i64x2.add(hash32(0, IDENTITY), hash32(2, IDENTITY + 32));
}

function learnKind(kind: usize, key: u64, traits: u64): void {
  const shape = stir(fold(hash32(8, IDS)), traits);
  setCell(Cell.Signs, signs);
  const chosen = chooseLayout(toNumber(shape));
  store<u64>(kind, key);
  store<u64>(kind, stir(shape, chosen) | 1, PLAN_KEY);
  store<f64>(kind, toNumber(fold(modelLanes())), MODEL_HASH);
  store<usize>(kind, chosen, LAYOUT);
}

/** Chooses the capture's plugin, asking the host only about a kind of drive that it has not seen. */
export function chooseCachedLayout(): void {
  const names = i64x2.add(modelLanes(), hash16(4, IDENTITY + Identity.Firmware));
  const unit = i64x2.add(hash32(5, IDENTITY + Identity.Serial), hash16(7, IDENTITY + Identity.Wwn));
  setCell(Cell.IdentityHash, toNumber(fold(i64x2.add(names, unit))));

  // The key covers all that a Match can test. A protocol's number leaves the low bits of its cell clear.
  const traits = reinterpret<u64>(cell(Cell.Protocol)) | <u64> (signs & (Sign.NoPassThrough | Sign.HasHealthLog)) |
    <u64> (cell(Cell.Rotation) == 0);
  const key = fold(i64x2.add(names, hash32(8, IDS))) ^ traits | 2;
  const kind = KINDS + <usize> (key >> (64 - CACHE_BITS)) * KIND_SIZE;
  touch(kind + KIND_SIZE - 1);
  if (load<u64>(kind) != key) learnKind(kind, key, traits);
  setCell(Cell.ModelHash, load<f64>(kind, MODEL_HASH));
  planKey = load<u64>(kind, PLAN_KEY);
  layout = load<usize>(kind, LAYOUT);
}

// @inline
function publishFour(row: usize, first: usize): void {
  const column = row + first * Size.BatchRows * 8;
  store<u64>(column, load<u64>(CELLS + 8 * first));
  store<u64>(column, load<u64>(CELLS + 8 * first, 8), Size.BatchRows * 8);
  store<u64>(column, load<u64>(CELLS + 8 * first, 16), Size.BatchRows * 16);
  store<u64>(column, load<u64>(CELLS + 8 * first, 24), Size.BatchRows * 24);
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
  // The compiler unrolls nothing.
  publishFour(row, 0);
  publishFour(row, 4);
  publishFour(row, 8);
  publishFour(row, 12);
  publishFour(row, 16);
  publishFour(row, Size.Columns - 4);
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
  const planned = explained ? 0 : followPlan(planKey, layout);
  settleMetrics(layout, planned);
  crossCheck(layout);
  if (!planned) weighAlarms(layout);
  raise(load<i32>(layout, Layout.Signs));
  setCell(Cell.Plugin, load<i32>(layout, Layout.Plugin));
  setCell(Cell.Signs, signs);
  setCell(Cell.Start, <i32> start);
  setCell(Cell.End, <i32> end);
  if (published) publish();
}

/** Whether the serial number is nothing but blanks, dashes and the like, and the WWN is not whole. */
function isNameless(): bool {
  const serial = i8x16.max_u(v128.load(IDENTITY, Identity.Serial), v128.load(IDENTITY, Identity.Serial + 16));
  return load<u8>(IDENTITY, Identity.Size - 1) < 0x2f && i8x16.all_true(i8x16.lt_u(serial, i8x16.splat(0x30)));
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
  if (isNameless()) setCell(Cell.IdentityHash, -cell(Cell.IdentityHash));
  finishCapture(start, end);
}
