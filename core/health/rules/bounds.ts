import { METRIC_NAMES } from "../../report.ts";
import { metricLabelOf } from "../../words/metric_labels.ts";
import { grouped } from "../../words/numbers.ts";
import { byPolicy } from "../conditions.ts";
import type { Bound } from "../policy.ts";
import type { CaptureEvidence, CaptureRule, Instance } from "../rule.ts";

/** What a bound is about, what that reads, and how to write it. */
function readingOf(
  capture: CaptureEvidence,
  { metric, attribute: id, field = "raw" }: Bound,
): [string, number, (value: number) => string] {
  if (metric) {
    const [, label, text] = metricLabelOf(metric);
    return [label, capture.figure(METRIC_NAMES.indexOf(metric)), text];
  }
  const attribute = capture.attributes().find((each) => each.id === id);
  const { raw, value, worst, fields } = attribute ?? {};
  const readings: Record<string, unknown> = { raw, value, worst, ...fields };
  return [`Attribute ${id} (${attribute?.name}), ${field}`, Number(readings[field] ?? NaN), grouped];
}

function breaches(capture: CaptureEvidence): Instance[] {
  return capture.terms.bounds.flatMap((bound) => {
    const [label, reading, text] = readingOf(capture, bound);
    const { min = -Infinity, max = Infinity, attribute: attributeId } = bound;
    if (!(reading < min || reading > max)) return [];
    const limit = reading < min ? `under your limit of ${text(min)}` : `over your limit of ${text(max)}`;
    return { message: `${label}: ${text(reading)}, ${limit}.`, attributeId };
  });
}

/** The bounds that a policy sets. */
export const BOUND_RULES: readonly CaptureRule[] = [
  {
    code: "out-of-bounds",
    severity: "warning",
    when: byPolicy((capture) => breaches(capture).length > 0),
    says: breaches,
  },
];
