import type { Format } from "../format.generated.ts";

/** The head of a Drive Stats table, as the core takes it. */
export interface CsvHeader {
  /** The byte between two cells. */
  separator: number;
  /** For each column, its `Role`, with any attribute's id in the byte above. */
  roles: readonly number[];
}

/** A run of whole captures, in one of the forms that the core reads. */
export interface Piece {
  path: string | null;
  /** The format that it was read from. */
  format: Format;
  /** Which of the core's readers takes it. */
  form: "records" | "text" | "json" | "csv" | "facts";
  bytes: Uint8Array;
  /** Where it begins in its file, if it is not the start. */
  offset?: number;
  /** More of its file follows. */
  goesOn?: boolean;
  /** It is several texts with other bytes between them: the start and end of each, in pairs. */
  ranges?: Uint32Array;
  /** The path of each of those, unless they lie in a tar archive, whose headers name them. */
  paths?: readonly string[];
  /** For `csv`: what its columns hold. */
  header?: CsvHeader;
  /** The host of its captures, where that is named outside them. */
  host?: string;
  /** The same for their device. */
  device?: string;
  /** Where its host changes, and to which. Decoding finds these, in the wrappers of JSON. */
  hosts?: { starts: number[]; names: string[] };
}

/** Which of the texts at some ranges holds byte `at`. */
export function indexOfText(ranges: Uint32Array, at: number): number {
  let index = 0;
  while (2 * index + 2 < ranges.length && ranges[2 * index + 2] <= at) index++;
  return index;
}

/** The host that is named outside the capture at byte `at` of a piece. */
export function hostAt({ host, hosts }: Piece, at: number): string | undefined {
  return hosts?.names[hosts.starts.findLastIndex((start) => start <= at)] || host;
}
