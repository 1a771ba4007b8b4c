// A fleet has thousands of models, but only hundreds of shapes of table. Each shape leaves few patterns to be tried.
import type { Name, Traits } from "./matcher.ts";

const MAX_SHAPES = 1 << 13;

/** A pattern to try on one of a drive's names, and what follows either way; or, at the end, the answer. */
interface Step<Answer> {
  pattern: RegExp | undefined;
  name: Name;
  ifFits: Step<Answer> | undefined;
  otherwise: Step<Answer> | undefined;
  answer: Answer | undefined;
}

function newStep<Answer>(): Step<Answer> {
  return { pattern: undefined, name: "model", ifFits: undefined, otherwise: undefined, answer: undefined };
}

/** Remembers which patterns led to each choice, so that a drive of a known shape meets those alone. */
export class ChoiceMemory<Answer> {
  readonly #firstSteps = new Map<number, Step<Answer>>();
  readonly #choose: (fits: Traits["fits"]) => Answer;

  /** `choose` may go by the drive's shape and by what `fits` says, and by nothing else. */
  constructor(choose: (fits: Traits["fits"]) => Answer) {
    this.#choose = choose;
  }

  /** The answer for a drive. Its `shape` is a hash of all its traits but its names. */
  answerFor(shape: number, model: string, firmware: string): Answer {
    let step = this.#firstSteps.get(shape);
    while (step?.pattern) {
      step = step.pattern.test(step.name === "model" ? model : firmware) ? step.ifFits : step.otherwise;
    }
    return step?.answer ?? this.#learn(shape, { model, firmware });
  }

  #learn(shape: number, names: Record<Name, string>): Answer {
    if (this.#firstSteps.size > MAX_SHAPES) this.#firstSteps.clear();
    let step = this.#firstSteps.get(shape) ?? newStep();
    this.#firstSteps.set(shape, step);
    const answer = this.#choose((name, pattern) => {
      const fits = pattern.test(names[name]);
      step.name = name;
      step.pattern = pattern;
      step = fits ? step.ifFits ??= newStep() : step.otherwise ??= newStep();
      return fits;
    });
    return step.answer = answer;
  }
}
