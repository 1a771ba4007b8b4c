const LARGE_HEAP_BYTES = 150e6;

/** Asking for the heap's size is slow. */
const CALLS_A_LOOK = 32;

let isLimited = false, calls = 0;

/**
 * V8 lets a heap grow to several times its live size before it collects. For a large fleet that is hundreds of
 * megabytes, so the command asks it to collect sooner. The library leaves such settings to its caller.
 */
export function limitHeapGrowth(): void {
  if (isLimited || ++calls % CALLS_A_LOOK > 0 || "Deno" in globalThis) return;
  if (process.memoryUsage().heapUsed < LARGE_HEAP_BYTES) return;
  isLimited = true;
  import("node:v8").then(({ setFlagsFromString }) => setFlagsFromString("--heap-growing-percent=5"));
}
