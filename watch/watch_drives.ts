// The public functions. Each loads the rest when called, so that reading a file pays nothing for it.
import type { NotifyOptions, WatchOptions, WatchRound } from "./types.ts";

/**
 * Captures the devices among the inputs into a folder, round after round. It judges them with their history and with the
 * other inputs, and tells each change once. It gives its last round, when stopped or with `once`.
 *
 * @example
 * ```ts
 * import { mkdtempSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { watchDrives } from "smartlens";
 *
 * const dir = mkdtempSync(`${tmpdir()}/smartlens-`);
 * const round = await watchDrives(["sim:p400e,wear=120"], { dir, once: true });
 * for (const { title, text } of round?.events ?? []) console.log(title, text);
 * ```
 */
export async function watchDrives(inputs: readonly string[], options: WatchOptions): Promise<WatchRound | undefined> {
  const { Watcher } = await import("./watcher.ts");
  return await new Watcher(inputs, options).run();
}

/**
 * Sends a test message, and gives a sentence for each target that did not take it.
 *
 * @example
 * ```ts
 * import { sendTestMessage } from "smartlens";
 *
 * console.log(await sendTestMessage({ notifyCommand: "cat" })); // []
 * ```
 */
export async function sendTestMessage(options: NotifyOptions): Promise<string[]> {
  return await (await import("./outbox.ts")).sendTest(options);
}
