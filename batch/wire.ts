// Parcels and their results between threads. Deno walks every index of a typed array in a message, and both runtimes
// clone many small objects slowly, so a message is one JSON text and the buffers that it points into.
import { rowsIn } from "../core/decoder/rows.ts";
import type { DecodedParcel } from "./decode_parcel.ts";
import type { Parcel } from "./parcel.ts";

/** A message. Its buffers are to be transferred. */
export interface Wire {
  json: string;
  buffers: ArrayBuffer[];
}

type Span = [buffer: number, start: number, length: number];

function pack(describe: (placeOf: (view: ArrayBufferView) => Span) => unknown): Wire {
  const indexes = new Map<ArrayBuffer, number>();
  const placeOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Span => {
    if (!indexes.has(buffer as ArrayBuffer)) indexes.set(buffer as ArrayBuffer, indexes.size);
    return [indexes.get(buffer as ArrayBuffer)!, byteOffset, byteLength];
  };
  return { json: JSON.stringify(describe(placeOf)), buffers: [...indexes.keys()] };
}

function bytesAt({ buffers }: Wire, place: Span): Uint8Array {
  return new Uint8Array(buffers[place[0]], place[1], place[2]);
}

function rangesAt({ buffers }: Wire, place: Span): Uint32Array {
  return new Uint32Array(buffers[place[0]], place[1], place[2] / 4);
}

/** A parcel as a message. */
export function packParcel({ buffer, items, inputs, ranges, spareRows = [] }: Parcel): Wire {
  return pack((placeOf) => ({
    buffer: placeOf(buffer),
    inputs,
    ranges: placeOf(ranges),
    spareRows: spareRows.map((spare) => placeOf(new Uint8Array(spare))[0]),
    items: items.map((item) =>
      "piece" in item && item.piece ? { ...item, piece: { ...item.piece, bytes: placeOf(item.piece.bytes) } } : item
    ),
  }));
}

/** The parcel in a message. */
export function unpackParcel(wire: Wire): Parcel {
  const { buffer, items, inputs, ranges, spareRows } = JSON.parse(wire.json);
  for (const { piece } of items) if (piece) piece.bytes = bytesAt(wire, piece.bytes);
  return {
    buffer: bytesAt(wire, buffer),
    items,
    inputs,
    ranges: rangesAt(wire, ranges),
    spareRows: spareRows.map((index: number) => wire.buffers[index]),
  };
}

/** A parcel's result as a message. */
export function packResult({ buffer, pieces, rows, problems, positions, heardInputs, rendered }: DecodedParcel): Wire {
  return pack((placeOf) => ({
    buffer: placeOf(buffer),
    pieces: pieces.map((piece) => ({
      ...piece,
      bytes: placeOf(piece.bytes),
      ranges: piece.ranges && placeOf(piece.ranges),
    })),
    rows: rows.map(({ cells, count }) => [placeOf(cells), count]),
    problems,
    positions,
    heardInputs,
    rendered: rendered && placeOf(rendered),
  }));
}

/** The result in a message. */
export function unpackResult(wire: Wire): DecodedParcel {
  const { buffer, pieces, rows, problems, positions, heardInputs, rendered } = JSON.parse(wire.json);
  for (const piece of pieces) {
    piece.bytes = bytesAt(wire, piece.bytes);
    piece.ranges &&= rangesAt(wire, piece.ranges);
  }
  return {
    buffer: bytesAt(wire, buffer),
    pieces,
    rows: rows.map(([[index], count]: [Span, number]) => rowsIn(count, wire.buffers[index])),
    problems,
    positions,
    heardInputs,
    rendered: rendered && bytesAt(wire, rendered),
  };
}
