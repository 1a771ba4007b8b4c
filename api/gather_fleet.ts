import type { Decoder } from "../core/decoder/decoder.ts";
import { fitsPattern } from "../core/wildcards.ts";
import { endGathering, type Gathered } from "../fleet/end_gathering.ts";
import { Fleet, type GatherOptions } from "../fleet/fleet.ts";
import { createStorage, LIMITS, type Spill } from "../fleet/storage/storage.ts";
import type { Input } from "../transports/files/input.ts";
import { SpillFile } from "../transports/files/spill_file.ts";
import { policyOf, type PolicyOptions } from "./create_decoder.ts";
import { checkHeapSpace } from "./heap_room.ts";
import type { Progress, ReadOptions } from "./read_options.ts";
import { readParcels } from "./read_parcels.ts";
import { selectionOf } from "./select_options.ts";

/** An empty spill file. */
export function newSpill(): Spill {
  return new SpillFile(LIMITS.spillMemoryBytes);
}

/** Keeps only the drives that were last seen on some hosts, with all their captures, wherever those were taken. */
function keepHosts({ fleet, records }: Gathered, patterns: readonly string[]): void {
  records.keep((index) => patterns.some((pattern) => fitsPattern(pattern, records.placeOf(index).host)));
  fleet.captures = 0;
  for (let index = 0; index < records.length; index++) fleet.captures += records.sightingsOf(index)?.captures ?? 1;
}

/** Reads the inputs into drives. Selecting them by verdict is left to the caller, since that is their latest capture's. */
export async function gatherFleet(
  decoder: Decoder,
  inputs: readonly Input[],
  options: ReadOptions & PolicyOptions,
  { keepsAll = true, listsAll = keepsAll, baselineBefore = NaN, keepsDays = false }: Partial<
    GatherOptions & { keepsAll: boolean }
  > = {},
): Promise<Gathered> {
  const storage = createStorage(newSpill, keepsAll), policy = policyOf(options), hosts = selectionOf(options)?.host;
  const settings = { listsAll: listsAll || hosts !== undefined, baselineBefore, keepsDays, now: Date.now() };
  const fleet = new Fleet(decoder, storage, settings);
  let progress: Progress | undefined;
  const onProgress = (latest: Progress): void => options.onProgress?.(progress = latest);
  for await (
    const parcel of readParcels(decoder, inputs, { ...options, verdict: undefined, host: undefined, onProgress })
  ) {
    // A live drive's capture may be taken long after the start.
    settings.now = Date.now();
    fleet.add(parcel);
    await checkHeapSpace(fleet.size);
  }
  const gathered = endGathering(fleet, { decoder, storage, policy, now: Date.now() });
  if (hosts) {
    keepHosts(gathered, hosts);
    if (progress) onProgress({ ...progress, captures: fleet.captures });
  }
  return gathered;
}
