import type { Format } from "../report.ts";

/** A run of whole captures, in one of the two forms that the core reads: smartctl's text, or capture records. */
export interface Piece {
  path: string | null;
  /** The format that it was read from. */
  format: Format;
  bytes: Uint8Array;
  /** Where it begins in its file, if it is not the start. */
  offset?: number;
  /** It is several texts with other bytes between them: the start and end of each, in pairs. */
  ranges?: readonly number[];
  /** The device, where the format names it outside the text. */
  device?: string;
}

/** Whether a piece is in smartctl's text, and not in capture records. */
export function isText({ format }: Piece): boolean {
  return format === "smartctl-text" || format === "smartctl-json" || format === "smartd-attrlog";
}

/** Where the text that holds byte `at` of a piece begins. */
export function startOfText({ ranges }: Piece, at: number): number {
  if (!ranges) return 0;
  let index = 0;
  while (ranges[index + 2] <= at) index += 2;
  return ranges[index];
}
