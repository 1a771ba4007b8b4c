// A worker thread's program: reads the inputs once, and hands over the result.
import { parentPort, workerData } from "node:worker_threads";
import { pluginFrom } from "../api/load_plugins.ts";
import { loadPolicy } from "../api/load_policy.ts";
import { causeOf } from "../core/errors.ts";
import type { ReaderReply, ReaderSetup } from "./read_in_thread.ts";
import { readResult } from "./read_result.ts";
import type { Result } from "./result.ts";
import { bufferOf } from "./run.ts";

async function read({ paths, recipes, options }: ReaderSetup): Promise<Result> {
  const plugins = await Promise.all(recipes.map(pluginFrom));
  const policy = typeof options.policy === "string" ? await loadPolicy(options.policy) : options.policy;
  return await readResult(paths, { ...options, plugins, policy });
}

read(workerData).then((result) => {
  const buffers = [result.page, result.metrics, result.json].flat(2).map(bufferOf);
  parentPort!.postMessage({ result } satisfies ReaderReply, buffers);
}).catch((error: unknown) => parentPort!.postMessage({ failure: causeOf(error) } satisfies ReaderReply));
