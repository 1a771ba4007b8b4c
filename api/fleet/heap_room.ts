import { SmartlensError } from "../../core/errors.ts";
import { grouped } from "../../core/text/numbers.ts";

/** What a drive takes of the heap at most, and what the runtime and the young objects take. */
const DRIVE_BYTES = 1000, FIXED_BYTES = 64e6;
/** Any heap holds these, so a small job need not load the module that tells its size. */
const FEW_DRIVES = 5000;

let heapBytes: number | undefined;

/** Refuses a fleet that the heap cannot hold. The runtime itself would abort, with nothing that a user could act on. */
export async function checkHeapSpace(drives: number): Promise<void> {
  if (drives <= FEW_DRIVES) return;
  heapBytes ??= (await import("node:v8")).getHeapStatistics().heap_size_limit;
  if (drives * DRIVE_BYTES <= Math.max(heapBytes - FIXED_BYTES, heapBytes / 5)) return;
  const flag = `--max-old-space-size=${4 * Math.ceil(heapBytes / 1e6)}`;
  const setting = "Deno" in globalThis ? `deno run --v8-flags=${flag}` : `NODE_OPTIONS=${flag}`;
  throw new SmartlensError(
    `Cannot hold more than about ${grouped(drives)} drives in a heap of ${grouped(Math.round(heapBytes / 1e6))} MB. ` +
      `Give it more, with ${setting}, or choose fewer drives with --model or --serial`,
  );
}
