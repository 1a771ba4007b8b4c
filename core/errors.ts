/**
 * A failure that is the input's, the device's or the caller's, and whose message is complete enough to show as it is.
 * Any other error that leaves smartlens is a bug.
 */
export class SmartlensError extends Error {
  /** Tells it from other errors where `instanceof` cannot, as between two copies of the package. */
  override name = "SmartlensError";

  /** `usage` is a wrong call, such as an unknown plugin id. `input` is a file or device that could not be used. */
  readonly kind: "input" | "usage";

  /** Makes an error whose `message` names the action and the value. */
  constructor(message: string, options: { kind?: "input" | "usage"; cause?: unknown } = {}) {
    super(message, options);
    this.kind = options.kind ?? "input";
  }
}

/** A plugin can throw anything, and not every object has a `toString`. */
function textOf(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return "it gave no reason";
  }
}

/** The message of anything thrown, without the code and call that Node puts around a system error's. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : textOf(error);
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}
