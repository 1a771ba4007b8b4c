// What a round has found, and the one form that it is put into for each drive, host and input.
import type { Policy } from "../core/health/policy.ts";
import type { Terms } from "../core/health/terms.ts";
import type { Finding } from "../core/report.ts";
import type { FleetDrive, FleetListing } from "../fleet/types.ts";
import type { Faults } from "./faults.ts";
import { subjectKey } from "./keys.ts";
import type { LiveRound } from "./live_drives.ts";
import type { Name } from "./memory.ts";
import type { WatchEvent } from "./types.ts";

/** A fleet's listing, with all its drives in one list, the worst first. */
export interface JudgedFleet extends Pick<FleetListing, "quietHosts" | "stopped" | "problems"> {
  drives: FleetDrive[];
}

/** What a round has found. */
export interface RoundFacts {
  /** `undefined` if the judging failed. */
  fleet: JudgedFleet | undefined;
  policy: Policy | undefined;
  policyPath?: string;
  live: LiveRound;
  faults: Faults;
  /** Whether a file holds captures of this watcher's own drives. */
  isOwn(path: string | null): boolean;
  /** What the judging had to do without. */
  lacks: "policy" | "plugin" | undefined;
}

/** One thing that is wrong. */
export interface Trouble extends Pick<Finding, "code" | "severity" | "message" | "summary"> {
  /** Stays the same for as long as it is wrong. */
  key: string;
  kind: WatchEvent["kind"];
}

/** How one drive, host or input stands. */
export interface Observation {
  key: string;
  name: Name;
  conditions: Trouble[];
  /** For a drive that was judged, as are the next two. */
  drive?: FleetDrive;
  terms?: Terms;
  /** Its newest failed self-test, in words that differ for the next. */
  failedTest?: string;
  /** What this round could not see, and so cannot call ended: its `health`, or `all`. */
  unseen?: "health" | "all";
  /** It is a drive that no input has any more. */
  isMissing?: boolean;
  /** Why it is no longer watched: it has left the fleet, or is ignored. */
  leftBecause?: string;
}

/** A condition that is no finding of the fleet's. */
export function conditionOf(kind: "quiet" | "unreadable" | "fault", summary: string, advice: string = ""): Trouble {
  const message = `${summary} ${advice}`.trim();
  return { key: kind, kind, code: kind === "quiet" ? "not-seen" : kind, severity: "unknown", message, summary };
}

/** The observation of a subject that is no drive, and has one thing wrong. */
export function troubleOf(
  kind: "quiet" | "unreadable" | "fault",
  id: string,
  name: Partial<Name>,
  summary: string,
  advice?: string,
): Observation {
  return {
    key: subjectKey(kind, id),
    name: { host: null, device: null, model: null, serial: null, path: null, ...name },
    conditions: [conditionOf(kind, summary, advice)],
  };
}
