import type { Input } from "../transports/files/input.ts";

/**
 * Replaces a file with what `produce` writes, or leaves it as it was if anything goes wrong. It refuses to replace one
 * of the `inputs` that the content was made from, and with `keepsData` any dump, capture archive or policy.
 *
 * @example
 * ```ts
 * import { tmpdir } from "node:os";
 * import { replaceFile, summarizeFleet } from "smartlens";
 *
 * const { verdicts } = await summarizeFleet(["examples/dumps"]);
 * const json = new TextEncoder().encode(JSON.stringify(verdicts));
 * await replaceFile(`${tmpdir()}/verdicts.json`, async (write) => await write(json));
 * ```
 */
export async function replaceFile(
  path: string,
  produce: (write: (bytes: Uint8Array) => void | Promise<void>) => Promise<void>,
  { inputs = [], keepsData }: { inputs?: readonly Input[]; keepsData?: boolean } = {},
): Promise<void> {
  const { writeAtomically } = await import("../transports/files/write_atomically.ts");
  await writeAtomically(path, async (write) => {
    if (keepsData) await (await import("./writing/kept_data.ts")).checkHoldsNoData(path);
    await produce(write);
  }, inputs);
}
