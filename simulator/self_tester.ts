import type { Span } from "../core/logs/types.ts";
import { age, type DriveState } from "./drive_state.ts";

/** One finished self-test. */
export interface TestRecord {
  subcommand: number;
  /** The execution status byte. */
  status: number;
  hours: number;
  failingLba: number | null;
}

/** By subcommand. The self-tests' times are those of the P400e's note. */
const SECONDS: Readonly<Record<number, number>> = {
  0x00: 600,
  0x01: 106,
  0x02: 2583,
  0x03: 196,
  0x04: 60,
  0x81: 8,
  0x82: 2566,
  0x83: 8,
  0x84: 60,
};
const OFFLINE_STATUS = { completed: 2, running: 3, aborted: 5 } as const;
const TEST_STATUS = { passed: 0x00, aborted: 0x10, interrupted: 0x20, failedRead: 0x70, running: 0xf0 } as const;
/** How far through a test the failing sector is met. */
const FAILS_AT = 0.4;

/** Runs a simulated drive's self-tests and offline collection, and remembers them. */
export class SelfTester {
  /** Oldest first. */
  readonly history: TestRecord[] = [];
  offlineStatus: number = 0;
  readonly #state: DriveState;
  #clock: number = Date.now();
  #running: { subcommand: number; seconds: number; elapsed: number; failingLba: number | null } | undefined;

  constructor(state: DriveState) {
    this.#state = state;
  }

  /** The subcommand that is running. */
  get running(): number | undefined {
    return this.#running?.subcommand;
  }

  /** The self-test execution status byte. */
  get status(): number {
    return this.running ? TEST_STATUS.running | this.#tenthsLeft() : this.history.at(-1)?.status ?? 0;
  }

  /** How long the running routine has still to go. */
  get secondsLeft(): number {
    const test = this.#running;
    return test ? test.seconds * (test.failingLba === null ? 1 : FAILS_AT) - test.elapsed : 0;
  }

  /** Starts a routine in place of any that is running; `false` if there is no such subcommand. */
  start(subcommand: number, spans: readonly Span[]): boolean {
    const selective = (subcommand & 0x7f) === 4;
    if (!(subcommand in SECONDS) || (selective && spans.length === 0)) return false;
    this.stop("aborted");
    const lba = subcommand === 0 ? null : this.#state.failingLba;
    const reached = lba !== null && (!selective || spans.some(({ first, last }) => first <= lba && lba <= last));
    this.#running = { subcommand, seconds: SECONDS[subcommand], elapsed: 0, failingLba: reached ? lba : null };
    if (subcommand === 0) this.offlineStatus = OFFLINE_STATUS.running;
    return true;
  }

  /** Ends the running routine early. */
  stop(why: "aborted" | "interrupted"): void {
    this.#finish(TEST_STATUS[why] | this.#tenthsLeft(), OFFLINE_STATUS.aborted, null);
  }

  /** Lets time pass for the drive. A test is logged at the hour when it ends. */
  advance(seconds: number): void {
    const testing = Math.min(seconds, this.secondsLeft);
    age(this.#state, testing);
    this.#run(testing);
    age(this.#state, seconds - testing);
  }

  /**
   * Lets the real time since the last call pass, `speed` times faster. It counts only during a test, so that an idle
   * drive reads the same every time.
   */
  keepTime(speed: number): void {
    const now = Date.now();
    this.advance(Math.min(Math.max(0, now - this.#clock) / 1000 * speed, this.secondsLeft));
    this.#clock = now;
  }

  #run(seconds: number): void {
    const test = this.#running;
    if (!test) return;
    const ends = seconds >= this.secondsLeft;
    test.elapsed += seconds;
    if (!ends) return;
    const status = test.failingLba === null ? TEST_STATUS.passed : TEST_STATUS.failedRead | this.#tenthsLeft();
    this.#finish(status, OFFLINE_STATUS.completed, test.failingLba);
  }

  #tenthsLeft(): number {
    const test = this.#running;
    return test ? Math.min(9, Math.ceil(10 * (1 - test.elapsed / test.seconds) - 1e-9)) : 0;
  }

  #finish(status: number, offlineStatus: number, failingLba: number | null): void {
    const subcommand = this.running;
    this.#running = undefined;
    if (subcommand === 0) this.offlineStatus = offlineStatus;
    else if (subcommand) this.history.push({ subcommand, status, hours: Math.floor(this.#state.hours), failingLba });
  }
}
