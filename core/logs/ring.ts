import { LOG } from "./log_addresses.ts";
import { isBlank, type Pages, readUint } from "./page.ts";

/** The layout of a log whose entries go round, the newest overwriting the oldest. */
export interface Ring {
  /** Where a page's first entry starts. */
  offset: number;
  entrySize: number;
  entriesPerPage: number;
  /** Reads from page 0 which entry is the newest, from 1; 0 if there is none. */
  newest(first: Uint8Array): number;
  /** Reads from page 0 how many entries were ever written, where the log says. */
  total?(first: Uint8Array): number;
}

const SHORT_ERRORS: Ring = {
  offset: 2,
  entrySize: 90,
  entriesPerPage: 5,
  newest: (first) => first[1],
  total: (first) => readUint(first, 452, 2),
};

/** The error and self-test logs, by address. */
export const RINGS: Readonly<Record<number, Ring>> = {
  [LOG.summaryErrors]: SHORT_ERRORS,
  [LOG.comprehensiveErrors]: SHORT_ERRORS,
  [LOG.extendedErrors]: {
    offset: 4,
    entrySize: 124,
    entriesPerPage: 4,
    // Some drives keep the index in reserved byte 1, where the older logs have it.
    newest: (first) => readUint(first, 2, 2) || first[1],
    total: (first) => readUint(first, 500, 2),
  },
  [LOG.selfTests]: { offset: 2, entrySize: 24, entriesPerPage: 21, newest: (first) => first[508] },
  [LOG.extendedSelfTests]: { offset: 4, entrySize: 26, entriesPerPage: 19, newest: (first) => readUint(first, 2, 2) },
};

/** The bytes of entry `slot`, counted from 0, if its page is at hand. */
export function ringEntry(ring: Ring, pages: Pages, slot: number): Uint8Array | undefined {
  const start = ring.offset + slot % ring.entriesPerPage * ring.entrySize;
  return pages.get(Math.floor(slot / ring.entriesPerPage))?.subarray(start, start + ring.entrySize);
}

/**
 * The entries from the newest back, with how many came after each. It stops at the first page that is not at hand, so
 * that no old entry passes for a recent one. `undefined`: page 0 or the newest entry is missing.
 */
export function ringEntries(ring: Ring, pages: Pages): { age: number; bytes: Uint8Array }[] | undefined {
  const first = pages.get(0);
  if (!first) return undefined;
  const newest = ring.newest(first);
  if (newest === 0) return [];
  if (!ringEntry(ring, pages, newest - 1)) return undefined;

  let lastPage = 0;
  for (const page of pages.keys()) lastPage = Math.max(lastPage, page);
  const slots = (lastPage + 1) * ring.entriesPerPage;
  const total = ring.total?.(first) ?? slots;
  // If the newest entry is on the last page at hand, the log may have more pages. Its count then fits no ring this small.
  const mayBeLonger = ring.entrySize === 124 && newest > slots - ring.entriesPerPage && total < 0xffff &&
    total > slots && (total - newest) % slots !== 0;
  const entries = [];
  for (let age = 0; age < Math.min(mayBeLonger ? newest : slots, total); age++) {
    const bytes = ringEntry(ring, pages, (newest - 1 - age + slots) % slots);
    if (!bytes) break;
    if (!isBlank(bytes)) entries.push({ age, bytes });
  }
  return entries;
}
