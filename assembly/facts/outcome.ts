// How a read ended, by the numbers of the capture format.
import { Flag, Gap } from "../abi";
import { addGap, raise } from "./capture";

/** States the drive's SMART status: 1 for passed, 2 for failed, 3 for lost on the way. */
export function stateStatus(status: i32): void {
  if (status == 1) raise(Flag.SaysPassed);
  else if (status == 2) raise(Flag.SaysFailed);
  else if (status == 3) addGap(Gap.StatusUnreadable);
}

/** States why the drive gave no data. */
export function stateObstacle(obstacle: i32): void {
  if (obstacle == 1) addGap(Gap.Asleep);
  else if (obstacle == 2) addGap(Gap.SmartDisabled);
  else if (obstacle == 3) addGap(Gap.SmartUnsupported);
  else if (obstacle == 4) addGap(Gap.NoPassThrough);
  else if (obstacle == 5) addGap(Gap.NotFound);
}
