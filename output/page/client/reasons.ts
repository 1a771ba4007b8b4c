// Which of a drive's findings to give as its reasons, and how briefly.
import type { Finding } from "../../../core/report.ts";
import type { Drive } from "./drive.ts";

/** Where a code in words would not do. */
const LABELS: ReadonlyMap<string, string> = new Map([
  ["self-assessment-failed", "SMART status failed"],
  ["prefail-tripped", "Pre-fail attribute tripped"],
  ["advisory-tripped", "Advisory attribute tripped"],
  ["self-test-failed", "Self-test failed"],
  ["link-errors-growing", "Cable errors growing"],
  ["smart-disabled", "SMART is off"],
  ["smart-unsupported", "No SMART"],
  ["no-pass-through", "Behind a bridge"],
  ["worn-out", "Life is low"],
  ["too-old", "Capture too old"],
]);

/** A finding's code as a few words. */
export function labelOf(code: string): string {
  return LABELS.get(code) ?? code.charAt(0).toUpperCase() + code.slice(1).replaceAll("-", " ");
}

/** The findings that are more than a note. The one that best explains what the drive calls for comes first. */
export function reasonsOf({ findings, action }: Drive): Finding[] {
  const isAbsence = ({ code }: Finding): boolean =>
    (action === "missing" || action === "gone") && (code === "not-seen" || code === "too-old");
  const weight = (finding: Finding): number =>
    finding.severity === "failing" ? 3 : isAbsence(finding) ? 2 : Number(finding.code === "errors-growing");
  return findings.filter((finding) => finding.severity !== "note" || isAbsence(finding)).sort((a, b) =>
    weight(b) - weight(a)
  );
}

/** The codes of a drive's reasons, each once. */
export function reasonCodesOf(drive: Drive): string[] {
  return drive.findings.length === 0 ? [] : [...new Set(reasonsOf(drive).map(({ code }) => code))];
}
