import type { Capture, ScsiPages } from "../../core/capture.ts";
import type { Plugin } from "../../core/plugin.ts";
import type { ScsiCommand, Transport } from "../../core/transport.ts";
import { hex } from "../../core/words/numbers.ts";
import { collectReplies } from "../collect_replies.ts";
import type { DeviceOptions, Dialect, SelfTestOptions, StartableTest } from "../dialect.ts";
import { DriveProblem, NoAnswer } from "../drive_problem.ts";
import { OptionalReads } from "../optional_reads.ts";
import { parseSense, SENSE_KEY } from "./parse_sense.ts";
import { SCSI } from "./scsi_commands.ts";
import { sendScsi } from "./send_scsi.ts";

type Page = readonly [code: number, subpage: number];

/** The serial number, the names and the rotation rate. */
const VITAL_PAGES: readonly number[] = [0x80, 0x83, 0xb1];
const EXCEPTIONS = 0x2f, SELF_TESTS = 0x10;
/**
 * Errors in writes, reads, verifies and the rest; two of temperatures; starts and stops; self-tests; endurance;
 * background scans; and pending defects.
 */
const OTHER_LOGS: readonly Page[] = [
  ...[0x02, 0x03, 0x05, 0x06, 0x0d].map((code): Page => [code, 0]),
  [0x0d, 1],
  ...[0x0e, SELF_TESTS, 0x11, 0x15].map((code): Page => [code, 0]),
  [0x15, 1],
];
/** The two pages that are longer list single defects, after the counts. */
const MAX_PAGE_BYTES = 512;
const SPC_4 = 6;

/** REQUEST SENSE's codes for a spindle at rest, and for parked heads. */
const SPUN_DOWN: readonly number[] = [0x0402, 0x0411, 0x5e02, 0x5e04, 0x5e09, 0x5e0a, 0x5e43, 0x5e45];
const IDLE: readonly number[] = [0x5e01, 0x5e03, 0x5e05, 0x5e06, 0x5e07, 0x5e08, 0x5e42];

const TEST_CODES: Readonly<Partial<Record<StartableTest, number>>> = { short: 1, extended: 2 };
const ABORT = 4, FOREGROUND = 4;
const FOREGROUND_MS = { short: 600_000, extended: 96 * 3_600_000 };

/** Talks to a SAS or SCSI drive. It asks only for the pages that the drive lists. */
export class ScsiDialect implements Dialect {
  readonly #transport: Transport;
  readonly #inquiry: Uint8Array;
  readonly #options: DeviceOptions;
  readonly #pluginOf: (capture: Capture) => Plugin;

  constructor(
    transport: Transport,
    inquiry: Uint8Array,
    options: DeviceOptions,
    pluginOf: (capture: Capture) => Plugin,
  ) {
    this.#transport = transport;
    this.#inquiry = inquiry;
    this.#options = options;
    this.#pluginOf = pluginOf;
  }

  async identify(): Promise<Capture> {
    return (await this.#examine()).capture;
  }

  async capture(): Promise<Capture> {
    const { capture, scsi, listed } = await this.#examine();
    if (capture.obstacle === "asleep") return capture;
    // Without the drive's own word, the rest could only make it look better than it is.
    if (listed.has(EXCEPTIONS << 8)) scsi.logPages.push(await this.#readLog([EXCEPTIONS, 0]));
    const optional = new OptionalReads();
    for (const page of OTHER_LOGS.filter(([code, subpage]) => listed.has(code << 8 | subpage))) {
      await optional.attempt(`Log page ${hex(page[0])}`, async () => scsi.logPages.push(await this.#readLog(page)));
    }
    if (!capture.obstacle) {
      scsi.defects = await optional.attempt(
        "The defect list",
        async () => await this.#ask(SCSI.defectHeader12()) ?? await this.#ask(SCSI.defectHeader10()),
      );
    }
    return { ...capture, ...await collectReplies(this.#pluginOf(capture), this.#transport), ...optional.outcome };
  }

  async selfTestState(): Promise<Capture> {
    const sense = await this.#ask(SCSI.requestSense());
    if (this.#isAsleep(sense)) return { obstacle: "asleep" };
    if (!(await this.#listLogs()).has(SELF_TESTS << 8)) throw new DriveProblem("it has no self-test log");
    return { inquiry: this.#inquiry, scsi: { vitalData: [], logPages: [await this.#readLog([SELF_TESTS, 0])], sense } };
  }

  async startSelfTest(kind: StartableTest, { captive }: SelfTestOptions): Promise<void> {
    const code = TEST_CODES[kind];
    if (!code) throw new DriveProblem("a SAS drive has only short and extended tests");
    // A drive refuses a second test, and refuses this too if there is no first.
    await sendScsi(this.#transport, SCSI.selfTest(ABORT));
    const command = captive ? SCSI.selfTest(FOREGROUND | code, FOREGROUND_MS[kind as "short"]) : SCSI.selfTest(code);
    const { outcome, detail } = await sendScsi(this.#transport, command);
    // A foreground test that finds a fault ends with a hardware error, and its log has the result.
    if (outcome !== "ok" && !(captive && outcome === "failed")) throw new DriveProblem(detail);
  }

  async abortSelfTest(): Promise<void> {
    const { outcome, detail } = await sendScsi(this.#transport, SCSI.selfTest(ABORT));
    if (outcome !== "ok" && outcome !== "refused") throw new DriveProblem(detail);
  }

  async #examine(): Promise<{ capture: Capture; scsi: ScsiPages; listed: Set<number> }> {
    const scsi: ScsiPages = { vitalData: [], logPages: [], sense: await this.#ask(SCSI.requestSense()) };
    const capture: Capture = { inquiry: this.#inquiry, scsi };
    // These come from the drive's electronics, and so do not wake it.
    const vital = await this.#ask(SCSI.vitalData(0, 252));
    for (const code of VITAL_PAGES.filter((code) => vital?.subarray(4, 4 + vital[3]).includes(code))) {
      const page = await this.#ask(SCSI.vitalData(code, 252));
      if (page?.[1] === code) scsi.vitalData.push(page.slice(0, 4 + page[3]));
    }
    const isSolidState = scsi.vitalData.some((page) => page[1] === 0xb1 && page[4] === 0 && page[5] === 1);
    if (this.#isAsleep(scsi.sense) && !isSolidState) {
      return { capture: { ...capture, obstacle: "asleep" }, scsi, listed: new Set() };
    }

    scsi.capacity = await this.#ask(SCSI.readCapacity16()) ?? await this.#ask(SCSI.readCapacity10());
    const listed = await this.#listLogs();
    const hasHealth = [EXCEPTIONS, 0x03, 0x11].some((code) => listed.has(code << 8));
    if (!hasHealth) capture.obstacle = this.#inquiry[6] & 0x10 ? "smart-unsupported" : "no-pass-through";
    return { capture, scsi, listed };
  }

  #isAsleep(bytes: Uint8Array | undefined): boolean {
    const sense = bytes && parseSense(bytes);
    if (!sense || this.#options.wake || (sense.key !== SENSE_KEY.none && sense.key !== SENSE_KEY.notReady)) {
      return false;
    }
    return SPUN_DOWN.includes(sense.code) || (this.#options.skipIdle === true && IDLE.includes(sense.code));
  }

  /** The log pages that it has, each as its code times 256, plus its subpage. */
  async #listLogs(): Promise<Set<number>> {
    const list = (subpage: number): Promise<Uint8Array> =>
      this.#readLog([0, subpage]).then((page) => page.subarray(4), (error: unknown) => {
        if (error instanceof NoAnswer) throw error;
        return new Uint8Array();
      });
    const listed = new Set(Array.from(await list(0), (code) => (code & 0x3f) << 8));
    const pairs = listed.size > 0 && this.#inquiry[2] >= SPC_4 ? await list(0xff) : [];
    for (let at = 0; at + 1 < pairs.length; at += 2) listed.add((pairs[at] & 0x3f) << 8 | pairs[at + 1]);
    return listed;
  }

  /** Some drives take only a page's exact length, so its header is read first. */
  async #readLog([code, subpage]: Page): Promise<Uint8Array> {
    const header = await this.#must(SCSI.logSense(code, subpage, 4));
    const length = Math.min(4 + (header[2] << 8 | header[3]), MAX_PAGE_BYTES);
    const page = await this.#must(SCSI.logSense(code, subpage, length + length % 2));
    const isRight = page.length >= 4 && (page[0] & 0x3f) === code && (page[0] & 0x40 ? page[1] : 0) === subpage;
    if (!isRight) throw new DriveProblem("it sent another page than the one asked for");
    return page.slice(0, length);
  }

  /** A command's data; `undefined` if the drive does not take it. */
  async #ask(command: ScsiCommand): Promise<Uint8Array | undefined> {
    const { data } = await sendScsi(this.#transport, command);
    return data.length >= 4 ? data : undefined;
  }

  async #must(command: ScsiCommand): Promise<Uint8Array> {
    const { outcome, data, detail } = await sendScsi(this.#transport, command);
    if (outcome !== "ok") throw new DriveProblem(detail);
    return data;
  }
}
