import { Cell, Sign, Text } from "../../decoder/wasm.generated.ts";
import { has } from "../conditions.ts";
import type { CaptureRule } from "../rule.ts";

const CRITICAL_WARNINGS: readonly string[] = [
  "its spare blocks are below its threshold",
  "its temperature is outside its limits",
  "its reliability is degraded",
  "it has become read-only",
  "its power-loss protection has failed",
  "its persistent memory is unreliable",
];
const TEMPERATURE_ONLY = 0x02;

/** The drive, or whoever ran it, says that it is failing. */
export const OWN_WORD_RULES: readonly CaptureRule[] = [
  {
    code: "self-assessment-failed",
    severity: "failing",
    when: has(Sign.SaysFailed),
    says(capture): string {
      const bits = capture.figure(Cell.CriticalWarning);
      const reasons = capture.text(Text.FailureReason)?.toLowerCase() ??
        CRITICAL_WARNINGS.filter((_, bit) => bits & 1 << bit).join(", and ");
      return bits === TEMPERATURE_ONLY
        ? `The drive raises a critical warning: ${reasons}. Improve its cooling now; replace it only if the warning stays.`
        : `The drive itself says that it is failing${reasons && `: ${reasons}`}. Copy its data off and replace it now.`;
    },
  },
  {
    code: "marked-failed",
    severity: "failing",
    when: has(Sign.MarkedFailed),
    says: () =>
      "The fleet's operator marked it as failed on this day, in the file's failure column. That is their word, and " +
      "not the drive's. Replace it if it is still in use.",
  },
];
