import { Cell, Part } from "../../fields.generated.ts";
import { counted, grouped } from "../../words/numbers.ts";
import { above } from "../conditions.ts";
import type { CaptureRule } from "../rule.ts";

/** Drives that are older than they say. */
export const AGE_RULES: readonly CaptureRule[] = [
  {
    code: "hours-disagree",
    severity: "warning",
    restsOn: Part.SelfTestLog | Part.Farm,
    metric: Cell.PowerOnHours,
    when: above(Cell.WitnessedHours, 0),
    says(capture): string {
      const witnessed = capture.figure(Cell.WitnessedHours);
      return `It says that it has been on for ${counted(capture.figure(Cell.PowerOnHours), "hour")}, but its ` +
        `${witnessed === capture.figure(Cell.FarmHours) ? "FARM" : "self-test"} log shows ${grouped(witnessed)}. ` +
        "Its counters were reset or have wrapped round. If it was sold as new, take that up with the seller.";
    },
  },
];
