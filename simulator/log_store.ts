import { byteSum, PAGE_SIZE, readUint } from "../core/logs/page.ts";
import type { Span } from "../core/logs/types.ts";
import type { DriveState } from "./drive_state.ts";
import { put, sealed } from "./sectors.ts";
import type { SelfTester } from "./self_tester.ts";

/** SMART READ LOG, or READ LOG EXT. */
export type Access = "smart" | "general";

type Listing = readonly [pages: number, access: Access | "both", writable?: boolean];

/** The P400e's table of logs. The note leaves out the size of A0h. */
const LOGS: Readonly<Record<number, Listing>> = {
  0x00: [1, "both"],
  0x01: [1, "smart"],
  0x02: [51, "smart"],
  0x03: [16383, "general"],
  0x04: [255, "both"],
  0x06: [1, "smart"],
  0x07: [3449, "general"],
  0x09: [1, "smart", true],
  0x10: [1, "general"],
  0x11: [1, "general"],
  0x21: [1, "general"],
  0x22: [1, "general"],
  ...Object.fromEntries(Array.from({ length: 32 }, (_, i) => [0x80 + i, [16, "both", true]])),
  0xa0: [208, "both"],
  0xe0: [1, "both", true],
  0xe1: [1, "both", true],
};
const SECTORS_WRITTEN_PER_PERCENT = 3_500_000_000;
const READ_DMA = 0xc8;
const READ_DMA_EXT = 0x25;

/** The logs of a simulated drive. It shares no layout with the decoders, so that each can catch the other out. */
export class LogStore {
  readonly #state: DriveState;
  readonly #tester: SelfTester;
  readonly #written: Map<number, Uint8Array> = new Map();

  constructor(state: DriveState, tester: SelfTester) {
    this.#state = state;
    this.#tester = tester;
  }

  /** The spans in the selective self-test log. */
  get spans(): Span[] {
    const page = this.#page(0x09, 0, "smart");
    return [2, 18, 34, 50, 66].map((at) => ({ first: readUint(page, at, 8), last: readUint(page, at + 8, 8) }))
      .filter(({ last }) => last > 0);
  }

  /** Reads pages; `undefined` aborts the command. */
  read(address: number, first: number, count: number, access: Access): Uint8Array | undefined {
    if (count === 0 || first + count > sizeOf(address, access)) return undefined;
    const bytes = new Uint8Array(count * PAGE_SIZE);
    for (let i = 0; i < count; i++) bytes.set(this.#page(address, first + i, access), i * PAGE_SIZE);
    return bytes;
  }

  /** Writes pages from the first on; `false` aborts the command. */
  write(address: number, bytes: Uint8Array): boolean {
    if (!LOGS[address]?.[2] || bytes.length === 0 || bytes.length > LOGS[address][0] * PAGE_SIZE) return false;
    if (address === 0x09 && (byteSum(bytes) !== 0 || ((this.#tester.running ?? 0) & 0x7f) === 4)) return false;
    // Of SCT, only the status is simulated.
    if (address >= 0xe0) return false;
    for (let page = 0; page * PAGE_SIZE < bytes.length; page++) {
      this.#written.set(address << 16 | page, bytes.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE));
    }
    return true;
  }

  #page(address: number, number: number, access: Access): Uint8Array {
    const written = this.#written.get(address << 16 | number);
    if (written) return written;
    const page = new Uint8Array(PAGE_SIZE);
    if (address === 0x00) fillDirectory(page, access);
    else if (address <= 0x03) this.#fillErrors(page, address, number);
    else if (address === 0x04) this.#fillStatistics(page, number);
    else if (address <= 0x07) this.#fillSelfTests(page, address, number);
    else if (address === 0x09) page[0] = 1;
    else if (address === 0x11) this.#fillPhyEvents(page);
    else if (address === 0xe0) this.#fillSctStatus(page);
    return address !== 0x00 && address !== 0x04 && address <= 0x11 ? sealed(page) : page;
  }

  #fillErrors(page: Uint8Array, address: number, number: number): void {
    const extended = address === 0x03;
    const perPage = extended ? 4 : 5;
    const total = this.#state.uncorrectableErrors;
    const ring = ringOf(total, perPage, LOGS[address][0], number);
    if (number === 0) {
      page[0] = 1;
      put(page, extended ? 2 : 1, extended ? 2 : 1, ring.newest);
      put(page, extended ? 500 : 452, 2, Math.min(total, 0xffff));
    }
    for (const [place, error] of ring.held) {
      const lba = (this.#state.failingLba ?? 0x0123_4560) + 8 * error;
      const [b0, b1, b2, b3, b4, b5] = [0, 1, 2, 3, 4, 5].map((i) => Math.floor(lba / 256 ** i) % 256);
      const registers = extended ? [8, 0, b0, b3, b1, b4, b2, b5, 0x40] : [8, b0, b1, b2, 0xe0 | b3 & 0xf];
      const [command, result] = extended
        ? [4 + 124 * place + 72, 4 + 124 * place + 90]
        : [90 * place + 50, 90 * place + 62];
      page.set(extended ? [0, 0, 0, ...registers, READ_DMA_EXT] : [0, 0, ...registers, READ_DMA], command);
      put(page, result - 4, 4, 60_000 + 1000 * error);
      page.set([0, 0x40, ...registers, 0x51], result);
      page[result + (extended ? 31 : 27)] = 3;
      put(page, result + (extended ? 32 : 28), 2, Math.floor(this.#state.hours * (error + 1) / (total + 1)));
    }
  }

  #fillSelfTests(page: Uint8Array, address: number, number: number): void {
    const extended = address === 0x07;
    const { history } = this.#tester;
    const ring = ringOf(history.length, extended ? 19 : 21, LOGS[address][0], number);
    if (number === 0) {
      page[0] = 1;
      put(page, extended ? 2 : 508, extended ? 2 : 1, ring.newest);
    }
    for (const [place, test] of ring.held) {
      const { subcommand, status, hours, failingLba } = history[test];
      const at = extended ? 4 + 26 * place : 2 + 24 * place;
      page.set([subcommand, status], at);
      put(page, at + 2, 2, hours);
      put(page, at + 5, extended ? 6 : 4, failingLba ?? 2 ** 48 - 1);
    }
  }

  #fillStatistics(page: Uint8Array, number: number): void {
    const { powerCycles, hours, wear, temperature, uncorrectableErrors } = this.#state;
    const written = Math.floor(wear * SECTORS_WRITTEN_PER_PERCENT);
    const temperatures = [temperature, temperature, temperature - 1, temperature + 14, Math.max(0, temperature - 9)];
    const values = ({
      0: [],
      1: [powerCycles, hours, written, written / 16, written * 2, written / 32],
      4: [uncorrectableErrors, 0],
      5: temperatures.map((celsius) => celsius & 0xff),
      6: [powerCycles * 2, 0, 0],
      // Percentage used is far too low on purpose: real drives get it wrong too.
      7: [Math.min(255, wear / 80)],
    } as Record<number, number[]>)[number];
    if (!values) return;
    page.set([1, 0, number]);
    if (number === 0) page.set([6, 0, 1, 4, 5, 6, 7], 8);
    values.forEach((value, i) => {
      put(page, 8 + 8 * i, 6, Math.floor(value));
      page[15 + 8 * i] = 0xc0;
    });
  }

  #fillPhyEvents(page: Uint8Array): void {
    put(page, 4, 2, 0x2001);
    put(page, 10, 2, 0x200a);
    put(page, 12, 4, 1 + this.#state.powerCycles % 9);
  }

  #fillSctStatus(page: Uint8Array): void {
    const { temperature } = this.#state;
    const { running } = this.#tester;
    page.set([3, 0, 1, 0, 1]);
    page[10] = running === undefined ? 0 : running === 0 ? 4 : 3;
    page.set([temperature, temperature - 3, temperature + 4, Math.max(0, temperature - 9), temperature + 14], 200);
  }
}

function sizeOf(address: number, access: Access): number {
  const [pages, allowed] = LOGS[address] ?? [0];
  return allowed === access || allowed === "both" ? pages : 0;
}

function fillDirectory(page: Uint8Array, access: Access): void {
  for (let address = 0; address < 256; address++) put(page, address * 2, 2, sizeOf(address, access));
}

/** After `total` entries were written round a log: the newest one's index, and which entry each place of a page holds. */
function ringOf(total: number, perPage: number, pages: number, page: number): { newest: number; held: number[][] } {
  const slots = perPage * pages;
  const held: number[][] = [];
  for (let place = 0, slot = page * perPage; place < perPage && slot < total; place++, slot++) {
    held.push([place, slot + Math.floor((total - 1 - slot) / slots) * slots]);
  }
  return { newest: total === 0 ? 0 : (total - 1) % slots + 1, held };
}
