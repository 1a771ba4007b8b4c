// The installed xz and zstd unpack several times as fast as the libraries do, and beside the decoding.
import { type ChildProcessWithoutNullStreams as Child, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { isAllowed } from "../../is_allowed.ts";
import { type ByteSource, readUpTo } from "../byte_source.ts";
import { type ProgramName, type Unpacker, unpackingDamage } from "./unpacker.ts";

const CHUNK_BYTES = 1 << 16;
/** The child gets more input only while fewer chunks of its output are waiting. */
const CHUNKS_AHEAD = 16;
/** Output is taken even when nobody asks for it, up to this many chunks, so that a write to the child can finish. */
const MAX_WAITING_CHUNKS = 512;

function start(name: ProgramName): Child | undefined {
  if (!isAllowed("run") || !isAllowed("env")) return undefined;
  try {
    // Only the path is passed on, since settings such as XZ_OPT change what the program does. Windows looks for a
    // program in the working folder too, and that may be a folder of other people's files.
    const child = spawn(name, ["-dc"], { cwd: "/", env: { PATH: process.env.PATH }, windowsHide: true });
    return child.on("error", () => {}).pid === undefined ? undefined : child;
  } catch {
    return undefined;
  }
}

/** Whether a child keeps this process alive. It must not while the caller has the turn, and may drop its iterator. */
function hold(child: Child, how: "ref" | "unref"): void {
  for (const handle of [child, ...child.stdio] as Partial<Socket>[]) if (!handle.destroyed) handle[how]?.();
}

async function* outputOf(child: Child, source: ByteSource): AsyncGenerator<Uint8Array> {
  const { stdin, stdout, stderr } = child, waiting: Uint8Array[] = [];
  let wake = (): void => {}, isWriting = false, hasClosed = false, isFed = false, hasGiven = false, complaint = "";
  stdin.on("error", () => {});
  stderr.on("data", (text) => complaint ||= String(text).trim());
  stdout.on("data", (chunk) => (waiting.push(chunk) > MAX_WAITING_CHUNKS && stdout.pause(), wake()));
  child.on("close", () => (hasClosed = true, wake()));
  while (!hasClosed || waiting.length > 0) {
    if (!isWriting && !isFed && stdin.writable && waiting.length < CHUNKS_AHEAD) {
      const chunk = await readUpTo(source, new Uint8Array(CHUNK_BYTES));
      isWriting = true;
      isFed = chunk.length === 0;
      if (isFed) stdin.end();
      else stdin.write(chunk, () => (isWriting = false, wake()));
    } else if (waiting.length > 0) {
      hasGiven = true;
      hold(child, "unref");
      yield waiting.shift()!;
      hold(child, "ref");
      stdout.resume();
    } else await new Promise<void>((resolve) => wake = resolve);
  }
  if (child.exitCode === 0 && isFed && hasGiven) return;
  const ending = child.signalCode ?? `status ${child.exitCode}`;
  throw unpackingDamage(
    new Error(complaint.replace(/\s+/g, " ") || `${child.spawnfile} stopped early, with ${ending}`),
  );
}

/** Unpacks with a program, or with its `library` where the program is not installed or may not be run. */
export async function* unpackByProgram(
  name: ProgramName,
  library: Unpacker,
  source: ByteSource,
): AsyncGenerator<Uint8Array> {
  const child = start(name);
  try {
    yield* child ? outputOf(child, source) : library(source);
  } finally {
    child?.kill();
    for (const pipe of child?.stdio ?? []) pipe?.destroy();
  }
}
