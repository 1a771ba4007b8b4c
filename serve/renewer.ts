import { causeOf } from "../core/errors.ts";
import { durationText } from "../core/text/numbers.ts";
import type { Result } from "./result.ts";

const SECOND = 1000, MINUTE = 60 * SECOND;
/** The pause between two looks for changes. */
const LOOK_PAUSE = 10 * SECOND;
/** The clock alone can change a judgement, as with `maxAge`, so no result is kept for longer than this. */
const KEEP_TIME = 10 * MINUTE;
/** The cause of a failure may pass without a change to any file. */
const RETRY_TIME = MINUTE;
/** Reading inputs that have not changed takes at most one part in so many of the time. */
const REST_RATIO = 10;
/** A renewal is overdue once it has taken this long, and three times as long as the last reading. */
const PATIENCE = 2 * MINUTE;

/** Where results come from. */
export interface ResultSource {
  /** A text that changes when the inputs do. */
  version(signal: AbortSignal): Promise<string>;
  read(signal: AbortSignal): Promise<Result>;
  close(): void;
}

/** Keeps the latest result, and renews it on a schedule of its own. Only one reading runs at a time. */
export class Renewer {
  /** The latest reading that succeeded. */
  result: Result | undefined;

  readonly #source: ResultSource;
  readonly #log: (message: string) => void;
  readonly #stopper = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #queue: Promise<void> = Promise.resolve();
  /** The inputs' version at the last reading, and when to read them again even if they are still that. */
  #version: string | undefined;
  #dueAt = 0;
  #readingTime = 0;
  #busySince: number | undefined;
  #failure = "";

  constructor(source: ResultSource, log: (message: string) => void) {
    this.#source = source;
    this.#log = log;
  }

  /** Why the result may be out of date, or why there is none, as a sentence; empty if it is current. */
  get stale(): string {
    if (!this.result) return `There is no result yet. ${this.#failure || "The inputs are being read."}`;
    const waited = performance.now() - (this.#busySince ?? Infinity),
      patience = Math.max(PATIENCE, 3 * this.#readingTime);
    const why = this.#failure ||
      (waited > patience && `Reading the inputs has taken over ${durationText(patience / SECOND)}.`);
    return why ? `This result could not be renewed, and may be out of date. ${why}` : "";
  }

  /** Looks for changes, after any renewal that is under way, and goes on looking from then on. */
  renew(): Promise<void> {
    const renewal = this.#queue.then(() => this.#renewOnce());
    this.#queue = renewal.catch(() => {});
    return renewal;
  }

  /** Ends any reading, and starts no other. */
  stop(): void {
    this.#stopper.abort();
    this.#source.close();
    clearTimeout(this.#timer);
  }

  async #renewOnce(): Promise<void> {
    const { signal } = this.#stopper;
    if (signal.aborted) return;
    clearTimeout(this.#timer);
    this.#busySince = performance.now();
    try {
      // The version is taken first, so that a file which changes during the reading is read again.
      const version = await this.#look(signal);
      if (version !== this.#version || performance.now() >= this.#dueAt) await this.#read(version);
    } catch (error) {
      if (!signal.aborted) this.#fail(causeOf(error));
    } finally {
      this.#busySince = undefined;
      if (!signal.aborted) this.#timer = setTimeout(() => this.renew(), LOOK_PAUSE);
    }
  }

  async #look(signal: AbortSignal): Promise<string> {
    try {
      return await this.#source.version(signal);
    } catch (error) {
      // Only a reading ends a failure, so one follows the next look that works.
      this.#version = undefined;
      throw error;
    }
  }

  async #read(version: string): Promise<void> {
    const start = performance.now();
    let keepTime = RETRY_TIME;
    try {
      this.#accept(await this.#source.read(this.#stopper.signal));
      this.#readingTime = performance.now() - start;
      keepTime = KEEP_TIME;
    } finally {
      this.#version = version;
      this.#dueAt = performance.now() + Math.max(keepTime, REST_RATIO * (performance.now() - start));
    }
  }

  #accept(result: Result): void {
    // A share that is not mounted must not pass for a fleet with nothing wrong.
    if (result.captures === 0) throw new Error(result.errors[0] ?? "Found no capture in the inputs");
    const told = new Set(this.result?.errors), hasRecovered = this.#failure !== "";
    this.result = result;
    this.#failure = "";
    if (hasRecovered) this.#log("The result is up to date again");
    for (const error of result.errors) if (!told.has(error)) this.#log(error);
  }

  #fail(cause: string): void {
    const failure = cause.replace(/\.?$/, "."), isNews = failure !== this.#failure;
    this.#failure = failure;
    if (isNews) this.#log(this.stale);
  }
}
