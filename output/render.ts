// The output formats that are a run of independent lines or records, so that any thread can render its own parcel.
import { batchesOf, type ColumnBatch } from "../batch/batch.ts";
import { type DecodedParcel, decodeParcel, type Decoding } from "../batch/decode_parcel.ts";
import type { Parcel } from "../batch/parcel.ts";
import { selected, type Selection } from "../batch/selection.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import type { Problem } from "../core/problem.ts";
import { jsonText } from "../core/words/text.ts";
import type { TableRows } from "./columns.ts";
import { csvLines } from "./csv.ts";

/** What to render each parcel as. */
export interface Rendering {
  format: "ndjson" | "csv" | "capture";
  rows: TableRows;
}

function encodeTexts(texts: readonly string[]): Uint8Array {
  // No character takes more than three bytes, and memory that is never written costs nothing.
  const bytes = new Uint8Array(3 * texts.reduce((sum, text) => sum + text.length, 0)), encoder = new TextEncoder();
  return bytes.subarray(0, texts.reduce((at, text) => at + encoder.encodeInto(text, bytes.subarray(at)).written, 0));
}

function lines(batch: ColumnBatch, { format, rows }: Rendering): string {
  if (format === "csv") return csvLines(batch, rows);
  return Array.from({ length: batch.length }, (_, row) => `${jsonText(batch.report(row), 0)}\n`).join("");
}

function captureRecords(batches: readonly ColumnBatch[], problems: Problem[]): Uint8Array {
  const pieces = batches.flatMap((batch) => Array.from({ length: batch.length }, (_, row) => batch.piece(row)));
  const withoutSectors = new Map(
    pieces.filter(({ form }) => form !== "records").map(({ path, format }) => [path, format]),
  );
  for (const [path, format] of withoutSectors) {
    const message = `Cannot store ${
      path ?? "the input"
    } as a capture: ${format} holds no sectors. Keep the file as it is`;
    problems.push({ path, kind: "foreign", message });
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
    : encodeTexts(batches.map((batch) => lines(batch, rendering)));
  return { ...decoded, pieces: [], rendered };
}

/** Decodes a parcel and finishes it. This is all the work that a worker thread does. */
export function processParcel(decoder: Decoder, parcel: Parcel, processing: Processing): DecodedParcel {
  return finishParcel(decoder, decodeParcel(decoder, parcel, processing), processing);
}
