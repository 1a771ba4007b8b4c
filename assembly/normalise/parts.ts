// Which kinds of evidence a capture holds. In a fleet, a finding stands until a later capture holds its kind.
import { Cell, Flag, Gap, Identity, List, MetricOrigin, Part } from "../abi";
import { addGap, cell, flags, gaps, hasLogs, IDENTITY, knows, raise, setCell } from "../facts/capture";
import { lengthOf } from "../facts/lists";
import { ORIGINS } from "./metrics";

function partsOfLogs(): i32 {
  let parts = 0;
  if (knows(Cell.FaultSense)) parts |= Part.Status;
  if (lengthOf(List.SelfTests) > 0) parts |= Part.SelfTestLog;
  if (lengthOf(List.Errors) > 0 || knows(Cell.ErrorCount)) parts |= Part.ErrorLog;
  if (lengthOf(List.Statistics) > 0) parts |= Part.Statistics;
  if (knows(Cell.FarmHours) || knows(Cell.FarmUnrecoverableReads)) parts |= Part.Farm;
  if (cell(Cell.Uncorrectable) > 0 && load<u16>(2 * Cell.Uncorrectable, ORIGINS) == MetricOrigin.Statistics) {
    raise(Flag.ErrorsFromStatistics);
  }
  return parts;
}

/** Settles `Cell.Parts`, where a reader has put any that only it knows of. */
// @inline
export function settleParts(): void {
  let parts = <i32> cell(Cell.Parts) | (hasLogs ? partsOfLogs() : 0);
  if (flags & (Flag.SaysPassed | Flag.SaysFailed)) parts |= Part.Status;
  // A CSV file has said that it holds some attributes, which may be only a few of the table.
  if (flags & Flag.HasTable && !(parts & Part.Attributes)) parts |= Part.Attributes | Part.WholeTable;
  if (flags & Flag.HasThresholds) parts |= Part.Thresholds;
  if (flags & Flag.HasHealthLog) parts |= Part.HealthLog;
  if (flags & Flag.AssessedByPlugin) parts |= Part.PluginData;
  if (flags & Flag.TellsFailure) parts |= Part.OperatorsMark;
  if (load<u8>(IDENTITY, Identity.Firmware) > 0x20) parts |= Part.Firmware;
  if (knows(Cell.SelfTestByte)) parts |= Part.SelfTestStatus;
  // smartd tells of a failure that it has read in the log.
  else if (flags & Flag.SelfTestFailed) parts |= Part.SelfTestLog;
  const hasCounters = (parts & (Part.WholeTable | Part.HealthLog | Part.ControllerState)) != 0;
  if (flags & Flag.ToolAlarmed || (hasCounters && parts & Part.Status)) parts |= Part.ToolAlarm;
  setCell(Cell.Parts, parts);
}

/** What could give a verdict without any count. */
const THIN = Flag.SaysPassed | Flag.HasTable | Flag.HasHealthLog | Flag.AssessedByPlugin;
/** The gaps that leave a capture no less whole. Any other says for itself why it is `unknown`. */
const HARMLESS = Gap.StatusUnreadable | Gap.LogRefused | Gap.EndsEarly | Gap.BadSelfTestChecksum |
  Gap.BadIdentifyChecksum;

/** Finds a capture that has too little to earn an `ok`. */
// @inline
export function weighSufficiency(): void {
  const hasMeasure = knows(Cell.Reallocated) || knows(Cell.Uncorrectable) || knows(Cell.Pending) ||
    knows(Cell.LifeRemaining) || knows(Cell.SpareRemaining) || knows(Cell.BadBlocks) || knows(Cell.SpareBlocks) ||
    knows(Cell.PreEndOfLife);
  if (hasMeasure || !(flags & THIN) || flags & Flag.Whole || gaps & ~HARMLESS) return;
  if (!(flags & (Flag.SaysFailed | Flag.ControllerFailed | Flag.ToolAlarmed))) addGap(Gap.TooLittle);
}
