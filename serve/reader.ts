// A worker thread's program: does each job that it is sent, on the inputs that it was started with.
import { parentPort, workerData } from "node:worker_threads";
import { versionOf } from "../api/reading/stored_inputs.ts";
import { causeOf } from "../core/errors.ts";
import type { Job, ReaderReply, ReaderSetup } from "./reader_thread.ts";
import { bufferOf } from "./run.ts";

const setup: ReaderSetup = workerData;

function reply(message: ReaderReply, transferred: ArrayBuffer[] = []): void {
  parentPort!.postMessage(message, transferred);
}

async function sendVersion({ paths, options }: ReaderSetup): Promise<void> {
  const policyFiles = typeof options.policy === "string" ? [options.policy] : [];
  reply({ value: await versionOf(paths, options) + await versionOf(policyFiles) });
}

async function sendResult(setup: ReaderSetup): Promise<void> {
  // The thread that only looks for changes stays, and should not hold all this code.
  const result = await (await import("./read_result.ts")).readResult(setup);
  reply({ value: result }, [result.page, result.metrics, result.json].flat(2).map(bufferOf));
}

parentPort!.on("message", (job: Job) => {
  (job === "version" ? sendVersion(setup) : sendResult(setup)).catch((error: unknown) =>
    reply({ failure: causeOf(error) })
  );
});
