// The ways that a rule's condition can begin. Each takes a further test, which runs only if that beginning holds.
import { Size } from "../decoder/wasm.generated.ts";
import type { Limits } from "./policy.ts";
import type { CaptureEvidence, Condition, Watch } from "./rule.ts";
import { STANDARD_TERMS, type Terms } from "./terms.ts";

type Test = (capture: CaptureEvidence) => boolean;

/** A number, or the name of a limit that a policy can move. */
type Bound = number | keyof Limits;

/** All that a condition tests. With one shape and one function for them all, a table of rules is quick to go through. */
interface Parts {
  anyFlags?: number;
  noFlags?: number;
  cell?: number;
  above?: Bound;
  atMost?: Bound;
  and?: Test;
}

function valueOf(bound: Bound, { limits }: Terms): number {
  return typeof bound === "number" ? bound : limits[bound];
}

class Conjunction implements Condition {
  readonly #anyFlags: number;
  readonly #noFlags: number;
  readonly #cell: number;
  readonly #isAbove: boolean;
  readonly #bound: Bound;
  readonly #standardBound: number;
  readonly #and: Test | undefined;

  constructor({ anyFlags = 0, noFlags = 0, cell = -1, above, atMost, and }: Parts) {
    this.#anyFlags = anyFlags;
    this.#noFlags = noFlags;
    this.#cell = cell;
    this.#isAbove = above !== undefined;
    this.#bound = above ?? atMost ?? NaN;
    this.#standardBound = valueOf(this.#bound, STANDARD_TERMS);
    this.#and = and;
  }

  holds(capture: CaptureEvidence, flags: number): boolean {
    if (this.#cell >= 0) {
      const figure = capture.figure(this.#cell), { terms } = capture;
      const bound = terms === STANDARD_TERMS ? this.#standardBound : valueOf(this.#bound, terms);
      if (!(this.#isAbove ? figure > bound : figure <= bound)) return false;
    } else if (flags & this.#noFlags || (this.#anyFlags !== 0 && !(flags & this.#anyFlags))) return false;
    return this.#and === undefined || this.#and(capture);
  }

  widen(watch: Watch): void {
    const cell = this.#cell;
    watch.flags |= this.#anyFlags;
    if (this.#noFlags) watch.neededFlags &= this.#noFlags;
    if (cell < 0) return;
    if (this.#isAbove) watch.ceilings[cell] = Math.min(watch.ceilings[cell], this.#standardBound);
    else watch.floors[cell] = Math.max(watch.floors[cell], this.#standardBound);
    // The core watches the metrics and the figures of logs. A rule about another number has it ask about every capture.
    if (cell >= Size.Metrics && cell < Size.CommonCells) watch.neededFlags = 0;
  }
}

/** The capture has any of some `Flag` bits. */
export function has(flags: number, and?: Test): Condition {
  return new Conjunction({ anyFlags: flags, and });
}

/** The capture has none of some `Flag` bits. */
export function lacks(flags: number, and?: Test): Condition {
  return new Conjunction({ noFlags: flags, and });
}

/** A number, by `Cell`, is known and above a bound. */
export function above(cell: number, bound: Bound, and?: Test): Condition {
  return new Conjunction({ cell, above: bound, and });
}

/** A number, by `Cell`, is known and at or below a bound. */
export function atMost(cell: number, bound: Bound, and?: Test): Condition {
  return new Conjunction({ cell, atMost: bound, and });
}

/** It can hold only under a policy, and the core is never asked about those. */
export function byPolicy(test: Test): Condition {
  return new Conjunction({ and: (capture) => capture.terms !== STANDARD_TERMS && test(capture) });
}
