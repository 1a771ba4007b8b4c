import type { DriveInfo } from "../report.ts";
import type { Acknowledged, Limits, Policy } from "./policy.ts";

/** What one drive is judged by: the standard limits, and the rules of a policy that apply to it. */
export interface Terms {
  limits: Required<Limits>;
  ignored: ReadonlySet<number>;
  acknowledged: Acknowledged;
  warnOnly: NonNullable<Policy["warnOnly"]>;
}

/** The terms without a policy. */
export const STANDARD_TERMS: Terms = {
  limits: {
    maxTemperatureCelsius: Infinity,
    minLifeRemainingPercent: 10,
    minSpareRemainingPercent: 10,
    maxReallocatedSectors: 16,
  },
  ignored: new Set(),
  acknowledged: {},
  warnOnly: [],
};

function fits(pattern: string | undefined, value: string | null): boolean {
  if (pattern === undefined) return true;
  if (value === null) return pattern === "*";
  const text = value.toLowerCase();
  const [first, ...rest] = pattern.toLowerCase().split("*");
  const last = rest.pop();
  if (last === undefined) return text === first;
  let at = text.startsWith(first) ? first.length : -1;
  for (const part of rest) {
    const found = at < 0 ? -1 : text.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0 && text.slice(at).endsWith(last);
}

/** Copies the keys that have a value. */
function overlay<T extends object>(target: T, source: Partial<T> = {}): void {
  for (const key in source) target[key] = source[key] ?? target[key];
}

/** A drive's terms under a policy. */
export function termsFor(policy: Policy, { model, serial }: Pick<DriveInfo, "model" | "serial">): Terms {
  const limits = { ...STANDARD_TERMS.limits }, ignored = new Set<number>(), acknowledged: Acknowledged = {};
  overlay(limits, policy.limits);
  let warnOnly = policy.warnOnly ?? [];
  for (const rule of policy.drives ?? []) {
    if (!fits(rule.serial, serial) || !fits(rule.model, model)) continue;
    overlay(limits, rule.limits);
    overlay(acknowledged, rule.acknowledged);
    warnOnly = rule.warnOnly ?? warnOnly;
    for (const id of rule.ignoreAttributes ?? []) ignored.add(id);
  }
  return { limits, ignored, acknowledged, warnOnly };
}
