import type { Place } from "../core/decoder/decoder.ts";
import type { Piece } from "../core/decoder/piece.ts";

/** Who a drive says it is. */
export interface DriveName {
  model: string | null;
  serial: string | null;
  firmware: string | null;
  wwn: string | null;
}

/** The file that a capture came from, and how its bytes are decoded. The captures of one piece share it. */
export type Provenance = Pick<Piece, "path" | "format" | "form" | "header">;

/** One capture, copied out of its batch. */
export interface Snapshot {
  /** Its numbers, by `Cell`, up to `End`. */
  cells: readonly number[];
  time: number;
  /** Its index in `VERDICTS`, before any policy. */
  verdict: number;
  name: DriveName;
  place: Place;
  source: Provenance;
  /** Where its bytes are in the spill file; -1 if they were not kept. */
  spilledAt: number;
}
