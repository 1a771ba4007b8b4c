import { Cell } from "../core/decoder/wasm.generated.ts";
import type { Change } from "../core/health/rule.ts";
import { DAY } from "../core/times.ts";
import { NumberTable } from "./number_table.ts";

/** The first of the cells that count errors, and how many there are. */
export const FIRST_COUNT: number = Cell.Reallocated;
export const COUNTS: number = Cell.LinkErrors - FIRST_COUNT + 1;

/** Growth within this many days is the strongest sign of failure. */
const MONTH_DAYS = 30;
/** Monthly captures are never exactly a month apart. */
export const LONG_MONTH_DAYS = 45;

const SLOTS = 32;
// A row is the time of each slot's capture, or 0; the counts, while they have all been the same; and then, once they
// differ, one more than the index of a row that has each slot's.
const STEADY = SLOTS, SPREAD = STEADY + COUNTS;

interface Reading {
  at: number;
  count: number;
}

/**
 * Drives' error counts on each of their last 32 days, however long their history is. A day's slot keeps the latest
 * capture that falls in it, so what is kept does not depend on the order of arrival, and a sparse history stays nearly whole.
 */
export class RecentCounts {
  readonly #rows = new NumberTable(SPREAD + 1);
  readonly #spread = new NumberTable(SLOTS * COUNTS);

  /** Adds a drive whose first counts begin at `start` in `cells`, `stride` apart, and returns its row. */
  begin(cells: Float64Array, start: number, stride: number): number {
    const row = this.#rows.add();
    for (let index = 0; index < COUNTS; index++) this.#rows.set(row, STEADY + index, cells[start + index * stride]);
    return row;
  }

  /** Adds a capture's counts to a row. */
  add(row: number, at: number, cells: Float64Array, start: number, stride: number): void {
    const page = this.#rows.pageOf(row), base = this.#rows.startOf(row);
    const slot = at / DAY & SLOTS - 1, kept = page[base + slot];
    if (at < kept) return;
    page[base + slot] = at;
    let spread = page[base + SPREAD] - 1 | 0;
    let counts = this.#pageOf(row, spread), own = this.#startOf(row, spread, slot);
    for (let index = 0; index < COUNTS; index++) {
      const count = cells[start + index * stride], before = counts[own + index];
      const isSame = count === before || (Number.isNaN(count) && Number.isNaN(before));
      if (isSame || !(at > kept || count > before || Number.isNaN(before))) continue;
      if (spread < 0) {
        spread = this.#spreadOut(row);
        counts = this.#pageOf(row, spread);
        own = this.#startOf(row, spread, slot);
      }
      counts[own + index] = count;
    }
  }

  /** Adds all that another row has kept. */
  merge(row: number, other: number): void {
    const spread = this.#rows.get(other, SPREAD) - 1;
    for (let slot = 0; slot < SLOTS; slot++) {
      const at = this.#rows.get(other, slot);
      if (at > 0) this.add(row, at, this.#pageOf(other, spread), this.#startOf(other, spread, slot), 1);
    }
  }

  #spreadOut(row: number): number {
    const spread = this.#spread.add(), counts = this.#spread.row(spread);
    for (let at = 0; at < counts.length; at++) counts[at] = this.#rows.get(row, STEADY + at % COUNTS);
    this.#rows.set(row, SPREAD, spread + 1);
    return spread;
  }

  #pageOf(row: number, spread: number): Float64Array {
    return spread < 0 ? this.#rows.pageOf(row) : this.#spread.pageOf(spread);
  }

  #startOf(row: number, spread: number, slot: number): number {
    return spread < 0 ? this.#rows.startOf(row) + STEADY : this.#spread.startOf(spread) + slot * COUNTS;
  }

  /** How one count, by `Cell`, rose over the last month. It was last seen to be zero at `zeroAt`, or never if that is 0. */
  rise(row: number, cell: number, zeroAt: number): Change | undefined {
    const spread = this.#rows.get(row, SPREAD) - 1 | 0, counts = this.#pageOf(row, spread);
    if (zeroAt === 0 && spread < 0) return undefined;
    const readings: Reading[] = zeroAt > 0 ? [{ at: zeroAt, count: 0 }] : [];
    for (let slot = 0; slot < SLOTS; slot++) {
      const at = this.#rows.get(row, slot), count = counts[this.#startOf(row, spread, slot) + cell - FIRST_COUNT];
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
