import { Cell, Part } from "../../fields.generated.ts";
import { counted, grouped } from "../../text/numbers.ts";
import { above } from "../conditions.ts";
import type { CaptureRule, Instance } from "../rule.ts";

/** Drives that are older than they say. */
export const AGE_RULES: readonly CaptureRule[] = [
  {
    code: "hours-disagree",
    severity: "warning",
    restsOn: Part.SelfTestLog | Part.ErrorLog | Part.Farm,
    metric: Cell.PowerOnHours,
    when: above(Cell.WitnessedHours, 0),
    says(capture): Instance {
      const witnessed = capture.figure(Cell.WitnessedHours), hours = counted(capture.figure(Cell.PowerOnHours), "hour");
      const log = witnessed === capture.figure(Cell.FarmHours)
        ? "FARM"
        : witnessed === capture.figure(Cell.LatestErrorHours)
        ? "error"
        : "self-test";
      return {
        summary: `It says that it has been on for ${hours}, but its ${log} log shows ${grouped(witnessed)}.`,
        detail: "Its counters were reset or have wrapped round.",
        advice:
          'If it was sold as new, take that up with the seller. To accept it, give it "ignoreAttributes": [9] in ' +
          "a policy.",
      };
    },
  },
];
