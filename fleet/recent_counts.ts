import { Cell } from "../core/decoder/wasm.generated.ts";
import type { Change } from "../core/health/rule.ts";
import { DAY } from "../core/times.ts";

/** The first of the cells that count errors, and how many there are. */
export const FIRST_COUNT: number = Cell.Reallocated;
export const COUNTS: number = Cell.LinkErrors - FIRST_COUNT + 1;

/** Growth within this many days is the strongest sign of failure. */
const MONTH_DAYS = 30;
/** Monthly captures are never exactly a month apart. */
export const LONG_MONTH_DAYS = 45;

const SLOTS = 32;
// -0 makes the engine hold them as unboxed doubles from the start.
const NO_TIMES: readonly number[] = Array.from({ length: SLOTS }, () => -0);
const NO_COUNTS: readonly number[] = Array.from({ length: SLOTS * COUNTS }, () => NaN);

interface Reading {
  at: number;
  count: number;
}

/**
 * A drive's error counts on each of its last 32 days, however long its history is. A day's slot keeps the latest capture
 * that falls in it, so what is kept does not depend on the order of arrival, and a sparse history stays nearly whole.
 */
export class RecentCounts {
  /** The time of each slot's capture; 0 if it has none. */
  readonly #times: number[] = NO_TIMES.slice();
  /** Each slot's counts; or, while they have all been the same, those once. */
  #counts: number[] = [];

  /** Adds the counts that begin at `start` in `cells`, `stride` apart. */
  add(at: number, cells: ArrayLike<number>, start: number, stride: number): void {
    const slot = at / DAY & SLOTS - 1, kept = this.#times[slot];
    if (at < kept) return;
    this.#times[slot] = at;
    const isFirst = this.#counts.length === 0;
    if (isFirst) this.#counts = NO_COUNTS.slice(0, COUNTS);
    for (let index = 0, own = this.#startOf(slot); index < COUNTS; index++) {
      const count = cells[start + index * stride], before = this.#counts[own + index];
      const isSame = count === before || (Number.isNaN(count) && Number.isNaN(before));
      if (isSame || !(at > kept || count > before || Number.isNaN(before))) continue;
      if (!isFirst && this.#counts.length === COUNTS) {
        this.#spread();
        own = slot * COUNTS;
      }
      this.#counts[own + index] = count;
    }
  }

  #spread(): void {
    const steady = this.#counts;
    this.#counts = NO_COUNTS.slice();
    for (let at = 0; at < SLOTS * COUNTS; at++) this.#counts[at] = steady[at % COUNTS];
  }

  /** Adds all that another has kept. */
  merge(other: RecentCounts): void {
    other.#times.forEach((at, slot) => at > 0 && this.add(at, other.#counts, other.#startOf(slot), 1));
  }

  #startOf(slot: number): number {
    return this.#counts.length === COUNTS ? 0 : slot * COUNTS;
  }

  /** How one count, by `Cell`, rose over the last month. It was last seen to be zero at `zeroAt`, or never if that is 0. */
  rise(cell: number, zeroAt: number): Change | undefined {
    if (zeroAt === 0 && this.#counts.length === COUNTS) return undefined;
    const readings: Reading[] = zeroAt > 0 ? [{ at: zeroAt, count: 0 }] : [];
    for (let slot = 0; slot < SLOTS; slot++) {
      const at = this.#times[slot], count = this.#counts[this.#startOf(slot) + cell - FIRST_COUNT];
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
