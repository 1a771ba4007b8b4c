// V8's settings suit neither a large fleet nor a short, busy run. The library leaves such things to its caller.
import type { Progress } from "../mod.ts";

const LARGE_JOB_BYTES = 24e6;
/** From so many on, even the code that runs once a drive repays being optimised. */
const MANY_CAPTURES = 150_000;
const LARGE_HEAP_BYTES = 64e6;
/** Asking for the heap's size is slow. */
const CALLS_A_LOOK = 32;

/** Node 20. Later ones have a cheap optimiser before the costly one, and other names for these settings. */
const HAS_ONE_OPTIMISER = process.versions.v8?.startsWith("11.3.");

let isCompilerTuned = false, isCompilerFreed = false, isHeapLimited = false, calls = 0;

function setFlag(flag: string): void {
  import("node:v8").then(({ setFlagsFromString }) => setFlagsFromString(flag));
}

/** A folder's size is not known, and by the time that it had proved large the optimiser would have done its worst. */
function isLarge({ bytesRead, totalBytes }: Progress): boolean {
  // A call comes for each megabyte that is decoded, so more calls than megabytes read show a compressed file.
  if (calls > bytesRead / 1e6 + 2) return true;
  return totalBytes === null ? bytesRead > LARGE_JOB_BYTES / 32 : totalBytes > LARGE_JOB_BYTES;
}

/** Adjusts Node to a job that looks large. */
export function tuneRuntime(progress: Progress): void {
  if ("Deno" in globalThis) return;
  calls++;
  if (!isCompilerTuned && HAS_ONE_OPTIMISER && isLarge(progress)) {
    isCompilerTuned = true;
    // Left to itself, the optimiser takes as much of the processors as the work does, and does so again for each thread.
    setFlag(
      "--interrupt-budget=600000 --max-inlined-bytecode-size-cumulative=150 --no-turbo-loop-peeling --semi-space-growth-factor=16",
    );
  }
  if (isCompilerTuned && !isCompilerFreed && progress.captures > MANY_CAPTURES) {
    isCompilerFreed = true;
    setFlag("--interrupt-budget=67584 --max-inlined-bytecode-size-cumulative=920");
  }
  if (!isHeapLimited && calls % CALLS_A_LOOK === 0 && process.memoryUsage().heapUsed >= LARGE_HEAP_BYTES) {
    isHeapLimited = true;
    // A heap would grow to several times its live size before it was collected.
    setFlag("--heap-growing-percent=5");
  }
}
