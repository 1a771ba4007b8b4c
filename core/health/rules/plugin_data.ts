import { Flag, Part, Text } from "../../fields.generated.ts";
import type { Notice } from "../../plugin.ts";
import { has, lacks } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule, Instance } from "../rule.ts";

const NO_FLAGS = 0 as Flag;

function noticeRule(wanted: NonNullable<Notice["severity"]>): CaptureRule {
  const says = (capture: CaptureEvidence): Instance[] =>
    capture.notices().filter(({ severity = "warning" }) => severity === wanted)
      .map(({ code, message, source, advice }) => ({
        code,
        summary: message,
        detail: source && `Source: ${source}.`,
        advice,
      }));
  return {
    code: "known-bad-firmware",
    severity: wanted,
    restsOn: Part.Firmware,
    when: has(Flag.HasNotice, (capture) => says(capture).length > 0),
    says,
  };
}

/** What plugins know of devices that cannot be judged, such as RAID volumes. */
export const UNJUDGED_RULE: CaptureRule = noticeRule("unknown");

/** What plugins, and the tool that wrote a dump, know of a kind of drive. */
export const PLUGIN_DATA_RULES: readonly CaptureRule[] = [
  noticeRule("failing"),
  // Each alarm has a code of its own.
  { code: "alarm", severity: "warning", when: has(Flag.Alarmed), says: (capture) => capture.alarms() },
  noticeRule("warning"),
  {
    code: "smartctl-warning",
    severity: "note",
    restsOn: 0,
    when: lacks(NO_FLAGS, (capture) => capture.text(Text.ToolWarning) !== null),
    says: (capture) => ({
      summary: `smartctl warns of this model: ${capture.text(Text.ToolWarning)!.replace(/[\s>]+/g, " ")}`,
    }),
  },
];
