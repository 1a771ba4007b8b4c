// A worker thread's program: decodes each parcel that it is sent, in order.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { packResult, unpackParcel, type Wire } from "../batch/wire.ts";
import type { WorkerReply } from "../batch/worker_pool.ts";
import { type Processing, processParcel } from "../output/render.ts";
import { createDecoder } from "./create_decoder.ts";
import { pluginFrom, type PluginRecipe } from "./load_plugins.ts";

/** What a worker is started with. */
export interface WorkerSetup {
  recipes: PluginRecipe[];
  as?: string;
  processing: Processing;
}

async function serve(port: MessagePort, { recipes, as, processing }: WorkerSetup): Promise<void> {
  const decoder = createDecoder({ plugins: await Promise.all(recipes.map(pluginFrom)), as });
  port.on("message", (wire: Wire) => {
    const reply = packResult(processParcel(decoder, unpackParcel(wire), processing));
    port.postMessage(reply satisfies WorkerReply, reply.buffers);
  });
  port.postMessage("ready" satisfies WorkerReply);
}

serve(parentPort!, workerData);
