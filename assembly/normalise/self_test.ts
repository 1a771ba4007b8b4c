// Decides whether the latest self-test failed. The status byte may be cleared at power-on, so the log has a say.
import { Cell, Sign, Size } from "../abi";
import { cell, raise } from "../facts/capture";
import { checksumHolds } from "../readers/records/checksum";

let entriesSeen = 0;
let passedLast = false;

/** The log has shown a test that ran to a result, so older entries change nothing. */
export let logConcluded: bool = false;

function isFailure(status: i32): bool {
  return status >= 3 && status <= 8;
}

/** Forgets the previous capture's log. */
export function clearSelfTests(): void {
  entriesSeen = 0;
  passedLast = false;
  logConcluded = false;
}

/** Sets a log aside, because its checksum fails. */
export function distrustSelfTestLog(): void {
  logConcluded = true;
}

/** Takes the next entry of a self-test log, newest first. */
export function weighSelfTest(subcommand: i32, status: i32): void {
  // Offline collection and vendors' own routines are logged here too, and say nothing of a failed test.
  const routine = subcommand & 0x7f;
  if (logConcluded || routine < 1 || routine > 4) return;
  if (isFailure(status)) raise(Sign.SelfTestFailed);
  passedLast = status == 0 && entriesSeen == 0;
  logConcluded = status == 0 || isFailure(status);
  entriesSeen++;
}

/** Weighs the status byte, after the log. */
export function weighSelfTestByte(): void {
  const byte = cell(Cell.SelfTestByte);
  if (byte >= 0 && !passedLast && isFailure(<i32> byte >> 4)) raise(Sign.SelfTestFailed);
}

/** Weighs the SMART self-test log (06h): a ring of 21 entries. */
export function weighSelfTestLog(page: usize): void {
  const newest = <i32> load<u8>(page, 508);
  if (newest < 1 || newest > 21 || !checksumHolds(page)) return;
  for (let age = 0; age < 21 && !logConcluded; age++) {
    const entry = page + 2 + (newest + 20 - age) % 21 * 24;
    weighSelfTest(load<u8>(entry), load<u8>(entry, 1) >> 4);
  }
}

/** Weighs pages of the extended self-test log (07h), which hold 19 entries each. `newest` counts from 1. */
export function weighExtendedSelfTestLog(pages: usize, firstPage: i32, pageCount: i32, newest: i32): void {
  for (let index = newest - 1; index >= 0 && !logConcluded; index--) {
    const number = index / 19 - firstPage;
    const page = pages + number * Size.Sector;
    if (number < 0 || number >= pageCount || !checksumHolds(page)) return;
    const entry = page + 4 + index % 19 * 26;
    weighSelfTest(load<u8>(entry), load<u8>(entry, 1) >> 4);
  }
}
