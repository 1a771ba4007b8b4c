import type { Piece } from "../core/decoder/piece.ts";
import type { Format } from "../core/format.generated.ts";
import type { Origin, Problem } from "../core/problem.ts";
import type { Part } from "../formats/format.ts";

/** A dump, or a run of whole captures from a long one. */
export interface ParcelDump extends Origin, Part {
  format: Format;
  /** Where it lies in the parcel's buffer. */
  start: number;
  end: number;
  /** It is many files of smartctl's text: where their starts and ends in it are among the parcel's `ranges`, and how many. */
  files?: [first: number, count: number];
  /** The path of each. Without these it is a part of the tar archive at `path`, whose headers name them. */
  paths?: string[];
  /** Its start shows no format, so it is read as any text is. */
  isUnknown?: boolean;
  /** What has been read of it already, in place of bytes in the buffer. */
  piece?: Piece;
}

/** One unit of work for a thread: about a megabyte of input, in order. */
export interface Parcel {
  /** What the dumps lie in. */
  buffer: Uint8Array;
  items: (ParcelDump | Problem)[];
  /** For each item, the index of the caller's input that it came from. */
  inputs: number[];
  /** The start and end of each file, for the items that are many. */
  ranges: Uint32Array;
  /** The buffers of an earlier parcel's rows, to be used again. Fresh memory costs more than filling it does. */
  spareRows?: ArrayBuffer[];
}
