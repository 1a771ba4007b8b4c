// The ways that a rule's condition can begin. Each takes a further test, which runs only if that beginning holds.
import { Size } from "../decoder/wasm.generated.ts";
import type { Limits } from "./policy.ts";
import type { CaptureEvidence, Condition, Watch } from "./rule.ts";
import { STANDARD_TERMS, type Terms } from "./terms.ts";

type Test = (capture: CaptureEvidence) => boolean;

/** A number, or the name of a limit that a policy can move. */
type Bound = number | keyof Limits;

function valueOf(bound: Bound, { limits }: Terms): number {
  return typeof bound === "number" ? bound : limits[bound];
}

/** The core watches the metrics and the figures of logs. A rule about another number has it ask about every capture. */
function checkWatched(watch: Watch, cell: number): void {
  if (cell >= Size.Metrics && cell < Size.CommonCells) watch.neededSigns = 0;
}

/** The capture has any of some `Sign` bits. */
export function has(signs: number, and?: Test): Condition {
  return {
    holds: (capture) => capture.has(signs) && (!and || and(capture)),
    widen: (watch) => watch.signs |= signs,
  };
}

/** The capture has none of some `Sign` bits. */
export function lacks(signs: number, and?: Test): Condition {
  return {
    holds: (capture) => !capture.has(signs) && (!and || and(capture)),
    widen: (watch) => watch.neededSigns &= signs,
  };
}

/** A number, by `Cell`, is known and above a bound. */
export function above(cell: number, bound: Bound, and?: Test): Condition {
  return {
    holds: (capture) => capture.figure(cell) > valueOf(bound, capture.terms) && (!and || and(capture)),
    widen(watch): void {
      watch.ceilings[cell] = Math.min(watch.ceilings[cell], valueOf(bound, STANDARD_TERMS));
      checkWatched(watch, cell);
    },
  };
}

/** A number, by `Cell`, is known and at or below a bound. */
export function atMost(cell: number, bound: Bound, and?: Test): Condition {
  return {
    holds: (capture) => capture.figure(cell) <= valueOf(bound, capture.terms) && (!and || and(capture)),
    widen(watch): void {
      watch.floors[cell] = Math.max(watch.floors[cell], valueOf(bound, STANDARD_TERMS));
      checkWatched(watch, cell);
    },
  };
}

/** It can hold only under a policy, and the core is never asked about those. */
export function byPolicy(test: Test): Condition {
  return { holds: (capture) => capture.terms !== STANDARD_TERMS && test(capture), widen(): void {} };
}
