import type { Capture } from "../core/capture.ts";
import { encodeCapture } from "../core/decoder/encode_capture.ts";
import { encodeFacts } from "../core/decoder/encode_facts.ts";
import type { Piece } from "../core/decoder/piece.ts";
import { SmartlensError } from "../core/errors.ts";
import type { Facts } from "../core/facts.ts";
import { Unreadable } from "./unreadable.ts";
import type { Dump, DumpFormat, Segment } from "./format.ts";
import { formatOf, isTextFormat, UNKNOWN_TEXT } from "./format_of.ts";
import { isMixed } from "./mixed/is_mixed.ts";
import { binaryIn, mayHideDumps, segmentsOf } from "./mixed/read_mixed.ts";
import { holdsPaste } from "./pasted.ts";
import { textOf } from "./text.ts";

/** Why thresholds alone give no Report. */
export const ONLY_THRESHOLDS = "it holds SMART thresholds without their data sector: give that beside it";

/** Why a text that {@link hasToolSignatures} gave no Report. */
export const NO_DRIVE_DATA = "it looks like smartctl's output, but holds no drive data that can be read";

/** Why a paste is not read if the start of its file showed none, since it is the start that has a file decoded. */
const LATE_PASTE = "it has HTML or quoted-printable after plain text: give that part as a file of its own";

/** Whether a capture is thresholds, with nothing to apply them to. */
export function isOnlyThresholds({ thresholds, data, identify }: Capture): boolean {
  return thresholds !== undefined && !data && !identify;
}

/** Puts a dump of one format into pieces that the core reads, with an `Unreadable` for each part that cannot be read. */
function readPure(reader: DumpFormat, dump: Dump): (Piece | Unreadable)[] {
  const { path, host, offset, goesOn } = dump, format = reader.name;
  const pieces: (Piece | Unreadable)[] = [];
  const stated: Facts[] = [];
  const endStated = (): void => {
    if (stated.length > 0) pieces.push({ path, format, host, form: "facts", bytes: encodeFacts(stated.splice(0)) });
  };
  const add = (piece: Piece | Unreadable): void => {
    endStated();
    pieces.push(piece);
  };
  try {
    for (const found of reader.read(dump)) {
      if (found instanceof Unreadable) add(found);
      else if ("facts" in found) stated.push(found.facts);
      else if ("scan" in found) add({ path, format, host, offset, goesOn, ...found.scan });
      else if (isOnlyThresholds(found.capture)) add(new Unreadable(ONLY_THRESHOLDS));
      else add({ path, format, host, form: "records", bytes: encodeCapture(found.capture) });
    }
  } catch (error) {
    if (!(error instanceof Unreadable || error instanceof SmartlensError)) throw error;
    add(new Unreadable(error.message));
  }
  endStated();
  return pieces;
}

/** The pieces of a dump that was found among others in the file at `path`. */
export function readSegment(path: string | null, { text, host, name }: Segment): (Piece | Unreadable)[] {
  const bytes = new TextEncoder().encode(text);
  const format = formatOf(bytes);
  return format ? readPure(format, { path: name ? `${path ?? "input"}/${name}` : path, host, bytes }) : [];
}

/** Whether a text was plainly meant as a dump. */
export function hasToolSignatures(text: string): boolean {
  return /^(smartctl \d+\.\d|=== START OF |ID#\s+ATTRIBUTE_NAME)|"(json_format_version|ata_smart_attributes)"\s*:|test result: (PASSED|FAILED)/m
    .test(text);
}

/** The pieces of any dump. Text may hold others than its start shows, and none of them is passed over. */
export function readDump(format: DumpFormat, dump: Dump): (Piece | Unreadable)[] {
  if (!isTextFormat(format)) return readPure(format, dump);
  const { bytes } = dump;
  if (format.isBulk && !isMixed(format, bytes)) return readPure(format, dump);

  const text = `${dump.heading ? `${dump.heading}\n` : ""}${textOf(bytes)}`;
  const tidy = format === UNKNOWN_TEXT ? new TextEncoder().encode(text) : undefined;
  if (tidy && !hasToolSignatures(text) && !mayHideDumps(text, tidy)) return readPure(format, { ...dump, bytes: tidy });
  const segments = [...segmentsOf(text, dump.host)];
  const [only] = segments;
  // A part of a long dump may begin and end inside a wrapper, which only its own format's reader allows for.
  const isPlain = segments.length === 1 && !(only instanceof Unreadable) && only.text === text;
  const pieces = isPlain && format.isBulk
    ? readPure(format, dump)
    : segments.flatMap((found) => found instanceof Unreadable ? found : readSegment(dump.path, found));
  const isDump = hasToolSignatures(text) || format !== UNKNOWN_TEXT;
  const hidden = isDump && (binaryIn(bytes, dump.offset) ?? (holdsPaste(bytes) && new Unreadable(LATE_PASTE)));
  return hidden ? [...pieces, hidden] : pieces;
}
