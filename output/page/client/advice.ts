import { ADVICE } from "../../../core/health/advice.ts";
import type { Finding } from "../../../core/report.ts";
import { type Action, ACTIONS } from "./actions.ts";
import type { Drive } from "./drive.ts";
import { element, prose } from "./element.ts";
import { reasonsOf } from "./reasons.ts";

/** A finding's message, and apart from it any advice on the drive's decline that ends it. */
function partsOf({ message }: Finding): { why: string; advice?: string } {
  const advice = Object.values(ADVICE).find((each) => message.endsWith(` ${each}`));
  return { why: advice ? message.slice(0, -advice.length - 1) : message, advice };
}

function leadOf(action: Action, advice: string | undefined): [heading: string, lead?: string] {
  const heading = `${ACTIONS[action].label}.`;
  if (action === "ok") return ["Nothing to do."];
  if (action === "replace") return [heading, "Copy its data off first."];
  if (action === "look") return [advice ?? "Look into this."];
  return action === "gone" || action === "ignored" ? [heading] : [heading, advice];
}

/** What to do about a drive, said once, and then why. A reason that calls for something else keeps its own advice. */
export function advice(drive: Drive): HTMLElement {
  const { action, odds } = drive, reasons = reasonsOf(drive).map(partsOf);
  const [heading, lead] = leadOf(action, reasons.find(({ advice }) => advice)?.advice);
  return element(
    "div",
    `advice ${ACTIONS[action].tone}`,
    element("p", "", element("b", "tinted", heading), " ", lead),
    reasons.length > 0 && element("ul", "", ...reasons.map(({ why }) => element("li", "", ...prose(why)))),
    // The odds of a sound drive would only play down a fault of another kind.
    (action === "ok" || drive.risk !== "normal") && odds && element("p", "quiet", odds),
  );
}
