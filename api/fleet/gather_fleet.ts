import type { Decoder } from "../../core/decoder/decoder.ts";
import { fitsPattern } from "../../core/text/wildcards.ts";
import { endGathering, type Gathered } from "../../fleet/end_gathering.ts";
import { Fleet, type GatherOptions } from "../../fleet/fleet.ts";
import type { Origin } from "../../fleet/names.ts";
import { LIMITS } from "../../fleet/storage/limits.ts";
import type { Spill } from "../../fleet/storage/spill.ts";
import type { Input } from "../../transports/files/input.ts";
import { SpillFile } from "../../transports/files/spill_file.ts";
import { policyOf, type PolicyOptions } from "../create_decoder.ts";
import { checkHeapSpace } from "./heap_room.ts";
import type { Progress, ReadOptions } from "../read_options.ts";
import { readParcels } from "../read_parcels.ts";
import { type JudgingOptions, selectionOf } from "../select_options.ts";

/** An empty spill file. */
export function newSpill(): Spill {
  return new SpillFile(LIMITS.spillMemoryBytes);
}

/** Keeps only the drives that were last seen on some hosts, with all their captures, wherever those were taken. */
function keepHosts(gathered: Gathered, patterns: readonly string[]): void {
  gathered.entries = gathered.entries.filter(({ summary }) =>
    patterns.some((each) => fitsPattern(each, summary.place.host))
  );
  gathered.fleet.captures = gathered.entries.reduce((sum, { summary }) => sum + summary.captures, 0);
}

/** What to keep of the captures, and how to judge the drives. */
export interface Gathering extends Partial<Omit<GatherOptions, "now">> {
  maxAge?: number | "auto";
  /** The drives that need attention will be listed just as they are first judged. */
  remembers?: boolean;
  /** The hosts that are selected choose captures, and not whole drives. */
  selectsCaptures?: boolean;
  /** Throws if there are too many. It is called as they are met. */
  checkOrigins?(origins: readonly Origin[]): void;
}

/** Reads the inputs into drives. Selecting them by verdict is left to the caller, since that is their latest capture's. */
export async function gatherFleet(
  decoder: Decoder,
  inputs: readonly Input[],
  options: ReadOptions & PolicyOptions & JudgingOptions,
  {
    keeps = "latest",
    listsAll = keeps !== "sick",
    baselineBefore = NaN,
    maxAge,
    remembers,
    selectsCaptures,
    checkOrigins,
  }: Gathering = {},
): Promise<Gathered> {
  const policy = policyOf(options), hosts = selectsCaptures ? undefined : selectionOf(options)?.host;
  const settings = { keeps, listsAll: listsAll || hosts !== undefined, baselineBefore, now: Date.now() };
  const fleet = new Fleet(decoder, newSpill, settings);
  let progress: Progress | undefined;
  const onProgress = (latest: Progress): void => options.onProgress?.(progress = latest);
  for await (
    const parcel of readParcels(decoder, inputs, {
      ...options,
      verdict: undefined,
      host: hosts ? undefined : options.host,
      onProgress,
    })
  ) {
    // A live drive's capture may be taken long after the start.
    settings.now = Date.now();
    fleet.add(parcel);
    checkOrigins?.(fleet.origins);
    await checkHeapSpace(fleet.origins.length);
  }
  const names = inputs.map((input) => typeof input === "string" ? input : "-");
  const files = { inputs: options.local ? [...names, "--local"] : names, policyPath: options.policyPath };
  const gathered = endGathering(fleet, newSpill, { decoder, policy, maxAge, files }, remembers);
  if (hosts) {
    keepHosts(gathered, hosts);
    if (progress) onProgress({ ...progress, captures: fleet.captures });
  }
  return gathered;
}
