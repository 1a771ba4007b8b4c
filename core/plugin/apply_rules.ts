import { causeOf } from "../errors.ts";
import type { Plugin } from "../plugin.ts";
import type { Report } from "../report.ts";
import { type Interpreted, synchronous } from "./interpret.ts";

/** Applies some plugins' own rules to a Report. If one throws, the others still count. */
export function applyRules(plugins: readonly Plugin[], report: Report): Interpreted {
  const findings = [], warnings = [];
  let failure: string | undefined;
  for (const { id, rules = [] } of plugins) {
    // Each plugin gets a copy, so that it cannot change the result.
    const copy = structuredClone(report);
    for (const rule of rules) {
      const { code, severity, message, advice } = rule;
      try {
        if (synchronous(rule.when(copy))) findings.push({ code, severity, message, advice });
      } catch (error) {
        failure = `The rule ${code} of plugin ${id} failed`;
        warnings.push(`${failure}: ${causeOf(error)}`);
      }
    }
  }
  return { findings, warnings, failure };
}
