// Drives come in much the same order each day, and each then files one sample. So the records of a block of drives lie
// sample by sample, in strips, and what those drives file on one day is a single write. A young history leaves most strips
// empty, and those are neither written nor read.
import { FieldCount, HistorySize } from "../../core/fields.generated.ts";
import { SAMPLE } from "../samples.ts";
import type { Spill } from "./spill.ts";

const BLOCK_RECORDS = 32, SAMPLES = HistorySize.RecordBytes / 8 / SAMPLE;
const BLOCK_BYTES = BLOCK_RECORDS * HistorySize.RecordBytes, STRIP_BYTES = BLOCK_BYTES / SAMPLES;
/** Where a sample has its time, which is 0 if it is empty. */
const AT = FieldCount.Metrics;

interface Block {
  /** Where it is in the spill file. */
  place: number;
  /** The set of its strips that hold anything. */
  strips: number;
}

function copySample(to: Float64Array, toStart: number, from: Float64Array, fromStart: number): void {
  for (let index = 0; index < SAMPLE; index++) to[toStart + index] = from[fromStart + index];
}

/** Where one of a record's samples is among its block's numbers. */
function startOf(record: number, sample: number): number {
  return (sample * BLOCK_RECORDS + record % BLOCK_RECORDS) * SAMPLE;
}

/** The start and the end, in a block's bytes, of each run of neighbours in a set of strips, which has a bit for each. */
function rangesOf(strips: number): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (let strip = 0; strip < SAMPLES; strip++) {
    const first = strip;
    while (strips & 1 << strip) strip++;
    if (strip > first) ranges.push([first * STRIP_BYTES, strip * STRIP_BYTES]);
  }
  return ranges;
}

/** The records of the histories that do not fit in memory, each known by its number. */
export class SpilledSamples {
  readonly #spill: Spill;
  readonly #blocks: Block[] = [];
  #count = 0;
  /** The block that is in memory, its index, and the set of its strips that have changed. */
  readonly #block = new Float64Array(BLOCK_BYTES / 8);
  #openIndex = -1;
  #changed = 0;
  /** Samples of another block that lie side by side and wait to be written, their place, and how many numbers they are. */
  readonly #run = new Float64Array(BLOCK_RECORDS * SAMPLE);
  #runPlace = 0;
  #runLength = 0;

  constructor(spill: Spill) {
    this.#spill = spill;
  }

  /** Adds an empty record. */
  add(): number {
    if (this.#count % BLOCK_RECORDS === 0) this.#blocks.push({ place: this.#spill.reserve(BLOCK_BYTES), strips: 0 });
    return this.#count++;
  }

  read(record: number, to: Float64Array, start: number): void {
    const { strips } = this.#open(record);
    to.fill(0, start, start + SAMPLES * SAMPLE);
    for (let sample = 0; sample < SAMPLES; sample++) {
      if (strips & 1 << sample) copySample(to, start + sample * SAMPLE, this.#block, startOf(record, sample));
    }
  }

  write(record: number, from: Float64Array, start: number): void {
    const { strips } = this.#open(record);
    for (let sample = 0; sample < SAMPLES; sample++) {
      const own = start + sample * SAMPLE;
      if (strips & 1 << sample || from[own + AT] !== 0) this.writeSample(record, sample, from, own);
    }
  }

  writeSample(record: number, sample: number, from: Float64Array, start: number): void {
    const index = Math.floor(record / BLOCK_RECORDS), block = this.#blocks[index];
    block.strips |= 1 << sample;
    if (index === this.#openIndex) {
      this.#changed |= 1 << sample;
      return copySample(this.#block, startOf(record, sample), from, start);
    }
    const place = block.place + 8 * startOf(record, sample);
    if (record % BLOCK_RECORDS === 0 || place !== this.#runPlace + 8 * this.#runLength) this.#endRun(place);
    copySample(this.#run, this.#runLength, from, start);
    this.#runLength += SAMPLE;
  }

  #endRun(nextPlace: number): void {
    if (this.#runLength > 0) {
      this.#spill.write(this.#runPlace, new Uint8Array(this.#run.buffer, 0, 8 * this.#runLength));
    }
    this.#runPlace = nextPlace;
    this.#runLength = 0;
  }

  /** Brings a record's block into memory. */
  #open(record: number): Block {
    const index = Math.floor(record / BLOCK_RECORDS), block = this.#blocks[index];
    if (index === this.#openIndex) return block;
    const bytes = new Uint8Array(this.#block.buffer);
    this.#endRun(0);
    for (const [start, end] of rangesOf(this.#changed)) {
      this.#spill.write(this.#blocks[this.#openIndex].place + start, bytes.subarray(start, end));
    }
    bytes.fill(0);
    for (const [start, end] of rangesOf(block.strips)) {
      bytes.set(this.#spill.read(block.place + start, end - start), start);
    }
    this.#openIndex = index;
    this.#changed = 0;
    return block;
  }
}
