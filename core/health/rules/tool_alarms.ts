import { Cell, Flag, Part, Text } from "../../fields.generated.ts";
import { counted } from "../../text/numbers.ts";
import { ADVICE } from "../advice.ts";
import { above, has } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule } from "../rule.ts";

function alarmOf(capture: CaptureEvidence): string {
  return (capture.text(Text.ToolAlarm) ?? "").replace(/[\s>]+/g, " ");
}

/** Bad news that is in no SMART counter: from a RAID controller, from smartd or smartctl, or in Seagate's FARM log. */
export const TOOL_ALARM_RULES: readonly CaptureRule[] = [
  {
    code: "controller-failed",
    severity: "failing",
    restsOn: Part.ControllerState,
    when: has(Flag.ControllerFailed),
    says: (capture) => ({
      summary: alarmOf(capture),
      detail: "Its array may have no redundancy left.",
      advice: ADVICE.restore,
    }),
  },
  {
    code: "tool-alarm",
    severity: "warning",
    restsOn: Part.ToolAlarm,
    when: has(Flag.ToolAlarmed),
    says: (capture) => ({
      summary: alarmOf(capture),
      advice: "Back up, and read the drive itself with smartlens or `smartctl -x`.",
    }),
  },
  {
    code: "known-bad-firmware",
    severity: "warning",
    restsOn: Part.Firmware,
    when: has(Flag.FirmwareAffected),
    says: (capture) => ({
      summary: "smartctl knows of a defect in this firmware.",
      advice: `Back up, and update it: ${alarmOf(capture)}`,
    }),
  },
  {
    code: "write-errors",
    severity: "warning",
    restsOn: Part.Farm,
    // FARM counts only where the capture has no SMART counters.
    when: above(Cell.FarmUnrecoverableWrites, 0, (capture) => !capture.has(Flag.HasTable | Flag.HasHealthLog)),
    says: (capture) => ({
      summary: `${counted(capture.figure(Cell.FarmUnrecoverableWrites), "write")} failed, by its FARM log.`,
      advice: ADVICE.verify,
    }),
  },
];
