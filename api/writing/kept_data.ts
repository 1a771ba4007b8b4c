// Keeps an output from replacing what cannot be made again: dumps, capture archives and policies.
import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { causeOf, SmartlensError } from "../../core/errors.ts";
import { checkPolicy } from "../../core/health/policy.ts";
import { textOf } from "../../formats/text.ts";
import { expandPatterns } from "../../transports/files/expand_pattern.ts";
import type { Input } from "../../transports/files/input.ts";
import { pathsAmong } from "../../transports/files/write_atomically.ts";
import { decode } from "../decode.ts";

/** Enough to tell a dump by, and the whole of all but the largest policies. */
const HEAD_BYTES = 1 << 22;

/** The start of a regular file; empty if there is none. */
function headOf(path: string): Uint8Array {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return new Uint8Array();
    const descriptor = openSync(path, "r"), head = new Uint8Array(HEAD_BYTES);
    try {
      return head.subarray(0, readSync(descriptor, head));
    } finally {
      closeSync(descriptor);
    }
  } catch (cause) {
    throw new SmartlensError(`Cannot write ${path}: ${causeOf(cause)}`, { cause });
  }
}

function isPolicy(head: Uint8Array): boolean {
  if (!textOf(head.subarray(0, 1 << 12)).trimStart().startsWith("{")) return false;
  try {
    return Object.keys(checkPolicy(JSON.parse(textOf(head)))).length > 0;
  } catch {
    return false;
  }
}

/** Whether a file lies in a folder that is one of the inputs. */
async function isInInputFolder(path: string, inputs: readonly Input[]): Promise<boolean> {
  const file = realpathSync(path);
  return (await expandPatterns(pathsAmong(inputs))).some((input) =>
    existsSync(input) && file.startsWith(join(realpathSync(input), sep))
  );
}

/**
 * Throws if a file holds a policy or captures. A new archive, made from `archivedInputs`, may replace an old one that is
 * not among them: it could lack some of that one's records.
 */
export async function checkHoldsNoData(path: string, archivedInputs?: readonly Input[]): Promise<void> {
  const head = headOf(path);
  if (head.length === 0) return;
  const [first] = await decode(head, { onProblem(): void {} });
  if (archivedInputs && first?.source.format === "capture" && !await isInInputFolder(path, archivedInputs)) return;
  const held = first ? "drives' data" : isPolicy(head) && "a policy";
  if (held) {
    throw new SmartlensError(`Will not replace ${path}: it holds ${held}. Name another file`, { kind: "usage" });
  }
}
