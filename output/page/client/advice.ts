import type { Finding } from "../../../core/report.ts";
import { meaningOf } from "../../../core/words/text.ts";
import { type Action, ACTIONS } from "./actions.ts";
import type { Drive } from "./drive.ts";
import { element } from "./element.ts";
import { reasonsOf } from "./reasons.ts";

/** Findings whose advice comes to the same: back up, and replace the drive now or if it gets worse. */
const ALIKE: ReadonlySet<string> = new Set([
  "errors-growing",
  "pending-sectors",
  "reallocated-sectors",
  "uncorrectable-errors",
  "logged-read-error",
  "self-test-failed",
  "spares-falling",
  "prefail-tripped",
  "self-assessment-failed",
  "drive-fault",
  "advisory-tripped",
]);

/** Findings whose advice is to plan a replacement. */
const WEAR: ReadonlySet<string> = new Set(["worn-out", "wearing-out-soon", "low-spares"]);

function adviceOf(finding: Finding): string {
  return finding.message.slice(meaningOf(finding).length).trim();
}

function leadOf(action: Action, first: Finding | undefined): [heading: string, lead?: string] {
  if (action === "ok") return ["Nothing to do."];
  // A warning's own advice is milder than what all of them call for together.
  if (action === "replace") return [`${ACTIONS.replace.label}.`, "Copy its data off first."];
  // "Watch" would contradict wear's own advice, which is its last sentence.
  const sentences = action === "watch" && first && WEAR.has(first.code) ? first.message.split(/(?<=\.) /) : [];
  if (sentences.length > 1) return [sentences.pop()!.replace(" by then", ""), sentences.join(" ")];
  return [`${ACTIONS[action].label}.`, first?.message];
}

/** What to do about a drive, said once, and why. A reason that calls for something else keeps its own advice. */
export function advice(drive: Drive): HTMLElement {
  const { action, odds } = drive, reasons = reasonsOf(drive), { tone } = ACTIONS[action];
  const first = action === "replace" ? undefined : reasons.shift();
  const [heading, lead] = leadOf(drive.action, first);
  const isSaid = (finding: Finding): boolean =>
    first
      ? adviceOf(finding) === adviceOf(first) || (ALIKE.has(finding.code) && ALIKE.has(first.code))
      : ALIKE.has(finding.code) || WEAR.has(finding.code);
  const items = reasons.map((finding) => element("li", "", isSaid(finding) ? meaningOf(finding) : finding.message));
  return element(
    "div",
    `advice ${tone}`,
    element("p", "", element("b", "tinted", heading), " ", lead),
    items.length > 0 && element("ul", "", ...items),
    // The odds of a sound drive would only play down a fault of another kind.
    (action === "ok" || drive.risk !== "normal") && odds && element("p", "quiet", odds),
  );
}
