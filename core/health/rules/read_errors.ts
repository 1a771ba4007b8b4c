import { Cell, Sign } from "../../decoder/wasm.generated.ts";
import { counted } from "../../words/numbers.ts";
import { above, has } from "../conditions.ts";
import type { CaptureEvidence, CaptureRule, Instance } from "../rule.ts";

function uncorrectable(count: number, attributeId?: number): Instance {
  const message = `${counted(count, "read error")} could not be corrected. Check your data against a backup, and ` +
    "replace the drive if the count grows.";
  return { message, attributeId, count };
}

/** The metric is the drive's largest counter. A policy that ignores that one must not hide another. */
function hiddenCounts(capture: CaptureEvidence): Instance[] {
  const { ignored, acknowledged } = capture.terms;
  if (!ignored.has(capture.attributeBehind(Cell.Uncorrectable) ?? 0)) return [];
  return capture.countsOf(Cell.Uncorrectable)
    .filter(({ attributeId, count }) => !ignored.has(attributeId) && count > (acknowledged.uncorrectableErrors ?? 0))
    .map(({ attributeId, count }) => uncorrectable(count, attributeId));
}

/** Data that the drive could not read. */
export const READ_ERROR_RULES: readonly CaptureRule[] = [
  {
    code: "pending-sectors",
    severity: "warning",
    metric: Cell.Pending,
    when: above(Cell.Pending, 0),
    says: (capture) =>
      `${counted(capture.figure(Cell.Pending), "sector")} could not be read, and the data there may be lost. Back ` +
      "up, run an extended self-test, and replace the drive if that fails or the count grows.",
  },
  {
    code: "uncorrectable-errors",
    severity: "warning",
    metric: Cell.Uncorrectable,
    when: above(Cell.Uncorrectable, 0),
    says: (capture) => [uncorrectable(capture.figure(Cell.Uncorrectable)), ...hiddenCounts(capture)],
  },
  {
    code: "self-test-failed",
    severity: "warning",
    when: has(Sign.SelfTestFailed),
    says: () => "The latest self-test failed. Back up and run it again; replace the drive if it fails again.",
  },
];
