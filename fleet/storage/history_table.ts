import { HistorySize } from "../../core/fields.generated.ts";
import type { Change } from "../../core/health/rule.ts";
import { SAMPLE, Samples } from "../samples.ts";
import type { CoreMemory } from "./core_memory.ts";

const NO_NUMBERS: readonly number[] = Array.from({ length: HistorySize.RecordBytes / 8 }, () => NaN);

/** One drive's history. */
export interface StoredHistory {
  /** How a count of errors, by `Cell`, rose over the last month, or since the capture before if that is older. */
  rise(cell: number): Change | undefined;
  /** For a count that has not risen: over how many of the last days the readings show that. */
  steadyDays(cell: number): number;
  /** The highest that the hours, the power cycles or the bytes written, by `Cell`, have been in any capture, kept or not. */
  peak(cell: number): number;
  /** The captures that are kept. */
  samples(): Samples;
}

/** Drives' histories, each known by its address. assembly/history/ keeps them. */
export class HistoryTable {
  readonly #memory: CoreMemory;

  constructor(memory: CoreMemory) {
    this.#memory = memory;
  }

  /** Adds an empty history. */
  begin(): number {
    return this.#memory.core.call.beginHistory();
  }

  /** Adds a row of the open batch. `at` is in milliseconds, and above 0. */
  add(history: number, at: number, row: number): void {
    const memory = this.#memory;
    memory.core.call.addToHistory(history, at, memory.addressOf(row), memory.stride);
  }

  /** The same of a snapshot, by the address of its cells. */
  addSnapshot(history: number, at: number, address: number): void {
    this.#memory.core.call.addToHistory(history, at, address, 8);
  }

  /** Adds all that another history of the same drive has kept, which is not used afterwards. */
  merge(history: number, other: number): void {
    this.#memory.core.call.mergeHistories(history, other);
  }

  get(history: number): StoredHistory {
    const { numbers, core: { call, at } } = this.#memory, rise = at.RISE >> 3;
    return {
      rise: (cell) =>
        call.historyRise(history, cell)
          ? { from: numbers[rise], to: numbers[rise + 1], days: numbers[rise + 2] }
          : undefined,
      steadyDays: (cell) => call.historySteadyDays(history, cell),
      peak: (cell) => call.historyPeak(history, cell),
      samples(): Samples {
        const copy = NO_NUMBERS.slice(0, call.listSamples(history) * SAMPLE), first = at.SAMPLES >> 3;
        for (let index = 0; index < copy.length; index++) copy[index] = numbers[first + index];
        return new Samples(copy);
      },
    };
  }
}
