import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { loadPlugins } from "../api/load_plugins.ts";
import { loadPolicy } from "../api/load_policy.ts";
import { parseMaxAge } from "../api/select_options.ts";
import { listFleet } from "../api/summarize_fleet.ts";
import { causeOf, SmartlensError } from "../core/errors.ts";
import { checkPolicy, type Policy } from "../core/health/policy.ts";
import type { Plugin } from "../core/plugin.ts";
import { parseLength } from "../core/text/times.ts";
import { WATCH_FOLDER } from "../core/watch_folder.ts";
import { isLeftOut } from "../core/health/actions.ts";
import { CaptureStore } from "./capture_store.ts";
import { changesIn } from "./changes.ts";
import { Faults } from "./faults.ts";
import { judgeFleet } from "./judge_fleet.ts";
import { captureLive, isMissed, type LiveRound, type Opener, splitInputs } from "./live_drives.ts";
import { takeLock } from "./lock.ts";
import { MemoryFile } from "./memory.ts";
import type { JudgedFleet, RoundFacts } from "./observation.ts";
import { observe } from "./observe.ts";
import { Outbox } from "./outbox.ts";
import { scheduleOf, startDueTests, type TestSchedule } from "./self_tests.ts";
import type { RoundOptions, WatchOptions, WatchRound } from "./types.ts";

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
    if (wakeAfter !== undefined) parseLength(wakeAfter);
    if (maxAge !== undefined) parseMaxAge(maxAge);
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
    const faults = new Faults(), { options, lacks } = await this.#load(faults), { signal } = options;
    // An empty fleet checks the options. A missing plugin may be the one that `as` names.
    if (this.#isFirstRound && !lacks) await listFleet([], { ...options, local: false });
    this.#isFirstRound = false;

    const { devices, dumps } = await splitInputs(this.#inputs);
    const live = await captureLive(devices, options, this.#store, faults, this.#open);
    const fleet = await this.#storeAndJudge(live, dumps, options, faults);
    signal?.throwIfAborted();
    const { testsStarted } = this.#memory.state;
    const selfTests = fleet &&
      await faults.attempt(
        "self-tests",
        () => startDueTests(live.readings, fleet.drives, this.#schedule, testsStarted, faults),
      );
    signal?.throwIfAborted();

    const { events, failures } = await this.#note({
      fleet,
      policy: options.policy,
      policyPath: options.policyPath,
      live,
      faults,
      lacks,
      isOwn: (path) => this.#store.holds(path),
    });
    failures.push(...await this.#outbox.deliver(signal));
    return { drives: fleet?.drives.length ?? 0, events, selfTests: selfTests ?? [], failures };
  }

  /** The options, with the policy read again and any plugin that is still missing loaded. */
  async #load(faults: Faults): Promise<{ options: RoundOptions; lacks: RoundFacts["lacks"] }> {
    const { policy } = this.#options, plugins: Plugin[] = [];
    for (const plugin of this.#options.plugins ?? []) {
      if (typeof plugin === "string" && !this.#loaded.has(plugin)) {
        await faults.attempt(`plugin ${plugin}`, async () => this.#loaded.set(plugin, await loadPlugins(plugin)));
      }
      plugins.push(...typeof plugin === "string" ? this.#loaded.get(plugin) ?? [] : [plugin]);
    }
    let lacks: RoundFacts["lacks"] = faults.size > 0 ? "plugin" : undefined;
    if (typeof policy === "string") {
      this.#policy = await faults.attempt("policy", () => loadPolicy(policy)) ?? this.#policy;
    }
    if (policy && !this.#policy) {
      lacks = "policy";
      faults.set("policy", `${faults.get("policy")}. Until that is mended, only failing drives are told of`);
    }
    const policyPath = typeof policy === "string" ? policy : undefined;
    return { options: { ...this.#options, plugins, policy: this.#policy, policyPath }, lacks };
  }

  /** Readings that cannot be stored are judged all the same. */
  async #storeAndJudge(
    live: LiveRound,
    dumps: string[],
    options: RoundOptions,
    faults: Faults,
  ): Promise<JudgedFleet | undefined> {
    const { readings } = live, isOwn = (path: string | null): boolean => this.#store.holds(path);
    await faults.attempt("store", () => this.#store.keep(readings, options, Date.now()));
    const unstored = faults.has("store") ? [streamOf(readings.map(({ record }) => record))] : [];
    const fleet = await faults.attempt("judge", () => judgeFleet([...dumps, ...unstored], options));
    if (!fleet || !live.isWanted) return fleet;
    const missing = fleet.drives.filter((drive) =>
      isMissed(drive, live, isOwn) && !isLeftOut(drive.state) && !live.isExcluded(drive.device!)
    );
    await faults.attempt("store", () => this.#store.noteMissing(missing, Date.now()));
    return fleet;
  }

  /** Works out the events. They are saved before they are sent, together with the note that they have been told. */
  async #note(facts: RoundFacts): Promise<Pick<WatchRound, "events" | "failures">> {
    const { faults } = facts, { state, damage } = this.#memory, now = Date.now();
    if (damage) faults.set("memory", damage);
    this.#outbox.noteTargets(now);
    const { subjects, outbox } = state;
    const update = (): Pick<WatchRound, "events" | "failures"> => {
      const { observations, failures } = observe(facts, subjects), changes = changesIn(observations, subjects, now);
      state.subjects = changes.subjects;
      state.outbox = this.#outbox.withEvents(outbox, changes.events);
      return { events: changes.events, failures };
    };
    const noted = update();
    // A full disk is one fault. If saving is the first to meet it, the same message must tell of it.
    const isSaved = await faults.attempt(
      faults.has("store") ? "store" : "save",
      () => this.#memory.save().then(() => true),
    );
    return isSaved ? noted : update();
  }
}
