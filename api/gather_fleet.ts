import type { Decoder } from "../core/decoder/decoder.ts";
import type { DriveRecords } from "../fleet/drive_record.ts";
import { Fleet, type GatherOptions } from "../fleet/fleet.ts";
import type { JudgingContext } from "../fleet/judge_drive.ts";
import { Rounds } from "../fleet/rounds.ts";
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

/** Reads the inputs into drives. Selecting them by verdict is left to the caller, since that is their latest capture's. */
export async function gatherFleet(
  decoder: Decoder,
  inputs: readonly Input[],
  options: ReadOptions & PolicyOptions,
  { keepsAll = true, listsAll = keepsAll, baselineBefore = NaN }: Partial<GatherOptions> = {},
): Promise<Gathered> {
  const spill = new SpillFile(), policy = policyOf(options);
  const fleet = new Fleet(decoder, spill, new SpillFile(), { keepsAll, listsAll, baselineBefore });
  for await (
    const parcel of readParcels(decoder, inputs, { ...options, verdict: undefined })
  ) {
    fleet.add(parcel);
    await checkHeapSpace(fleet.size);
  }
  const records = fleet.end();
  return { fleet, records, context: { decoder, spill, policy, rounds: new Rounds(records), now: Date.now() } };
}
