// A plan lists which bytes feed each metric on one kind of drive, so that its next capture needs no search.
import { Field, Layout, Size } from "../abi";
import { cell, setCell } from "../facts/capture";
import { entries, IDS, isPrinted, slotsWithId } from "../facts/table";
import { fieldValue, isAsStored, valueOfBytes } from "./field";
import { ALL_ONES, isPossible, LARGEST_WINS, ORIGINS } from "./metrics";

// First come the metrics that it settles and the bytes of its steps, 16 bits each. A step is a feed's number and a slot.
const STEPS = 4;
const MAX_STEPS = 14;

/** The bytes that a plan takes. */
export const PLAN_SIZE = STEPS + 2 * MAX_STEPS;

/** Plans the present table: for each metric, the first of the plugin's own feeds whose attribute is there. */
export function makePlan(plan: usize, layout: usize): void {
  let planned = 0, steps = 0;
  for (let index: u32 = 0; index < load<u32>(layout, Layout.FirstLastResort); index++) {
    const field = layout + Layout.Feeds + index * Field.Size;
    const metric = <u32> load<u8>(field, Field.Metric);
    const found = slotsWithId(v128.load(IDS), v128.load(IDS, 16), v128.load8_splat(field, Field.Id));
    if (!found || (planned & ~LARGEST_WINS) >> metric & 1) continue;
    if (steps == MAX_STEPS || index > 255) return store<u32>(plan, 0);
    store<u16>(plan + 2 * steps++, <u16> (ctz(found) << 8 | index), STEPS);
    planned |= 1 << metric;
  }
  store<u32>(plan, 2 * steps << 16 | planned);
}

// @inline
function followSteps(plan: usize, layout: usize, ofText: bool): i32 {
  const table = entries, head = load<u32>(plan);
  for (let at = plan, end = plan + (head >> 16); at < end; at += 2) {
    const step = <u32> load<u16>(at, STEPS);
    const field = layout + Layout.Feeds + (step & 255) * Field.Size;
    const entry = table + (step >> 8) * Size.Entry;
    const metric = <i32> load<u8>(field, Field.Metric);
    const bits = load<u64>(entry + load<u8>(field, Field.EntryOffset)) & load<u64>(field, Field.Mask);
    let value = <f64> <i64> bits;
    const isStated = ofText && !inline.always(isAsStored(step >> 8, field));
    if (isStated || bits >= load<u64>(field, Field.PlainBelow)) {
      value = isStated ? fieldValue(step >> 8, field) : inline.always(valueOfBytes(entry, field));
      if (!inline.always(isPossible(metric, value)) || value == ALL_ONES) return 0;
    }
    if (value <= cell(metric)) continue;
    setCell(metric, value);
    store<u16>(<usize> metric << 1, load<u8>(field, Field.Id), ORIGINS);
  }
  return head & 0xffff;
}

/** Follows a plan on the table, and returns the metrics that it settled; 0 if a value was not a possible one. */
export function followPlan(plan: usize, layout: usize): i32 {
  // Each kind of table gets a loop of its own, which makes no call for sectors.
  return isPrinted ? followSteps(plan, layout, true) : followSteps(plan, layout, false);
}
