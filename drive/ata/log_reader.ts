import type { LogPages } from "../../core/capture.ts";
import { pagesListed } from "../../core/logs/decode_directory.ts";
import { LOG } from "../../core/logs/log_addresses.ts";
import { isBlank, PAGE_SIZE } from "../../core/logs/page.ts";
import { type Ring, ringEntry, RINGS } from "../../core/logs/ring.ts";
import type { Capabilities } from "../../core/report.ts";
import { hex } from "../../core/text/numbers.ts";
import { DriveProblem, ifSupported } from "../drive_problem.ts";
import type { Need, PartReads } from "../part_reads.ts";
import { ATA, type AtaCommand } from "./ata_commands.ts";
import type { Session } from "./session.ts";

/** 32 KiB, which every bridge carries in one transfer. */
const PAGES_AT_ONCE = 64;
/** SMART READ LOG has no page number, and usb-storage carries no more than this in one transfer. */
const SMART_REACH = 240;

/** Reads a drive's logs, by READ LOG EXT where it can and by SMART READ LOG elsewhere. */
export class LogReader {
  readonly #session: Session;
  readonly #capabilities: Capabilities | null;
  readonly #smart: Uint8Array | undefined;
  readonly #general: Uint8Array | undefined;

  private constructor(session: Session, capabilities: Capabilities | null, smart?: Uint8Array, general?: Uint8Array) {
    this.#session = session;
    this.#capabilities = capabilities;
    this.#smart = smart;
    this.#general = general;
  }

  /** Reads the drive's two directories. With `reads`, the loss of one is noted there, and is no error. */
  static async open(session: Session, can: Capabilities | null, reads?: PartReads): Promise<LogReader> {
    const directory = async (command: AtaCommand, need: Need): Promise<Uint8Array | undefined> => {
      const read = (): Promise<Uint8Array | undefined> => ifSupported(session.run(command));
      const data = await (reads ? reads.attempt("The log directory", need, read) : read());
      return data && !isBlank(data) ? data : undefined;
    };
    const hasGeneral = can?.generalPurposeLog && session.supports("read-log-ext");
    const hasLogs = can?.errorLog !== false || can.selfTest || can.generalPurposeLog;
    // Either directory leads to the logs that matter.
    const smart = hasLogs ? await directory(ATA.readLog(LOG.directory, 1), hasGeneral ? "useful" : "vital") : undefined;
    const general = hasGeneral
      ? await directory(ATA.readLogExt(LOG.directory, 0, 1), smart ? "useful" : "vital")
      : undefined;
    return new LogReader(session, can, smart, general);
  }

  /** The number of pages that can be read; 0 if the drive has no such log. */
  size(address: number): number {
    return this.#generalSize(address) || this.smartSize(address);
  }

  /** The number of pages that SMART READ LOG and WRITE LOG reach. */
  smartSize(address: number): number {
    if (this.#smart) return Math.min(pagesListed(this.#smart, address), SMART_REACH);
    // Older drives have these logs and no directory.
    const { errorLog, selfTest, selectiveSelfTest } = this.#capabilities ?? {};
    const implied = address === LOG.summaryErrors
      ? errorLog
      : address === LOG.selfTests
      ? selfTest
      : address === LOG.selective && selectiveSelfTest;
    return implied && this.#session.supports("read-log") ? 1 : 0;
  }

  /** Reads `count` pages from `page` on. */
  async read(address: number, page: number, count: number): Promise<LogPages> {
    const size = this.size(address);
    if (size === 0) throw new DriveProblem(`it has no log ${hex(address)} that can be read`);
    if (page + count > size) throw new DriveProblem(`that log's last page is ${size - 1}`);
    if (!this.#generalSize(address)) {
      const fromTheStart = await this.#session.run(ATA.readLog(address, page + count));
      return { address, page, bytes: fromTheStart.slice(page * PAGE_SIZE) };
    }
    const bytes = new Uint8Array(count * PAGE_SIZE);
    for (let done = 0; done < count; done += PAGES_AT_ONCE) {
      const command = ATA.readLogExt(address, page + done, Math.min(PAGES_AT_ONCE, count - done));
      bytes.set(await this.#session.run(command), done * PAGE_SIZE);
    }
    return { address, page, bytes };
  }

  /** Reads the pages that hold something: of an error or self-test log, enough for its newest `entries`. */
  async readInUse(address: number, entries: number = Infinity): Promise<LogPages[]> {
    if (address === LOG.directory && (this.#smart || this.#general)) {
      return [this.#smart, this.#general].flatMap((bytes) => bytes ? [{ address, page: 0, bytes }] : []);
    }
    if (address in RINGS) return await this.#readRing(address, RINGS[address], entries);
    if (address === LOG.statistics) return await this.#readStatistics();
    return [await this.read(address, 0, this.size(address))];
  }

  async #readRing(address: number, ring: Ring, limit: number): Promise<LogPages[]> {
    const first = (await this.read(address, 0, 1)).bytes;
    const pages = new Map([[0, first]]);
    const slots = this.size(address) * ring.entriesPerPage;
    const newest = ring.newest(first);
    const wanted = newest === 0 || newest > slots ? 0 : Math.min(limit, slots, ring.total?.(first) ?? slots);
    for (let age = 0; age < wanted; age++) {
      const slot = (newest - 1 - age + slots) % slots;
      // If the place after the newest entry was never used, the log has not gone round.
      const following = age === newest ? ringEntry(ring, pages, newest) : undefined;
      if (following && isBlank(following)) break;
      const page = Math.floor(slot / ring.entriesPerPage);
      if (pages.has(page)) continue;
      const { bytes } = await this.read(address, page, 1);
      if (age > 0 && isBlank(bytes.subarray(ring.offset, ring.offset + ring.entrySize))) break;
      pages.set(page, bytes);
    }
    // The last page at hand is taken for the log's last, so that one is read too if the log has gone round.
    const lastPage = this.size(address) - 1, following = ringEntry(ring, pages, newest % slots);
    if (wanted > 0 && !pages.has(lastPage) && following && !isBlank(following)) {
      pages.set(lastPage, (await this.read(address, lastPage, 1)).bytes);
    }
    return [...pages].sort(([a], [b]) => a - b).map(([page, bytes]) => ({ address, page, bytes }));
  }

  async #readStatistics(): Promise<LogPages[]> {
    const address = LOG.statistics;
    const list = await this.read(address, 0, 1);
    const reach = this.#generalSize(address) || Math.min(this.size(address), PAGES_AT_ONCE);
    const runs = [list];
    for (const page of new Set(list.bytes.subarray(9, 9 + list.bytes[8]))) {
      if (page > 0 && page < reach) runs.push(await this.read(address, page, 1));
    }
    return runs;
  }

  #generalSize(address: number): number {
    // Some directories list these for READ LOG EXT too, but ATA defines them for SMART READ LOG only.
    const smartOnly: number[] = [LOG.summaryErrors, LOG.comprehensiveErrors, LOG.selfTests, LOG.selective];
    return this.#general && !smartOnly.includes(address) ? pagesListed(this.#general, address) : 0;
  }
}
