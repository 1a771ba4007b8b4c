import { Cell } from "../core/decoder/wasm.generated.ts";
import type { Change } from "../core/health/rule.ts";
import { DAY } from "../core/times.ts";

/** The first of the cells that count errors, and how many there are. */
export const FIRST_COUNT: number = Cell.Reallocated;
export const COUNTS: number = Cell.LinkErrors - FIRST_COUNT + 1;

/** Growth within this many days is the strongest sign of failure. */
export const MONTH_DAYS = 30;
/** Monthly captures are never exactly a month apart. */
export const LONG_MONTH_DAYS = 45;

const SLOTS = 32;
// A slot holds the counts, and then their time.
const SLOT = COUNTS + 1;

interface Reading {
  at: number;
  count: number;
}

/**
 * A drive's error counts on each of its last 32 days, however long its history is. A day's slot keeps the latest capture
 * that falls in it, so what is kept does not depend on the order of arrival, and a sparse history stays nearly whole.
 */
export class RecentCounts {
  readonly #slots = new Float64Array(SLOTS * SLOT);

  /** Adds the counts that begin at `start` in `cells`, `stride` apart. */
  add(at: number, cells: Float64Array, start: number, stride: number): void {
    const slots = this.#slots, slot = (at / DAY & SLOTS - 1) * SLOT;
    const kept = slots[slot + COUNTS];
    if (at < kept) return;
    for (let index = 0; index < COUNTS; index++) {
      const count = cells[start + index * stride];
      if (at > kept || count > slots[slot + index] || Number.isNaN(slots[slot + index])) slots[slot + index] = count;
    }
    slots[slot + COUNTS] = at;
  }

  /** Adds all that another has kept. */
  merge(other: RecentCounts): void {
    for (let slot = 0; slot < SLOTS * SLOT; slot += SLOT) this.add(other.#slots[slot + COUNTS], other.#slots, slot, 1);
  }

  /** How one count, by `Cell`, rose over the last month. It was last seen to be zero at `zeroAt`, or never if that is 0. */
  rise(cell: number, zeroAt: number): Change | undefined {
    const readings: Reading[] = zeroAt > 0 ? [{ at: zeroAt, count: 0 }] : [];
    for (let slot = 0; slot < SLOTS * SLOT; slot += SLOT) {
      const at = this.#slots[slot + COUNTS], count = this.#slots[slot + cell - FIRST_COUNT];
      if (at > zeroAt && count > 0) readings.push({ at, count });
    }
    const [last, ...earlier] = readings.sort((a, b) => b.at - a.at);
    if (earlier.length === 0) return undefined;
    const daysSince = ({ at }: Reading): number => (last.at - at) / DAY;
    const index = earlier.findIndex((reading) => daysSince(reading) >= MONTH_DAYS);
    const isStale = index > 0 && daysSince(earlier[index]) > LONG_MONTH_DAYS;
    const first = earlier.at(isStale ? index - 1 : index)!;
    return last.count > first.count ? { from: first.count, to: last.count, days: daysSince(first) } : undefined;
  }
}
