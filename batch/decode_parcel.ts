import type { Decoder } from "../core/decoder/decoder.ts";
import { indexOfText, type Piece } from "../core/decoder/piece.ts";
import type { Rows } from "../core/decoder/rows.ts";
import { damaged, notADump, type Problem } from "../core/problem.ts";
import { Unreadable } from "../formats/unreadable.ts";
import type { Dump, DumpFormat } from "../formats/format.ts";
import { formatNamed, UNKNOWN_TEXT } from "../formats/format_of.ts";
import { areMixed } from "../formats/mixed/is_mixed.ts";
import { AddedFormat, formatsOf } from "../formats/plugin_formats.ts";
import { hasToolSignatures, NO_DRIVE_DATA, readDump } from "../formats/read_dump.ts";
import { smartctlText } from "../formats/smartctl_text.ts";
import { textOf } from "../formats/text.ts";
import { pathOfContent } from "../transports/files/tar_header.ts";
import type { Parcel, ParcelDump } from "./parcel.ts";

/** What a parcel held. It is plain data, so that it can move between threads. */
export interface DecodedParcel {
  /** The parcel's buffer, which most of the pieces are views of. */
  buffer: Uint8Array;
  pieces: Piece[];
  rows: Rows[];
  problems: Problem[];
  /** Where each problem stands among the captures, as {@link positionOf} gives. */
  positions: number[];
  /** The indexes of the caller's inputs that gave a capture or an error. */
  heardInputs: number[];

  /** The captures in an output format, if one was asked for. */
  rendered?: Uint8Array;
}

/** A number that orders the bytes of a parcel's pieces. */
export function positionOf(pieceIndex: number, start: number): number {
  return pieceIndex * 2 ** 32 + start;
}

/** One of the files of a piece that has many. */
function fileOf(piece: Piece, index: number): Piece {
  return {
    ...piece,
    ranges: piece.ranges!.subarray(2 * index, 2 * index + 2),
    paths: piece.paths?.slice(index, index + 1),
  };
}

/** Many files as one piece, but for any of them that hold more than smartctl's text. */
function piecesOfRun(run: Piece & { ranges: Uint32Array }): (Piece | Problem)[] {
  const { bytes, ranges } = run;
  const mixed = areMixed(smartctlText, bytes, ranges);
  if (!mixed.includes(true)) return [run];
  return mixed.flatMap((isMixed, index) => {
    const file = fileOf(run, index), [start, end] = file.ranges!;
    return isMixed
      ? piecesOfDump(smartctlText, { path: pathAt(file, start), bytes: bytes.subarray(start, end) })
      : file;
  });
}

function piecesOfDump(format: DumpFormat, dump: Dump): (Piece | Problem)[] {
  const all = format instanceof AddedFormat ? format.piecesOf(dump) : readDump(format, dump);
  return all.map((found) => found instanceof Unreadable ? damaged(dump.path, found.message) : found);
}

function piecesOf(dump: ParcelDump, { buffer, ranges }: Parcel, added: readonly DumpFormat[]): (Piece | Problem)[] {
  const { path, format, isUnknown, start, end, offset, goesOn, heading, piece, files, paths } = dump;
  if (piece) return [piece];
  const bytes = buffer.subarray(start, end);
  if (files) {
    const [first, count] = files;
    return piecesOfRun({
      path,
      format,
      form: "text",
      bytes,
      ranges: ranges.subarray(first, first + 2 * count),
      paths,
    });
  }
  const reader = isUnknown ? UNKNOWN_TEXT : added.find(({ name }) => name === format) ?? formatNamed(format);
  return piecesOfDump(reader, { path, bytes, offset, goesOn, heading });
}

/** What to say of a whole file that gave neither a capture nor a problem. */
function problemOfBlank(dump: ParcelDump, buffer: Uint8Array): Problem {
  const text = textOf(buffer.subarray(dump.start, dump.end));
  return hasToolSignatures(text) ? damaged(dump.path, NO_DRIVE_DATA) : notADump(dump);
}

/** The file that byte `at` of a piece came from. */
export function pathAt(piece: Piece, at: number): string | null {
  const { path, ranges, paths } = piece;
  if (!ranges) return path;
  const index = indexOfText(ranges, at);
  return paths ? paths[index] : pathOfContent(piece, ranges[2 * index]);
}

/** What to do as a parcel is decoded. */
export interface Decoding {
  /** Finds a host in the path of the dumps that name none. */
  hostFrom?: RegExp;
  /** The same for a device. */
  deviceFrom?: RegExp;
}

/** A piece for each of its files, with the host and the device that the file's path gives. */
function withPlaces(piece: Piece, { hostFrom, deviceFrom }: Decoding): Piece[] {
  if (!hostFrom && !deviceFrom) return [piece];
  const { ranges } = piece;
  const files = ranges ? Array.from({ length: ranges.length / 2 }, (_, index) => fileOf(piece, index)) : [piece];
  return files.map((file) => {
    const path = pathAt(file, file.ranges?.[0] ?? 0) ?? "";
    // A pattern with slashes fits a Windows path too.
    const foundBy = (pattern?: RegExp): string | undefined =>
      (pattern?.exec(path) ?? pattern?.exec(path.replaceAll("\\", "/")))?.slice(1).find(Boolean);
    return { ...file, host: file.host ?? foundBy(hostFrom), device: foundBy(deviceFrom) };
  });
}

/** Decodes every dump of a parcel into columns. */
export function decodeParcel(
  decoder: Decoder,
  parcel: Parcel,
  decoding: Decoding = {},
): DecodedParcel {
  const { buffer, items } = parcel, addedFormats = formatsOf(decoder.registry.plugins);
  const pieces: Piece[] = [], itemOfPiece: number[] = [];
  const problems: [item: number, problem: Problem, position: number][] = [];
  items.forEach((item, index) => {
    for (const found of "message" in item ? [item] : piecesOf(item, parcel, addedFormats)) {
      if ("message" in found) problems.push([index, found, positionOf(pieces.length, 0)]);
      else withPlaces(found, decoding).forEach((piece) => itemOfPiece[pieces.push(piece) - 1] = index);
    }
  });

  const { rows, faults, nonEmpty } = decoder.decodePieces(pieces, parcel.spareRows);
  const isAccounted = new Uint8Array(items.length);
  for (const pieceIndex of nonEmpty) isAccounted[itemOfPiece[pieceIndex]] = 1;
  for (const { pieceIndex, start, cause, isHarmless } of faults) {
    const index = itemOfPiece[pieceIndex], path = pathAt(pieces[pieceIndex], start);
    const { named, offset } = items[index] as ParcelDump;
    const isAll = named && offset === undefined && !isAccounted[index];
    problems.push([
      index,
      isHarmless ? notADump({ path, named: isAll }, cause) : damaged(path, cause),
      positionOf(pieceIndex, start),
    ]);
  }
  for (const [index] of problems) isAccounted[index] = 1;
  items.forEach((item, index) => {
    const dump = item as ParcelDump;
    if (!isAccounted[index] && dump.offset === undefined) problems.push([index, problemOfBlank(dump, buffer), 0]);
  });
  problems.sort(([a], [b]) => a - b);
  const errors = problems.filter(([, { kind }]) => kind !== "skipped");
  const heardItems = [...nonEmpty.map((pieceIndex) => itemOfPiece[pieceIndex]), ...errors.map(([index]) => index)];

  return {
    buffer,
    pieces,
    rows,
    problems: problems.map(([, problem]) => problem),
    positions: problems.map(([, , position]) => position),
    heardInputs: [...new Set(heardItems.map((index) => parcel.inputs[index]))],
  };
}
