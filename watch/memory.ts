// What `watch` remembers between rounds and runs. Losing it costs a repeated message, or one self-test too many.
import { readFileSync } from "node:fs";
import { causeOf } from "../core/errors.ts";
import type { Metrics, Risk, Severity, Unchecked } from "../core/report.ts";
import { isSubjectKey } from "./keys.ts";
import type { WatchEvent } from "./types.ts";
import { writeFile } from "./write_file.ts";

/** Which drive, host or input something is about. */
export type Name = Record<"host" | "device" | "model" | "serial" | "path", string | null>;

/** Something wrong that has been told. Times are in milliseconds since 1970. */
export interface Told {
  /** The worst that it has been. */
  severity: Severity;
  /** What was wrong, in a sentence. */
  meaning: string;
  /** What the drive's captures did not show when it was last found. */
  unchecked?: Unchecked[];
  /** For heat: the temperature when it was last found. */
  celsius?: number;
  /** Since when it has not been found, while its end is not yet told. */
  clearSince?: number;
  /** When its end was told. */
  endedAt?: number;
  /** It came back soon after that. */
  hasRelapsed?: true;
}

/** What has been told of one drive, host or input. */
export interface Subject {
  name: Name;
  /** By a key that stays the same while the thing is wrong. */
  told: Record<string, Told>;
  /** The worst risk that was told. */
  risk?: Risk;
  /** The worst that its counts of errors, its spares and its life have been. */
  counts?: Partial<Metrics>;
  /** Its newest failed self-test. */
  failedTest?: string;
  /** When a message last named it. */
  toldAt?: number;
  /** Since when no input has had this drive. */
  missingSince?: number;
}

/** One round's events, until every target has them. */
export interface Pending {
  events: WatchEvent[];
  /** The ids of the targets that have. */
  deliveredTo: string[];
}

/** The whole file. */
export interface Memory {
  format: 1;
  subjects: Record<string, Subject>;
  outbox: Pending[];
  /** By its id, the day on which each target was last given. */
  targets: Record<string, number>;
  /** When each kind of self-test was last started on each drive. */
  testsStarted: Record<string, number>;
}

function isMemory(value: Memory): boolean {
  const isObject = (each: unknown): boolean => typeof each === "object" && each !== null;
  return value?.format === 1 && isObject(value.targets) && isObject(value.testsStarted) && isObject(value.subjects) &&
    Array.isArray(value.outbox) &&
    Object.entries(value.subjects).every(([key, each]) =>
      isSubjectKey(key) && isObject(each?.name) && isObject(each.told) && Object.values(each.told).every(isObject)
    ) &&
    value.outbox.every((each) =>
      Array.isArray(each?.deliveredTo) && Array.isArray(each.events) &&
      each.events.every((event) => typeof event?.text === "string" && typeof event.title === "string")
    );
}

/** The memory, and the file that keeps it. */
export class MemoryFile {
  state: Memory = { format: 1, subjects: {}, outbox: [], targets: {}, testsStarted: {} };
  /** Why the file could not be read, until it has been written again. */
  damage: string | undefined;

  readonly #path: string;
  #saved = "";
  #saving: Promise<unknown> = Promise.resolve();

  constructor(path: string) {
    this.#path = path;
  }

  /** Reads the file, if there is one. */
  load(): void {
    try {
      const text = readFileSync(this.#path, "utf8"), state = JSON.parse(text);
      if (!isMemory(state)) throw new Error("it is not in a form that this version knows");
      this.state = state;
      this.#saved = text;
    } catch (error) {
      if ((error as { code?: string }).code === "ENOENT") return;
      this.damage = `Cannot read ${this.#path}: ${causeOf(error)}. What is wrong now is told again.`;
    }
  }

  /** Writes the file, if anything has changed. Calls run one at a time. */
  save(): Promise<void> {
    const saved = this.#saving.then(async () => {
      const text = JSON.stringify(this.state);
      if (text === this.#saved) return;
      await writeFile(this.#path, new TextEncoder().encode(text));
      this.#saved = text;
      this.damage = undefined;
    });
    this.#saving = saved.catch(() => {});
    return saved;
  }
}
