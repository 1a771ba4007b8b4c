import { Unreadable } from "../unreadable.ts";
import type { Segment } from "../format.ts";
import { UNKNOWN_TEXT } from "../format_of.ts";
import { textOf } from "../text.ts";
import { hasEmbedded, readEmbedded } from "./embedded.ts";
import { mayTellOfFailure } from "./failed_runs.ts";
import { isMixed } from "./is_mixed.ts";
import { hasOtherTool } from "./other_tools.ts";
import { ANCHOR } from "./prefixes.ts";
import { Demultiplexer } from "./demultiplexer.ts";

/** A dump in a string in a string is as far as collectors go. */
const MAX_EMBEDDING = 3;
/** The starts of gzip, xz, zstd, bzip2, zip, a capture record and an skdump blob, or the padding of sectors and tar. */
// deno-lint-ignore no-control-regex
const BINARY = /\x1f.\x08|7zXZ\x00|\(\xb5\/\xfd|BZh\d1AY&SY|PK\x03\x04|SLENS\r\n|IDFY\x00|\x00{8}/;

/** The damage that some bytes of text hold binary data, if they do. */
export function binaryIn(bytes: Uint8Array, offset: number = 0): Unreadable | undefined {
  const text = new TextDecoder("latin1").decode(bytes);
  // A log that was emptied while it was being written begins with zeros, which hide nothing.
  const start = offset === 0 ? Math.max(text.search(/[^\0]/), 0) : 0;
  const at = text.slice(start).search(BINARY);
  if (at < 0) return undefined;
  const advice = "give each file by its name, and do not join them";
  return new Unreadable(`it has binary data among its text, near byte ${offset + start + at}: ${advice}`);
}

/** A segment, or the dumps that it holds as strings. */
export function* unwrapped(found: Segment | Unreadable, depth: number = 0): Generator<Segment | Unreadable> {
  if (found instanceof Unreadable || !/^[[{]/.test(found.text) || depth === MAX_EMBEDDING || !hasEmbedded(found.text)) {
    return yield found;
  }
  for (const inner of readEmbedded(found)) {
    if (inner instanceof Unreadable) yield inner;
    else yield* segmentsOf(textOf(new TextEncoder().encode(inner.text)), inner.host, depth + 1);
  }
}

/** Whether a tidy text of no known format is worth taking apart line by line. Notes and logs beside dumps seldom are. */
export function mayHideDumps(text: string, bytes: Uint8Array): boolean {
  return text.includes("{") || isMixed(UNKNOWN_TEXT, bytes) || ANCHOR.test(text) || mayTellOfFailure(text) ||
    hasOtherTool(text) || text.includes("smartd");
}

/** Each dump in a tidy text. */
export function* segmentsOf(
  text: string,
  host: string | undefined,
  depth: number = 0,
): Generator<Segment | Unreadable> {
  const demultiplexer = new Demultiplexer(host);
  for (const found of [...demultiplexer.push(text), ...demultiplexer.end()]) yield* unwrapped(found, depth);
}
