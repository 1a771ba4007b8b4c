// The policy file that a command adds to.
import { statSync } from "node:fs";
import { jsonText } from "../core/text/text.ts";
import { loadPolicy, type Policy, replaceFile } from "../mod.ts";

/** The policy in a file; `undefined` if there is no file yet. Throws if it holds anything else. */
export async function policyIn(path: string): Promise<Policy | undefined> {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() && stats.size > 0 ? await loadPolicy(path) : undefined;
}

/** A policy with all of two others. Where both set something, the second wins. */
export function combined(first: Policy | undefined, second: Policy | undefined): Policy | undefined {
  if (!first || !second) return first ?? second;
  const both = <Item>(a: readonly Item[] = [], b: readonly Item[] = []): Item[] => {
    const later = new Set(b.map((item) => JSON.stringify(item)));
    return [...a.filter((item) => !later.has(JSON.stringify(item))), ...b];
  };
  return {
    ...first,
    ...second,
    ...first.limits && { limits: { ...first.limits, ...second.limits } },
    ...first.bounds && { bounds: both(first.bounds, second.bounds) },
    drives: both(first.drives, second.drives),
  };
}

/** Replaces a policy file. */
export function savePolicy(path: string, policy: Policy): Promise<void> {
  return replaceFile(path, async (write) => await write(new TextEncoder().encode(`${jsonText(policy)}\n`)));
}
