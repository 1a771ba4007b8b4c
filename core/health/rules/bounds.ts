import { type Attribute, METRIC_NAMES } from "../../report.ts";
import { metricLabelOf } from "../../metrics/metric_labels.ts";
import { grouped } from "../../text/numbers.ts";
import { byPolicy } from "../conditions.ts";
import type { Bound } from "../policy.ts";
import type { CaptureEvidence, CaptureRule, Instance } from "../rule.ts";

function readingsOf({ raw, value, worst, fields }: Partial<Attribute> = {}): Map<string, unknown> {
  return new Map(Object.entries({ raw, value, worst, ...fields }));
}

/** What a bound is about, what that reads, and how to write it. */
function readingOf(
  capture: CaptureEvidence,
  attributes: readonly Attribute[],
  { metric, attribute: id, field = "raw" }: Bound,
): [string, number, (value: number) => string] {
  if (metric) {
    const [, label, text] = metricLabelOf(metric);
    return [label, capture.figure(METRIC_NAMES.indexOf(metric)), text];
  }
  const attribute = attributes.find((each) => each.id === id);
  return [`Attribute ${id} (${attribute?.name}), ${field}`, Number(readingsOf(attribute).get(field) ?? NaN), grouped];
}

function breaches(capture: CaptureEvidence): Instance[] {
  const { bounds } = capture.terms, attributes = bounds.some(({ attribute }) => attribute) ? capture.attributes() : [];
  return bounds.flatMap((bound) => {
    const [label, reading, text] = readingOf(capture, attributes, bound);
    const { min = -Infinity, max = Infinity, attribute: attributeId } = bound;
    if (!(reading < min || reading > max)) return [];
    const limit = reading < min ? `under your limit of ${text(min)}` : `over your limit of ${text(max)}`;
    return { summary: `${label}: ${text(reading)}, ${limit}.`, attributeId };
  });
}

/** Bounds on a field that their attribute lacks. It may be misspelt, or one that only other makers' drives have. */
function unchecked(capture: CaptureEvidence): Instance[] {
  const { bounds } = capture.terms, attributes = bounds.some(({ field }) => field) ? capture.attributes() : [];
  return bounds.flatMap(({ attribute: attributeId, field }) => {
    const attribute = field && attributes.find(({ id }) => id === attributeId);
    if (!attribute || readingsOf(attribute).has(field)) return [];
    return {
      summary: `Your bound on attribute ${attributeId} is not checked, since it has no field "${field}" here.`,
      detail: `Its fields are: ${[...readingsOf(attribute).keys()].join(", ")}.`,
      attributeId,
    };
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
  {
    code: "bound-unchecked",
    severity: "note",
    when: byPolicy((capture) => unchecked(capture).length > 0),
    says: unchecked,
  },
];
