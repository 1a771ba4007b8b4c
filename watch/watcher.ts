import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { loadPlugins } from "../api/load_plugins.ts";
import { loadPolicy } from "../api/load_policy.ts";
import { listFleet } from "../api/summarize_fleet.ts";
import { causeOf, SmartlensError } from "../core/errors.ts";
import { checkPolicy, type Policy } from "../core/health/policy.ts";
import type { Plugin } from "../core/plugin.ts";
import { parseLength } from "../core/times.ts";
import { WATCH_FOLDER } from "../core/watch_folder.ts";
import type { FleetListing } from "../fleet/types.ts";
import { CaptureStore } from "./capture_store.ts";
import { changesIn } from "./changes.ts";
import { captureLive, type LiveRound, type Opener, splitInputs } from "./live_drives.ts";
import { takeLock } from "./lock.ts";
import { MemoryFile } from "./memory.ts";
import { observe } from "./observations.ts";
import { Outbox } from "./outbox.ts";
import { scheduleOf, startDueTests, type TestSchedule } from "./self_tests.ts";
import type { Faults, RoundOptions, WatchOptions, WatchRound } from "./types.ts";

/** How soon a message that was not delivered is tried again, between rounds. */
const RETRY_MS = 300_000;

async function* streamOf(records: readonly Uint8Array[]): AsyncGenerator<Uint8Array> {
  yield* records;
}

/** Runs the rounds on one folder. */
export class Watcher {
  readonly #inputs: readonly string[];
  readonly #options: WatchOptions;
  readonly #open: Opener | undefined;
  readonly #every: number;
  readonly #schedule: TestSchedule;
  readonly #store: CaptureStore;
  readonly #memory: MemoryFile;
  readonly #outbox: Outbox;
  readonly #loaded = new Map<string, Plugin[]>();
  /** The last that could be read. */
  #policy: Policy | undefined;
  #isFirstRound = true;

  /** Throws for options that are wrong. A test can `open` its own drives. */
  constructor(inputs: readonly string[], options: WatchOptions, open?: Opener) {
    const { dir, every = "1h", wakeAfter, maxAge, policy } = options;
    if (!dir || !Array.isArray(inputs) || !inputs.every((input) => typeof input === "string" && input !== "-")) {
      throw new SmartlensError("Cannot watch: give a folder to write to, and a list of devices or paths", {
        kind: "usage",
      });
    }
    if (inputs.some((input) => /^https?:/i.test(input))) {
      throw new SmartlensError("Cannot watch a URL. Give --notify before each one", { kind: "usage" });
    }
    for (const length of [wakeAfter, maxAge]) if (length !== undefined) parseLength(length);
    if (typeof policy === "object") this.#policy = checkPolicy(policy);
    this.#inputs = inputs.filter((input) => resolve(input) !== resolve(dir));
    this.#options = options;
    this.#open = open;
    this.#every = parseLength(every);
    this.#schedule = scheduleOf(options);
    this.#store = new CaptureStore(dir);
    this.#memory = new MemoryFile(join(dir, WATCH_FOLDER, "memory.json"));
    this.#outbox = new Outbox(options, this.#memory);
  }

  /** Does rounds until it is stopped, and gives the last. */
  async run(): Promise<WatchRound | undefined> {
    const { dir, once, signal, onRound } = this.#options;
    const unlock = this.#lockFolder(dir);
    let round: WatchRound | undefined;
    try {
      this.#memory.load();
      while (!signal?.aborted) {
        // Not the time of day, which may be set back.
        const next = performance.now() + this.#every;
        round = await this.#round();
        onRound?.(round);
        if (once) break;
        while (performance.now() < next) {
          await sleep(Math.min(next - performance.now(), RETRY_MS), undefined, { signal });
          if (performance.now() < next) await this.#outbox.deliver(signal);
        }
      }
    } catch (error) {
      if (!signal?.aborted) throw error;
    } finally {
      unlock();
    }
    return round;
  }

  #lockFolder(dir: string): () => void {
    try {
      mkdirSync(join(dir, WATCH_FOLDER), { recursive: true });
      return takeLock(join(dir, WATCH_FOLDER), dir);
    } catch (cause) {
      if (cause instanceof SmartlensError) throw cause;
      // A disk that is full, or has gone read-only, is a thing to tell of, which the first round does.
      if (/^(ENOSPC|EDQUOT|EROFS|EIO)$/.test((cause as { code?: string }).code ?? "")) return () => {};
      throw new SmartlensError(`Cannot write ${dir}: ${causeOf(cause)}`, { cause });
    }
  }

  async #round(): Promise<WatchRound> {
    const now = Date.now(), faults: Faults = new Map(), { state } = this.#memory;
    /** Does a step, whose failure is told and does not end the round. */
    const attempt = async <T>(name: string, step: () => T | Promise<T>): Promise<T | undefined> => {
      try {
        return await step();
      } catch (error) {
        const isWrongCall = name === "judge" && error instanceof SmartlensError && error.kind === "usage";
        if (this.#options.signal?.aborted || (isWrongCall && this.#isFirstRound)) throw error;
        faults.set(
          name,
          error instanceof SmartlensError ? error.message : `Unexpected failure, which is a bug: ${error}`,
        );
      }
    };

    const options = await this.#load(attempt);
    const lacks = faults.has("policy") && !options.policy
      ? "policy"
      : [...faults.keys()].some((step) => step !== "policy")
      ? "plugin"
      : undefined;
    if (lacks === "policy") {
      faults.set("policy", `${faults.get("policy")}. Until that is mended, only failing drives are told of`);
    }
    const { devices, dumps } = await splitInputs(this.#inputs);
    const live: LiveRound = await captureLive(devices, options, this.#store, faults, this.#open);
    const records = live.readings.map(({ record }) => record);
    const isStored = await attempt("store", () => this.#store.keep(live.readings, options, now).then(() => true));
    const inputs = [options.dir, ...dumps, ...isStored || records.length === 0 ? [] : [streamOf(records)]];
    const fleet: FleetListing | undefined = await attempt(
      "judge",
      () => listFleet(inputs, { ...options, local: false, others: true, onProblem(): void {} }),
    );
    this.#isFirstRound = false;
    const selfTests = fleet &&
        await attempt(
          "self-tests",
          () => startDueTests(live.readings, fleet, this.#schedule, state.testsStarted, faults),
        ) || [];
    if (this.#memory.damage) faults.set("memory", this.#memory.damage);

    this.#outbox.noteTargets(now);
    const { subjects, outbox } = state, isOwn = (path: string | null): boolean => this.#store.holds(path);
    const tell = (): WatchRound => {
      const seen = observe({ fleet, live, faults, isOwn, lacks }, subjects);
      const changes = changesIn(seen.observations, subjects, now);
      state.subjects = changes.subjects;
      state.outbox = this.#outbox.withEvents(outbox, changes.events);
      return { drives: fleet?.drives ?? 0, events: changes.events, selfTests, failures: seen.failures };
    };
    // The message is on disk before it is sent, together with the note that it has been told.
    let round = tell();
    if (!await attempt(faults.has("store") ? "store" : "save", () => this.#memory.save().then(() => true))) {
      round = tell();
    }
    round.failures.push(...await this.#outbox.deliver(options.signal));
    return round;
  }

  /** The options, with the policy read again and any plugin that is still missing loaded. */
  async #load(attempt: <T>(name: string, step: () => Promise<T>) => Promise<T | undefined>): Promise<RoundOptions> {
    const { policy } = this.#options, plugins: Plugin[] = [];
    if (typeof policy === "string") this.#policy = await attempt("policy", () => loadPolicy(policy)) ?? this.#policy;
    for (const plugin of this.#options.plugins ?? []) {
      if (typeof plugin === "string" && !this.#loaded.has(plugin)) {
        await attempt(`plugin ${plugin}`, async () => this.#loaded.set(plugin, await loadPlugins(plugin)));
      }
      plugins.push(...typeof plugin === "string" ? this.#loaded.get(plugin) ?? [] : [plugin]);
    }
    return { ...this.#options, plugins, policy: this.#policy };
  }
}
