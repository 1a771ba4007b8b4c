import type { Capture } from "../../core/capture.ts";
import type { Format } from "../../core/format.generated.ts";
import type { Origin, Problem } from "../../core/problem.ts";
import type { DumpFormat, Part, Segment } from "../../formats/format.ts";

/** The size of a sink's buffer: small enough to stay in a core's cache from reading to decoding. */
export const BUFFER_BYTES = 1 << 20;

/** What a walk over files reads into. Bytes go straight into its buffer, from `used` on. */
export interface Sink {
  /** The open buffer. */
  readonly buffer: Uint8Array;
  /** How much of it is taken. */
  readonly used: number;
  /** Whether it should be sent before another input is read. */
  readonly isFull: boolean;
  /** Says that what follows is from the caller's next input. */
  beginInput(path: string): void;
  /** Adds the next `length` bytes of the buffer as a dump. */
  addDump(origin: Origin, format: DumpFormat, length: number, part?: Part): void;
  /** Adds a file with nothing in it. */
  addEmpty(origin: Origin): void;
  /** Adds a dump that has been found among others in a long text. */
  addSegment(origin: Origin, segment: Segment): void;
  /** Adds a part of a tar archive whose files, at `ranges` in it, are all smartctl's text. */
  addReports(path: string | null, bytes: Uint8Array, ranges: number[]): Promise<void>;
  /** Adds a capture that is in memory. */
  addCapture(origin: Origin, format: Format, capture: Capture): void;
  /** Adds a problem in its place among the dumps. */
  addProblem(problem: Problem): void;
  /** Sends the open buffer, and opens one that begins with the `pending` bytes after `used` and has room for more. */
  send(pending?: number): Promise<void>;
}
