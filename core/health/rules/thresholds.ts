import { Flag, Part } from "../../fields.generated.ts";
import { grouped } from "../../words/numbers.ts";
import { ADVICE } from "../advice.ts";
import { has } from "../conditions.ts";
import type { CaptureRule, Trip } from "../rule.ts";

function isPrefail({ attribute }: Trip): boolean {
  return ((attribute.flags ?? 0) & 1) === 1;
}

function isReal({ when, falseAlarm }: Trip): boolean {
  return when === "now" && !falseAlarm;
}

/** The value is a score, and must not read as a count. */
function stateOf({ attribute: { id, name, value, threshold, fields } }: Trip): string {
  const count = typeof fields.count === "number" ? `: ${grouped(fields.count)}` : "";
  return `attribute ${id} (${name}${count}) has a health score of ${value}, and its threshold is ${threshold}`;
}

/** The advice for a trip that heat has caused, which needs no new drive. */
function heatText({ attribute: { id, name, fields, units } }: Trip): string | undefined {
  const field = Object.keys(units).find((key) => units[key] === "celsius");
  if (field === undefined) return undefined;
  const reading = fields[field] === null ? "too hot" : `too hot at ${fields[field]} °C`;
  return `It is ${reading}, which trips the maker's threshold on attribute ${id} (${name}). Improve its cooling.`;
}

/** Words for each trip of a kind. */
function each(isOfKind: (trip: Trip) => boolean, words: (trip: Trip) => string): CaptureRule["says"] {
  return (capture) =>
    capture.trips().filter(isOfKind).map((trip) => ({ message: words(trip), attributeId: trip.attribute.id }));
}

/** Attributes at the thresholds that the drive's maker set. */
export const THRESHOLD_RULES: readonly CaptureRule[] = [
  {
    code: "prefail-tripped",
    severity: "failing",
    restsOn: Part.Thresholds,
    when: has(Flag.PrefailTripped),
    says: each(
      (trip) => isReal(trip) && isPrefail(trip),
      (trip) =>
        heatText(trip) ??
          `Pre-fail ${stateOf(trip)}. The maker takes that as failure soon. ${ADVICE.replace}`,
    ),
  },
  {
    code: "advisory-tripped",
    severity: "warning",
    restsOn: Part.Thresholds,
    when: has(Flag.AdvisoryTripped),
    says: each(
      (trip) => isReal(trip) && !isPrefail(trip),
      (trip) =>
        heatText(trip) ??
          `Advisory ${stateOf(trip)}. The drive is past a limit that it was designed for. ${ADVICE.inspect}`,
    ),
  },
  {
    code: "tripped-in-past",
    severity: "note",
    restsOn: Part.Thresholds,
    when: has(Flag.HasThresholds),
    says: each(
      ({ when }) => when === "before",
      ({ attribute: { id, name, worst, threshold } }) =>
        `In the past, the health score of attribute ${id} (${name}) fell to ${worst}; its threshold is ${threshold}. It has recovered.`,
    ),
  },
  {
    code: "false-alarm",
    severity: "note",
    restsOn: Part.Thresholds,
    when: has(Flag.HasThresholds),
    says: each(
      (trip) => trip.when === "now" && !isReal(trip),
      (trip) => `False alarm: ${stateOf(trip)}. ${trip.falseAlarm}`,
    ),
  },
];
