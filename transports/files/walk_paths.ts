import {
  closeSync,
  createReadStream,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import { type Capture, liveFormatOf } from "../../core/capture.ts";
import { causeOf, SmartlensError } from "../../core/errors.ts";
import { damaged, notADump, type Origin } from "../../core/problem.ts";
import { WATCH_FOLDER } from "../../core/watch_folder.ts";
import { Unreadable } from "../../formats/unreadable.ts";
import { isDeviceName } from "../device_name.ts";
import { type ByteSource, sourceOfChunks } from "./byte_source.ts";
import { expandPattern, isPattern } from "./expand_pattern.ts";
import type { Input } from "./input.ts";
import type { Sink } from "./sink.ts";
import type { StreamWalker } from "./stream_walker.ts";

/** The ending of a file that an export is still writing. The walk passes these by. */
export const UNFINISHED_SUFFIX = ".smartlens-part";

type Stream = Exclude<Input, string | URL>;

/** What a walk over paths works with. */
export interface PathWalk {
  sink: Sink;
  streams: StreamWalker;
  signal?: AbortSignal;
  /** Reads a live or simulated drive. */
  readDevice(path: string): Promise<Capture>;
}

/** Runs a system call, so that its failure is the input's and not a crash. */
function attempt<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw new Unreadable(causeOf(error));
  }
}

/** Blocking reads: a trip through the thread pool costs more than the read itself. */
function sourceOfFile(descriptor: number, size: number): ByteSource {
  // Stopping at the size that it had keeps an export from chasing its own output. Files in /proc and /sys have none.
  let left = size || Infinity;
  return {
    read(into: Uint8Array): number {
      const length = left && attempt(() => readSync(descriptor, into, 0, Math.min(into.length, left), null));
      left -= length;
      return length;
    },
  };
}

async function walkFile({ streams }: PathWalk, origin: Origin & { path: string }, only?: string): Promise<void> {
  const descriptor = attempt(() => openSync(origin.path, "r"));
  try {
    const { size } = attempt(() => fstatSync(descriptor));
    await streams.walk(origin, sourceOfFile(descriptor, size), only);
  } finally {
    closeSync(descriptor);
  }
}

/** A stream's chunks. One that has stalled ends at the signal, which the caller then acts on. */
async function* chunksOf(stream: Stream, signal: AbortSignal | undefined): AsyncGenerator<Uint8Array> {
  const iterator = (stream as AsyncIterable<Uint8Array | string>)[Symbol.asyncIterator]();
  let stop = (): void => {};
  const onAbort = (): void => stop();
  signal?.addEventListener("abort", onAbort);
  try {
    while (!signal?.aborted) {
      const next = await new Promise<IteratorResult<Uint8Array | string> | void>((resolve, reject) => {
        stop = resolve;
        iterator.next().then(resolve, reject);
      });
      if (!next || next.done) return;
      yield typeof next.value === "string" ? new TextEncoder().encode(next.value) : next.value;
    }
  } catch (error) {
    throw new Unreadable(causeOf(error));
  } finally {
    signal?.removeEventListener("abort", onAbort);
    iterator.return?.().catch(() => {});
  }
}

async function walkPipe({ streams, signal }: PathWalk, path: string, pipe: Stream): Promise<void> {
  const chunks = chunksOf(pipe, signal);
  try {
    await streams.walk({ path, named: true }, sourceOfChunks(chunks));
  } finally {
    await chunks.return(undefined);
  }
}

function reportDamage({ sink }: PathWalk, path: string, error: unknown): void {
  if (error instanceof SmartlensError && error.kind === "input") {
    sink.addProblem({ path, kind: "damaged", message: error.message });
  } else if (error instanceof Unreadable) {
    sink.addProblem(damaged(path, error.message));
  } else {
    throw error;
  }
}

/** Reads a folder's files in name order. Links are followed, but no folder is entered twice, so loops end. */
async function walkFolder(walk: PathWalk, folder: string, entered: Set<string>): Promise<void> {
  // Windows numbers its files with 64 bits, and as doubles two folders' numbers can be the same.
  const { dev, ino } = attempt(() => statSync(folder, { bigint: true })), identity = `${dev}:${ino}`;
  if (ino && entered.has(identity)) return;
  entered.add(identity);
  const prefix = folder.endsWith("/") || folder.endsWith(sep) ? folder : `${folder}/`;
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true })).sort((a, b) => a.name < b.name ? -1 : 1);
  for (const entry of entries) {
    if (entry.name.endsWith(UNFINISHED_SUFFIX) || entry.name === WATCH_FOLDER) continue;
    if (walk.streams.leavesOut(prefix + entry.name)) continue;
    const origin = { path: prefix + entry.name, named: false };
    try {
      const target = entry.isFile() ? entry : attempt(() => followLinks(origin.path));
      if (target?.isFile()) await walkFile(walk, origin);
      else if (target?.isDirectory()) await walkFolder(walk, origin.path, entered);
      // A device is sent commands only if it is named, and a pipe could block for ever.
      else walk.sink.addProblem(notADump(origin, "it is not a regular file"));
    } catch (error) {
      reportDamage(walk, origin.path, error);
    }
    if (walk.sink.isFull) await walk.sink.send();
  }
}

/** What a path leads to; `undefined` for a link that leads nowhere or to itself. */
function followLinks(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (error) {
    if (["ENOENT", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

async function walkDevice({ sink, readDevice }: PathWalk, origin: Origin & { path: string }): Promise<void> {
  const capture = await readDevice(origin.path);
  sink.addCapture(origin, liveFormatOf(capture), capture);
}

/** The file that a path such as `dumps.tar.gz/host/sda.txt` leads into. */
function archiveAbove(path: string): string | undefined {
  const slashed = path.replaceAll(sep, "/");
  for (let end = slashed.indexOf("/", 1); end > 0; end = slashed.indexOf("/", end + 1)) {
    if (existsSync(path.slice(0, end)) && statSync(path.slice(0, end)).isFile()) return path.slice(0, end);
  }
}

/** Reads what fits a pattern as if it had been named, but for devices and pipes, which must be named one by one. */
async function walkPattern(walk: PathWalk, pattern: string): Promise<void> {
  const paths = (await expandPattern(pattern)).filter((path) => !path.endsWith(UNFINISHED_SUFFIX));
  if (paths.length === 0) throw new Unreadable("no file or folder fits this pattern");
  for (const path of paths) {
    if (walk.signal?.aborted) return;
    if (walk.streams.leavesOut(path)) continue;
    try {
      const stats = attempt(() => statSync(path));
      if (stats.isFile()) await walkFile(walk, { path, named: true });
      else if (stats.isDirectory()) await walkFolder(walk, path, new Set());
      else throw new Unreadable("it is not a regular file. A device or a pipe must be named without a pattern");
    } catch (error) {
      reportDamage(walk, path, error);
    }
  }
}

async function walkInput(walk: PathWalk, path: string): Promise<void> {
  const origin = { path, named: true };
  if (path === "-") return await walkPipe(walk, path, process.stdin);
  const archive = existsSync(path) ? undefined : archiveAbove(path);
  if (archive) {
    const inside = path.slice(archive.length).replaceAll(sep, "/").replace(/\/$/, "");
    return await walkFile(walk, { path: archive, named: true }, archive + inside);
  }
  if (isPattern(path)) return await walkPattern(walk, path);
  const stats = isDeviceName(path) ? undefined : attempt(() => statSync(path));
  if (!stats || stats.isBlockDevice() || stats.isCharacterDevice()) {
    await walkDevice(walk, origin);
  } else if (stats.isDirectory()) await walkFolder(walk, path, new Set());
  else if (stats.isFile()) await walkFile(walk, origin);
  else await walkPipe(walk, path, path === "/dev/stdin" ? process.stdin : createReadStream(path));
}

/** Reads each input in turn: a device, a file, a folder, a pattern, a stream, or `-` for standard input. */
export async function walkPaths(walk: PathWalk, inputs: readonly Input[]): Promise<void> {
  for (const [index, input] of inputs.entries()) {
    if (walk.signal?.aborted) return;
    const isPath = typeof input === "string" || input instanceof URL;
    const path = typeof input === "string"
      ? input
      : input instanceof URL
      ? fileURLToPath(input)
      : `(stream ${index + 1})`;
    if (isPath && path !== "-" && walk.streams.leavesOut(path)) continue;
    walk.sink.beginInput(path);
    try {
      await (isPath ? walkInput(walk, path) : walkPipe(walk, path, input));
    } catch (error) {
      reportDamage(walk, path, error);
    }
  }
}

/** How many bytes the inputs hold, if they are all plain files. Counting a folder would mean walking it twice. */
export function totalSizeOf(inputs: readonly Input[]): number | null {
  let total = 0;
  for (const path of inputs) {
    if (typeof path !== "string" && !(path instanceof URL)) return null;
    try {
      const stats = statSync(path);
      if (!stats.isFile()) return null;
      total += stats.size;
    } catch {
      return null;
    }
  }
  return total;
}
