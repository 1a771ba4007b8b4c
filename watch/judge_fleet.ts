import { type FleetOptions, readFleet } from "../api/summarize_fleet.ts";
import type { FleetDrive } from "../fleet/types.ts";
import type { JudgedFleet } from "./observation.ts";

/** Judges the inputs. Their problems are in the result. */
export async function judgeFleet(inputs: Parameters<typeof readFleet>[0], options: FleetOptions): Promise<JudgedFleet> {
  const settings = { ...options, local: false, others: true, onProblem(): void {} };
  const { attention, others = [], quietHosts, problems } = (await readFleet(inputs, settings, "attention")).listing;
  const drives: FleetDrive[] = [];
  for (const list of [attention, others]) {
    // Of the details only the self-tests are needed, and the rest would fill memory in a large fleet.
    for (const { attributes: _attributes, history: _history, errors: _errors, ...drive } of list) drives.push(drive);
  }
  return { drives, quietHosts, problems };
}
