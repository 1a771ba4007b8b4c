import type { NvmeCommand, NvmeResult, NvmeTransport } from "../core/transport.ts";
import type { BridgeFault } from "./bridge.ts";
import { type DriveState, initialState } from "./drive_state.ts";
import { SelfTester, type TestRecord } from "./self_tester.ts";
import type { SimulatorOptions } from "./simulated_drive.ts";

const DEFAULTS = { model: "Simulated NVMe 1TB", firmware: "SIM1", answersIdentify: true };
const CAPACITY = 1_000_204_886_016;
const SPARE_BLOCKS = 1000, SPARE_THRESHOLD = 10;
/** 600 TB of rated writes, in thousands of 512-byte units. */
const UNITS_A_PERCENT = 11_718_750;
const STATUS = {
  invalidOpcode: 0x001,
  invalidField: 0x002,
  invalidLog: 0x109,
  testRunning: 0x11d,
  unrecoveredRead: 0x281,
};

const RETAIN_EVENT = 0x8000;

/** Every fault of a simulated NVMe drive. */
export const NVME_FAULTS = ["fills-page", "blank-if-retained"] as const;

type NvmeFault = typeof NVME_FAULTS[number];

/** Bytes with little-endian numbers and padded text in them, each at an offset and of a width. */
function structure(
  size: number,
  fields: readonly [offset: number, width: number, value: number | string][],
): Uint8Array {
  const bytes = new Uint8Array(size);
  for (const [offset, width, value] of fields) {
    for (let index = 0; index < width; index++) {
      bytes[offset + index] = typeof value === "string"
        ? value.charCodeAt(index) || 0x20
        : Math.floor(value / 256 ** index) % 256;
    }
  }
  return bytes;
}

function testEntry({ subcommand, status, hours, failingLba }: TestRecord): Uint8Array {
  const result = failingLba !== null ? 7 : status >> 4;
  return structure(28, [
    [0, 1, subcommand << 4 | result],
    [2, 1, failingLba === null ? 0 : 2], // whether the address is valid
    [4, 8, hours],
    [16, 8, failingLba ?? 0],
  ]);
}

function errorEntry(number: number): Uint8Array {
  return structure(64, [
    [0, 8, number],
    [8, 2, 1], // the queue
    [12, 2, STATUS.unrecoveredRead << 1],
    [16, 8, 4096 * number], // the address
    [24, 4, 1], // the namespace
  ]);
}

/** An NVMe drive that exists only in memory. It follows the specification, and is no proof of what a real drive does. */
export class SimulatedNvmeDrive implements NvmeTransport {
  /** The drive's condition. Change it at any time. Each of its `badBlocks` takes a thousandth of its spares. */
  readonly state: DriveState;
  /** Its quirks: it transfers whole pages whatever is asked for, or gives a log of zeros if RAE is set. */
  readonly faults: Set<NvmeFault>;
  readonly #tester: SelfTester;
  readonly #speed: number;

  /** Makes a drive. */
  constructor(
    { seed = 1, speed = 0, faults = [], ...state }: Omit<SimulatorOptions, "faults"> & {
      faults?: readonly (NvmeFault | BridgeFault)[];
    } = {},
  ) {
    this.faults = new Set(faults as NvmeFault[]);
    this.state = initialState(seed, DEFAULTS, state);
    this.#tester = new SelfTester(this.state);
    this.#speed = speed;
  }

  /** Lets time pass at once: the drive ages and wears, and a self-test moves on. */
  advance({ hours = 0, seconds = 0 }: { hours?: number; seconds?: number }): void {
    this.#tester.advance(hours * 3600 + seconds);
  }

  /** Answers one admin command. */
  admin({ opcode, dword10, length }: NvmeCommand): Promise<NvmeResult> {
    this.#tester.keepTime(this.#speed);
    const answer = opcode === 0x06
      ? this.#identify(dword10 & 0xff)
      : opcode === 0x02
      ? this.#log(dword10 & 0xff)
      : opcode === 0x14
      ? this.#test(dword10 & 0xf)
      : STATUS.invalidOpcode;
    const data = new Uint8Array(this.faults.has("fills-page") ? Math.ceil(length / 4096) * 4096 : length);
    const isBlank = opcode === 0x02 && dword10 & RETAIN_EVENT && this.faults.has("blank-if-retained");
    if (typeof answer !== "number" && !isBlank) data.set(answer.subarray(0, length));
    return Promise.resolve({ status: typeof answer === "number" ? answer : 0, data });
  }

  /** Does nothing: the drive keeps its state, and can be opened again. */
  close(): Promise<void> {
    return Promise.resolve();
  }

  #identify(what: number): Uint8Array | number {
    if (what === 0) return structure(4096, [[0, 8, CAPACITY / 512], [8, 8, CAPACITY / 512], [130, 1, 9]]);
    const { serial, model, firmware } = this.state;
    return what !== 1 ? STATUS.invalidField : structure(4096, [
      [4, 20, serial],
      [24, 40, model],
      [64, 8, firmware],
      [80, 4, 0x10400], // version 1.4
      [256, 2, 0x10], // it has self-tests
      [262, 1, 63], // 64 entries in its error log
      [266, 2, 273 + 80],
      [268, 2, 273 + 85],
      [280, 8, CAPACITY],
      [516, 4, 1], // one namespace
    ]);
  }

  #log(id: number): Uint8Array | number {
    if (id === 0x01) return this.#errorLog();
    if (id === 0x02) return this.#healthLog();
    if (id === 0x06) return this.#testLog();
    return id === 0xc0 ? structure(512, [[0, 8, this.state.badBlocks]]) : STATUS.invalidLog;
  }

  #healthLog(): Uint8Array {
    const { temperature, wear, badBlocks, powerCycles, hours, uncorrectableErrors } = this.state;
    const spares = Math.max(0, Math.floor(100 - 100 * badBlocks / SPARE_BLOCKS));
    return structure(512, [
      [0, 1, (spares < SPARE_THRESHOLD ? 1 : 0) | (temperature >= 80 ? 2 : 0) | (wear >= 100 ? 4 : 0)],
      [1, 2, 273 + temperature],
      [3, 1, spares],
      [4, 1, SPARE_THRESHOLD],
      [5, 1, Math.min(wear, 255)],
      [32, 8, 2 * wear * UNITS_A_PERCENT],
      [48, 8, wear * UNITS_A_PERCENT],
      [112, 8, powerCycles],
      [128, 8, hours],
      [144, 8, powerCycles >> 3],
      [160, 8, uncorrectableErrors],
      [176, 8, uncorrectableErrors],
    ]);
  }

  #errorLog(): Uint8Array {
    const log = new Uint8Array(64 * 64), count = this.state.uncorrectableErrors;
    for (let age = 0; age < Math.min(count, 64); age++) log.set(errorEntry(count - age), 64 * age);
    return log;
  }

  #testLog(): Uint8Array {
    const { running, status, history } = this.#tester;
    const log = structure(564, [[0, 1, running ?? 0], [1, 1, running ? 100 - 10 * (status & 15) : 0]]);
    for (let age = 0; age < 20; age++) {
      const record = history.at(-1 - age);
      log.set(record ? testEntry(record) : [0x0f], 4 + 28 * age);
    }
    return log;
  }

  #test(code: number): number {
    if (code === 0xf) this.#tester.stop("aborted");
    else if (code !== 1 && code !== 2) return STATUS.invalidField;
    else if (this.#tester.running) return STATUS.testRunning;
    else this.#tester.start(code, []);
    return 0;
  }
}
