import type { DecodedParcel } from "../../batch/decode_parcel.ts";
import type { Decoder } from "../../core/decoder/decoder.ts";
import { finishParcel } from "../../output/render.ts";
import type { Input } from "../../transports/files/input.ts";
import { ProblemRouter } from "../problems.ts";
import type { ReadOptions } from "../read_options.ts";
import { type ParcelUse, readParcels } from "../read_parcels.ts";
import { selectionOf } from "../select_options.ts";

const CAPTURES_A_PARCEL = 128;

async function* readLatest(
  decoder: Decoder,
  inputs: readonly Input[],
  options: ReadOptions,
  use: ParcelUse,
): AsyncGenerator<DecodedParcel> {
  const selection = selectionOf({ verdict: options.verdict }), problems = new ProblemRouter(options);
  const { entries, context: { drives } } = await (await import("../fleet/gather_fleet.ts")).gatherFleet(
    decoder,
    inputs,
    options,
  );
  for (let start = 0; start < entries.length; start += CAPTURES_A_PARCEL) {
    const pieces = entries.slice(start, start + CAPTURES_A_PARCEL).map(({ summary }) => {
      const piece = drives.pieceOf(drives.read(summary).latest)!;
      return { ...piece, bytes: piece.bytes.slice() };
    });
    const whole = {
      buffer: new Uint8Array(),
      pieces,
      rows: decoder.decodePieces(pieces).rows,
      problems: [],
      positions: [],
      heardInputs: [],
    };
    const parcel = finishParcel(decoder, whole, { selection, rendering: use.rendering });
    problems.take(parcel.problems, true);
    yield parcel;
  }
}

/** The parcels of the captures that the options select. The `latest` ones come only once all have been read. */
export function readSelected(
  decoder: Decoder,
  inputs: readonly Input[],
  options: ReadOptions,
  use: ParcelUse,
): AsyncGenerator<DecodedParcel> {
  return (options.latest ? readLatest : readParcels)(decoder, inputs, options, use);
}
