import { SmartlensError } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";

/** What happens to input that gives no Report. */
export interface ProblemOptions {
  /**
   * Called for each skipped or damaged input; the rest is still read. Without it, a call that gives no capture
   * throws its first error, and any other goes to `console.warn`. A skipped file is no error.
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
    // Until there is a capture, the first problem is kept to be thrown.
    if (this.#hasCaptures) this.#warnFrom(0);
    else if (this.#held.length > MAX_HELD) this.#warnFrom(1);
  }

  /** Ends the run. */
  end(): void {
    this.#warnFrom(1);
    if (this.#held.length > 0) throw new SmartlensError(this.#held[0].message);
  }

  #warnFrom(index: number): void {
    for (const { message } of this.#held.splice(index)) console.warn(message.replace(/\p{Cc}/gu, "\ufffd"));
  }
}
