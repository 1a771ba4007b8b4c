import { Worker } from "node:worker_threads";
import type { PluginRecipe } from "../api/load_plugins.ts";
import { isAllowed } from "../transports/is_allowed.ts";
import type { Result } from "./result.ts";
import type { ServeOptions } from "./types.ts";

/** What a reader is started with. All of it can be copied to a thread. */
export interface ReaderSetup {
  paths: string[];
  recipes: PluginRecipe[];
  options: Omit<ServeOptions, "listen" | "password" | "plugins" | "onLog">;
}

/** A reader's only message. */
export type ReaderReply = { result: Result } | { failure: string };

/**
 * Reads the inputs in a thread of their own. Answers do not wait for it, a crash ends nothing else, and its memory is given
 * back when it ends.
 */
export async function readInThread(setup: ReaderSetup, signal: AbortSignal): Promise<Result> {
  signal.throwIfAborted();
  const module = new URL(`reader${/\.\w+$/.exec(import.meta.url)?.[0] ?? ".js"}`, import.meta.url);
  // Copying the environment would make Deno stop and ask.
  const worker = new Worker(module, { workerData: setup, env: isAllowed("env") ? undefined : {} });
  let onAbort = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener("abort", onAbort = () => reject(signal.reason));
      worker.on("message", (reply: ReaderReply) => "result" in reply ? resolve(reply.result) : reject(reply.failure));
      worker.on("error", reject);
      worker.on("exit", (code) => reject(`The reader ended with code ${code}`));
    });
  } finally {
    signal.removeEventListener("abort", onAbort);
    worker.terminate();
  }
}
