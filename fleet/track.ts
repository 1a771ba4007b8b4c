import { HistorySize } from "../core/fields.generated.ts";
import type { Change } from "../core/health/rule.ts";
import { SAMPLE, Samples } from "./samples.ts";
import type { Store } from "./store.ts";

const NO_NUMBERS: readonly number[] = Array.from({ length: HistorySize.RecordBytes / 8 }, () => NaN);

/** One drive's history. */
export interface Track {
  /** How a count of errors, by `Cell`, rose over the last month, or since the capture before if that is older. */
  rise(cell: number): Change | undefined;
  /** The highest that the hours, the power cycles or the bytes written, by `Cell`, have been in any capture, kept or not. */
  peak(cell: number): number;
  /** The captures that are kept. */
  samples(): Samples;
}

/** Drives' histories, each known by its address. assembly/history/ keeps them. */
export class Tracks {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Adds an empty track. */
  begin(): number {
    return this.#store.core.call.beginTrack();
  }

  /** Adds a row of the store's batch. `at` is in milliseconds, and above 0. */
  add(track: number, at: number, row: number): void {
    const store = this.#store;
    store.core.call.addToTrack(track, at, store.addressOf(row), store.stride);
  }

  /** Adds all that another track of the same drive has kept, which is not used afterwards. */
  merge(track: number, other: number): void {
    this.#store.core.call.mergeTracks(track, other);
  }

  get(track: number): Track {
    const { numbers, core: { call, at } } = this.#store, rise = at.RISE >> 3;
    return {
      rise: (cell) =>
        call.trackRise(track, cell)
          ? { from: numbers[rise], to: numbers[rise + 1], days: numbers[rise + 2] }
          : undefined,
      peak: (cell) => call.trackPeak(track, cell),
      samples(): Samples {
        const copy = NO_NUMBERS.slice(0, call.listSamples(track) * SAMPLE), first = at.SAMPLES >> 3;
        for (let index = 0; index < copy.length; index++) copy[index] = numbers[first + index];
        return new Samples(copy);
      },
    };
  }
}
