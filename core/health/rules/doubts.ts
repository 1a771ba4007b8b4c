import { Cell, Flag, Gap, Text } from "../../fields.generated.ts";
import type { Words } from "../advice.ts";
import { has, hasGap, lacks } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule } from "../rule.ts";

const READ_AGAIN = "Read the drive again, with another cable or enclosure if it happens again.";
const HEALTH_DATA = Flag.HasTable | Flag.HasHealthLog | Flag.SaysPassed | Flag.SaysFailed | Flag.AssessedByPlugin |
  Flag.ControllerFailed | Flag.ToolAlarmed;

const TAKE_IN_FULL = "Take a full report, with `smartlens capture DEVICE` or `smartctl -x DEVICE`.";
const SAVE_AGAIN = "Save all that `smartctl -x DEVICE` prints, as it prints it.";
const LEAVE_OUT = 'To leave it out, give it "ignore": true in a policy.';

const READ_FAILED: Words = {
  summary: "SMART is on, but the drive refused to give its data.",
  detail: "Failing drives do that, and so do some bridges.",
  advice: "Back up, and read it again on another port.",
};
const REFUSES_ALL: Words = {
  summary: "The drive says that SMART is on, but refuses every SMART command.",
  detail: "It may be failing. A few drives say the same when SMART is off.",
  advice: "Back up, and try `smartlens smart DEVICE on`.",
};

/** Why a capture may hold nothing to judge. The first that applies is the one given. */
const OBSTACLES: readonly [gap: Gap | undefined, code: string, words: Words][] = [
  [Gap.Asleep, "asleep", {
    summary: "The drive is asleep, and was not woken.",
    advice: "Use --wake to read it anyway.",
  }],
  [Gap.SmartDisabled, "smart-disabled", {
    summary: "SMART is off on this drive, or it refuses SMART commands.",
    advice: "Turn it on with `smartlens smart DEVICE on`.",
  }],
  [Gap.ReadRefused, "read-failed", READ_FAILED],
  [Gap.PowerModeFailed, "read-failed", {
    summary: "The drive did not tell smartctl its power mode, so it was not read.",
    detail: "smartctl calls that SLEEP, but a dead drive does the same.",
    advice: "Read it without smartctl's -n.",
  }],
  [Gap.HealthLogFailed, "read-failed", {
    summary: "The drive refused to give its health log.",
    detail: "Failing drives do that, and so do some enclosures.",
    advice: "Back up, and read it again in another slot.",
  }],
  [Gap.BlankHealthLog, "read-failed", {
    summary: "The drive's health log is all zeros, so it was not really read.",
    advice: "Read it again with smartctl or a newer nvme-cli, and in another slot if that happens again.",
  }],
  [Gap.NotFound, "not-seen", {
    summary: "`watch` looked for this drive, and did not find it.",
    detail: "It may have died.",
  }],
  [Gap.SmartUnsupported, "smart-unsupported", {
    summary: "This device has no SMART, so it cannot be judged.",
    advice: LEAVE_OUT,
  }],
  [Gap.NoPassThrough, "no-pass-through", {
    summary: "The USB bridge or controller in front of this drive is unknown or does not pass ATA commands on.",
    advice: `Connect the drive directly, or try --via smartctl with a --device-type. ${LEAVE_OUT}`,
  }],
  [undefined, "no-health-data", { summary: "The capture holds no health data.", advice: TAKE_IN_FULL }],
];

function hasUnreadReplies(capture: CaptureEvidence): boolean {
  const collector = capture.text(Text.Collector), { id, collect, interpret } = capture.plugin();
  return capture.has(Flag.HasReplies) && !collect && (collector ? id !== collector : !interpret);
}

function isFarmAlone(capture: CaptureEvidence): boolean {
  return capture.figure(Cell.FarmUnrecoverableReads) >= 0 && !capture.has(HEALTH_DATA);
}

/** Which of the obstacles explains a capture without health data; -1 if another finding does. */
function obstacleOf(capture: CaptureEvidence): number {
  if (isFarmAlone(capture) || capture.hasGap(Gap.PartlyRead | Gap.NotReady | Gap.UnreadableRow | Gap.UnreadData)) {
    return -1;
  }
  if (hasUnreadReplies(capture)) return -1;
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
    says: () => ({
      summary: "The SMART data fails its checksum, so none of its numbers can be trusted.",
      advice: READ_AGAIN,
    }),
  },
  {
    code: "bad-checksum",
    severity: "unknown",
    when: hasGap(Gap.BadThresholdChecksum),
    says: () => ({
      summary: "The thresholds fail their checksum, so a tripped attribute could be missed.",
      advice: READ_AGAIN,
    }),
  },
  {
    code: "cut-short",
    severity: "unknown",
    when: hasGap(Gap.CutShort),
    says: () => ({
      summary: "The dump ends early, so a problem could be in the part that is missing.",
      advice: "Take it again.",
    }),
  },
  {
    code: "plugin-failed",
    severity: "unknown",
    when: hasGap(Gap.PluginFailed),
    says: (capture) => ({
      summary: `${capture.text(Text.PluginFailure)}.`,
      detail: "What it would have found is missing.",
      advice: "Fix or remove the plugin.",
    }),
  },
  {
    code: "plugin-missing",
    severity: "unknown",
    when: has(Flag.HasReplies, hasUnreadReplies),
    says(capture): Words {
      const collector = capture.text(Text.Collector);
      return {
        summary: `It holds vendor data that only ${
          collector ? `plugin ${collector}` : "the plugin that collected it"
        } can read.`,
        advice: "Load that with --plugin.",
      };
    },
  },
  {
    code: "impossible-count",
    severity: "unknown",
    when: hasGap(Gap.ImpossibleCount),
    says: () => ({
      summary: "One of its counts of errors cannot be true, so it could be any number.",
      advice: TAKE_IN_FULL,
    }),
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
    says: (capture) => ({
      summary: capture.text(Text.Unread)!,
      detail: "A problem could be in what is missing.",
      advice: READ_AGAIN,
    }),
  },
  {
    code: "not-ready",
    severity: "unknown",
    when: hasGap(Gap.NotReady),
    says: () => ({
      summary: "The drive told smartctl that it is not ready, as a stopped drive does and a dead one too.",
      advice: "`smartlens show --wake DEVICE` starts it, or says why it cannot work.",
    }),
  },
  {
    code: "unreadable-row",
    severity: "unknown",
    when: hasGap(Gap.UnreadableRow),
    says: () => ({
      summary: "A line of the attribute table is left out or could not be read, so a problem could be missed.",
      advice: SAVE_AGAIN,
    }),
  },
  {
    code: "unreadable-row",
    severity: "unknown",
    when: hasGap(Gap.UnreadData, (capture) => !capture.hasGap(Gap.UnreadableRow)),
    says: () => ({
      summary: "Part of the report's data is left out or could not be read, so a problem could be missed.",
      advice: SAVE_AGAIN,
    }),
  },
  ...OBSTACLES.map(([, code, words], index): CaptureRule => ({
    code,
    severity: "unknown",
    when: lacks(HEALTH_DATA, (capture) => obstacleOf(capture) === index),
    says: (capture) => code === "smart-disabled" && capture.figure(Cell.SmartEnabled) === 1 ? REFUSES_ALL : words,
  })),
  {
    code: "bad-checksum",
    severity: "unknown",
    // Masking the serial number breaks this checksum and nothing else.
    when: hasGap(Gap.BadIdentifyChecksum, (capture) => capture.serial() !== null),
    says: () => ({
      summary: "The drive's identity fails its checksum, so it may be decoded as the wrong model.",
      advice: READ_AGAIN,
    }),
  },
  {
    code: "too-little-data",
    severity: "unknown",
    when: hasGap(Gap.TooLittle),
    says: (capture) => ({
      summary: "The capture holds no error counts, wear or spares, so it cannot show that the drive is sound.",
      detail: capture.has(Flag.SaysPassed) ? "Most worn-out and damaged drives say PASSED too." : null,
      advice: TAKE_IN_FULL,
    }),
  },
  {
    code: "self-assessment-only",
    severity: "note",
    when: has(
      Flag.SaysPassed,
      (capture) =>
        !capture.has(Flag.HasTable | Flag.HasHealthLog | Flag.AssessedByPlugin) && !capture.hasGap(Gap.TooLittle),
    ),
    says: () => ({ summary: "The drive gives only its SMART status, which warns late." }),
  },
  {
    code: "farm-only",
    severity: "note",
    when: lacks(HEALTH_DATA, isFarmAlone),
    says: () => ({
      summary: "The capture holds only Seagate's FARM log, without the drive's SMART status.",
      advice: TAKE_IN_FULL,
    }),
  },
  {
    code: "no-thresholds",
    severity: "note",
    when: has(Flag.HasTable, (capture) => !capture.has(Flag.HasThresholds)),
    says: () => ({
      summary: "The capture has no thresholds, so a tripped attribute would be missed.",
      advice: "Include them if you can.",
    }),
  },
  {
    code: "judged-by-thresholds",
    severity: "note",
    when: hasGap(Gap.StatusUnreadable, (capture) => capture.has(Flag.HasThresholds)),
    says: () => ({
      summary: "The drive's SMART status was lost in its bridge or controller, so it is judged by its thresholds.",
    }),
  },
];
