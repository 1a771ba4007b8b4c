import { Flag, Part } from "../../fields.generated.ts";
import { grouped } from "../../text/numbers.ts";
import { ADVICE, REMEDY, type Words } from "../advice.ts";
import { has } from "../conditions.ts";
import type { CaptureRule, Trip } from "../rule.ts";

function isPrefail({ attribute }: Trip): boolean {
  return ((attribute.flags ?? 0) & 1) === 1;
}

function isReal({ when, falseAlarm }: Trip): boolean {
  return when === "now" && !falseAlarm;
}

/** The value is a score, and must not read as a count. */
function scoreText({ attribute: { id, name, value, threshold, fields } }: Trip): string {
  const count = typeof fields.count === "number" ? `: ${grouped(fields.count)}` : "";
  return `attribute ${id} (${name}${count}) has a health score of ${value}, and its threshold is ${threshold}`;
}

/** The advice for a trip that heat has caused, which needs no new drive. */
function heatWords({ attribute: { id, name, fields, units } }: Trip): Words | undefined {
  const field = Object.keys(units).find((key) => units[key] === "celsius");
  if (field === undefined) return undefined;
  const reading = fields[field] === null ? "too hot" : `too hot at ${fields[field]} °C`;
  const summary = `It is ${reading}, which trips the maker's threshold on attribute ${id} (${name}).`;
  return { summary, advice: REMEDY.cool };
}

/** Words for each trip of a kind. */
function each(isOfKind: (trip: Trip) => boolean, words: (trip: Trip) => Words): CaptureRule["says"] {
  return (capture) =>
    capture.trips().filter(isOfKind).map((trip) => ({ ...words(trip), attributeId: trip.attribute.id }));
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
        heatWords(trip) ??
          {
            summary: `Pre-fail ${scoreText(trip)}.`,
            detail: "The maker takes that as failure soon.",
            advice: ADVICE.replace,
          },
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
        heatWords(trip) ??
          {
            summary: `Advisory ${scoreText(trip)}.`,
            detail: "The drive is past a limit that it was designed for.",
            advice: ADVICE.inspect,
          },
    ),
  },
  {
    code: "tripped-in-past",
    severity: "note",
    restsOn: Part.Thresholds,
    when: has(Flag.HasThresholds),
    says: each(
      ({ when }) => when === "before",
      ({ attribute: { id, name, worst, threshold } }) => ({
        summary:
          `In the past, the health score of attribute ${id} (${name}) fell to ${worst}; its threshold is ${threshold}.`,
        detail: "It has recovered.",
      }),
    ),
  },
  {
    code: "false-alarm",
    severity: "note",
    restsOn: Part.Thresholds,
    when: has(Flag.HasThresholds),
    says: each(
      (trip) => trip.when === "now" && !isReal(trip),
      (trip) => ({ summary: `False alarm: ${scoreText(trip)}.`, detail: trip.falseAlarm }),
    ),
  },
];
