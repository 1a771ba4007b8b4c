import type { Format } from "../core/report.ts";

/** An input, or part of one, that gave no Report. */
export interface Problem {
  /** The file or device, with the path inside each archive appended. */
  path: string | null;
  /**
   * `skipped`: a file in a folder or archive that is no dump, which is no error. `foreign`: an input that you named is
   * no dump. `damaged`: a dump, an archive or a device could not be read, in whole or in part.
   */
  kind: "skipped" | "foreign" | "damaged";
  /** Names the input and the cause. */
  message: string;
}

/** Where an input stands. */
export interface Origin {
  path: string | null;
  /** The caller named it, and did not just point at its folder or archive. */
  named: boolean;
}

/** A dump, or a run of whole captures from a long one. */
export interface ParcelDump extends Origin {
  format: Format;
  /** Where it lies in the parcel's buffer. */
  start: number;
  end: number;
  /** Where it begins in its file, if that is split into several. */
  offset?: number;
  /** It is a stretch of a tar archive, with a file at each of these ranges. `path` is then the archive's. */
  ranges?: number[];
  /** It is the only item, and its bytes are still in the file. */
  unread?: boolean;
  /** Its captures, already encoded as records, in place of bytes in the buffer. */
  records?: Uint8Array;
}

/** One unit of work for a thread: about a megabyte of input, in order. */
export interface Parcel {
  /** What the dumps lie in. Any memory after it in its `ArrayBuffer` is free for the results. */
  buffer: Uint8Array;
  items: (ParcelDump | Problem)[];
}

/** The problem that an input could not be read. */
export function damaged(path: string | null, cause: string): Problem {
  return { path, kind: "damaged", message: `Cannot read ${path ?? "the input"}: ${cause}` };
}

/** The problem that an input is no dump. */
export function notADump(
  { path, named }: Origin,
  cause = "it is not a SMART dump in any format that smartlens reads",
): Problem {
  return { ...damaged(path, cause), kind: named ? "foreign" : "skipped" };
}
