// The output formats that are a run of independent lines or records, so that any thread can render its own parcel.
import { batchesOf, type ColumnBatch } from "../batch/batch.ts";
import { type DecodedParcel, decodeParcel, type Decoding } from "../batch/decode_parcel.ts";
import type { Parcel } from "../batch/parcel.ts";
import { selected, type Selection } from "../batch/selection.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import type { Problem } from "../core/problem.ts";
import { jsonText } from "../core/text/text.ts";
import type { TableRows } from "./columns.ts";
import { csvLines } from "./csv.ts";

/** What to render each parcel as. */
export interface Rendering {
  format: "ndjson" | "csv" | "capture";
  rows: TableRows;
}

/** Where each parcel's lines are encoded. It is kept, since fresh memory costs more than the encoding does. */
let scratch = new Uint8Array(0);

function* linesOf(batches: readonly ColumnBatch[], { format, rows }: Rendering): Generator<string> {
  for (const batch of batches) {
    if (format === "csv") yield csvLines(batch, rows);
    // Each is encoded by itself, so that no Report's text outlives the young heap.
    else for (let row = 0; row < batch.length; row++) yield* [jsonText(batch.report(row), 0), "\n"];
  }
}

function encodeTexts(texts: Iterable<string>): Uint8Array {
  const encoder = new TextEncoder();
  let length = 0;
  for (const text of texts) {
    // No character takes more than three bytes.
    const most = length + 3 * text.length;
    if (most > scratch.length) {
      const larger = new Uint8Array(2 * most);
      larger.set(scratch.subarray(0, length));
      scratch = larger;
    }
    length += encoder.encodeInto(text, scratch.subarray(length)).written;
  }
  return scratch.slice(0, length);
}

function captureRecords(batches: readonly ColumnBatch[], problems: Problem[]): Uint8Array {
  const pieces = batches.flatMap((batch) => Array.from({ length: batch.length }, (_, row) => batch.piece(row)));
  const withoutSectors = new Map(
    pieces.filter(({ form }) => form !== "records").map(({ path, format }) => [path, format]),
  );
  for (const [path, format] of withoutSectors) {
    const cause = `${format} holds no sectors. Keep the file as it is`;
    problems.push({ path, kind: "foreign", message: `Cannot store ${path ?? "the input"} as a capture: ${cause}` });
  }
  const records = pieces.filter(({ form }) => form === "records");
  const bytes = new Uint8Array(records.reduce((sum, record) => sum + record.bytes.length, 0));
  records.reduce((at, record) => (bytes.set(record.bytes, at), at + record.bytes.length), 0);
  return bytes;
}

/** What to do with each parcel. */
export interface Processing extends Decoding {
  selection?: Selection;
  rendering?: Rendering;
}

/** Selects from a decoded parcel, and renders it if that is asked for. */
export function finishParcel(
  decoder: Decoder,
  whole: DecodedParcel,
  { selection, rendering }: Processing,
): DecodedParcel {
  const decoded = selected(decoder, whole, selection);
  if (!rendering) return decoded;
  const batches = batchesOf(decoder, decoded);

  const rendered = rendering.format === "capture"
    ? captureRecords(batches, decoded.problems)
    : encodeTexts(linesOf(batches, rendering));
  return { ...decoded, pieces: [], rendered };
}

/** Decodes a parcel and finishes it. This is all the work that a worker thread does. */
export function processParcel(decoder: Decoder, parcel: Parcel, processing: Processing): DecodedParcel {
  return finishParcel(decoder, decodeParcel(decoder, parcel, processing), processing);
}
