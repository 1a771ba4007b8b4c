import { FieldCount, HistorySize } from "../core/fields.generated.ts";
import type { Change } from "../core/health/rule.ts";
import { DAY } from "../core/times.ts";

/** A sample is a capture's metrics, and then its time. */
export const SAMPLE: number = HistorySize.SampleNumbers;

/** The captures that a history has kept, oldest first. */
export class Samples {
  readonly length: number;
  readonly #numbers: readonly number[];

  constructor(numbers: readonly number[] = []) {
    this.#numbers = numbers;
    this.length = numbers.length / SAMPLE;
  }

  /** When a capture was taken, in milliseconds. */
  at(index: number): number {
    return this.#numbers[index * SAMPLE + FieldCount.Metrics];
  }

  /** One of its metrics, by `Cell`; NaN if unknown. */
  value(index: number, metric: number): number {
    return this.#numbers[index * SAMPLE + metric];
  }

  /** The time of the first of them that some others lack. */
  firstMissingFrom(others: Samples): number | undefined {
    for (let index = 0; index < this.length; index++) if (this.at(index) !== others.at(index)) return this.at(index);
  }

  /** Those of them whose indexes pass a test. */
  filter(keeps: (index: number) => boolean): Samples {
    return new Samples(this.#numbers.filter((_, at) => keeps(Math.floor(at / SAMPLE))));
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
