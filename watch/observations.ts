// Puts what a round has found into one form: for each drive, host and input, what is wrong with it now.
import { hostname } from "node:os";
import { datedPathOf } from "../core/dated_path.ts";
import type { Finding, Report } from "../core/report.ts";
import { MEND_INPUT, quietHostText, RETIRE_DRIVE, standingErrors } from "../core/words/fleet_items.ts";
import { isLeftOut } from "../core/words/states.ts";
import { lettersAndDigits } from "../core/words/text.ts";
import type { FleetDrive, FleetListing } from "../fleet/types.ts";
import type { LiveRound } from "./live_drives.ts";
import type { Name, Subject } from "./memory.ts";
import type { Faults } from "./faults.ts";
import type { WatchEvent } from "./types.ts";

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
  /** Why it is no longer watched: it has left the fleet, or is ignored. */
  leftBecause?: string;
}

/** What a round has found. */
export interface RoundFacts {
  /** `undefined` if the judging failed. */
  fleet: FleetListing | undefined;
  live: LiveRound;
  faults: Faults;
  /** Whether a file holds captures of this watcher's own drives. */
  isOwn(path: string | null): boolean;
  /** What the judging had to do without. */
  lacks: "policy" | "plugin" | undefined;
}

const NO_NAME: Name = { host: null, device: null, model: null, serial: null, path: null };
const QUIET_CODES: readonly string[] = ["not-seen", "too-old"];
const NOT_FOUND = `It was not found in this round. It may have died. ${RETIRE_DRIVE}`;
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

function isDriveKey(key: string): boolean {
  return key.startsWith('["drive"');
}

/** Whether a live drive's report is of one of the fleet's drives. */
export function isReportOf({ drive: { serial }, source }: Report, drive: FleetDrive): boolean {
  return serial && drive.serial
    ? serial === drive.serial
    : source.host === drive.host && source.device === drive.device;
}

function failedTestOf({ logs }: Report): string | undefined {
  const test = logs.selfTests?.find(({ status }) => /^(failed|fatal)/.test(status));
  return test && `${test.kind} ${test.powerOnHours}`;
}

function observeDrive(key: string, drive: FleetDrive, isHostQuiet: boolean, facts: RoundFacts): Observation {
  const { host, device, model, serial, path, state, findings } = drive, { live, isOwn, lacks } = facts;
  const named: Observation = { key, name: { host, device, model, serial, path }, conditions: [], drive };
  if (isLeftOut(state)) {
    return { ...named, leftBecause: findings.find(({ code }) => code === "not-seen" || code === "ignored")!.message };
  }
  const report = live.readings.find(({ report }) => isReportOf(report, drive))?.report;
  const isMissed = live.isWanted && isOwn(path) && !report, conditions = conditionsOf(drive);
  if (isMissed && live.isExcluded(device!)) return { ...named, leftBecause: "It is left out by --exclude." };
  // Without the policy, what it excuses would be told again.
  if (lacks === "policy") {
    return { ...named, conditions: conditions.filter(({ severity }) => severity === "failing"), unseen: "all" };
  }
  // Its host, or its device, is told of instead.
  if (isHostQuiet || (isMissed && live.errors.has(device!))) {
    return { ...named, conditions: conditions.filter(({ kind }) => kind !== "quiet"), unseen: "all" };
  }
  // The fleet would wait for three days' captures.
  if (isMissed && !conditions.some(({ kind }) => kind === "quiet")) conditions.push(conditionOf("quiet", NOT_FOUND));
  const unseen = drive.verdict === "unknown" || lacks ? "health" : undefined;
  return { ...named, conditions, failedTest: report && failedTestOf(report), unseen };
}

/** A sleeping drive's dump may not say which drive it is. */
function isNamelessSleeper({ serial, state }: FleetDrive): boolean {
  return state === "asleep" && !serial;
}

function observeDrives(
  drives: readonly FleetDrive[],
  facts: RoundFacts,
  known: Readonly<Record<string, Subject>>,
): Observation[] {
  const quietHosts = new Set(facts.fleet?.quietHosts.map(({ host }) => host)), users = new Map<string, number>();
  for (const drive of drives) {
    if (!isLeftOut(drive.state)) users.set(keyOf(drive, false), (users.get(keyOf(drive, false)) ?? 0) + 1);
  }
  const knowsAny = Object.keys(known).some(isDriveKey);
  return drives.flatMap((drive) => {
    const key = keyOf(drive, users.get(keyOf(drive, false))! > 1);
    // A drive without a serial number has the key of the one that it replaced.
    if (isNamelessSleeper(drive) || (isLeftOut(drive.state) && users.has(key))) return [];
    const mayBeRetired = facts.lacks === "policy" && knowsAny && !known[key] &&
      !facts.live.readings.some(({ report }) => isReportOf(report, drive));
    return mayBeRetired ? [] : observeDrive(key, drive, quietHosts.has(drive.host!), facts);
  });
}

/** The hosts, devices, inputs and steps that something is wrong with. */
function observeRest(drives: readonly FleetDrive[], { fleet, live, faults, isOwn }: RoundFacts): Observation[] {
  const of = (kind: WatchEvent["kind"], id: string, name: Partial<Name>, message: string): Observation => ({
    key: JSON.stringify([kind, id]),
    name: { ...NO_NAME, ...name },
    conditions: [conditionOf(kind, message)],
  });
  const host = hostname();
  const unreadable = [
    ...[...live.errors].map(([device, message]) => {
      const last = drives.find((drive) => drive.device === device && isOwn(drive.path) && !isLeftOut(drive.state));
      const advice = last ? ". The drive that was there may have died: check its cable and the kernel's log." : "";
      return of(
        "unreadable",
        device,
        { host, device, model: last?.model ?? null, serial: last?.serial ?? null },
        message + advice,
      );
    }),
    // Each day's broken dump of one drive is the same news.
    ...(fleet ? standingErrors(fleet) : []).map(({ path, message }) =>
      of("unreadable", datedPathOf(path ?? message).series, { path }, `${message}. ${MEND_INPUT}`)
    ),
    ...[...faults].map(([step, message]) => of("fault", step, { host }, message)),
  ];
  if (fleet?.drives === 0 && unreadable.length === 0) {
    unreadable.push(of("fault", "empty", { host }, "Found no drive and no SMART dump to watch"));
  }
  const quiet = fleet?.quietHosts.map((each) => of("quiet", each.host, { host: each.host }, quietHostText(each))) ?? [];
  return [...quiet, ...unreadable];
}

/** How everything stands that this round has found, or that is `known` from earlier ones; and the round's failures. */
export function observe(
  facts: RoundFacts,
  known: Readonly<Record<string, Subject>>,
): { observations: Observation[]; failures: string[] } {
  const { fleet, faults, lacks } = facts, drives = fleet ? [...fleet.attention, ...fleet.others!] : [];
  const rest = observeRest(drives, facts).filter(({ conditions: [{ kind }] }) =>
    kind !== "quiet" || lacks !== "policy"
  );
  const seen = new Map([...observeDrives(drives, facts, known), ...rest].map((each) => [each.key, each]));
  const unreadPaths = rest.flatMap(({ name }) => name.path ?? []), sleepers = drives.filter(isNamelessSleeper);

  const mayBeThere = (name: Name): boolean =>
    faults.has("store") || unreadPaths.some((path) => name.path?.startsWith(path)) ||
    sleepers.some(({ path, host, device }) =>
      path === name.path || (device && device === name.device && host === name.host)
    );

  /** How something stands that an earlier round knew, and this one has not met. */
  function standingOf(key: string, name: Name): Partial<Observation> {
    if (!fleet) return { unseen: "all" };
    if (isDriveKey(key)) {
      return mayBeThere(name)
        ? { unseen: "all" }
        : { conditions: [conditionOf("quiet", NOT_IN_INPUTS)], unseen: "health", isMissing: true };
    }
    if (!key.startsWith('["quiet"')) return {};
    if (lacks === "policy") return { unseen: "all" };
    const hasDrives = drives.some(({ host, state }) => host === name.host && !isLeftOut(state));
    return hasDrives ? {} : { leftBecause: "It has no drive left in the fleet." };
  }

  for (const [key, { name }] of Object.entries(known)) {
    if (!seen.has(key)) seen.set(key, { key, name, conditions: [], ...standingOf(key, name) });
  }
  const failures = rest.flatMap(({ conditions: [{ kind, message }] }) => kind === "quiet" ? [] : message);
  return { observations: [...seen.values()], failures };
}
