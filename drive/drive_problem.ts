// How a command to a drive of any kind can fail.

/** Long enough for a disk in an enclosure to spin up. */
export const DEFAULT_TIMEOUT_MS = 60_000;

/** Why an action on a drive failed, as a clause. `Drive` puts the action and the device before it. */
export class DriveProblem extends Error {}

/** The transport got no answer at all. */
export class NoAnswer extends DriveProblem {}
