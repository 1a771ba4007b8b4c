// Gets each round's events to every target, however long that takes.
import { createHash } from "node:crypto";
import { hostname } from "node:os";
import { causeOf, SmartlensError } from "../core/errors.ts";
import { DAY } from "../core/text/times.ts";
import type { MemoryFile, Pending } from "./memory.ts";
import type { Target } from "./message.ts";
import { notifyCommand } from "./notify_command.ts";
import type { NotifyOptions, WatchEvent } from "./types.ts";
import { webhook } from "./webhook.ts";

/** How long a message that is on its way may take once the watching is stopped. */
const GRACE_MS = 3000;
/** A target that one run is not given, as one by hand may not be, is still owed its messages for so long. */
const OWED_FOR = 7 * DAY;

function targetsOf({ notify = [], notifyCommand: commands = [] }: NotifyOptions): Target[] {
  const idOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 8);
  return [
    ...[...new Set([notify].flat())].map((url, index) => ({ id: idOf(url), ...webhook(url, index + 1) })),
    ...[...new Set([commands].flat())].map((command) => ({ id: idOf(command), ...notifyCommand(command) })),
  ];
}

/** The events of several rounds as one message's. Of a drive's reminders, only the last is needed. */
function merged(rounds: readonly Pending[]): WatchEvent[] {
  const all = rounds.flatMap(({ events }) => events), last = new Map(all.map((event) => [event.title, event]));
  return all.filter((event) => event.kind !== "reminder" || last.get(event.title) === event);
}

/** Sends a message, and says why it was not delivered; nothing if it was. */
async function attempt(target: Target, events: readonly WatchEvent[], signal?: AbortSignal): Promise<string[]> {
  const stop = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const onAbort = (): void => void (timer = setTimeout(() => stop.abort(), GRACE_MS));
  signal?.addEventListener("abort", onAbort);
  try {
    signal?.throwIfAborted();
    await target.send(events, stop.signal);
    return [];
  } catch (error) {
    return [`Cannot deliver the message to ${target.label}: ${signal?.aborted ? "it was stopped" : causeOf(error)}`];
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
  }
}

/** The messages that some target has not had yet. */
export class Outbox {
  readonly #targets: Target[];
  readonly #memory: MemoryFile;

  constructor(options: NotifyOptions, memory: MemoryFile) {
    this.#targets = targetsOf(options);
    this.#memory = memory;
  }

  /** Remembers this run's targets, and forgets old ones. The first targets are told all that is wrong now. */
  noteTargets(now: number): void {
    const { state } = this.#memory, today = now - now % DAY;
    if (this.#targets.length > 0 && Object.keys(state.targets).length === 0) state.subjects = {};
    const recent = Object.entries(state.targets).filter(([, day]) => today - day <= OWED_FOR);
    state.targets = Object.fromEntries([...recent, ...this.#targets.map(({ id }) => [id, today])]);
  }

  /** What is pending once a round's events are added. */
  withEvents(pending: Pending[], events: WatchEvent[]): Pending[] {
    return events.length > 0 && Object.keys(this.#memory.state.targets).length > 0
      ? [...pending, { events, deliveredTo: [] }]
      : pending;
  }

  /** Sends each target one message with all that it lacks, side by side, and gives the failures. */
  async deliver(signal?: AbortSignal): Promise<string[]> {
    const { state } = this.#memory;
    const failures = await Promise.all(this.#targets.map(async (target) => {
      const lacked = state.outbox.filter(({ deliveredTo }) => !deliveredTo.includes(target.id));
      const failure = lacked.length > 0 ? await attempt(target, merged(lacked), signal) : [];
      if (failure.length > 0) return `${failure[0]}. It will be sent again`;
      for (const { deliveredTo } of lacked) deliveredTo.push(target.id);
      state.outbox = state.outbox.filter(({ deliveredTo }) =>
        !Object.keys(state.targets).every((id) => deliveredTo.includes(id))
      );
      // Each round saves too, and tells if it cannot.
      await this.#memory.save().catch(() => {});
      return [];
    }));
    return failures.flat();
  }
}

/** Sends every target a test message, and gives the failures. */
export async function sendTest(options: NotifyOptions): Promise<string[]> {
  const targets = targetsOf(options), host = hostname();
  if (targets.length === 0) {
    throw new SmartlensError("Cannot send a test message: name a URL or a command to notify", { kind: "usage" });
  }
  const event: WatchEvent = {
    kind: "test",
    host,
    device: null,
    model: null,
    serial: null,
    verdict: null,
    action: null,
    findings: [],
    time: new Date(Date.now()).toISOString(),
    title: `TEST ${host}`,
    text: "This is a test. Messages about drives will come this way.",
  };
  return (await Promise.all(targets.map((target) => attempt(target, [event])))).flat();
}
