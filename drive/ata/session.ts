import type { Capture, Obstacle } from "../../core/capture.ts";
import type { Decoder } from "../../core/decoder/decoder.ts";
import { isBlank } from "../../core/logs/page.ts";
import type { AtaCommandName, Plugin } from "../../core/plugin.ts";
import type { Report } from "../../core/report.ts";
import type { DeviceOptions } from "../dialect.ts";
import { DriveProblem, NotSupported } from "../drive_problem.ts";
import { type Need, PartReads } from "../part_reads.ts";
import { inquire, inquireWithoutWaking } from "../scsi/inquire.ts";
import { ATA_STATUS, tellsOfFault } from "../scsi/parse_sense.ts";
import { type Answer, problemOf } from "../scsi/send_scsi.ts";
import type { SenseRecorder } from "../scsi/sense_recorder.ts";
import { ATA, type AtaCommand, SMART_OPCODE } from "./ata_commands.ts";
import { AtaLink } from "./ata_link.ts";

/** CHECK POWER MODE's counts for a spindle at rest. */
const SPUN_DOWN: readonly number[] = [0x00, 0x01, 0x40];
/** Those for an idle disk, whose heads may be parked. */
const IDLE: readonly number[] = [0x80, 0x81, 0x82, 0x83];
/** The usual device register, then those that some families insist on. */
const DEVICE_REGISTERS: readonly number[] = [0xa0, 0xe0, 0x00];

/** What has been read of a drive once it is identified, and what has been lost so far. */
export interface Examined {
  capture: Capture;
  report: Report;
  reads: PartReads;
}

function noteFailure(reads: PartReads, what: string, need: Need, answer: Answer): void {
  const problem = answer.outcome === "ok" ? undefined : problemOf(answer);
  if (problem && !(problem instanceof NotSupported)) reads.lose(what, need, problem);
}

/** What is known of one open device: how to reach it, which family it is, and so what may be sent to it. */
export class Session {
  readonly transport: SenseRecorder;
  readonly path: string | undefined;
  readonly #decoder: Decoder;
  readonly #options: DeviceOptions;
  #link: AtaLink;
  #inquiry: Uint8Array | undefined;
  #identify: Uint8Array | undefined;
  #harmfulLogs: readonly number[] = [];
  /** INQUIRY has just been sent, and need not be again. */
  #isFresh = false;
  #deviceRegister: number = DEVICE_REGISTERS[0];
  /** The drive's plugin, once it is identified or named. */
  plugin: Plugin | undefined;

  constructor(transport: SenseRecorder, path: string | undefined, decoder: Decoder, options: DeviceOptions) {
    this.transport = transport;
    this.path = path;
    this.#decoder = decoder;
    this.#options = options;
    this.#link = new AtaLink(transport, [options.passThrough ?? 16]);
  }

  /** Whether a command may be sent. */
  supports(name: AtaCommandName): boolean {
    if (name === "read-log-ext" && !this.#link.carries48Bit) return false;
    // It answered once, whatever its family's note says, and an old copy would go stale.
    if (name === "identify" && this.#identify) return true;
    return this.plugin?.commands?.supported?.includes(name) ?? true;
  }

  /** Sends an ATA command, unless the drive's family lacks it. */
  send(command: AtaCommand): Promise<Answer> {
    const isHarmful = command.name.startsWith("read-log") && this.#harmfulLogs.includes(command.lbaLow!);
    if (isHarmful || !this.supports(command.name)) {
      const detail = isHarmful
        ? "reading that log can freeze this model"
        : `the ${this.plugin?.name ?? "drive"} has no such command`;
      return Promise.resolve({ outcome: "refused", data: new Uint8Array(), registers: null, detail });
    }
    if (command.command !== SMART_OPCODE) return this.#link.send(command);
    const commands = this.plugin?.commands;
    const special = command.name === "read-data" ? commands?.readDataDeviceRegister : undefined;
    return this.#link.send({ device: special ?? commands?.deviceRegister ?? this.#deviceRegister, ...command });
  }

  /** Sends a command, and gives any data. Throws if it fails. */
  async run(command: AtaCommand): Promise<Uint8Array> {
    const answer = await this.send(command);
    if (answer.outcome !== "ok") throw problemOf(answer);
    return answer.data;
  }

  /** Sends a SMART command to a drive that may be known only by its attributes, and so not yet. */
  async sendTryingRegisters(command: AtaCommand): Promise<Answer> {
    const first = await this.send(command);
    if (first.outcome !== "aborted" || this.plugin?.commands?.deviceRegister !== undefined) return first;
    for (const device of DEVICE_REGISTERS.filter((other) => other !== this.#deviceRegister)) {
      const answer = await this.send({ ...command, device });
      if (answer.outcome !== "ok") continue;
      this.#deviceRegister = device;
      return answer;
    }
    return first;
  }

  /** The device's standard INQUIRY data. */
  async inquiry(): Promise<Uint8Array | undefined> {
    await this.#connect();
    this.#isFresh = true;
    return this.#inquiry;
  }

  /** Whether the device has told of a fault in SCSI's terms, with no ATA drive heard from behind it. */
  hasFaultOfItsOwn(): boolean {
    return !this.#link.proven && this.transport.take(tellsOfFault).length > 0;
  }

  /** Decodes what has been read so far. */
  decode(capture: Capture): Report {
    return this.#decoder.decodeCapture(capture, this.path ?? null);
  }

  /**
   * Reads the drive's identity and its SMART data, or finds out why there is none. Every action starts here, so the
   * plugin is known and the link proven before anything is sent that changes a drive.
   */
  async examine(wake: boolean = this.#options.wake ?? false): Promise<Examined> {
    const capture: Capture = {}, reads = new PartReads();
    if (!this.#link.proven && !this.#isFresh) await this.#connect();
    this.#isFresh = false;
    if (this.#inquiry) capture.inquiry = this.#inquiry;
    const obstacle = !wake && await this.#isAsleep(reads) ? "asleep" : await this.#readSectors(capture, reads);
    if (this.#identify) capture.identify = this.#identify;
    if (obstacle) capture.obstacle = obstacle;
    return { capture, report: this.#learn(capture), reads };
  }

  async #connect(): Promise<void> {
    this.#inquiry = await inquire(this.transport);
    const { passThrough } = this.#options;
    // The 12-byte opcode is tried only on what INQUIRY has shown to be a disk.
    this.#link = new AtaLink(this.transport, passThrough ? [passThrough] : this.#inquiry ? [16, 12] : [16]);
    // INQUIRY alone identifies nothing: different families give the same strings.
    const { plugin } = this.decode({ inquiry: this.#inquiry });
    this.plugin = plugin.matchedBy === "forced" ? this.#decoder.plugin(plugin.id) : undefined;
  }

  async #isAsleep(reads: PartReads): Promise<boolean> {
    const answer = await this.send(ATA.checkPowerMode()), { outcome, registers } = answer;
    noteFailure(reads, "The power mode", "useful", answer);
    // A bridge that loses the registers gives a count of 0 too, but then the status is not a plain "ready".
    const credible = outcome === "ok" && registers && registers.error === 0 &&
      (registers.status & (ATA_STATUS.ready | ATA_STATUS.busy)) === ATA_STATUS.ready;
    if (!credible || ![...SPUN_DOWN, ...this.#options.skipIdle ? IDLE : []].includes(registers.count)) return false;
    const { identify, solidState } = await inquireWithoutWaking(this.transport, this.#inquiry);
    this.#identify = identify ?? this.#identify;
    // Some SSDs claim standby while running, and none has a motor to spare.
    return !solidState;
  }

  async #readSectors(capture: Capture, reads: PartReads): Promise<Obstacle | undefined> {
    const identity = await this.send(ATA.identify());
    if (!isBlank(identity.data)) this.#identify = identity.data;
    // Without its whole model, a drive may get the wrong plugin.
    noteFailure(reads, "The drive's identity", "vital", identity);
    const known = this.#link.proven ? this.#learn({ ...capture, identify: this.#identify }) : undefined;

    const answer = await this.sendTryingRegisters(ATA.readData());
    if (!isBlank(answer.data)) {
      capture.data = answer.data;
      return undefined;
    }
    if (answer.outcome === "failed") throw new DriveProblem(answer.detail);
    if (!this.#link.proven && answer.outcome !== "aborted") return this.#noPassThrough(identity);

    const capabilities = known?.drive.capabilities;
    if (capabilities?.smart === false) return "smart-unsupported";
    // With SMART off this is aborted too. If it is not, the drive's SMART status is still to be had.
    const status = await this.send(ATA.returnStatus());
    if (status.outcome === "ok" || status.registers?.lbaMid === 0xf4) {
      reads.lose("The SMART data", "vital", new DriveProblem(answer.detail || "it sent only zeros"));
      return undefined;
    }
    if (capabilities?.smartEnabled && answer.outcome !== "aborted") return "no-pass-through";
    return "smart-disabled";
  }

  /** This conclusion lets vendor commands through, so it is drawn only from clear refusals of both sizes of CDB. */
  #noPassThrough(identity: Answer): Obstacle {
    if (identity.outcome === "failed" || identity.outcome === "aborted") throw new DriveProblem(identity.detail);
    const { passThrough } = this.#options;
    if (passThrough && this.supports("read-data")) {
      throw new DriveProblem(
        `it refuses ATA PASS-THROUGH (${passThrough}). Leave the size open, so that both are tried`,
      );
    }
    return "no-pass-through";
  }

  #learn(capture: Capture): Report {
    const report = this.decode(capture);
    this.#harmfulLogs = this.#decoder.registry.harmfulLogs
      .flatMap(({ model, addresses }) => model.test(report.drive.model ?? "") ? addresses : []);
    if (report.plugin.matchedBy !== "fallback") this.plugin = this.#decoder.plugin(report.plugin.id);
    return report;
  }
}
