import type { Capture } from "../core/capture.ts";
import type { ScsiCommand, ScsiResult, Transport } from "../core/transport.ts";
import { AtaDevice, CHECK_POWER_MODE, isTripped, READ_LOG_EXT } from "./ata_device.ts";
import { checkChoice } from "./check_choice.ts";
import { BRIDGE_FAULTS, type BridgeFault, plainSense, registerSense, taskFileOf } from "./bridge.ts";
import { type DriveState, initialState, type SimulatedFamily } from "./drive_state.ts";
import { eu500 } from "./eu500.ts";
import type { Family } from "./family.ts";
import { hardDisk } from "./hard_disk.ts";
import { p400e } from "./p400e.ts";
import { realssdEusb } from "./realssd_eusb.ts";
import { padded, page, vitalPages } from "./sas_pages.ts";
import { dataSector, identifySector, inquiryData, thresholdSector } from "./sectors.ts";
import { xceedlite } from "./xceedlite.ts";

/** How a simulated drive starts out. What is left out of its state comes from `seed`. */
export interface SimulatorOptions extends Partial<DriveState> {
  /** Picks the serial number, age, wear and temperature. Default 1. */
  seed?: number;
  /** What goes wrong between the host and the drive. */
  faults?: readonly BridgeFault[];
  /** Self-tests and hangs take real time, this many times faster than on a drive. Default 0: only `advance` counts. */
  speed?: number;
}

/** The ATA and USB drives that can be simulated. */
export const FAMILIES: Readonly<Record<SimulatedFamily, Family>> = {
  eu500,
  p400e,
  xceedlite,
  "realssd-eusb": realssdEusb,
  "hard-disk": hardDisk,
};
const NOTHING: Uint8Array = new Uint8Array();
const INVALID_OPCODE = 0x20;
const INVALID_FIELD = 0x24;
const BUSY = 0x08;
const CK_COND = 0x20;
const PROTOCOLS = { none: 3, in: 4, out: 5 } as const;

/**
 * A drive that exists only in memory, as a Transport. It follows the vendors' notes, and is no proof of what a real
 * drive does.
 *
 * @example
 * ```ts
 * import { openDrive } from "smartlens";
 * import { SimulatedDrive } from "smartlens/simulator";
 *
 * const simulated = new SimulatedDrive("eu500", { wear: 80, wearPerYear: 15 });
 * const drive = await openDrive(simulated);
 * simulated.advance({ hours: 8760 });
 * console.log((await drive.read()).health.verdict); // failing
 * await drive.close();
 * ```
 */
export class SimulatedDrive implements Transport {
  /** The drive's condition. Change it at any time. */
  readonly state: DriveState;
  /** What goes wrong between the host and the drive. Change it at any time. */
  readonly faults: Set<BridgeFault>;
  readonly #family: Family;
  readonly #device: AtaDevice;
  readonly #speed: number;
  #lastData: Uint8Array = NOTHING;

  /** Makes a drive of a family. */
  constructor(family: SimulatedFamily, { seed = 1, faults = [], speed = 0, ...state }: SimulatorOptions = {}) {
    checkChoice("drive", family, Object.keys(FAMILIES));
    for (const fault of faults) checkChoice("fault", fault, BRIDGE_FAULTS);
    this.#family = FAMILIES[family];
    this.state = initialState(seed, this.#family.defaults, state);
    this.faults = new Set(faults);
    this.#speed = speed;
    this.#device = new AtaDevice(this.#family, this.state);
  }

  /** Lets time pass at once: the drive ages and wears, and a self-test moves on. */
  advance({ hours = 0, seconds = 0 }: { hours?: number; seconds?: number }): void {
    this.#device.tester.advance(hours * 3600 + seconds);
  }

  /**
   * The drive's identity, SMART sectors and status, made directly and without its logs: the quick way to a great many
   * captures. A drive that has no SMART has to be read through `openDrive`.
   */
  snapshot(): Capture {
    const [family, state, { tester }] = [this.#family, this.state, this.#device];
    const capture: Capture = { inquiry: inquiryData(family, state) };
    if (family.features.length === 0) return { ...capture, obstacle: "no-pass-through" };
    if (state.answersIdentify) capture.identify = identifySector(family, state);
    if (!state.smartEnabled) return { ...capture, obstacle: "smart-disabled" };
    const rows = family.attributes(state);
    capture.data = dataSector(family, rows, tester.offlineStatus, tester.status);
    capture.thresholds = thresholdSector(family, rows);
    capture.status = isTripped(rows) ? "failed" : "passed";
    return capture;
  }

  /** Answers one SCSI command. */
  async execute(command: ScsiCommand): Promise<ScsiResult> {
    const { cdb } = command;
    if (this.faults.has("vanish")) throw new Error("the device is gone or offline");
    if (this.faults.has("hang")) return await this.#timeOut(command);
    this.#device.tester.keepTime(this.#speed);
    if (this.faults.delete("busy")) return { status: BUSY, data: NOTHING, sense: NOTHING };
    if (cdb[0] === 0x12) return this.#inquire(command);
    if (this.faults.delete("unit-attention")) return this.#fail(command, plainSense(6, 0x29));
    if (cdb[0] === 0x85 || cdb[0] === 0xa1) return await this.#passThrough(command);
    const reply = this.#family.vendorCommand?.(cdb, this.state);
    return reply ? this.#succeed(command, reply) : this.#fail(command, plainSense(5, INVALID_OPCODE));
  }

  /** Does nothing: the drive keeps its state, and can be opened again. */
  close(): Promise<void> {
    return Promise.resolve();
  }

  #inquire(command: ScsiCommand): ScsiResult {
    const { cdb } = command;
    if (!(cdb[1] & 1)) return this.#succeed(command, inquiryData(this.#family, this.state));
    if (cdb[2] === 0x80 && !this.faults.has("no-serial-page")) {
      return this.#succeed(command, page(0, 0x80, padded(this.state.serial, this.state.serial.length)));
    }
    if (cdb[2] === 0xb1 && !this.#family.inquiry) {
      return this.#succeed(command, page(0, 0xb1, vitalPages(this.state).get(0xb1)!));
    }
    if (cdb[2] === 0x00 && !this.#family.inquiry) return this.#succeed(command, page(0, 0, [0x00, 0x80, 0x89, 0xb1]));
    if (cdb[2] !== 0x89 || this.#family.inquiry) return this.#fail(command, plainSense(5, INVALID_FIELD));
    // Linux answers this from the IDENTIFY data that it keeps.
    const information = new Uint8Array(572);
    information.set([0, 0x89, 0x02, 0x38]);
    information.set(identifySector(this.#family, this.state), 60);
    return this.#succeed(command, information);
  }

  async #passThrough(command: ScsiCommand): Promise<ScsiResult> {
    const { cdb, direction, timeoutMs } = command;
    const refused = this.#family.features.length === 0 || this.faults.has("no-pass-through") ||
      (cdb[0] === 0x85 && this.faults.has("only-12"));
    if (refused) return this.#fail(command, plainSense(5, INVALID_OPCODE));
    const wantsRegisters = (cdb[2] & CK_COND) !== 0;
    const wellFormed = cdb.length === (cdb[0] === 0x85 ? 16 : 12) && (cdb[1] >> 1 & 0xf) === PROTOCOLS[direction];
    if (!wellFormed || (wantsRegisters && direction === "in")) return this.#fail(command, plainSense(5, INVALID_FIELD));

    if (wantsRegisters && this.faults.has("fails-ck-cond")) throw new Error("its controller failed the command");
    const task = taskFileOf(cdb);
    if (task.command === CHECK_POWER_MODE && this.faults.has("fails-power-check")) {
      return this.#fail(command, registerSense(task, { aborted: true }, this.faults));
    }
    const logRead = task.command === READ_LOG_EXT || task.feature === 0xd5 ? task.lbaLow : -1;
    if (logRead === 0x00 && this.faults.has("freeze-on-directory")) this.faults.add("hang");
    const isSlow = this.faults.has("slow-spin-up") && this.state.asleep && direction === "in" && timeoutMs < 30_000;
    if (isSlow || this.faults.has("hang") || (logRead === 0x01 && this.faults.has("hang-on-error-log"))) {
      return await this.#timeOut(command);
    }
    if (task.count > 240 && direction !== "none" && this.faults.has("small-transfers")) {
      throw new Error("input/output error");
    }
    const completion = this.#device.run(task, command.data ?? NOTHING, timeoutMs / 1000);
    const { seconds = 0 } = completion;
    if (seconds * 1000 > timeoutMs) return await this.#timeOut(command);
    await this.#wait(seconds * 1000);
    if (!completion.aborted && !wantsRegisters) return this.#succeed(command, completion.data ?? NOTHING);
    const sense = registerSense(task, completion, this.faults);
    return sense.length > 0 ? this.#fail(command, sense) : this.#succeed(command, NOTHING);
  }

  #succeed({ length = 0 }: ScsiCommand, data: Uint8Array): ScsiResult {
    if (data.length > 0) this.#lastData = data;
    return { status: 0, data: data.slice(0, length), sense: NOTHING };
  }

  /** As through /dev/sg on Linux, a failed read leaves the data of the command before in the buffer. */
  #fail({ length = 0 }: ScsiCommand, sense: Uint8Array): ScsiResult {
    const data = new Uint8Array(length);
    data.set(this.#lastData.subarray(0, length));
    return { status: 2, data, sense };
  }

  async #timeOut({ timeoutMs }: ScsiCommand): Promise<never> {
    await this.#wait(timeoutMs);
    throw new Error(`no answer within ${Math.ceil(timeoutMs / 1000)} s`);
  }

  async #wait(milliseconds: number): Promise<void> {
    if (milliseconds > 0 && this.#speed > 0) await new Promise((done) => setTimeout(done, milliseconds / this.#speed));
  }
}
