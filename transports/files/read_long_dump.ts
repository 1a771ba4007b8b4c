// A dump that runs past the sink's buffer is added in parts that each end between two captures.
import { damaged, notADump, type Origin } from "../../core/problem.ts";
import { Unreadable } from "../../formats/unreadable.ts";
import type { DumpFormat, Segment } from "../../formats/format.ts";
import { formatOf, isTextFormat, UNKNOWN_TEXT } from "../../formats/format_of.ts";
import { isMixed } from "../../formats/mixed/is_mixed.ts";
import { binaryIn, unwrapped } from "../../formats/mixed/read_mixed.ts";
import { Demultiplexer } from "../../formats/mixed/demultiplexer.ts";
import { hasToolSignatures, NO_DRIVE_DATA } from "../../formats/read_dump.ts";
import { afterLastLineEnd, textOf } from "../../formats/text.ts";
import { MAX_DUMP_BYTES } from "./limits.ts";
import type { Reading } from "./reading.ts";
import type { Sink } from "./sink.ts";

const TOO_LONG = `over ${MAX_DUMP_BYTES >> 20} MiB pass without a new capture beginning, which is the limit`;
/** Finds a line that the scanner reads, even in text of no known format. */
const REPORT_LINE = new RegExp(UNKNOWN_TEXT.begins!, "m");

function isDump({ text }: Segment): boolean {
  return REPORT_LINE.test(text) || formatOf(new TextEncoder().encode(text)) !== UNKNOWN_TEXT;
}

/** Reads text that has no safe place to be split, since hosts' lines are interleaved or formats change, line by line. */
async function readTangled(
  sink: Sink,
  origin: Origin,
  reading: Reading,
  offset: number,
  heading?: string,
): Promise<void> {
  const demultiplexer = new Demultiplexer();
  let hasDumps = offset > 0, isMeantAsDump = hasDumps, binary: Unreadable | undefined;
  const add = (all: (Segment | Unreadable)[]): void => {
    for (const found of all.flatMap((each) => [...unwrapped(each)])) {
      if (found instanceof Unreadable) sink.addProblem(damaged(origin.path, found.message));
      else sink.addSegment(origin, found);
      hasDumps ||= found instanceof Unreadable || isDump(found);
      isMeantAsDump ||= hasDumps || ("text" in found && hasToolSignatures(found.text));
    }
  };
  if (heading) demultiplexer.push(`${heading}\n`);
  while (true) {
    const { bytes, hasEnded } = reading;
    const end = hasEnded ? bytes.length : afterLastLineEnd(bytes);
    binary ??= binaryIn(bytes.subarray(0, end), offset);
    add(demultiplexer.push(textOf(bytes.subarray(0, end))));
    offset += end;
    bytes.copyWithin(0, end);
    reading.length -= end;
    const isTooLong = Math.max(reading.length, demultiplexer.longest) >= MAX_DUMP_BYTES;
    if (hasEnded || reading.failure || isTooLong) {
      add(demultiplexer.end());
      if (reading.failure) throw reading.failure;
      if (!isMeantAsDump) return sink.addProblem(notADump(origin, isTooLong ? TOO_LONG : undefined));
      if (isTooLong) throw new Unreadable(TOO_LONG);
      if (!hasDumps) throw new Unreadable(NO_DRIVE_DATA);
      if (binary) throw binary;
      return;
    }
    await sink.send(reading.length);
    await reading.fill();
  }
}

/** Adds the rest of a dump, of which `reading` has the start. Throws `Unreadable`. */
export async function readLongDump(sink: Sink, origin: Origin, format: DumpFormat, reading: Reading): Promise<void> {
  let offset = 0;
  let heading: string | undefined;
  while (!reading.hasEnded) {
    const { bytes } = reading;
    const boundary = format === UNKNOWN_TEXT ? 0 : format.lastBoundary?.(bytes) ?? 0;
    // Later parts are looked through by the threads that decode them.
    const isTangled = format.isBulk
      ? (offset === 0 || boundary === 0) && isMixed(format, bytes)
      : isTextFormat(format) && boundary === 0;
    if (isTangled) return await readTangled(sink, origin, reading, offset, heading);
    if (boundary > 0) {
      sink.addDump(origin, format, boundary, { offset, heading, goesOn: true });
      heading = format.lastHeading?.(bytes.subarray(0, boundary)) ?? heading;
    }
    if (reading.failure) throw reading.failure;
    offset += boundary;
    reading.length -= boundary;
    if (reading.length >= MAX_DUMP_BYTES) throw new Unreadable(TOO_LONG);
    await sink.send(reading.length);
    await reading.fill();
  }
  if (reading.length > 0) sink.addDump(origin, format, reading.length, offset ? { offset, heading } : undefined);
}
