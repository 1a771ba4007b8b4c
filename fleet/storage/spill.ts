/** Holds bytes that are needed again later, and may be more than fit in memory. */
export interface Spill {
  /** Sets some bytes aside, and returns where they are. */
  reserve(length: number): number;
  write(at: number, bytes: Uint8Array): void;
  /** Fills an array with the bytes at a place, and returns it. */
  readInto(at: number, bytes: Uint8Array): Uint8Array;
}
