import { batchesOf } from "../batch/batch.ts";
import { decodeParcel } from "../batch/decode_parcel.ts";
import { runPipeline } from "../batch/pipeline.ts";
import { SmartlensError } from "../core/errors.ts";
import { termsUnder } from "../core/health/terms.ts";
import type { Report } from "../core/report.ts";
import { formatsOf } from "../formats/plugin_formats.ts";
import { sourceOfBytes } from "../transports/files/byte_source.ts";
import { StreamWalker } from "../transports/files/stream_walker.ts";
import { gunzipWeb } from "../transports/files/unpack/gunzip_web.ts";
import { createDecoder, type PluginOptions, policyOf, type PolicyOptions } from "./create_decoder.ts";
import { type ProblemOptions, ProblemRouter } from "./problems.ts";

/** Options of {@link decode}. */
export interface DecodeOptions extends PluginOptions, PolicyOptions, ProblemOptions {
  /** The name of the file that the bytes are from, for `source.path` and messages. smartd's logs name the drive there. */
  path?: string;
}

function bytesOf(input: Uint8Array | ArrayBuffer | string): Uint8Array {
  if (typeof input === "string") return new TextEncoder().encode(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new SmartlensError(`Cannot decode ${typeof input}: give bytes or text`, { kind: "usage" });
}

/**
 * Decodes a dump in any format, or an archive of dumps, into a Report for each capture. It needs no permission and no
 * file system.
 *
 * @example
 * ```ts
 * import { readFile } from "node:fs/promises";
 * import { decode } from "smartlens";
 *
 * const [report] = await decode(await readFile("examples/dumps/worn-ssd.txt"));
 * console.log(report?.health.verdict, report?.metrics.lifeRemainingPercent);
 * ```
 */
export async function decode(input: Uint8Array | ArrayBuffer | string, options: DecodeOptions = {}): Promise<Report[]> {
  const decoder = createDecoder(options);
  const policy = policyOf(options);
  const addedFormats = formatsOf(decoder.registry.plugins);
  const source = sourceOfBytes(bytesOf(input));
  const problems = new ProblemRouter(options);
  const reports: Report[] = [];
  const parcels = runPipeline({
    read: (packer) =>
      new StreamWalker(packer, gunzipWeb, { addedFormats }).walk({ path: options.path ?? null, named: true }, source),
    decode: (parcel) => decodeParcel(decoder, parcel),
    threads: () => 1,
    recycles: true,
  });
  for await (const parcel of parcels) {
    problems.take(parcel.problems, parcel.rows.length > 0);
    for (const batch of batchesOf(decoder, parcel)) {
      for (let row = 0; row < batch.length; row++) reports.push(decoder.report(batch.piece(row), termsUnder(policy)));
    }
  }
  problems.end();
  return reports;
}
