// The output formats that are a run of independent lines or records, so that any thread can render its own parcel.
import { batchesOf, type ColumnBatch } from "../batch/batch.ts";
import { type DecodedParcel, decodeParcel } from "../batch/decode_parcel.ts";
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

function ndjsonLines(batch: ColumnBatch): string[] {
  return Array.from({ length: batch.length }, (_, row) => `${jsonText(batch.report(row), 0)}\n`);
}

/** Encodes each text by itself. Joined first, one character above Latin-1 would make them all wide and slow. */
function encoded(texts: readonly string[]): Uint8Array {
  const encoder = new TextEncoder(), bytes = new Uint8Array(3 * texts.reduce((sum, { length }) => sum + length, 0));
  return bytes.subarray(0, texts.reduce((at, text) => at + encoder.encodeInto(text, bytes.subarray(at)).written, 0));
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
export interface Processing {
  hostFrom?: RegExp;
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
  const lines = (batch: ColumnBatch): string[] =>
    rendering.format === "csv" ? [csvLines(batch, rendering.rows)] : ndjsonLines(batch);
  const rendered = rendering.format === "capture"
    ? captureRecords(batches, decoded.problems)
    : encoded(batches.flatMap(lines));
  return { ...decoded, pieces: [], rendered };
}

/** Decodes a parcel and finishes it. This is all the work that a worker thread does. */
export function processParcel(decoder: Decoder, parcel: Parcel, processing: Processing): DecodedParcel {
  return finishParcel(decoder, decodeParcel(decoder, parcel, processing.hostFrom), processing);
}
