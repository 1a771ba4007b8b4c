import { SmartlensError } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";

/** What happens to input that gives no Report. */
export interface ProblemOptions {
  /**
   * Called for each skipped or damaged input; the rest is still read. Without it, a call that could read nothing at all
   * throws its first problem, and any other damage goes to `console.warn`.
   */
  onProblem?: (problem: Problem) => void;
}

const MAX_HELD = 100;

/** Passes one run's problems on as {@link ProblemOptions} describes. */
export class ProblemRouter {
  readonly #onProblem: ProblemOptions["onProblem"];
  readonly #held: Problem[] = [];
  #hasCaptures = false;

  constructor({ onProblem }: ProblemOptions) {
    this.#onProblem = onProblem;
  }

  /** Takes what one parcel gave. */
  take(problems: readonly Problem[], hasCaptures: boolean): void {
    if (this.#onProblem) return problems.forEach((problem) => this.#onProblem!(problem));
    this.#hasCaptures ||= hasCaptures;
    this.#held.push(...problems.filter(({ kind }) => kind !== "skipped"));
    this.#warn(this.#hasCaptures ? 0 : this.#held.length > MAX_HELD ? 1 : Infinity);
  }

  /** Ends the run. */
  end(): void {
    this.#warn(1);
    if (this.#held.length > 0) throw new SmartlensError(this.#held[0].message);
  }

  #warn(from: number): void {
    for (const { message } of this.#held.splice(from)) console.warn(message.replace(/\p{Cc}/gu, "\ufffd"));
  }
}
