import type { Capture, ScsiPages } from "../../core/capture.ts";
import { hex } from "../../core/text/numbers.ts";
import { collectReplies } from "../collect_replies.ts";
import type { DeviceOptions, Dialect, Examiner, SelfTestOptions, StartableTest } from "../dialect.ts";
import { DriveProblem, ifSupported, NotSupported } from "../drive_problem.ts";
import { type Need, PartReads } from "../part_reads.ts";
import { hasTwoPorts, showsSolidState } from "./inquire.ts";
import { parseSense, predictsFailure, type Sense, SENSE_KEY, tellsOfFault } from "./parse_sense.ts";
import { SCSI } from "./scsi_commands.ts";
import {
  dataOf,
  dataOfEither,
  listLogPages,
  listLogSubpages,
  type LogPage,
  readLogPage,
  readVitalPage,
} from "./scsi_pages.ts";
import { describe, sendScsi } from "./send_scsi.ts";
import type { SenseRecorder } from "./sense_recorder.ts";

/** The serial number, the names and the rotation rate. */
const VITAL_PAGES: readonly number[] = [0x80, 0x83, 0xb1];
const EXCEPTIONS = 0x2f00, READ_ERRORS = 0x0300, SELF_TESTS = 0x1000, ENDURANCE = 0x1100;
const LOG_PAGES: readonly [LogPage, Need][] = [
  [EXCEPTIONS, "vital"],
  [0x0200, "vital"], // write errors
  [READ_ERRORS, "vital"],
  [0x0500, "vital"], // verify errors
  [0x0600, "useful"], // other errors
  [0x0d00, "vital"], // the temperature, and its limit
  [0x0d01, "useful"], // the environment
  [0x0e00, "useful"], // starts and stops
  [SELF_TESTS, "vital"],
  [ENDURANCE, "vital"],
  [0x1500, "useful"], // background scans
  [0x1501, "vital"], // pending defects
];
const SPC_4 = 6;

/** It waits for START STOP UNIT. */
const STOPPED = 0x0402;
/** The sense codes for a spindle at rest, and for parked heads. */
const SPUN_DOWN: readonly number[] = [STOPPED, 0x0411, 0x5e02, 0x5e04, 0x5e09, 0x5e0a, 0x5e43, 0x5e45];
const IDLE: readonly number[] = [0x5e01, 0x5e03, 0x5e05, 0x5e06, 0x5e07, 0x5e08, 0x5e42];

const TEST_CODES: Readonly<Partial<Record<StartableTest, number>>> = { short: 1, extended: 2 };
const ABORT = 4, FOREGROUND = 4;
const FOREGROUND_MS = { short: 600_000, extended: 96 * 3_600_000 };

/** Talks to a SAS or SCSI drive. It asks only for the pages that the drive lists. */
export class ScsiDialect implements Dialect {
  readonly #transport: SenseRecorder;
  readonly #inquiry: Uint8Array;
  readonly #options: DeviceOptions;
  readonly #examiner: Examiner;

  constructor(transport: SenseRecorder, inquiry: Uint8Array, options: DeviceOptions, examiner: Examiner) {
    this.#transport = transport;
    this.#inquiry = inquiry;
    this.#options = options;
    this.#examiner = examiner;
  }

  async identify(): Promise<Capture> {
    const reads = new PartReads(), { capture } = await this.#examine(reads);
    return this.#withOutcome(capture, reads);
  }

  async capture(): Promise<Capture> {
    const reads = new PartReads(), transport = this.#transport;
    const { capture, listed } = await this.#examine(reads), { scsi } = capture;
    for (const [page, need] of LOG_PAGES.filter(([page]) => listed.includes(page))) {
      const bytes = await reads.attempt(`Log page ${hex(page >> 8)}`, need, () => this.#readListed(page));
      if (bytes) scsi.logPages.push(bytes);
    }
    if (!capture.obstacle) {
      scsi.defects = await reads.attempt(
        "The defect list",
        "vital",
        () => dataOfEither(transport, SCSI.defectHeader12(), SCSI.defectHeader10()),
      );
    }
    if (capture.obstacle !== "asleep") {
      Object.assign(capture, await collectReplies(this.#examiner.pluginOf(capture), transport, reads));
    }
    return this.#withOutcome(capture, reads);
  }

  async selfTestState(): Promise<Capture> {
    const sense = await ifSupported(dataOf(this.#transport, SCSI.requestSense()));
    if (this.#isAsleep(sense && parseSense(sense))) return { obstacle: "asleep" };
    if (!(await listLogPages(this.#transport)).includes(SELF_TESTS)) throw new NotSupported("it has no self-test log");
    return { inquiry: this.#inquiry, scsi: { vitalData: [], logPages: [await this.#readListed(SELF_TESTS)], sense } };
  }

  async startSelfTest(kind: StartableTest, { captive }: SelfTestOptions): Promise<void> {
    const code = TEST_CODES[kind];
    if (!code) throw new DriveProblem("a SAS drive has only short and extended tests");
    // A drive refuses a second test, and refuses this too if there is no first.
    const { sense } = await sendScsi(this.#transport, SCSI.selfTest(ABORT));
    if (sense?.code === STOPPED) await this.#start();
    const command = captive ? SCSI.selfTest(FOREGROUND | code, FOREGROUND_MS[kind as "short"]) : SCSI.selfTest(code);
    const answer = await sendScsi(this.#transport, command), key = answer.sense?.key;
    // A foreground test that finds a fault ends so, and its log has the result. After any other failure, no test has run.
    const hasFoundFault = captive && (key === SENSE_KEY.hardwareError || key === SENSE_KEY.mediumError);
    if (answer.outcome !== "ok" && !hasFoundFault) throw new DriveProblem(answer.detail);
    this.#transport.take(tellsOfFault);
  }

  async abortSelfTest(): Promise<void> {
    const { outcome, detail } = await sendScsi(this.#transport, SCSI.selfTest(ABORT));
    if (outcome !== "ok" && outcome !== "refused") throw new DriveProblem(detail);
  }

  /** Finds out which drive it is, whether it can be read, and which log pages it has. */
  async #examine(reads: PartReads): Promise<{ capture: Capture & { scsi: ScsiPages }; listed: LogPage[] }> {
    const transport = this.#transport, scsi: ScsiPages = { vitalData: [], logPages: [] };
    const capture: Capture & { scsi: ScsiPages } = { inquiry: this.#inquiry, scsi };
    const state = await this.#readState(scsi, reads);
    scsi.vitalData = await this.#readVitalData(reads);
    const isSolidState = scsi.vitalData.some(showsSolidState);
    const isAsleep = (this.#isAsleep(state) && !isSolidState) ||
      await reads.attempt("Whether it is ready", "vital", () => this.#isLeftStopped());
    if (isAsleep) return { capture: { ...capture, obstacle: "asleep" }, listed: [] };

    scsi.capacity = await reads.attempt(
      "The capacity",
      "useful",
      () => dataOfEither(transport, SCSI.readCapacity16(), SCSI.readCapacity10()),
    );
    // A volume's pages are its controller's invention, so they are not read.
    const isVolume = this.#examiner.reportOf(capture).health.findings.some(({ code }) => code === "raid-volume");
    const listed = isVolume ? [] : await reads.attempt("The list of log pages", "vital", () => listLogPages(transport));
    if (listed?.length && this.#inquiry[2] >= SPC_4) {
      listed.push(...await reads.attempt("The list of subpages", "vital", () => listLogSubpages(transport)) ?? []);
    }
    if (listed && ![EXCEPTIONS, READ_ERRORS, ENDURANCE].some((page) => listed.includes(page))) {
      capture.obstacle = hasTwoPorts(this.#inquiry) && !isVolume ? "smart-unsupported" : "no-pass-through";
    }
    return { capture, listed: listed ?? [] };
  }

  /** REQUEST SENSE gives the drive's power condition, or else its trouble. */
  async #readState(scsi: ScsiPages, reads: PartReads): Promise<Sense | null> {
    const what = "The drive's state";
    scsi.sense = await reads.attempt(what, "vital", () => ifSupported(dataOf(this.#transport, SCSI.requestSense())));
    const state = scsi.sense ? parseSense(scsi.sense) : null;
    if (state && tellsOfFault(state)) {
      this.#transport.record(scsi.sense!);
      reads.lose(what, "vital", new DriveProblem(describe(0, state)));
    }
    return state;
  }

  /** These come from the drive's electronics, and so do not wake it. */
  async #readVitalData(reads: PartReads): Promise<Uint8Array[]> {
    const read = (code: number): Promise<Uint8Array | undefined> =>
      reads.attempt(
        `INQUIRY page ${hex(code)}`,
        "useful",
        () => ifSupported(readVitalPage(this.#transport, code)),
      );
    const list = await read(0), pages: Uint8Array[] = [];
    for (const code of VITAL_PAGES.filter((code) => list?.subarray(4).includes(code))) {
      const page = await read(code);
      if (page) pages.push(page);
    }
    return pages;
  }

  /** Sends TEST UNIT READY, and starts a stopped drive if it may be woken. Throws if the drive is not ready otherwise. */
  async #isLeftStopped(): Promise<boolean> {
    let answer = await sendScsi(this.#transport, SCSI.testUnitReady());
    if (answer.sense?.key === SENSE_KEY.notReady && this.#isAsleep(answer.sense)) return true;
    if (answer.sense?.code === STOPPED) {
      await this.#start();
      answer = await sendScsi(this.#transport, SCSI.testUnitReady());
    }
    if (answer.outcome !== "ok" && answer.outcome !== "refused") throw new DriveProblem(answer.detail);
    return false;
  }

  async #start(): Promise<void> {
    const { outcome, detail } = await sendScsi(this.#transport, SCSI.startUnit());
    if (outcome !== "ok") throw new DriveProblem(`it is stopped, and does not start: ${detail}`);
  }

  #isAsleep(sense: Sense | null | undefined): boolean {
    if (!sense || this.#options.wake || (sense.key !== SENSE_KEY.none && sense.key !== SENSE_KEY.notReady)) {
      return false;
    }
    return SPUN_DOWN.includes(sense.code) || (this.#options.skipIdle === true && IDLE.includes(sense.code));
  }

  /** A drive that lists a page and then refuses it has lost it, and does not merely lack it. */
  #readListed(page: LogPage): Promise<Uint8Array> {
    return readLogPage(this.#transport, page).catch((error: unknown) => {
      throw error instanceof NotSupported ? new DriveProblem(error.message) : error;
    });
  }

  #withOutcome(capture: Capture & { scsi: ScsiPages }, reads: PartReads): Capture {
    const faults = this.#transport.take((sense) => tellsOfFault(sense) || predictsFailure(sense));
    return { ...capture, scsi: { ...capture.scsi, ...faults.length > 0 && { faults } }, ...reads.outcome };
  }
}
