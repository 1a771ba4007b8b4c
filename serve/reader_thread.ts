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

/** What each job gives: a text that changes when the inputs do, or a reading of them. */
interface Answers {
  version: string;
  result: Result;
}

/** What a reader can be asked for. */
export type Job = keyof Answers;

/** A reader's answer to one job. */
export type ReaderReply = { value: Answers[Job] } | { failure: string };

/** A thread that walks and reads the inputs, so that no request waits for that, and a crash ends nothing else. */
export class ReaderThread {
  readonly #setup: ReaderSetup;
  #worker: Worker | undefined;
  #waiting: { resolve(value: unknown): void; reject(cause: unknown): void } | undefined;

  constructor(setup: ReaderSetup) {
    this.#setup = setup;
  }

  /** Does one job at a time. It starts the thread, if none is running. */
  async ask<Asked extends Job>(job: Asked, signal: AbortSignal): Promise<Answers[Asked]> {
    signal.throwIfAborted();
    const onAbort = (): void => this.#waiting?.reject(signal.reason);
    signal.addEventListener("abort", onAbort);
    try {
      return await new Promise((resolve, reject) => {
        this.#waiting = { resolve, reject };
        (this.#worker ??= this.#start()).postMessage(job);
      });
    } finally {
      this.#waiting = undefined;
      signal.removeEventListener("abort", onAbort);
    }
  }

  /** Ends the thread, which gives its memory back. */
  end(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #start(): Worker {
    const module = new URL(`reader${/\.\w+$/.exec(import.meta.url)?.[0] ?? ".js"}`, import.meta.url);
    // Copying the environment would make Deno stop and ask.
    const worker = new Worker(module, { workerData: this.#setup, env: isAllowed("env") ? undefined : {} });
    const onDeath = (cause: unknown): void => {
      if (this.#worker !== worker) return;
      this.end();
      this.#waiting?.reject(cause);
    };
    worker.on(
      "message",
      (reply: ReaderReply) =>
        "value" in reply ? this.#waiting?.resolve(reply.value) : this.#waiting?.reject(reply.failure),
    );
    worker.on("error", onDeath);
    worker.on("exit", (code) => onDeath(`The reader ended with code ${code}`));
    return worker;
  }
}
