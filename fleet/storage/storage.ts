// Where a fleet keeps what it has gathered. The rest of fleet/ knows only this file's interface.
import type { ColumnBatch } from "../../batch/batch.ts";
import { CoreMemory } from "./core_memory.ts";
import { HistoryTable } from "./history_table.ts";
import { SnapshotTable } from "./snapshot_table.ts";
import type { Spill } from "./spill.ts";

export type { StoredHistory } from "./history_table.ts";
export { LIMITS } from "./limits.ts";
export type { Spill } from "./spill.ts";

/** A fleet's storage. */
export interface Storage {
  /** Makes a batch the one whose rows can be stored. Throws if the storage is full. */
  open(batch: ColumnBatch): void;
  /** Whole captures. */
  readonly snapshots: SnapshotTable;
  /** Each drive's metrics over time. */
  readonly histories: HistoryTable;
}

/** Makes an empty storage. With `keepsAll`, even a capture that is `ok` by its columns can be decoded again. */
export function createStorage(newSpill: () => Spill, keepsAll: boolean): Storage {
  // Captures and histories spill apart, so that the many of one kind do not push the few of the other out of memory.
  const memory = new CoreMemory(newSpill());
  return {
    open: (batch) => memory.open(batch),
    snapshots: new SnapshotTable(memory, newSpill(), keepsAll),
    histories: new HistoryTable(memory),
  };
}
