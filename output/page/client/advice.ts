import { ACTIONS, reasonsOf } from "../../../core/health/actions.ts";
import type { Drive } from "./drive.ts";
import { element, prose } from "./element.ts";

/** What to do about a drive, and then why. The chief reason's advice stands first, and any other with its own reason. */
export function adviceBox(drive: Drive): HTMLElement {
  const { action, odds, unchecked } = drive, reasons = reasonsOf(drive), leader = reasons.find(({ advice }) => advice);
  const lead = action === "ok" ? unchecked && `(${unchecked})` : leader?.advice;
  const items = reasons.map((each) => each === leader ? `${each.summary} ${each.detail ?? ""}`.trim() : each.message);
  return element(
    "div",
    `advice ${ACTIONS[action].tone}`,
    element("p", "", element("b", "tinted", `${ACTIONS[action].label}.`), " ", ...prose(lead ?? "")),
    items.length > 0 && element("ul", "", ...items.map((text) => element("li", "", ...prose(text)))),
    odds && element("p", "quiet", odds),
  );
}
