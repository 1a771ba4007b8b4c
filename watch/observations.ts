// Puts what a round has found into one form: for each drive, host and input, what is wrong with it now.
import { hostname } from "node:os";
import type { Finding, Report } from "../core/report.ts";
import { quietHostText, standingErrors } from "../core/words/fleet_items.ts";
import { isLeftOut } from "../core/words/states.ts";
import { lettersAndDigits } from "../core/words/text.ts";
import type { FleetDrive, FleetListing } from "../fleet/types.ts";
import type { LiveRound } from "./live_drives.ts";
import type { Name, Subject } from "./memory.ts";
import type { Faults, WatchEvent } from "./types.ts";

/** One thing that is wrong. */
export interface Condition extends Pick<Finding, "code" | "severity" | "message"> {
  /** Stays the same for as long as it is wrong. */
  key: string;
  kind: WatchEvent["kind"];
}

/** How one drive, host or input stands. */
export interface Observation {
  key: string;
  name: Name;
  conditions: Condition[];
  /** For a drive that was judged. */
  drive?: FleetDrive;
  /** For a live one: its newest failed self-test. */
  failedTest?: string;
  /** What this round could not see, and so cannot call ended: its `health`, or `all`. */
  unseen?: "health" | "all";
  /** It is a drive that no input has any more. */
  isMissing?: boolean;
}

/** What a round has found. */
export interface Findings {
  /** `undefined` if the judging failed. */
  fleet: FleetListing | undefined;
  live: LiveRound;
  faults: Faults;
  /** Whether a file holds captures of this watcher's own drives. */
  isOwn(path: string | null): boolean;
  /** A plugin or the policy is missing. */
  isMisjudged: boolean;
}

const NO_NAME: Name = { host: null, device: null, model: null, serial: null, path: null };
const QUIET_CODES: readonly string[] = ["not-seen", "too-old"];
const NOT_FOUND =
  "It was not found in this round. It may have died. If it was taken out, say so with `smartlens retire --serial`.";
const NOT_IN_INPUTS = "No input has it any more. It may have died, or its dump was removed.";

function conditionOf(kind: WatchEvent["kind"], message: string): Condition {
  return { key: kind, kind, code: kind === "quiet" ? "not-seen" : kind, severity: "unknown", message };
}

function conditionsOf({ findings }: FleetDrive): Condition[] {
  return findings.filter(({ code, severity }) => severity !== "note" && code !== "asleep").map((finding) => {
    const { code, attributeId } = finding;
    if (QUIET_CODES.includes(code)) return { ...finding, key: "quiet", kind: "quiet" };
    return {
      ...finding,
      key: `${code} ${attributeId ?? ""}`,
      kind: code === "self-test-failed" ? "self-test" : "finding",
    };
  });
}

function keyOf({ model, serial, wwn, host, device, path }: FleetDrive, isShared: boolean): string {
  const id = lettersAndDigits(serial) || wwn, place = id && !isShared ? [] : [host, device ?? path];
  return JSON.stringify(["drive", lettersAndDigits(model), id, ...place]);
}

/** Whether a live drive's report is of one of the fleet's drives. */
export function isReportOf({ drive: { serial }, source }: Report, drive: FleetDrive): boolean {
  return serial && drive.serial ? serial === drive.serial : source.device === drive.device;
}

function failedTestOf({ logs }: Report): string | undefined {
  const test = logs.selfTests?.find(({ status }) => /^(failed|fatal)/.test(status));
  return test && `${test.kind} ${test.powerOnHours}`;
}

function observeDrives(fleet: FleetListing, { live, isOwn, isMisjudged }: Findings): Map<string, Observation> {
  const drives = [...fleet.attention, ...fleet.others!], quietHosts = new Set(fleet.quietHosts.map(({ host }) => host));
  const seen = new Map<string, Observation>(), users = new Map<string, number>();
  for (const drive of drives) {
    if (!isLeftOut(drive.state)) users.set(keyOf(drive, false), (users.get(keyOf(drive, false)) ?? 0) + 1);
  }
  for (const drive of drives) {
    const { host, device, model, serial, path } = drive, key = keyOf(drive, users.get(keyOf(drive, false))! > 1);
    const observation: Observation = { key, name: { host, device, model, serial, path }, conditions: [], drive };
    // A drive without a serial number has the key of the one that it replaced.
    if (!isLeftOut(drive.state) || !seen.has(key)) seen.set(key, observation);
    if (isLeftOut(drive.state)) continue;
    const report = live.readings.find(({ report }) => isReportOf(report, drive))?.report;
    observation.conditions = conditionsOf(drive);
    observation.failedTest = report && failedTestOf(report);
    if (drive.verdict === "unknown" || isMisjudged) observation.unseen = "health";
    // Its host, or its device, is told of instead.
    if (quietHosts.has(host!) || (isOwn(path) && !report && live.errors.has(device!))) {
      observation.conditions = observation.conditions.filter(({ kind }) => kind !== "quiet");
      observation.unseen = "all";
    } else if (
      live.isWanted && isOwn(path) && !report && !observation.conditions.some(({ kind }) => kind === "quiet")
    ) {
      // The fleet would wait for three days' captures.
      observation.conditions.push(conditionOf("quiet", NOT_FOUND));
    }
  }
  return seen;
}

/** How everything stands that this round has found, or that is `known` from earlier ones; and the round's failures. */
export function observe(
  found: Findings,
  known: Readonly<Record<string, Subject>>,
): { observations: Observation[]; failures: string[] } {
  const { fleet, live, faults } = found, seen = fleet ? observeDrives(fleet, found) : new Map<string, Observation>();
  const failures: string[] = [];
  const add = (kind: "quiet" | "unreadable" | "fault", id: string, name: Partial<Name>, message: string): void => {
    const key = JSON.stringify([kind, id]);
    if (kind !== "quiet") failures.push(message);
    if (!seen.has(key)) seen.set(key, { key, name: { ...NO_NAME, ...name }, conditions: [conditionOf(kind, message)] });
  };
  const errors = fleet ? standingErrors(fleet) : [];
  for (const quiet of fleet?.quietHosts ?? []) add("quiet", quiet.host, { host: quiet.host }, quietHostText(quiet));
  for (const [device, message] of live.errors) add("unreadable", device, { host: hostname(), device }, message);
  for (const { path, message } of errors) add("unreadable", path ?? message, { path }, message);
  for (const [step, message] of faults) add("fault", step, { host: hostname() }, message);
  if (fleet?.drives === 0 && failures.length === 0) {
    add("fault", "empty", { host: hostname() }, "Found no drive and no SMART dump to watch");
  }

  for (const [key, { name }] of Object.entries(known)) {
    if (seen.has(key)) continue;
    const isDrive = key.startsWith('["drive"'),
      mayBeUnread = errors.some(({ path }) => path && name.path?.startsWith(path));
    if (!fleet || (isDrive && (mayBeUnread || faults.has("store")))) {
      seen.set(key, { key, name, conditions: [], unseen: "all" });
    } else if (!isDrive) seen.set(key, { key, name, conditions: [] });
    else {seen.set(key, {
        key,
        name,
        conditions: [conditionOf("quiet", NOT_IN_INPUTS)],
        unseen: "health",
        isMissing: true,
      });}
  }
  return { observations: [...seen.values()], failures };
}
