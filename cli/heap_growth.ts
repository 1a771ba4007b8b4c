const LARGE_HEAP_BYTES = 150e6;

let isLimited = false;

/**
 * V8 lets a heap grow to several times its live size before it collects. For a large fleet that is hundreds of
 * megabytes, so the command asks it to collect sooner. The library leaves such settings to its caller.
 */
export function limitHeapGrowth(): void {
  if (isLimited || "Deno" in globalThis || process.memoryUsage().heapUsed < LARGE_HEAP_BYTES) return;
  isLimited = true;
  import("node:v8").then(({ setFlagsFromString }) => setFlagsFromString("--heap-growing-percent=10"));
}
