import { ADVICE } from "../../../core/health/advice.ts";
import type { Finding } from "../../../core/report.ts";
import { type Action, ACTIONS } from "./actions.ts";
import type { Drive } from "./drive.ts";
import { element, prose } from "./element.ts";
import { reasonsOf } from "./reasons.ts";

/** Splits a finding's message into its reason, and the sentence of `ADVICE` that it ends with, if any. */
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

/** What to do about a drive, said once, and then why. Advice of another kind, such as on cooling, stays with its reason. */
export function adviceBox(drive: Drive): HTMLElement {
  const { action, odds } = drive, reasons = reasonsOf(drive).map(partsOf);
  const [heading, lead] = leadOf(action, reasons.find(({ advice }) => advice)?.advice);
  return element(
    "div",
    `advice ${ACTIONS[action].tone}`,
    element("p", "", element("b", "tinted", heading), " ", lead),
    reasons.length > 0 && element("ul", "", ...reasons.map(({ why }) => element("li", "", ...prose(why)))),
    // A drive with a bad cable has the odds of a sound one, and quoting them would play its fault down.
    (action === "ok" || drive.risk !== "normal") && odds && element("p", "quiet", odds),
  );
}
