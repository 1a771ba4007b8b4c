import type { LogPages } from "../capture.ts";
import { hex } from "../text/numbers.ts";
import { decodeDirectory } from "./decode_directory.ts";
import { decodeErrorEntry } from "./decode_error_entry.ts";
import { decodeNcqError } from "./decode_ncq_error.ts";
import { decodePhyEvents } from "./decode_phy_events.ts";
import { decodeSctStatus } from "./decode_sct_status.ts";
import { decodeSelective } from "./decode_selective.ts";
import { decodeSelfTestEntry } from "./decode_self_test_entry.ts";
import { decodeStatistics } from "./decode_statistics.ts";
import { LOG } from "./log_addresses.ts";
import { byteSum, PAGE_SIZE, type Pages } from "./page.ts";
import { ringEntries, RINGS } from "./ring.ts";
import type { Logs } from "./types.ts";

type Warn = (address: number, problem: string) => void;

const FULL_ERROR_COUNT = 0xffff;

/** Decodes the log pages of a capture. It never throws: what is wrong with the bytes goes into `warnings`. */
export function decodeLogs(runs: readonly LogPages[]): { logs: Logs; warnings: string[] } {
  const warnings = new Set<string>();
  const warn: Warn = (address, problem) => warnings.add(`Log ${hex(address)} ${problem}.`);
  const byAddress = splitIntoPages(runs, warn);
  const logs: Logs = { ...selfTestsOf(byAddress, warn), ...errorsOf(byAddress, warn) };

  const statistics = byAddress.get(LOG.statistics);
  if (statistics) logs.statistics = decodeStatistics(statistics, (problem) => warn(LOG.statistics, problem));
  const directories = runs.filter((run) => run.address === LOG.directory && run.bytes.length >= PAGE_SIZE);
  if (directories.length > 0) logs.directory = decodeDirectory(directories.map((run) => run.bytes));

  const [selective, ncqError, phyEvents, sct] = [LOG.selective, LOG.ncqError, LOG.phyEvents, LOG.sctStatus]
    .map((address) => byAddress.get(address)?.get(0));
  if (selective) logs.selective = decodeSelective(selective);
  if (ncqError) logs.ncqError = decodeNcqError(ncqError);
  if (phyEvents) logs.phyEvents = decodePhyEvents(phyEvents, (problem) => warn(LOG.phyEvents, problem));
  const sctStatus = sct && decodeSctStatus(sct);
  if (sctStatus) logs.sctStatus = sctStatus;
  else if (sct) warn(LOG.sctStatus, "has an unknown format");
  return { logs, warnings: [...warnings] };
}

function hasChecksum(address: number): boolean {
  return address in RINGS || address === LOG.selective || address === LOG.ncqError || address === LOG.phyEvents;
}

function splitIntoPages(runs: readonly LogPages[], warn: Warn): Map<number, Pages> {
  const byAddress = new Map<number, Map<number, Uint8Array>>();
  for (const { address, page, bytes } of runs) {
    if (bytes.length % PAGE_SIZE !== 0) warn(address, "ends in the middle of a page");
    for (let i = 0; (i + 1) * PAGE_SIZE <= bytes.length; i++) {
      const one = bytes.subarray(i * PAGE_SIZE, (i + 1) * PAGE_SIZE);
      if (hasChecksum(address) && byteSum(one) !== 0) warn(address, "fails its checksum");
      byAddress.set(address, (byAddress.get(address) ?? new Map()).set(page + i, one));
    }
  }
  return byAddress;
}

function entriesOf(address: number, pages: Pages, warn: Warn): ReturnType<typeof ringEntries> {
  const entries = ringEntries(RINGS[address], pages);
  if (!entries) warn(address, "lacks its newest entry");
  return entries;
}

/** The extended log holds more, but some drives leave it empty and fill only the old one. */
function selfTestsOf(byAddress: ReadonlyMap<number, Pages>, warn: Warn): Logs {
  const logs: Logs = {};
  for (const address of [LOG.extendedSelfTests, LOG.selfTests]) {
    const pages = byAddress.get(address);
    const entries = pages && !logs.selfTests?.length && entriesOf(address, pages, warn);
    if (entries) logs.selfTests = entries.map(({ bytes }) => decodeSelfTestEntry(bytes));
  }
  return logs;
}

/** Takes the log that counts the most errors, and of equals the most detailed. */
function errorsOf(byAddress: ReadonlyMap<number, Pages>, warn: Warn): Logs {
  let logs: Logs = {};
  for (const address of [LOG.extendedErrors, LOG.comprehensiveErrors, LOG.summaryErrors]) {
    const pages = byAddress.get(address);
    const first = pages?.get(0);
    if (!pages || !first) continue;
    const errorCount = RINGS[address].total?.(first) ?? 0;
    if (errorCount < (logs.errorCount ?? 0) || (errorCount === logs.errorCount && logs.errors?.length)) continue;
    const errors = (entriesOf(address, pages, warn) ?? [])
      .map(({ age, bytes }) => decodeErrorEntry(bytes, errorCount === FULL_ERROR_COUNT ? null : errorCount - age));
    logs = { errorCount, errors };
  }
  return logs;
}
