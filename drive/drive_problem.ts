// How a command to a drive of any kind can fail.

/** Long enough for a disk in an enclosure to spin up. */
export const DEFAULT_TIMEOUT_MS = 60_000;

/** Why an action on a drive failed, as a clause. `Drive` puts the action and the device before it. */
export class DriveProblem extends Error {}

/** The transport got no answer at all. */
export class NoAnswer extends DriveProblem {}

/** The drive, or what stands before it, does not have the command or the log. That is no fault. */
export class NotSupported extends DriveProblem {}

/** What a read gives; `undefined` if the drive does not support it. Any other failure stands. */
export function ifSupported<T>(read: Promise<T>): Promise<T | undefined> {
  return read.catch((error: unknown) => error instanceof NotSupported ? undefined : Promise.reject(error));
}
