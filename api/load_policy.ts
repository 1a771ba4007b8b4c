import { causeOf, SmartlensError } from "../core/errors.ts";
import { checkPolicy, type Policy } from "../core/health/policy.ts";
import { tidied, untidyTextOf } from "../formats/text.ts";

/** A name that has lost a letter would fit no drive, and its rule would silently not apply. */
function refuseLostLetters(key: string, value: unknown): unknown {
  if (key === "comment" || typeof value !== "string" || !value.includes("\ufffd")) return value;
  throw new Error(`its ${key} ${JSON.stringify(value)} is not in UTF-8: save the file as UTF-8`);
}

/**
 * Reads a policy from a JSON file. An error names the file and the key that is wrong.
 *
 * @example
 * ```ts
 * import { loadPolicy, readReports } from "smartlens";
 *
 * const policy = await loadPolicy("examples/policy.json");
 * for await (const { health } of readReports(["examples/dumps"], { policy })) console.log(health.verdict);
 * ```
 */
export async function loadPolicy(path: string): Promise<Policy> {
  const { readFileSync } = await import("node:fs");
  let parsed: unknown;
  try {
    parsed = JSON.parse(tidied(untidyTextOf(readFileSync(path))), refuseLostLetters);
  } catch (error) {
    const cause = `${error instanceof SyntaxError ? "it is not JSON: " : ""}${causeOf(error).replace(/\s+/g, " ")}`;
    throw new SmartlensError(`Cannot read the policy ${path}: ${cause}`, { kind: "usage", cause: error });
  }
  return checkPolicy(parsed, `The policy ${path}`);
}
