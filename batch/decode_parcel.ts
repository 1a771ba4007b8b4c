import type { Decoder } from "../core/decoder/decoder.ts";
import { type Piece, startOfText } from "../core/decoder/piece.ts";
import type { Rows } from "../core/decoder/rows.ts";
import { damaged, notADump, type Problem } from "../core/problem.ts";
import { Damage } from "../formats/damage.ts";
import { formatNamed } from "../formats/format_of.ts";
import { readDump } from "../formats/read_dump.ts";
import { pathOfContent } from "../transports/files/tar_header.ts";
import type { Parcel, ParcelDump } from "./parcel.ts";

/** What a parcel held. It is plain data, so that it can move between threads. */
export interface DecodedParcel {
  /** The parcel's buffer, which most of the pieces are views of. */
  buffer: Uint8Array;
  pieces: Piece[];
  rows: Rows[];
  problems: Problem[];
  /** The captures in an output format, if one was asked for. */
  rendered?: Uint8Array;
}

function piecesOf(dump: ParcelDump, buffer: Uint8Array): (Piece | Damage)[] {
  const { path, format, start, end, offset, goesOn, heading, records, ranges } = dump;
  if (records) return [{ path, format, form: "records", bytes: records }];
  const bytes = buffer.subarray(start, end);
  if (ranges) return [{ path, format, form: "text", bytes, ranges }];
  return readDump(formatNamed(format), { path, bytes, offset, goesOn, heading });
}

/** The file that byte `at` of a piece came from. */
export function pathAt(piece: Piece, at: number): string | null {
  return piece.ranges ? pathOfContent(piece, startOfText(piece, at)) : piece.path;
}

/** Decodes every dump of a parcel into columns. */
export function decodeParcel(decoder: Decoder, { buffer, items }: Parcel): DecodedParcel {
  const pieces: Piece[] = [];
  const itemOfPiece: number[] = [];
  const problems: [item: number, problem: Problem][] = [];
  const addIfWhole = (index: number): void => {
    const dump = items[index] as ParcelDump;
    if (dump.offset === undefined) problems.push([index, notADump(dump)]);
  };

  items.forEach((item, index) => {
    if ("message" in item) return problems.push([index, item]);
    const found = piecesOf(item, buffer);
    if (found.length === 0) addIfWhole(index);
    for (const piece of found) {
      if (piece instanceof Damage) problems.push([index, damaged(item.path, piece.message)]);
      else itemOfPiece[pieces.push(piece) - 1] = index;
    }
  });

  const room = { buffer: buffer.buffer as ArrayBuffer, start: Math.ceil(buffer.length / 8) * 8 };
  const { rows, faults, blanks } = decoder.decodePieces(pieces, room);
  for (const { pieceIndex, start, cause } of faults) {
    problems.push([itemOfPiece[pieceIndex], damaged(pathAt(pieces[pieceIndex], start), cause)]);
  }
  for (const pieceIndex of blanks) addIfWhole(itemOfPiece[pieceIndex]);
  return { buffer, pieces, rows, problems: problems.sort(([a], [b]) => a - b).map(([, problem]) => problem) };
}
