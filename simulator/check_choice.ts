import { SmartlensError } from "../core/errors.ts";

/** Throws a usage error for a kind of drive or of fault that cannot be simulated. */
export function checkChoice(what: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  const message = `Cannot simulate the ${what} "${value}": the choices are ${choices.join(", ")}`;
  throw new SmartlensError(message, { kind: "usage" });
}
