import { Cell } from "../fields.generated.ts";
import { METRIC_NAMES, type MetricSource } from "../report.ts";
import { fitsPattern } from "../text/wildcards.ts";
import type { Acknowledged, Bound, DriveRule, Limits, Policy } from "./policy.ts";

/** What one drive is judged by: the standard limits, and the rules of a policy that apply to it. */
export interface Terms {
  limits: Required<Limits>;
  ignored: ReadonlySet<number>;
  acknowledged: Acknowledged;
  warnOnly: NonNullable<Policy["warnOnly"]>;
  bounds: readonly Bound[];
  /** The whole drive is not judged. */
  isIgnored: boolean;
  /** The start of the last day on which it is said to have left; NaN for none. */
  retired: number;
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
  bounds: [],
  isIgnored: false,
  retired: NaN,
};

/** A drive, as a policy chooses it. */
type Chosen = Record<"model" | "serial" | "host" | "device", string | null>;

/** Gives the terms that a drive is judged by. */
export type TermsOf = (drive: Chosen) => Terms;

/** The places of a policy's rules, by the one serial number that each names, or under `*`. */
const indexes = new WeakMap<Policy, Map<string, number[]>>();

/** The rules that apply to a drive, in order. A policy can have a rule for each of many thousands of drives. */
function rulesFor(policy: Policy, drive: Chosen): DriveRule[] {
  const { drives: rules = [] } = policy;
  let index = indexes.get(policy);
  if (!index) {
    indexes.set(policy, index = new Map());
    for (const [place, { serial = "*" }] of rules.entries()) {
      const key = serial.includes("*") ? "*" : serial.toLowerCase();
      (index.get(key) ?? index.set(key, []).get(key)!).push(place);
    }
  }
  const places = new Set([...index.get("*") ?? [], ...index.get(drive.serial?.toLowerCase() ?? "*") ?? []]);
  return [...places].sort((a, b) => a - b).map((place) => rules[place]).filter((rule) =>
    (["model", "serial", "host", "device"] as const).every((key) =>
      rule[key] === undefined || fitsPattern(rule[key], drive[key])
    )
  );
}

/** Copies the keys that have a value. */
function overlay<T extends object>(target: T, source: Partial<T> = {}): void {
  for (const key in source) target[key] = source[key] ?? target[key];
}

/** A drive's terms under a policy. */
export function termsFor(policy: Policy, drive: Chosen): Terms {
  const limits = { ...STANDARD_TERMS.limits }, ignored = new Set<number>(), acknowledged: Acknowledged = {};
  overlay(limits, policy.limits);
  const bounds = [...policy.bounds ?? []];
  let warnOnly = policy.warnOnly ?? [], isIgnored = false, retired = NaN;
  for (const rule of rulesFor(policy, drive)) {
    bounds.push(...rule.bounds ?? []);
    overlay(limits, rule.limits);
    overlay(acknowledged, rule.acknowledged);
    isIgnored = rule.ignore ?? isIgnored;
    if (rule.retired && !(retired > Date.parse(rule.retired))) retired = Date.parse(rule.retired);
    warnOnly = rule.warnOnly ?? warnOnly;
    for (const id of rule.ignoreAttributes ?? []) ignored.add(id);
  }
  return { limits, ignored, acknowledged, warnOnly, bounds, isIgnored, retired };
}

/** The terms of each drive under a policy, if there is one. */
export function termsUnder(policy: Policy | undefined): TermsOf | undefined {
  return policy && ((drive) => termsFor(policy, drive));
}

/** The standard attributes behind the counts that are no metric. */
const COUNT_ATTRIBUTES: Readonly<Record<number, number>> = { [Cell.ReportedErrors]: 187, [Cell.LinkErrors]: 199 };

/** Whether some terms ignore the attribute that a figure, by `Cell`, came from, or acknowledge its value. */
export function isExcepted(terms: Terms, cell: number, value: number, source: MetricSource | undefined): boolean {
  const name = METRIC_NAMES[cell === Cell.ReportedErrors ? Cell.Uncorrectable : cell] as keyof Acknowledged;
  const attribute = COUNT_ATTRIBUTES[cell] ?? Number(source?.replace("attribute-", ""));
  return terms.ignored.has(attribute) || value <= (terms.acknowledged[name] ?? -1);
}
