import type { ScsiCommand, ScsiResult, Transport } from "../core/transport.ts";
import { type BridgeFault, plainSense } from "./bridge.ts";
import { type DriveState, initialState } from "./drive_state.ts";
import { bigEndian, logPages, padded, page, vitalPages } from "./sas_pages.ts";
import { SelfTester } from "./self_tester.ts";
import type { SimulatorOptions } from "./simulated_drive.ts";

const DEFAULTS = { model: "SAS 4TB", firmware: "SIM1", answersIdentify: false, rotationRpm: 7200 };
const SECTORS = 7_814_037_168;

/** A command's data, or the sense key and code of its failure. */
type Reply = Uint8Array | [key: number, code: number, qualifier?: number];

const INVALID_OPCODE: Reply = [5, 0x20], INVALID_FIELD: Reply = [5, 0x24];
const DONE: Uint8Array = new Uint8Array();

const STOPPED: Reply = [2, 0x04, 0x02];
const BUSY = 0x08;

/** How each kind of dead drive answers TEST UNIT READY. It still serves its log pages. */
const DEATHS = {
  "not-ready": [2, 0x04, 0x03],
  "medium-error": [3, 0x31, 0x00],
  "hardware-error": [4, 0x44, 0x00],
} satisfies Record<string, Reply>;
const OTHER_FAULTS = ["unreadable-defect-list", "predicts-failure", "stopped", "busy"] as const;

/** Every fault of a simulated SAS drive. */
export const SAS_FAULTS: readonly string[] = [...Object.keys(DEATHS), ...OTHER_FAULTS];

type SasFault = keyof typeof DEATHS | typeof OTHER_FAULTS[number];

/** A SAS drive that exists only in memory. It follows the standards, and is no proof of what a real drive does. */
export class SimulatedSasDrive implements Transport {
  /** The drive's condition. Change it at any time. With a `rotationRpm` of 0 it is an SSD. */
  readonly state: DriveState;
  /** The log pages that it lacks, by their codes. Change it at any time. */
  readonly missingPages: Set<number> = new Set();
  /** What is wrong with it. Change it at any time. `stopped` ends when it is started, and `busy` after one command. */
  readonly faults: Set<SasFault>;
  readonly #tester: SelfTester;
  readonly #speed: number;

  /** Makes a drive. */
  constructor(
    { seed = 1, speed = 0, faults = [], ...state }: Omit<SimulatorOptions, "faults"> & {
      faults?: readonly (SasFault | BridgeFault)[];
    } = {},
  ) {
    this.faults = new Set(faults as SasFault[]);
    this.state = initialState(seed, DEFAULTS, state);
    this.#tester = new SelfTester(this.state);
    this.#speed = speed;
  }

  /** Lets time pass at once: the drive ages and wears, and a self-test moves on. */
  advance({ hours = 0, seconds = 0 }: { hours?: number; seconds?: number }): void {
    this.#tester.advance(hours * 3600 + seconds);
  }

  /** Answers one SCSI command. */
  execute({ cdb, length = 0 }: ScsiCommand): Promise<ScsiResult> {
    this.#tester.keepTime(this.#speed);
    if (this.faults.delete("busy")) return Promise.resolve({ status: BUSY, data: DONE, sense: DONE });
    const reply = this.#run(cdb);
    if (reply instanceof Uint8Array && cdb[0] === 0x4d && this.faults.has("predicts-failure")) {
      return Promise.resolve({ status: 2, data: reply.slice(0, length), sense: plainSense(1, 0x5d) });
    }
    return Promise.resolve(
      reply instanceof Uint8Array
        ? { status: 0, data: reply.slice(0, length), sense: DONE }
        : { status: 2, data: DONE, sense: plainSense(...reply) },
    );
  }

  /** Does nothing: the drive keeps its state, and can be opened again. */
  close(): Promise<void> {
    return Promise.resolve();
  }

  #run(cdb: Uint8Array): Reply {
    const { state } = this, defectBytes = 8 * Math.floor(state.badBlocks);
    if (cdb[0] === 0x12) return this.#inquire(cdb);
    if (cdb[0] === 0x03) return this.#sense();
    if (cdb[0] === 0x1b && cdb[4] & 1) this.faults.delete("stopped");
    if (this.faults.has("stopped")) return STOPPED;
    if (cdb[0] !== 0x00) state.asleep = state.parked = false;
    switch (cdb[0]) {
      case 0x00: // TEST UNIT READY
      case 0x1b: // START STOP UNIT
        return Object.entries(DEATHS).find(([fault]) => this.faults.has(fault as SasFault))?.[1] ?? DONE;
      case 0x1a: // MODE SENSE: only the page that says that exceptions are reported
        return (cdb[2] & 0x3f) === 0x1c
          ? Uint8Array.of(15, 0, 0, 0, 0x1c, 10, 0x10, 6, ...Array(8).fill(0))
          : INVALID_FIELD;
      case 0x1d: // SEND DIAGNOSTIC
        return this.#test(cdb[1] >> 5);
      case 0x25: // READ CAPACITY (10)
        return Uint8Array.of(0xff, 0xff, 0xff, 0xff, ...bigEndian(512, 4));
      case 0x4d: // LOG SENSE
        return this.#logSense((cdb[2] & 0x3f) << 8 | cdb[3]);
      case 0x9e: // READ CAPACITY (16)
        return Uint8Array.of(...bigEndian(SECTORS - 1, 8), ...bigEndian(512, 4), ...Array(20).fill(0));
      case 0xb7: // READ DEFECT DATA (12)
        if (this.faults.has("unreadable-defect-list")) return [3, 0x19];
        return Uint8Array.of(0, cdb[1] & 0x1f, 0, 0, ...bigEndian(defectBytes, 4));
      default:
        return INVALID_OPCODE;
    }
  }

  #inquire(cdb: Uint8Array): Reply {
    const { model, firmware } = this.state;
    // SPC-4, with two ports and a queue.
    const header = [0, 0, 6, 0x12, 31, 0, 0x10, 0x02];
    if (!(cdb[1] & 1)) {
      return Uint8Array.of(
        ...header,
        ...padded(model.startsWith("LOGICAL VOLUME") ? "HPE" : "SIM", 8),
        ...padded(model, 16),
        ...padded(firmware, 4),
      );
    }
    const pages = vitalPages(this.state), body = cdb[2] === 0 ? [0, ...pages.keys()] : pages.get(cdb[2]);
    return body ? page(0, cdb[2], body) : INVALID_FIELD;
  }

  #sense(): Uint8Array {
    if (this.state.asleep || this.state.parked) return plainSense(0, 0x5e, this.state.asleep ? 0x02 : 0x05);
    if (!this.#tester.running) return plainSense(0, 0);
    const sense = plainSense(0, 0x04, 0x09);
    sense.set([0x80, ...bigEndian(Math.ceil(6553.5 * (10 - (this.#tester.status & 15))) + 1, 2)], 15);
    return sense;
  }

  #logSense(wanted: number): Reply {
    const pages = logPages(this.state, this.#tester);
    const listed = [0, ...pages.keys()].filter((key) => !this.missingPages.has(key >> 8));
    const body = wanted === 0x0000
      ? listed.flatMap((key) => key & 0xff ? [] : key >> 8)
      : wanted === 0x00ff
      ? listed.flatMap((key) => bigEndian(key, 2))
      : listed.includes(wanted) && pages.get(wanted);
    return body ? page(wanted >> 8 | (wanted & 0xff ? 0x40 : 0), wanted & 0xff, body) : INVALID_FIELD;
  }

  #test(code: number): Reply {
    const tester = this.#tester;
    if (code === 4) return tester.running ? (tester.stop("aborted"), DONE) : INVALID_FIELD;
    if (tester.running) return [2, 0x04];
    if (![1, 2, 5, 6].includes(code)) return INVALID_FIELD;
    // Bit 2 asks for a test in the foreground, which the tester knows as ATA's captive bit, 80h.
    tester.start(code & 3 | (code & 4) << 5, []);
    if (code & 4) tester.advance(tester.secondsLeft);
    return code & 4 && tester.status !== 0 ? [4, 0x3e] : DONE;
  }
}
