// What the verdict needs of ATA's log pages. A Report's logs are decoded by the host, in full.
import { Cell, Size } from "../../abi";
import { state } from "../../facts/capture";
import { addError, addSelfTest, addStatistic } from "../../facts/lists";
import { stateSctLimit } from "../../facts/sct";
import { checksumHolds } from "./checksum";

const SUPPORTED_AND_VALID: u64 = 0xc0 << 56;
const NORMALISED: u64 = 0x20 << 56;
const NO_TEMPERATURE = 0x80;

/** The address of each page of log 07h, by its number; 0 for one that is not at hand. */
const TEST_PAGES: usize = memory.data(4 << 16, 16);
let testPageCount = 0;

function readSelfTest(log: i32, entry: usize): void {
  if (load<u8>(entry)) addSelfTest(log, load<u8>(entry), load<u8>(entry, 1) >> 4, NaN, load<u16>(entry, 2), NaN);
}

/** Reads the SMART self-test log (06h): a ring of 21 entries. */
export function readSelfTestLog(page: usize): void {
  const newest = <i32> load<u8>(page, 508);
  if (newest < 1 || newest > 21 || !checksumHolds(page)) return;
  for (let age = 0; age < 21; age++) readSelfTest(1, page + 2 + (newest + 20 - age) % 21 * 24);
}

/** Notes where some pages of the extended self-test log (07h) are. */
export function noteExtendedSelfTestPages(at: usize, firstPage: i32, count: i32): void {
  for (let page = firstPage; page < firstPage + count && page <= 0xffff; page++, at += Size.Sector) {
    store<usize>(TEST_PAGES + (<usize> page << 2), checksumHolds(at) ? at : 0);
    testPageCount = max(testPageCount, page + 1);
  }
}

/** Reads those pages: a ring with 19 entries on each. It stops at a page that is missing. */
export function readExtendedSelfTestLog(): void {
  const first = testPageCount ? load<usize>(TEST_PAGES) : 0;
  const newest = first ? <i32> load<u16>(first, 2) : 0, slots = testPageCount * 19;
  for (let age = 0; age < slots && newest > 0 && newest <= slots; age++) {
    const slot = (newest - 1 - age + slots) % slots;
    const page = load<usize>(TEST_PAGES + (<usize> (slot / 19) << 2));
    if (!page) break;
    readSelfTest(0, page + 4 + slot % 19 * 26);
  }
  memory.fill(TEST_PAGES, 0, testPageCount << 2);
  testPageCount = 0;
}

/** Whether the first page of the summary (01h) or comprehensive (02h) error log is sound, and counts any errors. */
export function countsErrors(page: usize): bool {
  return checksumHolds(page) && load<u16>(page, 452) != 0;
}

/** Reads a page of one of those logs, or of the extended one (03h). No rule needs its entries in order. */
export function readErrorLog(page: usize, isExtended: bool): void {
  if (!checksumHolds(page)) return;
  const size: usize = isExtended ? 124 : 90;
  for (let entry = page + (isExtended ? 4 : 2); entry + size <= page + 500; entry += size) {
    const result = entry + (isExtended ? 90 : 60);
    const error = load<u8>(result, 1), status = load<u8>(result + (isExtended ? 11 : 7));
    const hours = load<u16>(entry + size - 2);
    // An unused slot is all zeros. One that lacks only a cause is kept, since it shows that the log is noise.
    if (error || status || hours) addError(isExtended ? 0 : 1, NaN, hours, error, status, NaN);
  }
}

/** Reads the temperature in the SCT status (E0h), and its limit. */
export function readSctStatus(page: usize): void {
  const format = load<u16>(page);
  if ((format != 2 && format != 3) || load<u8>(page, 200) == NO_TEMPERATURE) return;
  state(Cell.SctTemperature, load<i8>(page, 200));
  stateSctLimit(load<i8>(page, 205));
}

/** Reads one page of the Device Statistics log, which names itself in its header. */
export function readStatisticsPage(at: usize, page: i32): void {
  if (<i32> load<u8>(at, 2) != page || page > 7) return;
  for (let offset = 8; offset <= (page == 5 ? 0x58 : 0x38); offset += 8) {
    const entry = load<u64>(at + offset);
    if ((entry & SUPPORTED_AND_VALID) != SUPPORTED_AND_VALID) continue;
    const isLong = page == 1 && offset >= 0x18;
    const value = page == 5
      ? <i64> <i8> entry
      : <i64> (entry & (page == 7 ? 0xff : isLong ? 0xffffffffffff : 0xffffffff));
    addStatistic(page, offset, <f64> value, (entry & NORMALISED) != 0);
  }
}
