// The ways that a rule's condition can begin. Each takes a further test, which runs only if that beginning holds.
import { type Cell, FieldCount, type Flag, type Gap } from "../fields.generated.ts";
import type { Limits } from "./policy.ts";
import type { CaptureEvidence, Condition, Screen } from "./rule.ts";
import { STANDARD_TERMS, type Terms } from "./terms.ts";

type Test = (capture: CaptureEvidence) => boolean;

/** A number, or the name of a limit that a policy can move. */
type Bound = number | keyof Limits;

const always: Test = () => true;

function valueOf(bound: Bound, { limits }: Terms): number {
  return typeof bound === "number" ? bound : limits[bound];
}

/** The core compares only the fed cells and the figures of logs. A rule about another has it ask about every capture. */
function screenCell(screen: Screen, cell: Cell): void {
  if (cell >= Number(FieldCount.Fed) && cell < Number(FieldCount.Common)) screen.neededFlags = 0;
}

/** The capture has any of some flags. */
export function has(flags: Flag, and: Test = always): Condition {
  return { holds: (capture) => capture.has(flags) && and(capture), widen: (screen) => screen.flags |= flags };
}

/** The capture has none of some flags. */
export function lacks(flags: Flag, and: Test = always): Condition {
  return { holds: (capture) => !capture.has(flags) && and(capture), widen: (screen) => screen.neededFlags &= flags };
}

/** The capture has any of some gaps. The core asks about every such capture anyway. */
export function hasGap(gaps: Gap, and: Test = always): Condition {
  return { holds: (capture) => capture.hasGap(gaps) && and(capture), widen: () => {} };
}

/** A number is known, and above a bound. */
export function above(cell: Cell, bound: Bound, and: Test = always): Condition {
  return {
    holds: (capture) => capture.figure(cell) > valueOf(bound, capture.terms) && and(capture),
    widen(screen): void {
      screen.ceilings[cell] = Math.min(screen.ceilings[cell], valueOf(bound, STANDARD_TERMS));
      screenCell(screen, cell);
    },
  };
}

/** A number is known, and at or below a bound. */
export function atMost(cell: Cell, bound: Bound, and: Test = always): Condition {
  return {
    holds: (capture) => capture.figure(cell) <= valueOf(bound, capture.terms) && and(capture),
    widen(screen): void {
      screen.floors[cell] = Math.max(screen.floors[cell], valueOf(bound, STANDARD_TERMS));
      screenCell(screen, cell);
    },
  };
}

/** It can hold only under a policy, and the core is never asked about those. */
export function byPolicy(test: Test): Condition {
  return { holds: (capture) => capture.terms !== STANDARD_TERMS && test(capture), widen: () => {} };
}

/** Any of some conditions holds. */
export function anyOf(...conditions: Condition[]): Condition {
  return {
    holds: (capture) => conditions.some((each) => each.holds(capture)),
    widen: (screen) => conditions.forEach((each) => each.widen(screen)),
  };
}
