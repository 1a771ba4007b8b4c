import { Worker } from "node:worker_threads";
import { isAllowed } from "../transports/is_allowed.ts";
import type { DecodedParcel } from "./decode_parcel.ts";
import type { Parcel } from "./parcel.ts";
import { packParcel, unpackResult, type Wire } from "./wire.ts";

/** Parcels that a worker holds at once: one to decode, and the next ones so that it never waits. */
const QUEUE_LENGTH = 8;

/** A worker keeps little, and more room for young objects would only be more memory to fault in. */
const LIMITS = { maxYoungGenerationSizeMb: 6 };

/** A worker's message: that it has started, or its result for the oldest parcel that it holds. */
export type WorkerReply = "ready" | Wire;

interface Member {
  worker: Worker;
  isReady: boolean;
  waiting: { resolve(result: DecodedParcel): void; reject(error: Error): void }[];
}

/** Threads that decode parcels. One that is busy or not yet started is never waited for. */
export class WorkerPool {
  readonly #members: Member[];

  /** Starts `size` workers on a module, each given `setup` as its `workerData`. */
  constructor(module: URL, size: number, setup: unknown) {
    this.#members = Array.from({ length: size }, () => this.#start(module, setup));
  }

  /** How many workers it has. */
  get size(): number {
    return this.#members.length;
  }

  /** Gives a parcel, and its buffer, to the least busy worker. Returns `undefined` if none has room. */
  offer(parcel: Parcel): Promise<DecodedParcel> | undefined {
    let chosen: Member | undefined;
    for (const member of this.#members) {
      if (member.isReady && member.waiting.length < (chosen?.waiting.length ?? QUEUE_LENGTH)) chosen = member;
    }
    if (!chosen) return undefined;
    const { worker, waiting } = chosen;
    worker.ref();
    const wire = packParcel(parcel);
    worker.postMessage(wire, wire.buffers);
    return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
  }

  /** Stops every worker. */
  close(): void {
    for (const { worker } of this.#members) worker.terminate();
  }

  #start(module: URL, workerData: unknown): Member {
    // Copying the environment would make Deno stop and ask.
    const worker = new Worker(module, {
      workerData,
      resourceLimits: LIMITS,
      env: isAllowed("env") ? undefined : {},
    });
    const member: Member = { worker, isReady: false, waiting: [] };
    const fail = (error: Error): void => {
      member.isReady = false;
      for (const { reject } of member.waiting.splice(0)) reject(error);
    };
    worker.on("message", (reply: WorkerReply) => {
      if (reply === "ready") member.isReady = true;
      else member.waiting.shift()?.resolve(unpackResult(reply));
      // An idle worker must not keep a program alive that has dropped its iterator.
      if (member.waiting.length === 0) worker.unref();
    });
    worker.on("error", fail);
    worker.on("exit", (code) => fail(new Error(`it ended with code ${code}`)));
    return member;
  }
}
