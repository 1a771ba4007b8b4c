const RUN_LENGTH = 1 << 16;

/** Writes many small texts in runs, so that they are neither held whole nor written one by one. */
export async function writeTexts(
  texts: Iterable<string>,
  write: (bytes: Uint8Array) => void | Promise<void>,
): Promise<void> {
  const encoder = new TextEncoder();
  let run = "";
  for (const text of texts) {
    if ((run += text).length < RUN_LENGTH) continue;
    await write(encoder.encode(run));
    run = "";
  }
  if (run) await write(encoder.encode(run));
}
