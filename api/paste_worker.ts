// The paste page's worker, which runs in a browser. It reads and judges files as `fleet` does, and keeps all in memory.
import { decodeParcel } from "../batch/decode_parcel.ts";
import { runPipeline } from "../batch/pipeline.ts";
import { causeOf } from "../core/errors.ts";
import { endGathering } from "../fleet/end_gathering.ts";
import { Fleet } from "../fleet/fleet.ts";
import type { Spill } from "../fleet/storage/spill.ts";
import { sumUp } from "../fleet/sum_up.ts";
import { Unreadable } from "../formats/unreadable.ts";
import { formatsOf } from "../formats/plugin_formats.ts";
import { fleetJson } from "../output/page/fleet_json.ts";
import type { PasteAnswer, PastedFile } from "../output/page/page_data.ts";
import { sourceOfChunks } from "../transports/files/byte_source.ts";
import { StreamWalker } from "../transports/files/stream_walker.ts";
import { gunzipWeb } from "../transports/files/unpack/gunzip_web.ts";
import { createDecoder } from "./create_decoder.ts";

const CHUNK_BYTES = 1 << 20;

function spillInMemory(): Spill {
  let bytes = new Uint8Array(), used = 0;
  return {
    reserve(length: number): number {
      if (used + length > bytes.length) {
        const larger = new Uint8Array(Math.ceil(1.5 * (used + length)));
        larger.set(bytes);
        bytes = larger;
      }
      return (used += length) - length;
    },
    write: (at, part) => bytes.set(part, at),
    readInto: (at, into) => (into.set(bytes.subarray(at, at + into.length)), into),
  };
}

async function* chunksOf({ content }: PastedFile): AsyncGenerator<Uint8Array> {
  if (typeof content === "string") return yield new TextEncoder().encode(content);
  try {
    for (let at = 0; at < content.size; at += CHUNK_BYTES) {
      yield new Uint8Array(await content.slice(at, at + CHUNK_BYTES).arrayBuffer());
    }
  } catch (error) {
    throw new Unreadable(causeOf(error));
  }
}

async function judge(files: readonly PastedFile[]): Promise<string> {
  const decoder = createDecoder(), { plugins } = decoder.registry;
  const options = { keeps: "latest", listsAll: true, baselineBefore: NaN, now: Date.now() } as const;
  const fleet = new Fleet(decoder, spillInMemory, options);
  const parcels = runPipeline({
    async read(packer): Promise<void> {
      const walker = new StreamWalker(packer, gunzipWeb, { addedFormats: formatsOf(plugins) });
      for (const file of files) {
        const { path } = file, isInFolder = path?.includes("/");
        await walker.walk({ path, named: !isInFolder }, sourceOfChunks(chunksOf(file)));
      }
    },
    decode: (parcel) => decodeParcel(decoder, parcel),
    threads: () => 1,
    recycles: true,
  });
  for await (const parcel of parcels) fleet.add(parcel);
  const gathered = endGathering(fleet, spillInMemory, { decoder });
  return [...fleetJson(sumUp(gathered, { details: true, listsOthers: true }), plugins)].join("");
}

addEventListener("message", async ({ data }: MessageEvent<PastedFile[]>) => {
  const answer: PasteAnswer = await judge(data).then(
    (json) => ({ json }),
    (error) => ({ error: `Cannot read the input: ${causeOf(error)}` }),
  );
  postMessage(answer);
});
