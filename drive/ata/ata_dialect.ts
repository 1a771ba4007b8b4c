import type { Capture, LogPages, Obstacle } from "../../core/capture.ts";
import { PAGE_SIZE } from "../../core/logs/page.ts";
import type { AtaCommandName } from "../../core/plugin.ts";
import type { Dialect, SelfTestOptions, StartableTest } from "../dialect.ts";
import { DriveProblem, NoAnswer } from "../drive_problem.ts";
import { explainObstacle } from "../explain_obstacle.ts";
import { ATA, type AtaCommand } from "./ata_commands.ts";
import { findSerial } from "./find_serial.ts";
import { LogReader } from "./log_reader.ts";
import { startSelfTest } from "./self_test_commands.ts";
import type { Examined, Session } from "./session.ts";
import { takeCapture } from "./take_capture.ts";

const ABORT_SELF_TEST = 0x7f;

/** Talks to an ATA drive, which has logs and settings beyond those of the other kinds. */
export class AtaDialect implements Dialect {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  async identify(): Promise<Capture> {
    const examined = await this.#session.examine(), { capture } = examined;
    const named = { ...capture, ...await findSerial(this.#session, examined) };
    return capture.obstacle === "no-pass-through" && this.#session.plugin?.collect ? { ...named, replies: {} } : named;
  }

  /** Whether the device takes neither ATA commands nor a plugin's own, and so may be a SCSI drive. */
  async isOutOfReach(): Promise<boolean> {
    try {
      const { capture } = await this.#session.examine();
      return capture.obstacle === "no-pass-through" && !this.#session.plugin?.collect;
    } catch (error) {
      // A dead SCSI drive gives its fault as the answer to any command, even one that it does not know.
      if (error instanceof DriveProblem && !(error instanceof NoAnswer) && this.#session.hasFaultOfItsOwn()) {
        return true;
      }
      throw error;
    }
  }

  capture(): Promise<Capture> {
    return takeCapture(this.#session);
  }

  async selfTestState(): Promise<Capture> {
    return (await this.#ready("self-test")).capture;
  }

  async startSelfTest(kind: StartableTest, options: SelfTestOptions): Promise<void> {
    const { capture, report } = await this.#ready("self-test", true);
    await startSelfTest(this.#session, { data: capture.data, report }, kind, options);
  }

  abortSelfTest(): Promise<void> {
    return this.#change(ATA.executeOffline(ABORT_SELF_TEST));
  }

  async setSmart(enabled: boolean): Promise<void> {
    const { capture } = await this.#ready(enabled ? "enable" : "disable", true, "smart-disabled");
    if (!enabled && capture.obstacle === "smart-disabled") return;
    const answer = await this.#session.sendTryingRegisters(enabled ? ATA.enable() : ATA.disable());
    if (answer.outcome !== "ok") throw new DriveProblem(answer.detail);
  }

  setAutosave(enabled: boolean): Promise<void> {
    return this.#change(ATA.autosave(enabled));
  }

  async readLog(address: number, page?: number, count?: number): Promise<LogPages[]> {
    const { report } = await this.#ready("read-log");
    const reader = await LogReader.open(this.#session, report.drive.capabilities);
    return page === undefined && count === undefined
      ? await reader.readInUse(address)
      : [await reader.read(address, page ?? 0, count ?? 1)];
  }

  async writeLog(address: number, pages: Uint8Array): Promise<void> {
    const { report } = await this.#ready("write-log", true);
    const room = (await LogReader.open(this.#session, report.drive.capabilities)).smartSize(address) * PAGE_SIZE;
    if (room === 0) throw new DriveProblem("it has no such log");
    if (pages.length > room) throw new DriveProblem(`${pages.length} bytes, but the log holds ${room}`);
    await this.#session.run(ATA.writeLog(address, pages));
  }

  async #change(command: AtaCommand): Promise<void> {
    await this.#ready(command.name, true);
    await this.#session.run(command);
  }

  async #ready(name: AtaCommandName, wake?: boolean, tolerated?: Obstacle): Promise<Examined> {
    const session = this.#session;
    const examined = await session.examine(wake);
    if (!session.supports(name)) throw new DriveProblem(`the ${session.plugin?.name} has no such command`);
    const { obstacle } = examined.capture;
    if (obstacle && obstacle !== tolerated) throw new DriveProblem(explainObstacle(obstacle, session.path));
    return examined;
  }
}
