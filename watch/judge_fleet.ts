import { type FleetOptions, readFleet } from "../api/summarize_fleet.ts";
import { NO_DUMP } from "../core/problem.ts";
import type { FleetDrive } from "../fleet/types.ts";
import type { JudgedFleet } from "./observation.ts";

/** Judges the watched folder and some other inputs. Their problems are in the result. */
export async function judgeFleet(
  inputs: Parameters<typeof readFleet>[0],
  options: FleetOptions & { dir: string },
): Promise<JudgedFleet> {
  const settings = { ...options, maxAge: options.maxAge ?? "auto", local: false, others: true, onProblem(): void {} };
  const { attention, others = [], quietHosts, stopped, problems } =
    (await readFleet([options.dir, ...inputs], settings, "attention")).listing;
  const drives: FleetDrive[] = [];
  for (const list of [attention, others]) {
    // Of the details only the self-tests are needed, and the rest would fill memory in a large fleet.
    for (const { attributes: _attributes, history: _history, errors: _errors, ...drive } of list) drives.push(drive);
  }
  // The folder is empty for as long as only dumps are watched.
  return {
    drives,
    quietHosts,
    stopped,
    problems: problems.filter(({ path, message }) => path !== options.dir || !message.endsWith(NO_DUMP)),
  };
}
