import { Cell, Flag, Gap, Text } from "../../fields.generated.ts";
import { has, hasGap, lacks } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule } from "../rule.ts";

const READ_AGAIN = "Read the drive again, with another cable or enclosure if it happens again.";
const HEALTH_DATA = Flag.HasTable | Flag.HasHealthLog | Flag.SaysPassed | Flag.SaysFailed | Flag.AssessedByPlugin |
  Flag.ControllerFailed | Flag.ToolAlarmed;

const READ_FAILED = "SMART is on, but the drive refused to give its data. Failing drives do that, and so do some " +
  "bridges. Back up, and read it again on another port.";
const REFUSES_ALL =
  "The drive says that SMART is on, but refuses every SMART command. It may be failing, so back up. " +
  "A few drives say the same when SMART is off, which `smartlens smart DEVICE on` would settle.";

/** Why a capture may hold nothing to judge. The first that applies is the one given. */
const OBSTACLES: readonly [gap: Gap | undefined, code: string, message: string][] = [
  [Gap.Asleep, "asleep", "The drive is asleep, and was not woken. Use --wake to read it anyway."],
  [
    Gap.SmartDisabled,
    "smart-disabled",
    "SMART is off on this drive, or it refuses SMART commands. Turn it on with `smartlens smart DEVICE on`.",
  ],
  [Gap.ReadRefused, "read-failed", READ_FAILED],
  [
    Gap.PowerModeFailed,
    "read-failed",
    "The drive did not tell smartctl its power mode, so it was not read. smartctl calls that SLEEP, but a dead drive " +
    "does the same. Read it without smartctl's -n.",
  ],
  [
    Gap.HealthLogFailed,
    "read-failed",
    "The drive refused to give its health log. Failing drives do that, and so do some enclosures. Back up, and read it " +
    "again in another slot.",
  ],
  [
    Gap.BlankHealthLog,
    "read-failed",
    "The drive's health log is all zeros, so it was not really read. Read it again with smartctl or a newer nvme-cli, " +
    "and in another slot if that happens again.",
  ],
  [Gap.NotFound, "not-seen", "`watch` looked for this drive, and did not find it. It may have died."],
  [Gap.SmartUnsupported, "smart-unsupported", "This device has no SMART, so it cannot be judged."],
  [
    Gap.NoPassThrough,
    "no-pass-through",
    "The USB bridge or controller in front of this drive is unknown or does not pass ATA commands on. Connect the " +
    "drive directly, or try --via smartctl with a --device-type.",
  ],
  [
    undefined,
    "no-health-data",
    "The capture holds no health data. Take a full one, such as with `smartctl -x DEVICE`.",
  ],
];

function isFarmAlone(capture: CaptureEvidence): boolean {
  return capture.figure(Cell.FarmUnrecoverableReads) >= 0 && !capture.has(HEALTH_DATA);
}

/** Which of the obstacles explains a capture without health data; -1 if another finding does. */
function obstacleOf(capture: CaptureEvidence): number {
  if (isFarmAlone(capture) || capture.hasGap(Gap.PartlyRead | Gap.NotReady | Gap.UnreadableRow | Gap.UnreadData)) {
    return -1;
  }
  // A notice on a RAID volume says better how to reach its drives.
  if (capture.hasGap(Gap.NoPassThrough) && capture.notices().some(({ severity }) => severity === "unknown")) return -1;
  return OBSTACLES.findIndex(([gap]) => !gap || capture.hasGap(gap));
}

/** What is missing from a capture, or cannot be trusted. */
export const DOUBT_RULES: readonly CaptureRule[] = [
  {
    code: "bad-checksum",
    severity: "unknown",
    when: hasGap(Gap.BadDataChecksum),
    says: () => `The SMART data fails its checksum, so none of its numbers can be trusted. ${READ_AGAIN}`,
  },
  {
    code: "bad-checksum",
    severity: "unknown",
    when: hasGap(Gap.BadThresholdChecksum),
    says: () => `The thresholds fail their checksum, so a tripped attribute could be missed. ${READ_AGAIN}`,
  },
  {
    code: "cut-short",
    severity: "unknown",
    when: hasGap(Gap.CutShort),
    says: () => "The dump ends early, so a problem could be in the part that is missing. Take it again.",
  },
  {
    code: "plugin-failed",
    severity: "unknown",
    when: hasGap(Gap.PluginFailed),
    says: (capture) =>
      `${capture.text(Text.PluginFailure)}. What it would have found is missing, so fix or remove the plugin.`,
  },
  {
    code: "read-failed",
    severity: "unknown",
    when: hasGap(Gap.ReadRefused, (capture) => capture.has(HEALTH_DATA)),
    says: () => READ_FAILED,
  },
  {
    code: "partly-read",
    severity: "unknown",
    when: hasGap(Gap.PartlyRead),
    says: (capture) => `${capture.text(Text.Unread)} A problem could be in what is missing. ${READ_AGAIN}`,
  },
  {
    code: "not-ready",
    severity: "unknown",
    when: hasGap(Gap.NotReady),
    says: () =>
      "The drive told smartctl that it is not ready, as a stopped drive does and a dead one too. " +
      "`smartlens show --wake DEVICE` starts it, or says why it cannot work.",
  },
  {
    code: "unreadable-row",
    severity: "unknown",
    when: hasGap(Gap.UnreadableRow),
    says: () => "A line of the attribute table could not be read, so a problem could be missed. Save the report again.",
  },
  {
    code: "unreadable-row",
    severity: "unknown",
    when: hasGap(Gap.UnreadData, (capture) => !capture.hasGap(Gap.UnreadableRow)),
    says: () =>
      "Part of the report looks like data and could not be read, so a problem could be missed. Save the report " +
      "again, as smartctl printed it.",
  },
  ...OBSTACLES.map(([, code, message], index): CaptureRule => ({
    code,
    severity: "unknown",
    when: lacks(HEALTH_DATA, (capture) => obstacleOf(capture) === index),
    says: (capture) => code === "smart-disabled" && capture.figure(Cell.SmartEnabled) === 1 ? REFUSES_ALL : message,
  })),
  {
    code: "bad-checksum",
    severity: "unknown",
    // Masking the serial number breaks this checksum and nothing else.
    when: hasGap(Gap.BadIdentifyChecksum, (capture) => capture.serial() !== null),
    says: () => `The drive's identity fails its checksum, so it may be decoded as the wrong model. ${READ_AGAIN}`,
  },
  {
    code: "self-assessment-only",
    severity: "note",
    when: has(Flag.SaysPassed, (capture) => !capture.has(Flag.HasTable | Flag.HasHealthLog)),
    says: () => "The capture holds only the drive's SMART status, which warns late. Take a full one to see more.",
  },
  {
    code: "farm-only",
    severity: "note",
    when: lacks(HEALTH_DATA, isFarmAlone),
    says: () =>
      "The capture holds only Seagate's FARM log, without the drive's SMART status. Take a full one to see more.",
  },
  {
    code: "no-thresholds",
    severity: "note",
    when: has(Flag.HasTable, (capture) => !capture.has(Flag.HasThresholds)),
    says: () => "The capture has no thresholds, so a tripped attribute would be missed. Include them if you can.",
  },
  {
    code: "judged-by-thresholds",
    severity: "note",
    when: hasGap(Gap.StatusUnreadable, (capture) => capture.has(Flag.HasThresholds)),
    says: () => "The drive's SMART status was lost in its bridge or controller, so it is judged by its thresholds.",
  },
];
