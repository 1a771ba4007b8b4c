import { Size } from "../core/decoder/wasm.generated.ts";
import type { Change } from "../core/health/rule.ts";
import { DAY } from "../core/times.ts";

/** The captures that a track has kept, oldest first. Each is its ten metrics and then its time, somewhere in `numbers`. */
export class Samples {
  readonly #numbers: ArrayLike<number>;
  readonly #starts: readonly number[];

  constructor(numbers: ArrayLike<number> = [], starts: readonly number[] = []) {
    this.#numbers = numbers;
    this.#starts = starts;
  }

  get length(): number {
    return this.#starts.length;
  }

  /** When a capture was taken, in milliseconds. */
  at(index: number): number {
    return this.#numbers[this.#starts[index] + Size.Metrics];
  }

  /** One of its metrics, by `Cell`; NaN if unknown. */
  value(index: number, metric: number): number {
    return this.#numbers[this.#starts[index] + metric];
  }

  /** How a metric changed since the newest capture that is at least `days` before the last, or else since the first. */
  change(metric: number, days: number): Change | undefined {
    let first = -1, last = -1;
    for (let index = this.length - 1; index >= 0; index--) {
      if (Number.isNaN(this.value(index, metric))) continue;
      if (last < 0) last = index;
      else first = index;
      if (first >= 0 && this.at(last) - this.at(first) >= days * DAY) break;
    }
    if (first < 0) return undefined;
    return {
      from: this.value(first, metric),
      to: this.value(last, metric),
      days: (this.at(last) - this.at(first)) / DAY,
    };
  }
}
