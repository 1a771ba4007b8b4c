// The installed xz and zstd unpack several times as fast as the libraries do, and beside the decoding.
import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { clearTimeout, setTimeout } from "node:timers";
import { isAllowed } from "../../is_allowed.ts";
import { type ByteSource, readUpTo } from "../byte_source.ts";
import { readPipe } from "./read_pipe.ts";
import type { ProgramName } from "./unpacker.ts";

type Child = ChildProcessByStdio<Writable, Readable, Readable>;

const CHUNK_BYTES = 1 << 16;
/** A child whose output is not taken for so long is stopped. It would keep a caller that has dropped its iterator alive. */
const MAX_IDLE_MILLISECONDS = 5000;

function start(name: ProgramName): Child | undefined {
  if (!isAllowed("run") || !isAllowed("env")) return undefined;
  try {
    // Only the path is passed on, since settings such as XZ_OPT change what the program does. Windows looks for a
    // program in the working folder too, and that may be a folder of other people's files.
    return spawn(name, ["-dc"], { cwd: "/", env: { PATH: process.env.PATH }, windowsHide: true });
  } catch {
    return undefined;
  }
}

function stop(child: Child): void {
  child.kill();
  child.stdin.destroy();
}

/** Gives the child all of a source, and returns whether it took that. It reads no more once the child has gone. */
async function feed({ stdin }: Child, source: ByteSource): Promise<boolean> {
  stdin.on("error", () => {});
  try {
    while (stdin.writable) {
      const chunk = await readUpTo(source, new Uint8Array(CHUNK_BYTES));
      if (chunk.length === 0) return true;
      if (await new Promise((resolve) => stdin.write(chunk, resolve))) break;
    }
    return false;
  } finally {
    stdin.end();
  }
}

/** Unpacks with an installed program. Returns false if there is none, or if it has anything at all to complain of. */
export async function* unpackByProgram(name: ProgramName, source: ByteSource): AsyncGenerator<Uint8Array, boolean> {
  const child = start(name);
  if (!child) return false;
  const exit = new Promise<number | null>((resolve) => child.on("close", resolve).on("error", () => resolve(null)));
  if (child.pid === undefined) return false;
  let hasComplained = false;
  child.stderr.on("data", () => hasComplained = true);
  const feeding = feed(child, source).catch(() => false);
  let isWanted = true;
  const idle = setTimeout(() => isWanted || stop(child), MAX_IDLE_MILLISECONDS);
  try {
    for await (const chunk of readPipe(child.stdout)) {
      isWanted = false;
      idle.refresh();
      yield chunk;
      isWanted = true;
    }
    return await exit === 0 && await feeding && !hasComplained;
  } finally {
    clearTimeout(idle);
    stop(child);
    await feeding;
  }
}
