import type { PluginOptions } from "../api/create_decoder.ts";
import type { ReadOptions } from "../api/read_options.ts";
import type { Policy } from "../core/health/policy.ts";
import type { Plugin } from "../core/plugin.ts";
import type { Action, Finding, Verdict } from "../core/report.ts";

/** One thing that a message tells: what has changed for one drive, host or input. */
export interface WatchEvent {
  /**
   * The chief news: a new `finding`, a worse `risk`, the `growth` of a count, a failed `self-test`, a drive or host gone
   * `quiet`, an `unreadable` input, a `fault` in the watching itself, the daily `reminder` of a failing drive, a `recovery`, or a `test`.
   */
  kind:
    | "finding"
    | "risk"
    | "growth"
    | "self-test"
    | "quiet"
    | "unreadable"
    | "fault"
    | "reminder"
    | "recovery"
    | "test";
  /** The host that it is about, if that is known. */
  host: string | null;
  /** The device, likewise. */
  device: string | null;
  /** The drive's model. */
  model: string | null;
  /** The drive's serial number. */
  serial: string | null;
  /** The drive's verdict; `null` if the event is not about a drive that was judged. */
  verdict: Verdict | null;
  /** The drive's findings that are more than notes. */
  findings: Finding[];
  /** When it was noticed, in ISO 8601. */
  time: string;
  /** How bad it is and where, in one line. */
  title: string;
  /** What has happened and what to do, in sentences. */
  text: string;
  /** What to do about the drive; `null` if the event is not about a drive that was judged. */
  action: Action | null;
}

/** Where messages go. */
export interface NotifyOptions {
  /** URLs to POST `{ title, text, events }` to, as JSON. */
  notify?: string | readonly string[];
  /** Programs to run with the text on standard input, each with its arguments. Quotes group words; no shell is used. */
  notifyCommand?: string | readonly string[];
}

/** What became of one round. */
export interface WatchRound {
  /** How many drives were judged. */
  drives: number;
  /** What had changed. */
  events: WatchEvent[];
  /** The self-tests that were started. */
  selfTests: { device: string; kind: "short" | "extended" | "conveyance" }[];
  /** What could not be read, stored, started or delivered, whether or not that is news. */
  failures: string[];
}

/** Options of {@link watchDrives}. */
export interface WatchOptions
  extends
    NotifyOptions,
    Omit<ReadOptions, "plugins" | "wake" | "latest" | "verdict" | "until" | "onProblem" | "signal"> {
  /** The folder that captures are kept in. It is made if need be. */
  dir: string;
  /** The time between rounds, such as `30m`. Default: `1h`. */
  every?: string;
  /** Do one round, and return. */
  once?: boolean;
  /** How many power-on hours may pass between self-tests of each kind, such as `{ short: "7d" }`. Default: start none. */
  selfTest?: Partial<Record<WatchRound["selfTests"][number]["kind"], string>>;
  /** Wakes a sleeping disk that has not been read for this long, such as `7d`. */
  wakeAfter?: string;
  /** A drive whose latest reading is older than this, such as `2d`, has gone quiet. Default: `auto`, as for a fleet. */
  maxAge?: string;
  /** Your own limits and exceptions, or the path of their file, which is read again at each round. */
  policy?: Policy | string;
  /** Plugins, or what {@link loadPlugins} takes. One that does not load is told of, and tried again at each round. */
  plugins?: readonly (Plugin | string)[];
  /** Called after each round. */
  onRound?: (round: WatchRound) => void;
  /** Ends the watching. The call then returns. */
  signal?: AbortSignal;
}

/** The options of a round, with its plugins and policy loaded. */
export type RoundOptions = Omit<WatchOptions, "plugins" | "policy"> & PluginOptions & {
  policy?: Policy;
  policyPath?: string;
};
