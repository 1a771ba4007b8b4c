import type { Capture, LogPages } from "../core/capture.ts";
import type { Decoder } from "../core/decoder/decoder.ts";
import { SmartlensError } from "../core/errors.ts";
import { decodeLogs } from "../core/logs/decode_logs.ts";
import type { Logs } from "../core/logs/types.ts";
import type { Report, SelfTest } from "../core/report.ts";
import { hex } from "../core/text/numbers.ts";
import { AtaDialect } from "./ata/ata_dialect.ts";
import { checkLogWrite } from "./ata/check_log_write.ts";
import { checkSelfTest } from "./ata/self_test_commands.ts";
import { chooseDialect, type Connection } from "./choose_dialect.ts";
import type { DeviceOptions, Dialect, SelfTestOptions, StartableTest } from "./dialect.ts";
import { DriveProblem } from "./drive_problem.ts";
import { explainObstacle } from "./explain_obstacle.ts";

/** The device types of the drives behind RAID controllers. */
const RAID_MEMBER = /[@+](megaraid|cciss|aacraid|areca|3ware|hpt|sssraid),/;

/** One log, as read from a drive. */
export interface LogReading {
  /** Its pages, undecoded. */
  pages: LogPages[];
  /** What they mean. Empty for a log that smartlens does not decode. */
  logs: Logs;
  /** Doubts about them, such as a bad checksum. */
  warnings: string[];
}

/** An open drive, from `openDrive`. Calls run one at a time, in order, and fail with a `SmartlensError`. */
export class Drive {
  readonly #connection: Connection;
  readonly #path: string | undefined;
  readonly #decoder: Decoder;
  readonly #options: DeviceOptions;
  #dialect: Dialect | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #closing: Promise<void> | undefined;

  /** Use `openDrive`. */
  constructor(
    connection: Connection,
    path: string | undefined,
    decoder: Decoder,
    options: DeviceOptions,
  ) {
    this.#connection = connection;
    this.#path = path;
    this.#decoder = decoder;
    this.#options = options;
  }

  /** Reads the drive and says what its data means. It changes nothing, and leaves a sleeping disk asleep. */
  async read(): Promise<Report> {
    return this.#decode(await this.capture());
  }

  /** Reads the same as `read`, undecoded. */
  capture(): Promise<Capture> {
    return this.#run("read", async (dialect) => {
      const time = Date.now(), host = await hostName();
      return { time, ...host && { host }, ...this.#path && { device: this.#path }, ...await dialect.capture() };
    });
  }

  /** Starts a self-test or offline collection, in place of one that is running. */
  async startSelfTest(kind: StartableTest, options: SelfTestOptions = {}): Promise<void> {
    checkSelfTest(kind, options);
    if (options.captive && RAID_MEMBER.test(`${this.#path}@${this.#options.deviceType}`)) {
      throw new SmartlensError(
        `Will not run a captive test on ${this.#path ?? "the drive"}: its controller could drop it from its array ` +
          "meanwhile. Run the test in the background",
        { kind: "usage" },
      );
    }
    await this.#run("start a self-test on", (dialect) => dialect.startSelfTest(kind, options));
  }

  /** Stops a self-test that runs in the background. */
  abortSelfTest(): Promise<void> {
    return this.#run("abort the self-test on", (dialect) => dialect.abortSelfTest());
  }

  /** The state of the running or the latest self-test. */
  selfTestStatus(): Promise<SelfTest> {
    return this.#run("read the self-test status of", async (dialect) => {
      const capture = await dialect.selfTestState(), { selfTest, logs } = this.#decode(capture);
      if (selfTest) return selfTest;
      // smartctl gives a SAS or NVMe drive's log, and no status beside it.
      const status = logs.selfTests?.[0]?.status;
      if (status) return { status, remainingPercent: status === "in-progress" ? 90 : 0 };
      throw new DriveProblem(capture.obstacle ? explainObstacle(capture.obstacle, this.#path) : "it reports none");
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

  /** Turns an ATA drive's SMART on or off. The drive remembers it across power cycles. */
  setSmart(enabled: boolean): Promise<void> {
    return this.#runAta(`turn SMART ${enabled ? "on" : "off"} for`, (ata) => ata.setSmart(enabled));
  }

  /** Turns on or off an ATA drive's saving of its attributes by itself. */
  setAutosave(enabled: boolean): Promise<void> {
    return this.#runAta(`turn autosave ${enabled ? "on" : "off"} for`, (ata) => ata.setAutosave(enabled));
  }

  /** Reads the ATA log at an address: the pages in use, or else `count` pages (default 1) from `page` (default 0) on. */
  async readLog(address: number, { page, count }: { page?: number; count?: number } = {}): Promise<LogReading> {
    checkRange("log address", address, 0, 0xff);
    checkRange("page", page ?? 0, 0, 0xffff);
    checkRange("page count", count ?? 1, 1, 0xffff);
    const pages = await this.#runAta(`read log ${hex(address)} of`, (ata) => ata.readLog(address, page, count));
    return { pages, ...decodeLogs(pages) };
  }

  /** Writes whole pages to the start of ATA log 09h, 80h to 9Fh, E0h or E1h. */
  async writeLog(address: number, bytes: Uint8Array): Promise<void> {
    checkRange("log address", address, 0, 0xff);
    // What was checked is what is sent, whatever the caller does to its array meanwhile.
    const pages = new Uint8Array(bytes);
    checkLogWrite(address, pages);
    await this.#runAta(`write log ${hex(address)} of`, (ata) => ata.writeLog(address, pages));
  }

  /** Releases the device, after the calls already made. A background self-test goes on. */
  close(): Promise<void> {
    return this.#closing ??= this.#queue.then(() => this.#connection.close());
  }

  #decode(capture: Capture): Report {
    return this.#decoder.decodeCapture(capture, this.#path ?? null);
  }

  #runAta<T>(action: string, work: (ata: AtaDialect) => Promise<T>): Promise<T> {
    return this.#run(action, (dialect) => {
      if (dialect instanceof AtaDialect) return work(dialect);
      throw new DriveProblem(
        "smartctl" in this.#connection
          ? "through smartctl, smartlens only reads and tests drives. Use smartctl itself for the rest"
          : "only an ATA drive has that",
      );
    });
  }

  #run<T>(action: string, work: (dialect: Dialect) => Promise<T>): Promise<T> {
    const started = this.#closing
      ? Promise.reject(new DriveProblem("it has been closed"))
      : this.#queue.then(async () =>
        work(this.#dialect ??= await chooseDialect(this.#connection, this.#path, this.#decoder, this.#options))
      );
    const result = started.catch((cause: unknown) => {
      if (!(cause instanceof DriveProblem)) throw cause;
      throw new SmartlensError(`Cannot ${action} ${this.#path ?? "the drive"}: ${cause.message}`, { cause });
    });
    this.#queue = result.catch(() => {});
    return result;
  }
}

async function hostName(): Promise<string | undefined> {
  try {
    return (await import("node:os")).hostname();
  } catch {
    // Deno may not be allowed to know it.
    return undefined;
  }
}

function checkRange(name: string, value: number, lowest: number, highest: number): void {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return;
  throw new SmartlensError(`Cannot use ${name} ${value}: it must be from ${lowest} to ${highest}`, { kind: "usage" });
}
