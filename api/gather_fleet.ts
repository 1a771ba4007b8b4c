import type { Decoder } from "../core/decoder/decoder.ts";
import type { Dossiers } from "../fleet/dossier.ts";
import { Fleet, type FleetNeeds } from "../fleet/fleet.ts";
import type { Court } from "../fleet/judge_drive.ts";
import { Rounds } from "../fleet/rounds.ts";
import type { Input } from "../transports/files/input.ts";
import { SpillShelf } from "../transports/files/spill_shelf.ts";
import { policyOf, type PolicyOptions } from "./create_decoder.ts";
import { checkHeapRoom } from "./heap_room.ts";
import type { ReadOptions } from "./read_options.ts";
import { readParcels } from "./read_parcels.ts";

/** A fleet that has been read, and not yet judged. */
export interface Gathered {
  fleet: Fleet;
  dossiers: Dossiers;
  court: Court;
}

/** Reads the inputs into drives. Selecting them by verdict is left to the caller, since that is their latest capture's. */
export async function gatherFleet(
  decoder: Decoder,
  inputs: readonly Input[],
  options: ReadOptions & PolicyOptions,
  { keepsAll = true, listsAll = keepsAll, baselineBefore = NaN }: Partial<FleetNeeds> = {},
): Promise<Gathered> {
  const shelf = new SpillShelf(), policy = policyOf(options);
  const fleet = new Fleet(decoder, shelf, new SpillShelf(), { keepsAll, listsAll, baselineBefore });
  for await (
    const parcel of readParcels(decoder, inputs, { ...options, verdict: undefined })
  ) {
    fleet.add(parcel);
    await checkHeapRoom(fleet.size);
  }
  const dossiers = fleet.end();
  return { fleet, dossiers, court: { decoder, shelf, policy, rounds: new Rounds(dossiers), now: Date.now() } };
}
