import { within } from "../../core/time_limit.ts";
import { explainErrno } from "./explain_errno.ts";
import type { Ioctl, IoctlReply, SystemCalls } from "./system_calls.ts";

const OPEN_TIMEOUT_MS = 20_000;
/** The kernel's own recovery from a timeout can take minutes, or never end. It gets this long. */
const GRACE_MS = 5_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A timeout that both the kernel and a timer take. */
export function boundedTimeout(milliseconds: number): number {
  return Math.min(Math.max(1, Math.ceil(milliseconds)), LONGEST_TIMER_MS - GRACE_MS);
}

/** The error of a command that has timed out. */
export function noAnswer(timeoutMs: number): Error {
  return new Error(`no answer within ${Math.ceil(timeoutMs / 1000)} s`);
}

/** An open Linux device. Its errors give the cause alone: the caller knows the action. */
export class DeviceFile {
  readonly #calls: SystemCalls;
  readonly #fd: number;
  readonly #inFlight: Set<Promise<unknown>> = new Set();
  #hung = false;
  #closed = false;

  private constructor(calls: SystemCalls, fd: number) {
    this.#calls = calls;
    this.#fd = fd;
  }

  /** Opens the device at `path`. */
  static async open(path: string, calls: SystemCalls): Promise<DeviceFile> {
    const opening = calls.open(path);
    const fd = await within(OPEN_TIMEOUT_MS, opening);
    if (fd === undefined) {
      opening.then((late) => late >= 0 ? calls.close(late) : undefined);
      throw noAnswer(OPEN_TIMEOUT_MS);
    }
    if (fd < 0) throw new Error(explainErrno(-fd));
    return new DeviceFile(calls, fd);
  }

  /** Makes a call that the kernel should end within `timeoutMs`. Rejects if it fails or never returns. */
  async ioctl(call: Ioctl, timeoutMs: number): Promise<IoctlReply> {
    if (this.#closed) throw new Error("it has been closed");
    if (this.#hung) throw new Error("it has not answered an earlier command");
    const running = this.#calls.ioctl(this.#fd, call);
    const settled = running.catch(() => {}).then(() => {
      this.#inFlight.delete(settled);
      this.#hung = false;
    });
    this.#inFlight.add(settled);

    const reply = await within(timeoutMs + GRACE_MS, running);
    if (!reply) {
      this.#hung = true;
      throw noAnswer(timeoutMs);
    }
    if (reply.result < 0) throw new Error(explainErrno(-reply.result));
    return reply;
  }

  /** Releases the descriptor. A command still in the kernel keeps it, so that its number is not reused meanwhile. */
  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    if (this.#inFlight.size === 0) await this.#calls.close(this.#fd);
    else Promise.all(this.#inFlight).then(() => this.#calls.close(this.#fd));
  }
}
