// Drives come in much the same order each day, and each then files one sample. So the records of a block of drives lie
// sample by sample, and what those drives file on one day is a single write.
import { HistorySize } from "../../core/fields.generated.ts";
import { SAMPLE } from "../samples.ts";
import type { Spill } from "./spill.ts";

const BLOCK_RECORDS = 32, SAMPLES = HistorySize.RecordBytes / 8 / SAMPLE;
const BLOCK_BYTES = BLOCK_RECORDS * HistorySize.RecordBytes;

function copySample(to: Float64Array, toStart: number, from: Float64Array, fromStart: number): void {
  for (let index = 0; index < SAMPLE; index++) to[toStart + index] = from[fromStart + index];
}

/** Where one of a record's samples is among its block's numbers. */
function startOf(record: number, sample: number): number {
  return (sample * BLOCK_RECORDS + record % BLOCK_RECORDS) * SAMPLE;
}

/** The records of the histories that do not fit in memory, each known by its number. */
export class SpilledSamples {
  readonly #spill: Spill;
  readonly #places: number[] = [];
  #count = 0;
  /** The block that is in memory, where it belongs, and whether it has changed. */
  readonly #block = new Float64Array(BLOCK_BYTES / 8);
  #blockPlace = -1;
  #hasChanged = false;
  /** Samples of another block that lie side by side and wait to be written, their place, and how many numbers they are. */
  readonly #run = new Float64Array(BLOCK_RECORDS * SAMPLE);
  #runPlace = 0;
  #runLength = 0;

  constructor(spill: Spill) {
    this.#spill = spill;
  }

  /** Adds an empty record. */
  add(): number {
    if (this.#count % BLOCK_RECORDS === 0) this.#places.push(this.#spill.reserve(BLOCK_BYTES));
    return this.#count++;
  }

  read(record: number, to: Float64Array, start: number): void {
    this.#open(record);
    for (let sample = 0; sample < SAMPLES; sample++) {
      copySample(to, start + sample * SAMPLE, this.#block, startOf(record, sample));
    }
  }

  write(record: number, from: Float64Array, start: number): void {
    this.#open(record);
    for (let sample = 0; sample < SAMPLES; sample++) {
      copySample(this.#block, startOf(record, sample), from, start + sample * SAMPLE);
    }
    this.#hasChanged = true;
  }

  writeSample(record: number, sample: number, from: Float64Array, start: number): void {
    const blockPlace = this.#placeOf(record), place = blockPlace + 8 * startOf(record, sample);
    if (blockPlace === this.#blockPlace) {
      this.#hasChanged = true;
      return copySample(this.#block, startOf(record, sample), from, start);
    }
    if (record % BLOCK_RECORDS === 0 || place !== this.#runPlace + 8 * this.#runLength) this.#endRun(place);
    copySample(this.#run, this.#runLength, from, start);
    this.#runLength += SAMPLE;
  }

  #placeOf(record: number): number {
    return this.#places[Math.floor(record / BLOCK_RECORDS)];
  }

  #endRun(nextPlace: number): void {
    if (this.#runLength > 0) {
      this.#spill.write(this.#runPlace, new Uint8Array(this.#run.buffer, 0, 8 * this.#runLength));
    }
    this.#runPlace = nextPlace;
    this.#runLength = 0;
  }

  #open(record: number): void {
    const place = this.#placeOf(record);
    if (place === this.#blockPlace) return;
    const bytes = new Uint8Array(this.#block.buffer);
    this.#endRun(0);
    if (this.#hasChanged) this.#spill.write(this.#blockPlace, bytes);
    bytes.set(this.#spill.read(place, BLOCK_BYTES));
    this.#blockPlace = place;
    this.#hasChanged = false;
  }
}
