// How every subject stands: those that a round has met, and those that only an earlier one did.
import { hostname } from "node:os";
import { isLeftOut } from "../core/health/actions.ts";
import { kindOfSubject, type SubjectKind } from "./keys.ts";
import type { Name, Subject } from "./memory.ts";
import { conditionOf, type Observation, type RoundFacts, troubleOf } from "./observation.ts";
import { isNamelessSleeper, observeDrives } from "./observe_drives.ts";
import { observeFailures } from "./observe_failures.ts";

const NOT_IN_INPUTS = "No input has it any more. It may have died, or its dump was removed.";

/** Whether a path is another, or lies in that folder or archive. */
function isWithin(path: string, outer: string): boolean {
  return path.startsWith(outer) && (/[/\\]$/.test(outer) || /^([/\\]|$)/.test(path.slice(outer.length)));
}

/** The observations of all subjects, `known` ones too; and the round's failures. */
export function observe(
  facts: RoundFacts,
  known: Readonly<Record<string, Subject>>,
): { observations: Observation[]; failures: string[] } {
  const { fleet, faults, lacks } = facts, failures = observeFailures(facts);
  // Only the policy says which hosts were retired.
  const hosts = (fleet && lacks !== "policy" ? fleet.quietHosts : [])
    .map((each) => troubleOf("quiet", each.host, { host: each.host }, each.summary, each.advice));
  if (fleet?.stopped) {
    hosts.push(troubleOf("fault", "collecting", { host: hostname() }, fleet.stopped.summary, fleet.stopped.advice));
  }
  const met = new Map([...observeDrives(facts, known), ...hosts, ...failures].map((each) => [each.key, each]));
  const unreadPaths = failures.flatMap(({ name }) => name.path ?? []);
  const sleepers = fleet?.drives.filter(isNamelessSleeper) ?? [];

  const mayBeThere = ({ path, host, device }: Name): boolean =>
    faults.has("store") || (path !== null && unreadPaths.some((unread) => isWithin(path, unread))) ||
    sleepers.some((each) => each.path === path || (device !== null && each.device === device && each.host === host));

  function standingOfUnmet(kind: SubjectKind, name: Name): Partial<Observation> {
    if (!fleet) return { unseen: "all" };
    switch (kind) {
      case "drive":
        return mayBeThere(name)
          ? { unseen: "all" }
          : { conditions: [conditionOf("quiet", NOT_IN_INPUTS)], unseen: "health", isMissing: true };
      case "quiet": {
        if (lacks === "policy") return { unseen: "all" };
        const hasDrives = fleet.drives.some(({ host, state }) => host === name.host && !isLeftOut(state));
        return hasDrives ? {} : { leftBecause: "It has no drive left in the fleet." };
      }
      case "unreadable":
      case "fault":
        return {};
    }
  }

  const unmet = Object.entries(known).filter(([key]) => !met.has(key))
    .map(([key, { name }]): Observation => ({
      key,
      name,
      conditions: [],
      ...standingOfUnmet(kindOfSubject(key), name),
    }));
  return {
    observations: [...met.values(), ...unmet],
    failures: failures.map(({ conditions }) => conditions[0].message),
  };
}
