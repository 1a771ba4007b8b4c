/** Holds bytes that are needed again later, and may be more than fit in memory. */
export interface Spill {
  /** Sets some bytes aside, and returns where they are. */
  reserve(length: number): number;
  write(at: number, bytes: Uint8Array): void;
  /** What it gives may last only until the next call. */
  read(at: number, length: number): Uint8Array;
}
