// A drive's reasons in a few words each, to filter and sort by.
import { reasonsOf } from "../../../core/health/actions.ts";
import type { Drive } from "./drive.ts";

/** Where a code in words would not do. */
const LABELS: ReadonlyMap<string, string> = new Map([
  ["self-assessment-failed", "SMART status failed"],
  ["prefail-tripped", "Pre-fail attribute tripped"],
  ["advisory-tripped", "Advisory attribute tripped"],
  ["self-test-failed", "Self-test failed"],
  ["link-errors-growing", "Cable errors growing"],
  ["link-errors-logged", "Cable errors logged"],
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

/** The codes of a drive's reasons, each once. */
export function reasonCodesOf(drive: Drive): string[] {
  return drive.findings.length === 0 ? [] : [...new Set(reasonsOf(drive).map(({ code }) => code))];
}
