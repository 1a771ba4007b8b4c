// What a format's file gives.
import type { Capture } from "../core/capture.ts";
import type { Piece } from "../core/decoder/piece.ts";
import type { Facts } from "../core/facts.ts";
import type { Format } from "../core/format.generated.ts";
import type { Unreadable } from "./unreadable.ts";

/** The start of a file. */
export interface Head {
  bytes: Uint8Array;
  /** The same as tidy text; empty if it is binary. */
  text: string;
}

/** Where some bytes stand in a file that is too long to be read at once. */
export interface Part extends Pick<Piece, "offset" | "goesOn"> {
  /** The line that heads them, where that stands in an earlier part. */
  heading?: string;
}

/** A dump, or a run of whole captures from a long one. */
export interface Dump extends Part, Pick<Piece, "path" | "bytes" | "host"> {}

/** A dump that was found among others, or inside a wrapper. */
export interface Segment {
  text: string;
  host?: string;
  /** The file that its lines say they came from. */
  name?: string;
}

/** What a reader finds: a drive's own bytes, the facts that a dump states, bytes for the core to scan, or damage. */
export type Found =
  | { capture: Capture }
  | { facts: Facts }
  | { scan: Pick<Piece, "form" | "bytes"> & Partial<Piece> }
  | Unreadable;

/** One format of dump. */
export interface DumpFormat {
  /** Its `source.format`. */
  name: Format;
  /** Of the formats that recognise a file, the lowest rank takes it. Surer signatures have lower ranks. */
  rank: number;
  recognises(head: Head): boolean;
  /** Reads a dump. What it has found before it throws an `Unreadable` is kept. */
  read(dump: Dump): Iterable<Found>;
  /** For a text format: finds a line, without its indent, that begins a dump among others. */
  begins?: RegExp;
  /** For a text format: texts of 11 to 48 bytes, of which each of its dumps has one, and no other format's has any. */
  signatures?: readonly string[];
  /** The core scans it, so it is not taken apart line by line unless it holds another format's signature. */
  isBulk?: boolean;
  /** Its later lines depend on earlier ones, as a RAID controller's drives do on its number, so it is not split early. */
  staysWhole?: boolean;
  /** One capture may be spread over files that lie side by side. */
  joinsFiles?: boolean;
  /** For a format whose files can be long: where the last capture that may go on past `bytes` starts; 0 for nowhere. */
  lastBoundary?(bytes: Uint8Array): number;
  /** For a format with headings: the last one in some bytes, if they hold one. */
  lastHeading?(bytes: Uint8Array): string | undefined;
}
