import { Cell, Flag, Part, Text } from "../../fields.generated.ts";
import { faultReason } from "../../logs/fault_reason.ts";
import { ADVICE, REMEDY, type Words } from "../advice.ts";
import { above, has } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule } from "../rule.ts";

const CRITICAL_WARNINGS: readonly string[] = [
  "its spare blocks are below its threshold",
  "its temperature is outside its limits",
  "its reliability is degraded",
  "it has become read-only",
  "its power-loss protection has failed",
  "its persistent memory is unreliable",
];
const TEMPERATURE = 0x02, RELIABILITY = 0x04;
/** Between the lowest and the highest temperature that any drive is rated for. */
const MILD_CELSIUS = 20;

function isLowered(capture: CaptureEvidence): boolean {
  const bits = capture.figure(Cell.CriticalWarning), { warnOnly } = capture.terms;
  return capture.has(Flag.OnlyOldOrHot) && (!(bits & RELIABILITY) || warnOnly.includes("age")) &&
    (!(bits & TEMPERATURE) || warnOnly.includes("temperature"));
}

function mildWarning(capture: CaptureEvidence): Words {
  const bits = capture.figure(Cell.CriticalWarning);
  const isCold = capture.figure(Cell.Temperature) < MILD_CELSIUS;
  const causes = [
    bits & RELIABILITY && "it is past its rated life",
    bits & TEMPERATURE && `it is too ${isCold ? "cold" : "hot"}`,
  ];
  const summary = `The drive raises a critical warning, only because ${causes.filter(Boolean).join(" and ")}.`;
  return bits & RELIABILITY
    ? { summary, detail: "It counts no media errors, and may go on working.", advice: ADVICE.plan }
    : { summary, detail: "It needs replacing only if the warning stays.", advice: isCold ? REMEDY.warm : REMEDY.cool };
}

/** The drive, or whoever ran it, says that it is failing. */
export const SMART_STATUS_RULES: readonly CaptureRule[] = [
  {
    code: "self-assessment-failed",
    severity: "failing",
    restsOn: Part.Status,
    when: has(Flag.SaysFailed, (capture) => !isLowered(capture)),
    says(capture): Words {
      if (capture.has(Flag.OnlyOldOrHot)) return mildWarning(capture);
      const bits = capture.figure(Cell.CriticalWarning);
      const reasons = capture.text(Text.FailureReason)?.toLowerCase() ??
        CRITICAL_WARNINGS.filter((_, bit) => bits & 1 << bit).join(", and ");
      return {
        summary: `The drive itself says that it is failing${reasons && `: ${reasons}`}.`,
        advice: ADVICE.replace,
      };
    },
  },
  {
    code: "self-assessment-failed",
    severity: "warning",
    restsOn: Part.Status,
    when: has(Flag.SaysFailed, isLowered),
    says: mildWarning,
  },
  {
    code: "drive-fault",
    severity: "failing",
    restsOn: Part.Status,
    when: above(Cell.FaultSense, 0),
    says: (capture) => ({
      summary: `The drive says that it cannot work: ${faultReason(capture.figure(Cell.FaultSense))}.`,
      advice: ADVICE.restore,
    }),
  },
  {
    code: "marked-failed",
    severity: "failing",
    restsOn: Part.OperatorsMark,
    when: has(Flag.MarkedFailed),
    says: () => ({
      summary: "The fleet's operator marked it as failed on this day, in the file's failure column.",
      detail: "The drive itself did not report this.",
      advice: ADVICE.restore,
    }),
  },
];
