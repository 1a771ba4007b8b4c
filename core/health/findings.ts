// Puts each concern into words: what it means, and what to do.
import { Sign } from "../decoder/wasm.generated.ts";
import type { Attribute, Finding, MetricName, Metrics, Report } from "../report.ts";
import { counted, grouped } from "../words/numbers.ts";
import { Concern, verdictIndexOf, VERDICTS } from "./concerns.ts";

/** An attribute at or below its threshold. */
export interface Trip {
  attribute: Attribute;
  when: "now" | "before";
  /** Why the plugin says that it means nothing. */
  falseAlarm?: string;
}

/** The figures that findings quote. */
export interface Figures {
  metrics: Metrics;
  metricSources: Report["metricSources"];
  /** The percentage of rated life used, which may pass 100; NaN if unknown. */
  lifeUsed: number;
  /** An NVMe drive's critical warning bits; NaN for other drives. */
  criticalWarning: number;
}

/** All that the findings are drawn from. */
export interface Evidence extends Figures {
  concerns: number;
  serialIsMasked: boolean;
  trips: readonly Trip[];
}

interface Explanation {
  concern: number;
  code: string;
  metric?: MetricName;
  message: (figures: Figures) => string;
}

const CRITICAL_WARNINGS: readonly string[] = [
  "its spare blocks are below its threshold",
  "its temperature is outside its limits",
  "its reliability is degraded",
  "it has become read-only",
  "its power-loss protection has failed",
  "its persistent memory is unreliable",
];
const TEMPERATURE_ONLY = 0x02;
const READ_AGAIN = "Read the drive again, with another cable or enclosure if it happens again.";

function explainOwnWord({ criticalWarning }: Figures): string {
  const reasons = CRITICAL_WARNINGS.filter((_, bit) => criticalWarning & 1 << bit).join(", and ");
  if (criticalWarning === TEMPERATURE_ONLY) {
    return `The drive raises a critical warning: ${reasons}. Improve its cooling now; replace it only if the warning stays.`;
  }
  return `The drive itself says that it is failing${reasons && `: ${reasons}`}. Copy its data off and replace it now.`;
}

function explainWear({ lifeUsed, metrics }: Figures): string {
  const left = metrics.lifeRemainingPercent!;
  return left > 0
    ? `Nearly worn out: ${grouped(left)}% of its rated life is left. Plan to replace it.`
    : `Worn out: ${grouped(lifeUsed)}% of its rated life is used. It may go on working, but is no longer rated to ` +
      "keep data. Replace it.";
}

function explainNoData({ concerns }: Evidence): [code: string, message: string] {
  if (concerns & Sign.Asleep) {
    return ["asleep", "The drive is asleep, and was not woken. Use --wake to read it anyway."];
  }
  if (concerns & Sign.SmartDisabled) {
    return [
      "smart-disabled",
      "SMART is off on this drive, or it refuses SMART commands. Turn it on with `smartlens smart DEVICE on`.",
    ];
  }
  if (concerns & Sign.SmartUnsupported) {
    return ["smart-unsupported", "This device has no SMART, so it cannot be judged."];
  }
  if (concerns & Sign.NoPassThrough) {
    return [
      "no-pass-through",
      "The USB bridge or controller in front of this drive is unknown or does not pass ATA commands on. Connect the " +
      "drive directly, or try `smartctl -d TYPE -xj DEVICE | smartlens show -`.",
    ];
  }
  return ["no-health-data", "The capture holds no health data. Take a full one, such as with `smartctl -x DEVICE`."];
}

const EXPLANATIONS: readonly Explanation[] = [
  { concern: Sign.SaysFailed, code: "self-assessment-failed", message: explainOwnWord },
  { concern: Concern.WornOut, code: "worn-out", metric: "lifeRemainingPercent", message: explainWear },
  {
    concern: Concern.FewSpares,
    code: "low-spares",
    metric: "spareRemainingPercent",
    message: ({ metrics }) =>
      `Only ${grouped(metrics.spareRemainingPercent!)}% of its spare blocks are left. Without them it cannot retire ` +
      "bad ones, and stops taking writes. Replace it soon.",
  },
  {
    concern: Concern.Pending,
    code: "pending-sectors",
    metric: "pendingSectors",
    message: ({ metrics }) =>
      `${counted(metrics.pendingSectors!, "sector")} could not be read, and the data there may be lost. Back up, run ` +
      "an extended self-test, and replace the drive if that fails or the count grows.",
  },
  {
    concern: Concern.Uncorrectable,
    code: "uncorrectable-errors",
    metric: "uncorrectableErrors",
    message: ({ metrics }) =>
      `${counted(metrics.uncorrectableErrors!, "read error")} could not be corrected. Check your data against a ` +
      "backup, and replace the drive if the count grows.",
  },
  {
    concern: Sign.SelfTestFailed,
    code: "self-test-failed",
    message: () => "The latest self-test failed. Back up and run it again; replace the drive if it fails again.",
  },
  {
    concern: Sign.BadDataChecksum,
    code: "bad-checksum",
    message: () => `The SMART data fails its checksum, so none of its numbers can be trusted. ${READ_AGAIN}`,
  },
  {
    concern: Sign.BadThresholdChecksum,
    code: "bad-checksum",
    message: () => `The thresholds fail their checksum, so a tripped attribute could be missed. ${READ_AGAIN}`,
  },
  {
    concern: Sign.UnreadableRow,
    code: "unreadable-row",
    message: () =>
      "A line of the attribute table could not be read, so a problem could be missed. Save the report again.",
  },
];

function finding(
  code: string,
  severity: Finding["severity"],
  message: string,
  attributeId: number | null = null,
): Finding {
  return { code, severity, attributeId, message };
}

function explainTrip({ attribute: { id, name, flags, value, worst, threshold }, when, falseAlarm }: Trip): Finding {
  const subject = `attribute ${id} (${name})`;
  if (when === "before") {
    const message = `In the past, ${subject} fell to ${worst}; its threshold is ${threshold}. It has recovered.`;
    return finding("tripped-in-past", "note", message, id);
  }
  const state = `${subject} is at ${value}; its threshold is ${threshold}`;
  if (falseAlarm) return finding("false-alarm", "note", `False alarm: ${state}. ${falseAlarm}`, id);
  if ((flags ?? 0) & 1) {
    const message = `Pre-fail ${state}. The maker takes that as failure soon. Copy the data off and replace the drive.`;
    return finding("prefail-tripped", "failing", message, id);
  }
  const message = `Advisory ${state}. The drive is past a limit that it was designed for. Back up, and look into it.`;
  return finding("advisory-tripped", "warning", message, id);
}

/** The attribute that a metric came from, if one did. */
export function attributeBehind(
  metric: MetricName | undefined,
  { metricSources }: Pick<Report, "metricSources">,
): number | null {
  const source = metric && metricSources[metric];
  return source?.startsWith("attribute-") ? Number(source.slice("attribute-".length)) : null;
}

function notesOn(evidence: Evidence): Finding[] {
  const { concerns, metrics: { reallocatedSectors } } = evidence;
  const notes: Finding[] = [];
  if (reallocatedSectors) {
    const message =
      `Spares have replaced ${counted(reallocatedSectors, "bad sector or block", "bad sectors or blocks")}. ` +
      "A steady count is harmless; watch whether it grows.";
    notes.push(finding("reallocated-sectors", "note", message, attributeBehind("reallocatedSectors", evidence)));
  }
  if (!(concerns & Sign.HasTable)) {
    if (concerns & Sign.SaysPassed && !(concerns & Sign.HasHealthLog)) {
      const message = "The capture holds only the drive's own word, which comes late. Take a full one to see more.";
      notes.push(finding("self-assessment-only", "note", message));
    }
  } else if (!(concerns & Sign.HasThresholds)) {
    const message = "The capture has no thresholds, so a tripped attribute would be missed. Include them if you can.";
    notes.push(finding("no-thresholds", "note", message));
  } else if (concerns & Sign.StatusUnreadable) {
    const message = "The drive's own word was lost in its bridge or controller, so it is judged by its thresholds.";
    notes.push(finding("judged-by-thresholds", "note", message));
  }
  return notes;
}

/** A finding for each of the concerns that needs no more than figures to explain. */
export function findingsOfConcerns(concerns: number, figures: Figures): Finding[] {
  const findings: Finding[] = [];
  for (const { concern, code, metric, message } of EXPLANATIONS) {
    if (!(concerns & concern)) continue;
    const severity = VERDICTS[verdictIndexOf(concern)] as Finding["severity"];
    findings.push(finding(code, severity, message(figures), attributeBehind(metric, figures)));
  }
  return findings;
}

/** The findings that the evidence supports, in no particular order. */
export function findingsFrom(evidence: Evidence): Finding[] {
  const findings = findingsOfConcerns(evidence.concerns, evidence);
  if (evidence.concerns & Concern.NoHealthData) {
    const [code, message] = explainNoData(evidence);
    findings.push(finding(code, "unknown", message));
  }
  // Masking the serial number breaks this checksum and nothing else. Otherwise the model, and so the plugin, is in doubt.
  if (evidence.concerns & Sign.BadIdentifyChecksum && !evidence.serialIsMasked) {
    const message = `The drive's identity fails its checksum, so it may be decoded as the wrong model. ${READ_AGAIN}`;
    findings.push(finding("bad-checksum", "unknown", message));
  }
  return [...findings, ...evidence.trips.map(explainTrip), ...notesOn(evidence)];
}
