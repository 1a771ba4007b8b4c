import type { DriveRecords } from "./drive_record.ts";
import type { Fleet } from "./fleet.ts";
import type { JudgingContext } from "./judge_drive.ts";
import { Rounds } from "./rounds.ts";

/** A fleet that has been read, and not yet judged. */
export interface Gathered {
  fleet: Fleet;
  records: DriveRecords;
  context: JudgingContext;
}

/** Settles what only the whole of a fleet can show: its drives, its rounds, and which damage is outdated. */
export function endGathering(fleet: Fleet, given: Omit<JudgingContext, "rounds">): Gathered {
  const records = fleet.end(), context = { ...given, rounds: new Rounds(records) };
  fleet.problemLog.settle(records, context);
  return { fleet, records, context };
}
