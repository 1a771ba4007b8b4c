import { inRuns } from "../../core/text/text.ts";

/** Writes many small texts as runs of UTF-8. */
export async function writeTexts(
  texts: Iterable<string>,
  write: (bytes: Uint8Array) => void | Promise<void>,
): Promise<void> {
  const encoder = new TextEncoder();
  for (const run of inRuns(texts)) await write(encoder.encode(run));
}
