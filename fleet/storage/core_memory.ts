import type { ColumnBatch } from "../../batch/batch.ts";
import { WasmCore } from "../../core/decoder/wasm_core.ts";
import { SmartlensError } from "../../core/errors.ts";
import { FieldCount } from "../../core/fields.generated.ts";
import { SpilledSamples } from "./spilled_samples.ts";
import { LIMITS } from "./limits.ts";
import type { Spill } from "./spill.ts";

/** How many of a capture's cells a fleet keeps. */
export const CELLS: number = FieldCount.Kept;

/** An instance of the core that holds a fleet's numbers, and a copy of the batch that they are being taken from. */
export class CoreMemory {
  readonly core: WasmCore;
  /** The bytes from one column of that batch to the next. */
  stride = 0;
  #columns = 0;

  /** The histories that do not fit in memory go in the spill file. */
  constructor(spill: Spill) {
    const records = new SpilledSamples(spill);
    this.core = new WasmCore({
      addRecord: () => records.add(),
      readRecord: (record, to) => records.read(record, this.numbers, to >> 3),
      writeRecord: (record, from) => records.write(record, this.numbers, from >> 3),
      writeSample: (record, sample, from) => records.writeSample(record, sample, this.numbers, from >> 3),
    });
    this.core.call.limitRecords(LIMITS.historiesInMemory);
  }

  /** Its memory, until the next call that could make that grow. */
  get numbers(): Float64Array {
    return this.core.renewViews().numbers;
  }

  /** Copies a batch in. Throws if the memory is full. */
  open({ cells, length }: ColumnBatch): void {
    if (this.core.reserve(1) > LIMITS.memoryBytes) {
      throw new SmartlensError(
        "Cannot hold the drives' histories in 2 GB: choose fewer drives with --model or --serial",
      );
    }
    this.stride = length * 8;
    this.#columns = this.core.load(new Uint8Array(cells.buffer, cells.byteOffset, CELLS * this.stride));
  }

  /** The address of the first cell of one of its rows. */
  addressOf(row: number): number {
    return this.#columns + row * 8;
  }
}
