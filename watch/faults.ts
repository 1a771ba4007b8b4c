import { SmartlensError } from "../core/errors.ts";

/** What went wrong in the watching itself during one round, by the step that failed. */
export class Faults extends Map<string, string> {
  /** Does a step, whose failure is noted and does not end the round. */
  async attempt<T>(name: string, step: () => Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      this.set(name, error instanceof SmartlensError ? error.message : `Unexpected failure, which is a bug: ${error}`);
    }
  }
}
