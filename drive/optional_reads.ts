import type { Capture } from "../core/capture.ts";
import { DriveProblem, NoAnswer } from "./drive_problem.ts";

/** Each takes a minute, and a drive that has hung twice will hang again. */
const MAX_HANGS = 2;

/** Reads the parts of a capture that it can do without. By then a drive has given its health data, which matters more. */
export class OptionalReads {
  readonly #warnings: string[] = [];
  #hangs = 0;

  /** The capture's warnings about the parts that are missing. */
  get outcome(): Pick<Capture, "warnings"> {
    return this.#warnings.length > 0 ? { warnings: this.#warnings } : {};
  }

  /** Gives what `read` does; or nothing, if the drive refuses or never answers. */
  async attempt<T>(what: string, read: () => Promise<T>): Promise<T | undefined> {
    try {
      if (this.#hangs < MAX_HANGS) return await read();
      this.#warnings.push(`${what} was not read, since the drive had stopped answering.`);
    } catch (error) {
      if (!(error instanceof DriveProblem)) throw error;
      if (error instanceof NoAnswer) this.#hangs++;
      this.#warnings.push(`${what} could not be read: ${error.message}.`);
    }
  }
}
