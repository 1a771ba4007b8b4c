import { causeOf, SmartlensError } from "../core/errors.ts";
import { damaged, NO_DUMP } from "../core/problem.ts";
import type { DecodedParcel } from "./decode_parcel.ts";
import { Packer } from "./packer.ts";
import type { Parcel } from "./parcel.ts";

/** The most parcels between reading and use, for each thread. It bounds memory. */
const PARCELS_PER_THREAD = 8;

/** The stages of one run. */
export interface Stages {
  /** Reads all input into the packer. */
  read(packer: Packer): Promise<void>;
  /** Decodes a parcel, here and now or on another thread. */
  decode(parcel: Parcel): DecodedParcel | Promise<DecodedParcel>;
  /** Awaited after each parcel, to let the workers' replies and the rest of the program in. */
  breathe?(): Promise<void>;
  /** How many threads decode by now. */
  threads(): number;
  /** The consumer keeps nothing of a parcel once it asks for the next, so its buffers can be used again. */
  recycles: boolean;
}

interface Pending {
  result?: DecodedParcel;
  settled: Promise<DecodedParcel>;
}

class Abandoned extends Error {}

function track(outcome: DecodedParcel | Promise<DecodedParcel>): Pending {
  if (!(outcome instanceof Promise)) return { result: outcome, settled: Promise.resolve(outcome) };
  const pending: Pending = {
    settled: outcome.then((result) => pending.result = result, (error) => {
      throw new SmartlensError(`Cannot go on: a worker thread died (${causeOf(error)}). Try --jobs 1`, {
        cause: error,
      });
    }),
  };
  pending.settled.catch(() => {});
  return pending;
}

/** The problems of the inputs that gave nothing, as an empty mount point does, beside others that gave something. */
function silentInputsOf({ inputs }: Packer, heard: ReadonlySet<number>): DecodedParcel {
  const problems = inputs.flatMap((path, index) =>
    path === undefined || heard.has(index) || heard.size === 0 ? [] : damaged(path, NO_DUMP)
  );
  const positions = problems.map(() => 0);
  return {
    buffer: new Uint8Array(),
    pieces: [],
    rows: [],
    problems,
    positions,
    heardInputs: [],
    rendered: new Uint8Array(),
  };
}

/** Reads, decodes and yields parcels in input order. Reading waits for the consumer, and stops when it does. */
export async function* runPipeline(stages: Stages): AsyncGenerator<DecodedParcel> {
  // The reader and this generator take turns: it hands over a parcel, and goes on when `resume` is called.
  let handOver: (parcel: Parcel | undefined) => void;
  let fail: (error: unknown) => void;
  let resume: { resolve(): void; reject(error: Error): void } | undefined;
  const nextParcel = (): Promise<Parcel | undefined> => new Promise((...ends) => [handOver, fail] = ends);
  const packer = new Packer((parcel) =>
    new Promise((resolve, reject) => {
      resume = { resolve, reject };
      handOver(parcel);
    })
  );

  let next = nextParcel();
  const reading = stages.read(packer).then(() => packer.end()).then(() => handOver(undefined), (error) => fail(error));
  const queue: Pending[] = [], spareRows: ArrayBuffer[][] = [], heard = new Set<number>();
  try {
    for (let parcel = await next;; parcel = await next) {
      if (parcel) queue.push(track(stages.decode({ ...parcel, spareRows: spareRows.pop() })));
      await stages.breathe?.();
      const room = parcel ? stages.threads() * PARCELS_PER_THREAD : 0;
      while (queue[0]?.result || queue.length > room) {
        const result = await queue.shift()!.settled;
        for (const input of result.heardInputs) heard.add(input);
        yield result;
        if (!stages.recycles) continue;
        packer.recycle(result.buffer);
        spareRows.push(result.rows.map(({ cells }) => cells.buffer as ArrayBuffer));
      }
      if (!parcel) break;
      next = nextParcel();
      resume!.resolve();
    }
    const silent = silentInputsOf(packer, heard);
    if (silent.problems.length > 0) yield silent;
  } finally {
    resume?.reject(new Abandoned());
    await reading;
  }
}
