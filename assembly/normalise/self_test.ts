// Decides whether the latest self-test failed. The status byte may be cleared at power-on, so the log has a say.
import { Cell, Flag, Gap, List, TestField } from "../abi";
import { cell, gaps, hasLogs, raise } from "../facts/capture";
import { DEFAULT_TEST, entryAt, fieldOf, lengthOf } from "../facts/lists";

enum Outcome {
  None,
  PassedLast,
  PassedEarlier,
  Failed,
  FailedEarlier,
}

const EXTENDED = 2;

/** Whether a self-test's status is one of failure. */
export function isFailure(status: i32): bool {
  return status >= 3 && status <= 8;
}

/** How the tests ended, in one of the drive's logs. Only an extended test reads the surface, and so outdates a failure. */
function outcomeOf(log: i32): Outcome {
  let isNewest = true, outcome = Outcome.None;
  for (let index = 0; index < lengthOf(List.SelfTests); index++) {
    const entry = entryAt(List.SelfTests, index);
    // Offline collection and vendors' own routines are logged here too, and say nothing of a failed test.
    const routine = <i32> fieldOf(entry, TestField.Subcommand) & 0x7f;
    if (fieldOf(entry, TestField.Log) != log || ((routine < 1 || routine > 4) && routine != DEFAULT_TEST)) continue;
    const status = <i32> fieldOf(entry, TestField.Status);
    if (isFailure(status) && outcome == Outcome.None) return Outcome.Failed;
    // A fatal error names no part of the drive, and is often a reset in mid-test.
    if (isFailure(status) && status != 3) return Outcome.FailedEarlier;
    if (status == 0 && outcome == Outcome.None) outcome = isNewest ? Outcome.PassedLast : Outcome.PassedEarlier;
    if (status == 0 && routine == EXTENDED) break;
    isNewest = false;
  }
  return outcome;
}

/** The power-on hours since a log's stamp; Infinity if either is missing. */
export function hoursSince(then: f64): f64 {
  const now = cell(Cell.PowerOnHours);
  // A log keeps 16 bits of the hours, and may be an hour ahead of the attribute.
  return then > 0 && now >= 0 ? <f64> max(((<i32> now - <i32> then + 1) & 0xffff) - 1, 0) : Infinity;
}

/** The power-on hours since the newest extended test that passed; Infinity if there is none. */
export function hoursSinceSurfacePassed(): f64 {
  for (let index = 0; index < lengthOf(List.SelfTests) && !(gaps & Gap.BadSelfTestChecksum); index++) {
    const entry = entryAt(List.SelfTests, index);
    const isExtended = (<i32> fieldOf(entry, TestField.Subcommand) & 0x7f) == EXTENDED;
    if (isExtended && fieldOf(entry, TestField.Status) == 0) return hoursSince(fieldOf(entry, TestField.Hours));
  }
  return Infinity;
}

/** Weighs the self-test logs and the status byte. */
// @inline
export function weighSelfTests(): void {
  // Some drives leave the extended log empty, and fill only the old one.
  const outcome = hasLogs && !(gaps & Gap.BadSelfTestChecksum) ? outcomeOf(0) || outcomeOf(1) : Outcome.None;
  const byte = cell(Cell.SelfTestByte);
  if (outcome == Outcome.FailedEarlier) raise(Flag.SelfTestFailed | Flag.EarlierTestFailed);
  else if (outcome == Outcome.Failed || (byte > 0 && outcome != Outcome.PassedLast && isFailure(<i32> byte >> 4))) {
    raise(Flag.SelfTestFailed);
  }
}
