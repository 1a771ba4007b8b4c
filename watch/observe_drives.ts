// What is wrong with each drive that the fleet has judged.
import { clearingOfAbsence, clearingText } from "../core/health/clearing.ts";
import { STANDARD_TERMS, termsFor } from "../core/health/terms.ts";
import { topicOf } from "../core/health/topics.ts";
import { isFailedTest, isRealTest } from "../core/logs/self_tests.ts";
import { isLeftOut, reasonsOf } from "../core/health/actions.ts";
import { lettersAndDigits } from "../core/text/text.ts";
import type { FleetDrive } from "../fleet/types.ts";
import { findingKey, kindOfSubject, subjectKey } from "./keys.ts";
import { isMissed, isReportOf } from "./live_drives.ts";
import type { Subject } from "./memory.ts";
import { conditionOf, type Observation, type RoundFacts, type Trouble } from "./observation.ts";

const NOT_FOUND = "It was not found in this round.";

/** A sleeping drive's dump may not say which drive it is. */
export function isNamelessSleeper({ serial, state }: FleetDrive): boolean {
  return state === "asleep" && !serial;
}

function conditionsOf(drive: FleetDrive): Trouble[] {
  return reasonsOf(drive).filter((finding) => topicOf(finding) !== "sleep").map((finding) => {
    if (topicOf(finding) === "absence") return { ...finding, key: "quiet", kind: "quiet" };
    const kind = topicOf(finding) === "self-test" ? "self-test" : "finding";
    return { ...finding, key: findingKey(finding.code, finding.attributeId), kind };
  });
}

function failedTestOf({ selfTests }: FleetDrive): string | undefined {
  const test = selfTests?.find(({ kind, status }) => isRealTest(kind) && isFailedTest(status));
  return test && `${test.kind} ${test.powerOnHours}`;
}

/** By model and serial number, and by place too where those do not tell the drive from another. */
function keyOf({ model, serial, wwn, host, device, path }: FleetDrive, isShared: boolean, ...more: number[]): string {
  const id = lettersAndDigits(serial) || wwn, place = id && !isShared ? [] : [host, device ?? path];
  return subjectKey("drive", lettersAndDigits(model), id, ...place, ...more);
}

/** The drives, each with a key that no other has. */
function withKeys(drives: readonly FleetDrive[]): [key: string, drive: FleetDrive][] {
  const countIn = (counts: Map<string, number>, key: string): number =>
    counts.set(key, (counts.get(key) ?? 0) + 1).get(key)!;
  const users = new Map<string, number>(), alike = new Map<string, number>();
  for (const drive of drives) if (!isLeftOut(drive.state)) countIn(users, keyOf(drive, false));
  return drives.flatMap((drive): [string, FleetDrive][] => {
    const isShared = (users.get(keyOf(drive, false)) ?? 0) > 1, key = keyOf(drive, isShared);
    // A drive without a serial number has the key of the one that it replaced.
    if (isLeftOut(drive.state) && users.has(key)) return [];
    // One file may hold several drives of one model with their serial numbers masked.
    const number = countIn(alike, key);
    return [[number > 1 ? keyOf(drive, isShared, number) : key, drive]];
  });
}

function observeDrive(key: string, drive: FleetDrive, isHostQuiet: boolean, facts: RoundFacts): Observation {
  const { host, device, model, serial, path, state } = drive, { live, policy, policyPath, isOwn, lacks } = facts;
  const named: Observation = { key, name: { host, device, model, serial, path }, conditions: [], drive };
  if (isLeftOut(state)) {
    return {
      ...named,
      leftBecause: reasonsOf(drive).find((each) => state === "ignored" || topicOf(each) === "absence")!.message,
    };
  }
  const wasMissed = isMissed(drive, live, isOwn);
  if (wasMissed && live.isExcluded(device!)) return { ...named, leftBecause: "It is left out by --exclude." };
  const watched = {
    ...named,
    terms: policy ? termsFor(policy, drive) : STANDARD_TERMS,
    failedTest: failedTestOf(drive),
  };
  const conditions = conditionsOf(drive);
  // Without the policy, what it excuses would be told again.
  if (lacks === "policy") {
    return { ...watched, conditions: conditions.filter(({ severity }) => severity === "failing"), unseen: "all" };
  }
  // Its host, or its device, is told of instead.
  if (isHostQuiet || (wasMissed && live.errors.has(device!))) {
    return { ...watched, conditions: conditions.filter(({ kind }) => kind !== "quiet"), unseen: "all" };
  }
  // The folder says so only from the end of this round on.
  if (wasMissed && !conditions.some(({ kind }) => kind === "quiet")) {
    const clearing = clearingOfAbsence(drive, { inputs: [], policyPath });
    conditions.push(conditionOf("quiet", NOT_FOUND, `It may have died. ${clearing ? clearingText(clearing) : ""}`));
  }
  return { ...watched, conditions, unseen: drive.verdict === "unknown" || lacks ? "health" : undefined };
}

/** How each of the fleet's drives stands. `known` has the subjects of earlier rounds. */
export function observeDrives(facts: RoundFacts, known: Readonly<Record<string, Subject>>): Observation[] {
  const { fleet, live, lacks } = facts, quietHosts = new Set<string | null>(fleet?.quietHosts.map(({ host }) => host));
  const knowsAny = Object.keys(known).some((key) => kindOfSubject(key) === "drive");
  // Only the policy says which drives were retired. Without it, those are the ones that are neither known nor live.
  const mayBeRetired = (key: string, drive: FleetDrive): boolean =>
    lacks === "policy" && knowsAny && !known[key] && !live.readings.some(({ report }) => isReportOf(report, drive));
  return withKeys(fleet?.drives.filter((drive) => !isNamelessSleeper(drive)) ?? [])
    .filter(([key, drive]) => !mayBeRetired(key, drive))
    .map(([key, drive]) =>
      observeDrive(
        key,
        drive,
        quietHosts.has(drive.host) || (Boolean(fleet?.stopped) && drive.capturedAt !== null),
        facts,
      )
    );
}
