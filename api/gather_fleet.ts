import type { Decoder } from "../core/decoder/decoder.ts";
import type { DriveRecords } from "../fleet/drive_record.ts";
import { Fleet, type GatherOptions } from "../fleet/fleet.ts";
import type { JudgingContext } from "../fleet/judge_drive.ts";
import { Rounds } from "../fleet/rounds.ts";
import { createStorage, LIMITS, type Spill } from "../fleet/storage/storage.ts";
import type { Input } from "../transports/files/input.ts";
import { SpillFile } from "../transports/files/spill_file.ts";
import { policyOf, type PolicyOptions } from "./create_decoder.ts";
import { checkHeapSpace } from "./heap_room.ts";
import type { ReadOptions } from "./read_options.ts";
import { readParcels } from "./read_parcels.ts";

/** A fleet that has been read, and not yet judged. */
export interface Gathered {
  fleet: Fleet;
  records: DriveRecords;
  context: JudgingContext;
}

/** An empty spill file. */
export function newSpill(): Spill {
  return new SpillFile(LIMITS.spillMemoryBytes);
}

/** Reads the inputs into drives. Selecting them by verdict is left to the caller, since that is their latest capture's. */
export async function gatherFleet(
  decoder: Decoder,
  inputs: readonly Input[],
  options: ReadOptions & PolicyOptions,
  { keepsAll = true, listsAll = keepsAll, baselineBefore = NaN }: Partial<GatherOptions & { keepsAll: boolean }> = {},
): Promise<Gathered> {
  const storage = createStorage(newSpill, keepsAll), policy = policyOf(options);
  const fleet = new Fleet(decoder, storage, { listsAll, baselineBefore });
  for await (
    const parcel of readParcels(decoder, inputs, { ...options, verdict: undefined })
  ) {
    fleet.add(parcel);
    await checkHeapSpace(fleet.size);
  }
  const records = fleet.end();
  return { fleet, records, context: { decoder, storage, policy, rounds: new Rounds(records), now: Date.now() } };
}
