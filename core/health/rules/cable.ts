import { Cell, Part } from "../../fields.generated.ts";
import { counted, grouped } from "../../text/numbers.ts";
import { REMEDY } from "../advice.ts";
import { above } from "../conditions.ts";
import type { CaptureRule, Instance } from "../rule.ts";

/** Plugging a drive in can make one. */
export const MIN_LINK_ERRORS = 2;

/** What is the same in every finding about damaged transfers. */
export const CABLE_FAULT: Omit<Instance, "summary"> = {
  detail: "They come from the cable or the backplane, not the drive.",
  advice: REMEDY.cable,
  attributeId: 199,
};

/** Transfers that were damaged lately. The count alone may be years old, so only the error log can tell. */
export const CABLE_RULES: readonly CaptureRule[] = [
  {
    code: "link-errors-logged",
    severity: "warning",
    restsOn: Part.ErrorLog,
    when: above(Cell.RecentLinkErrors, MIN_LINK_ERRORS - 1),
    says(capture): Instance {
      const recent = capture.figure(Cell.RecentLinkErrors), all = capture.figure(Cell.LinkErrors);
      const summary = `Its error log shows ${counted(recent, "interface CRC error")} in its last week of running` +
        `${all > recent ? `, of ${grouped(all)} in all` : ""}.`;
      return { summary, ...CABLE_FAULT };
    },
  },
];
