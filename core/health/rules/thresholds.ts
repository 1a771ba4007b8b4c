import { Sign } from "../../decoder/wasm.generated.ts";
import { has } from "../conditions.ts";
import type { CaptureRule, Trip } from "../rule.ts";

function isPrefail({ attribute }: Trip): boolean {
  return ((attribute.flags ?? 0) & 1) === 1;
}

function isReal({ when, falseAlarm }: Trip): boolean {
  return when === "now" && !falseAlarm;
}

function stateOf({ attribute: { id, name, value, threshold } }: Trip): string {
  return `attribute ${id} (${name}) is at ${value}; its threshold is ${threshold}`;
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
    when: has(Sign.PrefailTripped),
    says: each(
      (trip) => isReal(trip) && isPrefail(trip),
      (trip) =>
        `Pre-fail ${stateOf(trip)}. The maker takes that as failure soon. Copy the data off and replace the drive.`,
    ),
  },
  {
    code: "advisory-tripped",
    severity: "warning",
    when: has(Sign.AdvisoryTripped),
    says: each(
      (trip) => isReal(trip) && !isPrefail(trip),
      (trip) =>
        `Advisory ${stateOf(trip)}. The drive is past a limit that it was designed for. Back up, and look into it.`,
    ),
  },
  {
    code: "tripped-in-past",
    severity: "note",
    when: has(Sign.HasThresholds),
    says: each(
      ({ when }) => when === "before",
      ({ attribute: { id, name, worst, threshold } }) =>
        `In the past, attribute ${id} (${name}) fell to ${worst}; its threshold is ${threshold}. It has recovered.`,
    ),
  },
  {
    code: "false-alarm",
    severity: "note",
    when: has(Sign.HasThresholds),
    says: each(
      (trip) => trip.when === "now" && !isReal(trip),
      (trip) => `False alarm: ${stateOf(trip)}. ${trip.falseAlarm}`,
    ),
  },
];
