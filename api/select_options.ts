import type { Selection } from "../batch/selection.ts";
import { causeOf, SmartlensError } from "../core/errors.ts";
import { ACTION_NAMES } from "../core/health/actions.ts";
import { VERDICTS } from "../core/health/verdict.ts";
import { parseLength, parseMoment } from "../core/text/times.ts";
import { fitsPattern } from "../core/text/wildcards.ts";
import type { DriveChoice } from "../fleet/sum_up.ts";

/** Which drives and captures to read. In a name, `*` stands for any part and case does not matter; of a list, one must fit. */
export interface SelectOptions {
  /** The serial number. */
  serial?: string | readonly string[];
  /** The model. */
  model?: string | readonly string[];
  /** The host: of each capture, or in a fleet the one where each drive was last seen. */
  host?: string | readonly string[];
  /** The verdict: of each capture, or in a fleet of each drive. */
  verdict?: string | readonly string[];
  /** The first day, such as `2026-03-02`, or `7d` for a week ago. Captures without a date are then left out. */
  since?: string;
  /** The last day. */
  until?: string;
  /** Only the latest capture of each drive. A fleet goes by those anyway, and keeps its history. */
  latest?: boolean;
  /** Takes the host from the first group that matches in a dump's path, where the dump names none. */
  hostFrom?: string | RegExp;
  /** The same for the device. */
  deviceFrom?: string | RegExp;
  /** Leaves unread the files, folders and devices that fit these globs, inside archives too. Here `*` stops at a `/`. */
  exclude?: string | readonly string[];
}

function listOf(names: string | readonly string[] | undefined): string[] | undefined {
  return names === undefined || names.length === 0 && typeof names !== "string" ? undefined : [names].flat();
}

function fitting<Name extends string>(
  patterns: SelectOptions["verdict"],
  kind: string,
  names: readonly Name[],
): Name[] | undefined {
  return listOf(patterns)?.flatMap((pattern) => {
    const found = names.filter((name) => fitsPattern(pattern, name));
    if (found.length > 0) return found;
    throw new SmartlensError(`There is no ${kind} "${pattern}". The ${kind}s are ${names.join(", ")}`, {
      kind: "usage",
    });
  });
}

/** The verdicts that the options select; `undefined` for all. */
export function verdictsOf({ verdict }: SelectOptions): Selection["verdict"] {
  return fitting(verdict, "verdict", VERDICTS);
}

/** Which of a fleet's drives count, and how old their captures may be. */
export interface JudgingOptions {
  /** Only the drives that call for this action, or one of these. */
  action?: string | readonly string[];
  /**
   * A drive whose latest reading is older than this, such as `2d`, or has no date, is `too-old`. `auto` allows a dated
   * one 8 days, or three of its usual intervals; it is the default for Prometheus. `never` is the default for a summary.
   */
  maxAge?: string;
  /** The file that the policy came from, for the commands that the advice gives. */
  policyPath?: string;
}

/** The drives of a fleet that the options select. */
export function choiceOf(options: SelectOptions & JudgingOptions): DriveChoice {
  return { verdict: verdictsOf(options), action: fitting(options.action, "action", ACTION_NAMES) };
}

/** A `maxAge`, as the judge takes it. */
export function parseMaxAge(text: string): number | "auto" | undefined {
  return text === "never" ? undefined : text === "auto" ? text : parseLength(text);
}

/** What the options select; `undefined` for all. */
export function selectionOf(options: SelectOptions): Selection | undefined {
  const { serial, model, host, since, until } = options;
  const selection: Selection = {
    serial: listOf(serial),
    model: listOf(model),
    host: listOf(host),
    verdict: verdictsOf(options),
    since: since === undefined ? undefined : parseMoment(since),
    until: until === undefined ? undefined : parseMoment(until, "last"),
  };
  return Object.values(selection).some((value) => value !== undefined) ? selection : undefined;
}

/** The test of which paths the options exclude; `undefined` if they exclude none. */
export async function exclusionIn({ exclude }: SelectOptions): Promise<((path: string) => boolean) | undefined> {
  const globs = listOf(exclude);
  if (globs?.includes("")) throw new SmartlensError("Cannot exclude by an empty pattern", { kind: "usage" });
  return globs && (await import("../transports/files/exclusion.ts")).exclusionOf(globs);
}

/** One of the patterns that take `what` from a path, checked. */
export function pathPatternOf(given: string | RegExp | undefined, what: "hosts" | "devices"): RegExp | undefined {
  if (given === undefined) return undefined;
  try {
    const pattern = new RegExp(given, typeof given === "string" ? "" : given.flags.replace(/[gy]/g, ""));
    if (new RegExp(`${pattern.source}|`).exec("")!.length > 1) return pattern;
    throw new Error("it has no group in brackets");
  } catch (cause) {
    throw new SmartlensError(`Cannot take ${what} from ${given}: ${causeOf(cause)}`, { kind: "usage", cause });
  }
}
