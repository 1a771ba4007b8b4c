import type { Capture, LogPages, Obstacle } from "../core/capture.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import { SmartlensError } from "../core/errors.ts";
import { decodeLogs } from "../core/logs/decode_logs.ts";
import { PAGE_SIZE } from "../core/logs/page.ts";
import type { Logs } from "../core/logs/types.ts";
import type { AtaCommandName } from "../core/plugin.ts";
import type { Report, SelfTest } from "../core/report.ts";
import type { Transport } from "../core/transport.ts";
import { hex } from "../core/words/numbers.ts";
import { ATA, type AtaCommand } from "./ata/ata_commands.ts";
import { checkLogWrite } from "./ata/check_log_write.ts";
import { LogReader } from "./ata/log_reader.ts";
import { checkSelfTest, type SelfTestOptions, type StartableTest, startSelfTest } from "./ata/self_test_commands.ts";
import { type DeviceOptions, Session } from "./ata/session.ts";
import { takeCapture } from "./ata/take_capture.ts";
import { explainObstacle } from "./explain_obstacle.ts";
import { DriveProblem } from "./scsi/send_scsi.ts";

/** One log, as read from a drive. */
export interface LogReading {
  /** Its pages, undecoded. */
  pages: LogPages[];
  /** What they mean. Empty for a log that smartlens does not decode. */
  logs: Logs;
  /** Doubts about them, such as a bad checksum. */
  warnings: string[];
}

const ABORT_SELF_TEST = 0x7f;

/** An open drive, from `openDrive`. Calls run one at a time, in order, and fail with a `SmartlensError`. */
export class Drive {
  readonly #session: Session;
  #queue: Promise<unknown> = Promise.resolve();
  #closing: Promise<void> | undefined;

  /** Use `openDrive`. */
  constructor(transport: Transport, path: string | undefined, decoder: Decoder, options: DeviceOptions) {
    this.#session = new Session(transport, path, decoder, options);
  }

  /** Reads the drive and says what its data means. It changes nothing, and leaves a sleeping disk asleep. */
  async read(): Promise<Report> {
    return this.#session.decode(await this.capture());
  }

  /** Reads the same as `read`, undecoded. */
  capture(): Promise<Capture> {
    return this.#run("read", () => takeCapture(this.#session));
  }

  /** Starts a self-test or offline collection, in place of one that is running. */
  async startSelfTest(kind: StartableTest, options: SelfTestOptions = {}): Promise<void> {
    checkSelfTest(kind, options);
    await this.#run("start a self-test on", async () => {
      const { capture, report } = await this.#ready("self-test", true);
      await startSelfTest(this.#session, { data: capture.data, report }, kind, options);
    });
  }

  /** Stops a self-test that runs in the background. */
  abortSelfTest(): Promise<void> {
    return this.#change("abort the self-test on", ATA.executeOffline(ABORT_SELF_TEST));
  }

  /** The state of the running or the latest self-test. */
  selfTestStatus(): Promise<SelfTest> {
    return this.#run("read the self-test status of", async () => {
      const { report } = await this.#ready("self-test");
      if (!report.selfTest) throw new DriveProblem("it reports none");
      return report.selfTest;
    });
  }

  /** Asks every `intervalMs` (default 2,000) until no self-test is running, and gives the result. */
  async waitForSelfTest(
    { intervalMs = 2000, onProgress }: { intervalMs?: number; onProgress?: (test: SelfTest) => void } = {},
  ): Promise<SelfTest> {
    for (;;) {
      // Waiting comes first: just after a start, a drive may still show the result of the test before.
      await new Promise((resolve) => setTimeout(resolve, intervalMs));
      const test = await this.selfTestStatus();
      if (test.status !== "in-progress") return test;
      onProgress?.(test);
    }
  }

  /** Turns SMART on or off. The drive remembers it across power cycles. */
  setSmart(enabled: boolean): Promise<void> {
    return this.#run(`turn SMART ${enabled ? "on" : "off"} for`, async () => {
      const { capture } = await this.#ready(enabled ? "enable" : "disable", true, "smart-disabled");
      if (!enabled && capture.obstacle === "smart-disabled") return;
      const answer = await this.#session.sendTryingRegisters(enabled ? ATA.enable() : ATA.disable());
      if (answer.outcome !== "ok") throw new DriveProblem(answer.detail);
    });
  }

  /** Turns on or off the drive's saving of its attributes by itself. */
  setAutosave(enabled: boolean): Promise<void> {
    return this.#change(`turn autosave ${enabled ? "on" : "off"} for`, ATA.autosave(enabled));
  }

  /** Reads the log at an address: the pages in use, or else `count` pages (default 1) from `page` (default 0) on. */
  async readLog(address: number, { page, count }: { page?: number; count?: number } = {}): Promise<LogReading> {
    checkRange("log address", address, 0, 0xff);
    checkRange("page", page ?? 0, 0, 0xffff);
    checkRange("page count", count ?? 1, 1, 0xffff);
    return await this.#run(`read log ${hex(address)} of`, async () => {
      const { report } = await this.#ready("read-log");
      const reader = await LogReader.open(this.#session, report.drive.capabilities);
      const pages = page === undefined && count === undefined
        ? await reader.readInUse(address)
        : [await reader.read(address, page ?? 0, count ?? 1)];
      return { pages, ...decodeLogs(pages) };
    });
  }

  /** Writes whole pages to the start of log 09h, 80h to 9Fh, E0h or E1h. */
  async writeLog(address: number, bytes: Uint8Array): Promise<void> {
    checkRange("log address", address, 0, 0xff);
    // What was checked is what is sent, whatever the caller does to its array meanwhile.
    const pages = new Uint8Array(bytes);
    checkLogWrite(address, pages);
    await this.#run(`write log ${hex(address)} of`, async () => {
      const { report } = await this.#ready("write-log", true);
      const room = (await LogReader.open(this.#session, report.drive.capabilities)).smartSize(address) * PAGE_SIZE;
      if (room === 0) throw new DriveProblem("it has no such log");
      if (pages.length > room) throw new DriveProblem(`${pages.length} bytes, but the log holds ${room}`);
      await this.#must(ATA.writeLog(address, pages));
    });
  }

  /** Releases the device, after the calls already made. A background self-test goes on. */
  close(): Promise<void> {
    return this.#closing ??= this.#queue.then(() => this.#session.transport.close());
  }

  #change(action: string, command: AtaCommand): Promise<void> {
    return this.#run(action, async () => {
      await this.#ready(command.name, true);
      await this.#must(command);
    });
  }

  async #must(command: AtaCommand): Promise<void> {
    const answer = await this.#session.send(command);
    if (answer.outcome !== "ok") throw new DriveProblem(answer.detail);
  }

  async #ready(name: AtaCommandName, wake?: boolean, tolerated?: Obstacle): ReturnType<Session["examine"]> {
    const session = this.#session;
    const examined = await session.examine(wake);
    if (!session.supports(name)) throw new DriveProblem(`the ${session.plugin?.name} has no such command`);
    const { obstacle } = examined.capture;
    if (obstacle && obstacle !== tolerated) throw new DriveProblem(explainObstacle(obstacle, session.path));
    return examined;
  }

  #run<T>(action: string, work: () => Promise<T>): Promise<T> {
    const started = this.#closing ? Promise.reject(new DriveProblem("it has been closed")) : this.#queue.then(work);
    const result = started.catch((cause: unknown) => {
      if (!(cause instanceof DriveProblem)) throw cause;
      throw new SmartlensError(`Cannot ${action} ${this.#session.path ?? "the drive"}: ${cause.message}`, { cause });
    });
    this.#queue = result.catch(() => {});
    return result;
  }
}

function checkRange(name: string, value: number, lowest: number, highest: number): void {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return;
  throw new SmartlensError(`Cannot use ${name} ${value}: it must be from ${lowest} to ${highest}`, { kind: "usage" });
}
