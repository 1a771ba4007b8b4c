import type { Capture } from "../core/capture.ts";
import { DriveProblem, NoAnswer, NotSupported } from "./drive_problem.ts";

/** Each takes a minute, and a drive that has hung twice will hang again. */
const MAX_HANGS = 2;

/** A `vital` part could show a fault, so a drive is not `ok` without it. A `useful` one only adds detail. */
export type Need = "vital" | "useful";

/** Reads a capture part by part. The loss of one costs no other, and is never passed over. */
export class PartReads {
  readonly #warnings: string[] = [];
  readonly #unread: string[] = [];
  #hangs = 0;

  /** What the capture is to say of the parts that are missing. */
  get outcome(): Pick<Capture, "warnings" | "unread"> {
    const [first, ...more] = this.#unread;
    const unread = more.length > 0 ? `${first} So it went with ${more.length} more, which the warnings name.` : first;
    return { ...this.#warnings.length > 0 && { warnings: this.#warnings }, ...unread && { unread } };
  }

  /** Gives what `read` does; or nothing, if the drive fails it or never answers. */
  async attempt<T>(what: string, need: Need, read: () => Promise<T>): Promise<T | undefined> {
    try {
      if (this.#hangs >= MAX_HANGS) throw new DriveProblem("the drive had stopped answering");
      return await read();
    } catch (error) {
      if (!(error instanceof DriveProblem)) throw error;
      this.lose(what, need, error);
    }
  }

  /** Notes a part that could not be read. One that the drive turns out not to have is named, and hides nothing. */
  lose(what: string, need: Need, problem: DriveProblem): void {
    const sentence = `${what} could not be read: ${problem.message}.`;
    if (problem instanceof NoAnswer) this.#hangs++;
    if (need === "vital" && !(problem instanceof NotSupported)) this.#unread.push(sentence);
    this.#warnings.push(sentence);
  }
}
