import type { AttributeDefinition } from "../plugin.ts";
import type { DriveInfo, Finding, Health, Report } from "../report.ts";
import { grouped } from "../words/numbers.ts";
import { meaningOf } from "../words/text.ts";
import { Concern, LOW_PERCENT } from "./concerns.ts";
import { attributeBehind, findingsOfConcerns } from "./findings.ts";
import { healthFrom } from "./health.ts";
import type { Acknowledged, Limits, Policy } from "./policy.ts";

/** A policy's rules for one drive, merged. */
export interface Rules {
  limits: Limits;
  ignored: Set<number>;
  acknowledged: Acknowledged;
}

const COUNTS: Readonly<Record<string, keyof Acknowledged>> = {
  "reallocated-sectors": "reallocatedSectors",
  "pending-sectors": "pendingSectors",
  "uncorrectable-errors": "uncorrectableErrors",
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

/** The rules of a policy that apply to a drive. */
export function rulesFor(policy: Policy, { model, serial }: Pick<DriveInfo, "model" | "serial">): Rules {
  const rules: Rules = { limits: { ...policy.limits }, ignored: new Set(), acknowledged: {} };
  for (const rule of policy.drives ?? []) {
    if (!fits(rule.serial, serial) || !fits(rule.model, model)) continue;
    Object.assign(rules.limits, rule.limits);
    Object.assign(rules.acknowledged, rule.acknowledged);
    for (const id of rule.ignoreAttributes ?? []) rules.ignored.add(id);
  }
  return rules;
}

/** Turns a finding into a note, saying why. */
export function overruled(finding: Finding, why: string): Finding {
  return { ...finding, severity: "note", message: `${why}: ${meaningOf(finding)}` };
}

/** The findings of life and spares, by the policy's limits and not the standard ones. */
function withLimits(report: Report, { limits }: Rules): Finding[] {
  const { metrics, health } = report;
  const wear = [
    ["worn-out", Concern.WornOut, metrics.lifeRemainingPercent, limits.minLifeRemainingPercent],
    ["low-spares", Concern.FewSpares, metrics.spareRemainingPercent, limits.minSpareRemainingPercent],
  ] as const;
  let findings = health.findings;
  for (const [code, concern, left, limit] of wear) {
    if (left === null || limit === undefined) continue;
    if (left > limit) findings = findings.filter((finding) => finding.code !== code || left > LOW_PERCENT);
    else if (left > LOW_PERCENT) {
      findings = [
        ...findings,
        ...findingsOfConcerns(concern, { ...report, lifeUsed: 100 - left, criticalWarning: NaN }),
      ];
    }
  }
  const { temperatureCelsius: celsius } = metrics;
  if (celsius === null || celsius <= (limits.maxTemperatureCelsius ?? Infinity)) return findings;
  const message = `It is at ${celsius} °C, over your limit of ${limits.maxTemperatureCelsius} °C. Improve its cooling.`;
  const attributeId = attributeBehind("temperatureCelsius", report);
  return [...findings, { code: "too-hot", severity: "warning", attributeId, message }];
}

/** The finding of uncorrectable errors names the largest counter only. Ignoring that one must not hide another. */
function otherUncorrectable(report: Report, rules: Rules, definitions: Map<number, AttributeDefinition>): Finding[] {
  for (const { id, fields } of report.attributes) {
    const defined = Object.entries(definitions.get(id)?.fields ?? {});
    const [name] = defined.find(([, field]) => field.metric === "uncorrectableErrors" && !field.lastResort) ?? [];
    const count = name === undefined ? 0 : fields[name] ?? 0;
    if (rules.ignored.has(id) || count <= (rules.acknowledged.uncorrectableErrors ?? 0)) continue;
    return findingsOfConcerns(Concern.Uncorrectable, {
      metrics: { ...report.metrics, uncorrectableErrors: count },
      metricSources: { uncorrectableErrors: `attribute-${id}` },
      lifeUsed: NaN,
      criticalWarning: NaN,
    });
  }
  return [];
}

/** A Report's health under a policy. `definitions` are the attributes that it was decoded by. */
export function applyPolicy(report: Report, policy: Policy, definitions: Map<number, AttributeDefinition>): Health {
  const rules = rulesFor(policy, report.drive);
  const findings = withLimits(report, rules).flatMap((finding): Finding[] => {
    if (finding.attributeId !== null && rules.ignored.has(finding.attributeId)) {
      const hidden = finding.code === "uncorrectable-errors" ? otherUncorrectable(report, rules, definitions) : [];
      return [overruled(finding, "Ignored by your policy"), ...hidden];
    }
    const metric = Object.hasOwn(COUNTS, finding.code) ? COUNTS[finding.code] : undefined;
    const known = metric && rules.acknowledged[metric];
    if (known === undefined) return [finding];
    if (report.metrics[metric!]! <= known) return [overruled(finding, "Acknowledged")];
    const message = `${meaningOf(finding)} That is more than the ${grouped(known)} that you ` +
      "acknowledged, so the drive is getting worse. Back up, and plan to replace it.";
    return [{ ...finding, severity: "warning", message }];
  });
  return healthFrom(report.health.selfAssessment, findings);
}
