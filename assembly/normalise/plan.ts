// A plan says which bytes give each metric and each alarm's reading in one shape of table, so that a capture needs no
// search. It serves only where nothing is odd; metrics.ts and alarms.ts deal with the rest.
import { Alarm, Cell, Entry, Field, Layout, Size, SlotSet } from "../abi";
import { cell, CELLS, setCell } from "../facts/capture";
import { hasOnlyBytes } from "../facts/stated_rows";
import { entries, isPrinted, slots, slotsWith } from "../facts/table";
import { touch } from "../reserve";
import { firstAlarmOf } from "./alarms";
import { ALL_ONES, BOUNDS, ORIGINS } from "./metrics";

// It has a lane for each cell that is fed, one for a second count of uncorrectable errors, and the rest for alarms.
const RIVAL = Size.Fed, LANES = 20;
// It begins with its key, the metrics that it settles, its length, and the slots whose value or worst it reads. Then
// come each lane's attribute id and place in the table, and then the lanes' numbers in pairs.
const SETTLED = 8, END = 12, VALUE_SLOTS = 16, WORST_SLOTS = 20, IDS = 32, PLACES = 80, PAIRS = 128;
const MASK = 0, BIAS = 16, SCALE = 32, DIVISOR = 48, ADD = 64, LOWEST = 80, HIGHEST = 96, PAIR = 112;
const PLAN_SIZE = PAIRS + LANES / 2 * PAIR;
/** The bits of 2^52. Any smaller whole number that is put in them is added to it. */
const TWO_TO_52: u64 = 0x4330000000000000;

const CACHE_BITS = 10;
const PLANS: usize = memory.data(PLAN_SIZE << CACHE_BITS, 16);

function numbersOf(plan: usize, lane: i32): usize {
  return plan + PAIRS + (lane >> 1) * PAIR + (lane & 1) * 8;
}

function fillLane(plan: usize, lane: i32, field: usize, slot: i32, lowest: f64, highest: f64): void {
  const numbers = numbersOf(plan, lane), offset = <i32> load<u8>(field, Field.EntryOffset);
  store<u16>(plan + 2 * lane, load<u8>(field, Field.Id), IDS);
  store<u16>(plan + 2 * lane, <u16> (slot * Size.Entry + offset), PLACES);
  store<u64>(numbers, load<u64>(field, Field.Mask), MASK);
  store<u64>(numbers, TWO_TO_52 | load<u64>(field, Field.SignBit), BIAS);
  store<f64>(numbers, load<f64>(field, Field.Scale), SCALE);
  store<f64>(numbers, load<f64>(field, Field.Divisor), DIVISOR);
  store<f64>(numbers, load<f64>(field, Field.Add), ADD);
  store<f64>(numbers, lowest, LOWEST);
  store<f64>(numbers, highest, HIGHEST);
  if (offset == Entry.Value) store<u32>(plan, load<u32>(plan, VALUE_SLOTS) | 1 << slot, VALUE_SLOTS);
  if (offset == Entry.Worst) store<u32>(plan, load<u32>(plan, WORST_SLOTS) | 1 << slot, WORST_SLOTS);
}

/** Gives each metric the first of the plugin's own feeds whose attribute is there. Returns them; 0 if lanes run out. */
function planMetrics(plan: usize, layout: usize): i32 {
  let filled = 0;
  for (let index: u32 = 0; index < load<u32>(layout, Layout.FirstLastResort); index++) {
    const field = layout + Layout.Feeds + index * Field.Size, found = slotsWith(field);
    const metric = <i32> load<u8>(field, Field.Metric), bounds = BOUNDS + 16 * metric;
    const lane = metric == Cell.Uncorrectable && filled >> metric & 1 ? RIVAL : metric;
    if (found && filled >> lane & 1 && lane == RIVAL) return 0;
    if (!found || filled >> lane & 1) continue;
    // A word of ones may be a filler. Few readings but amounts of data come so high.
    const isBytes = metric == Cell.BytesWritten || metric == Cell.BytesRead;
    fillLane(
      plan,
      lane,
      field,
      ctz(found),
      load<f64>(bounds),
      min(load<f64>(bounds, 8), isBytes ? Infinity : ALL_ONES - 1),
    );
    filled |= 1 << lane;
  }
  return filled & ~(1 << RIVAL);
}

/** Returns false if lanes run out. */
function planAlarms(plan: usize, layout: usize): bool {
  let lane = RIVAL + 1, alarm = firstAlarmOf(layout);
  for (let left = load<u32>(layout, Layout.AlarmCount); left; left--, alarm += Alarm.Size) {
    const found = slotsWith(alarm);
    if (!found) continue;
    if (lane == LANES) return false;
    // An alarm goes off at its floor too. A reading just above it is merely left to be weighed.
    fillLane(plan, lane++, alarm, ctz(found), load<f64>(alarm, Alarm.Floor) + 1, load<f64>(alarm, Alarm.Ceiling));
  }
  store<i32>(plan, lane, END);
  return true;
}

function makePlan(plan: usize, key: u64, layout: usize): void {
  memory.fill(plan, 0, PLAN_SIZE);
  store<u64>(plan, key);
  for (let lane = 0; lane < LANES; lane++) {
    store<f64>(numbersOf(plan, lane), 1, DIVISOR);
    store<f64>(numbersOf(plan, lane), NaN, ADD);
  }
  if (planAlarms(plan, layout)) store<i32>(plan, planMetrics(plan, layout), SETTLED);
}

/** What `valueOfBytes` gives for an even lane and the next. */
// @inline
function valuesOf(plan: usize, table: usize, lane: i32): v128 {
  const pair = plan + (lane >> 1) * PAIR, bias = v128.load(pair, PAIRS + BIAS);
  const places = load<u32>(plan + 2 * lane, PLACES);
  const first = v128.load64_zero(table + (places & 0xffff));
  const bytes = v128.load64_lane(table + (places >> 16), first, 1);
  const whole = f64x2.sub(v128.xor(v128.and(bytes, v128.load(pair, PAIRS + MASK)), bias), bias);
  const scaled = f64x2.div(f64x2.mul(whole, v128.load(pair, PAIRS + SCALE)), v128.load(pair, PAIRS + DIVISOR));
  return f64x2.add(scaled, v128.load(pair, PAIRS + ADD));
}

// @inline
function oddOnes(plan: usize, lane: i32, values: v128): v128 {
  const pair = plan + (lane >> 1) * PAIR;
  return v128.or(f64x2.lt(values, v128.load(pair, PAIRS + LOWEST)), f64x2.gt(values, v128.load(pair, PAIRS + HIGHEST)));
}

// @inline
function feedPair(plan: usize, table: usize, lane: i32): v128 {
  const values = valuesOf(plan, table, lane);
  v128.store(CELLS + 8 * lane, values);
  return oddOnes(plan, lane, values);
}

function lacksAny(plan: usize): bool {
  return (slots(SlotSet.LacksValue) & load<u32>(plan, VALUE_SLOTS) |
    slots(SlotSet.LacksWorst) & load<u32>(plan, WORST_SLOTS)) != 0;
}

/**
 * Follows the plan for the present table, whose ids and layout `key` is a hash of. Returns the metrics that it settled,
 * and then no alarm goes off; or 0, having settled nothing.
 */
export function followPlan(key: u64, layout: usize): i32 {
  if (isPrinted && !hasOnlyBytes()) return 0;
  const plan = PLANS + <usize> (key >> 64 - CACHE_BITS) * PLAN_SIZE;
  touch(plan + IDS - 1);
  if (load<u64>(plan) != key) makePlan(plan, key, layout);
  const table = entries;
  if (!load<i32>(plan, SETTLED) || (isPrinted && lacksAny(plan))) return 0;

  let odd = v128.or(feedPair(plan, table, 0), feedPair(plan, table, 2));
  odd = v128.or(odd, v128.or(feedPair(plan, table, 4), feedPair(plan, table, 6)));
  odd = v128.or(odd, v128.or(feedPair(plan, table, 8), feedPair(plan, table, 10)));
  const rivals = valuesOf(plan, table, RIVAL);
  odd = v128.or(odd, oddOnes(plan, RIVAL, rivals));
  for (let lane = RIVAL + 2; lane < load<i32>(plan, END); lane += 2) {
    odd = v128.or(odd, oddOnes(plan, lane, valuesOf(plan, table, lane)));
  }
  if (v128.any_true(odd)) {
    for (let metric = 0; metric < Size.Fed; metric++) setCell(metric, NaN);
    return 0;
  }
  v128.store(ORIGINS, v128.load(plan, IDS));
  store<u64>(ORIGINS, load<u64>(plan, IDS + 16), 16);
  if (f64x2.extract_lane(rivals, 0) > cell(Cell.Uncorrectable)) {
    setCell(Cell.Uncorrectable, f64x2.extract_lane(rivals, 0));
    store<u16>(ORIGINS + 2 * Cell.Uncorrectable, load<u16>(plan, IDS + 2 * RIVAL));
  }
  return load<i32>(plan, SETTLED);
}
