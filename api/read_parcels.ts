// Puts the stages of a run together. It needs the file system, so the public functions import it only when called.
import type { DecodedParcel } from "../batch/decode_parcel.ts";
import { runPipeline } from "../batch/pipeline.ts";
import type { WorkerPool } from "../batch/worker_pool.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import { SmartlensError } from "../core/errors.ts";
import { formatsOf } from "../formats/plugin_formats.ts";
import { type Processing, processParcel } from "../output/render.ts";
import type { ByteSource } from "../transports/files/byte_source.ts";
import type { Input } from "../transports/files/input.ts";
import { BUFFER_BYTES, type Sink } from "../transports/files/sink.ts";
import { StreamWalker } from "../transports/files/stream_walker.ts";
import type { ProgramRunner } from "../transports/files/unpack/unpacker.ts";
import { type PathWalk, totalSizeOf, walkPaths } from "../transports/files/walk_paths.ts";
import { recipesOf } from "./load_plugins.ts";
import { ProblemRouter } from "./problems.ts";
import type { ReadOptions } from "./read_options.ts";
import { exclusionIn, pathPatternOf, selectionOf } from "./select_options.ts";
import type { WorkerSetup } from "./worker.ts";

// A thread takes about a tenth of a second to start and warm up, and competes with the compiler meanwhile. These are
// the sizes of job, in parcels of a megabyte, that repay it. A caller who sets `jobs` gets the size for `rendering`.
// Folders and streams, whose size is not known, are slow to read and so repay it sooner.
const SMALL_JOB_PARCELS = { unsized: 4, rendering: 16, columns: 32 };
const MAX_DEFAULT_JOBS = 4;
const MAX_JOBS = 64;

/** What a caller does with the parcels. */
export interface ParcelUse extends Pick<Processing, "rendering"> {
  /** It may keep a parcel after asking for the next. */
  keeps?: boolean;
}

async function* gunzip(source: ByteSource): AsyncGenerator<Uint8Array> {
  yield* (await import("../transports/files/unpack/gunzip_node.ts")).gunzipNode(source);
}

async function* runProgram(...job: Parameters<ProgramRunner>): AsyncGenerator<Uint8Array> {
  yield* (await import("../transports/files/unpack/installed_program.ts")).unpackByProgram(...job);
}

async function startPool(options: ReadOptions, processing: Processing): Promise<WorkerPool | undefined> {
  const jobs = options.jobs ?? Math.min((await import("node:os")).availableParallelism(), MAX_DEFAULT_JOBS);
  const recipes = recipesOf(options.plugins ?? []);
  if (jobs < 2 || !recipes) return undefined;
  const { WorkerPool } = await import("../batch/worker_pool.ts");
  const module = new URL(`worker${/\.\w+$/.exec(import.meta.url)?.[0] ?? ".js"}`, import.meta.url);
  return new WorkerPool(module, jobs - 1, { recipes, as: options.as, processing } satisfies WorkerSetup);
}

/** Reads several at a time, so that a few slow ones do not hold up a whole enclosure. Each promise has settled. */
async function readLocalDrives<T>(
  read: (path: string) => Promise<T>,
  options: ReadOptions,
): Promise<Map<string, Promise<T>>> {
  const { forEachDevice } = await import("../drive/for_each_device.ts");
  const results = new Map<string, Promise<T>>();
  await forEachDevice(
    await (await import("./list_drives.ts")).localDevices(options),
    (path) => results.set(path, read(path)).get(path)!.catch(() => {}),
  );
  return results;
}

function checkCall(inputs: readonly Input[], { jobs }: ReadOptions): void {
  const isInput = (input: Input): boolean =>
    input instanceof URL
      ? input.protocol === "file:"
      : typeof input === "string" || Symbol.asyncIterator in Object(input);
  if (!Array.isArray(inputs) || !inputs.every(isInput)) {
    throw new SmartlensError("Cannot read the inputs: give a list of paths, file URLs or streams", { kind: "usage" });
  }
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1 && jobs <= MAX_JOBS)) {
    throw new SmartlensError(`Cannot use ${jobs} jobs: give a whole number from 1 to ${MAX_JOBS}`, { kind: "usage" });
  }
}

/** Reads and decodes the inputs, a parcel at a time and in order, and passes on their problems and progress. */
export async function* readParcels(
  decoder: Decoder,
  inputs: readonly Input[],
  options: ReadOptions,
  { rendering, keeps }: ParcelUse = {},
): AsyncGenerator<DecodedParcel> {
  checkCall(inputs, options);
  const { onProgress, signal } = options;
  signal?.throwIfAborted();
  const processing: Processing = {
    rendering,
    selection: selectionOf(options),
    hostFrom: pathPatternOf(options.hostFrom, "hosts"),
    deviceFrom: pathPatternOf(options.deviceFrom, "devices"),
  };
  const isExcluded = await exclusionIn(options);
  const readDevice = async (path: string): ReturnType<PathWalk["readDevice"]> =>
    await (await import("./devices/read_device.ts")).captureDevice(path, decoder, options);
  const local = options.local
    ? await readLocalDrives((path) => isExcluded?.(path) ? Promise.resolve({}) : readDevice(path), options)
    : undefined;
  if (local) inputs = [...inputs, ...local.keys()];
  const totalBytes = totalSizeOf(inputs);
  const smallJob = totalBytes === null
    ? SMALL_JOB_PARCELS.unsized
    : SMALL_JOB_PARCELS[rendering || options.jobs ? "rendering" : "columns"];
  let firstSharedParcel = (totalBytes ?? 0) > smallJob * BUFFER_BYTES ? 0 : smallJob;
  const problems = new ProblemRouter(options);
  let streams: StreamWalker;
  let pool: WorkerPool | undefined;
  let parcelCount = 0;
  let captures = 0;

  const read = (sink: Sink): Promise<void> =>
    walkPaths({
      sink,
      signal,
      streams: streams = new StreamWalker(sink, gunzip, {
        addedFormats: formatsOf(decoder.registry.plugins),
        isExcluded,
        runProgram,
      }),
      readDevice: (path) => local?.get(path) ?? readDevice(path),
    }, inputs);
  const breathe = async (): Promise<void> => {
    // A compressed file's size says little of the job's.
    if (++parcelCount > streams.bytesRead / BUFFER_BYTES + SMALL_JOB_PARCELS.unsized) {
      firstSharedParcel = Math.min(firstSharedParcel, parcelCount);
    }
    if (parcelCount === firstSharedParcel) pool = await startPool(options, processing);
    if (pool || parcelCount > 2) await new Promise((resolve) => setImmediate(resolve));
  };

  try {
    if (firstSharedParcel === 0) pool = await startPool(options, processing);
    const parcels = runPipeline({
      read,
      decode: (parcel) => pool?.offer(parcel) ?? processParcel(decoder, parcel, processing),
      breathe,
      threads: () => 1 + (pool?.size ?? 0),
      recycles: !keeps,
    });
    for await (const parcel of parcels) {
      signal?.throwIfAborted();
      problems.take(parcel.problems, parcel.rows.length > 0);
      for (const { count } of parcel.rows) captures += count;
      onProgress?.({ captures, bytesRead: streams!.bytesRead, totalBytes });
      yield parcel;
    }
    signal?.throwIfAborted();
    problems.end();
  } finally {
    pool?.close();
  }
}
